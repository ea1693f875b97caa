using System.Numerics;
using System.Runtime.InteropServices;

namespace Kinematics.Problems;

/// <summary>
/// The points of a planar linkage at each sample, with their derivatives while the loops stay closed.
/// </summary>
internal sealed class SampledPoints
{
    private readonly SampledMotion motion;
    private readonly int count;
    private readonly Shape shape;

    /// <summary>For each coordinate, the variables and dimensions on which it depends.</summary>
    private readonly int[][] partials;

    /// <summary>Each coordinate's row in the table. Its partial derivatives follow it.</summary>
    private readonly int[] rows;

    private readonly double[] table;

    public SampledPoints(MechanismInfo info, SampledMotion motion)
    {
        this.motion = motion;
        count = motion.Offsets.Length;
        shape = info.Shape;
        partials = [.. info.Kernels.Partials];
        rows = new int[partials.Length + 1];
        for (int c = 0; c < partials.Length; c++)
        {
            rows[c + 1] = rows[c] + 1 + partials[c].Length;
        }

        table = new double[rows[^1] * count];
    }

    /// <summary>Follows the motion, after that has been updated.</summary>
    public void Update() => motion.Linkage.Place(motion.Poses, table, count, VectorWidth.Widest);

    /// <summary>Writes a point's positions, for as many samples as fit.</summary>
    [MethodImpl(Hot.Loop)]
    public void Read(int point, Span<Complex> positions)
    {
        var x = Row(rows[2 * point]);
        var y = Row(rows[2 * point + 1]);
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = new Complex(x[i], y[i]);
        }
    }

    /// <summary>Writes a point's derivatives by a dimension, or with null by the input, by the chain rule.</summary>
    [MethodImpl(Hot.Loop)]
    public void Differentiate(int point, Parameter? dimension, Span<Complex> derivatives)
    {
        derivatives.Clear();
        int direct = dimension is null ? 0 : shape.Variables + dimension.Index;
        for (int axis = 0; axis < 2; axis++)
        {
            var sums = MemoryMarshal.Cast<Complex, double>(derivatives)[axis..];
            int row = rows[2 * point + axis];
            foreach (int by in partials[2 * point + axis])
            {
                var partial = Row(++row)[..derivatives.Length];
                if (by == direct)
                {
                    for (int i = 0; i < partial.Length; i++)
                    {
                        sums[2 * i] += partial[i];
                    }
                }
                else if (by > 0 && by < shape.Variables)
                {
                    var poses = motion.Table;
                    var response = dimension is null
                        ? poses.ByInput(by - 1)
                        : poses.ByParameter(by - 1, dimension.Index);
                    for (int i = 0; i < partial.Length; i++)
                    {
                        sums[2 * i] += partial[i] * response[i];
                    }
                }
            }
        }
    }

    private ReadOnlySpan<double> Row(int row) => table.AsSpan(row * count, count);
}
