using System.Numerics;
using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>The points of a sampled motion, with their derivatives while the loops stay closed.</summary>
internal sealed class SampledPoints<T>
    where T : struct, IMechanism<T>
{
    private readonly int[][] partials = [.. T.Info.Kernels.Partials];
    private readonly int variables = T.Info.Shape.Variables;
    private readonly int[] firstRows;
    private readonly double[] table;
    private readonly int count;

    public SampledPoints(int count)
    {
        (this.count, Motion) = (count, new SampledMotion<T>(new double[count]));
        firstRows =
        [
            .. Enumerable.Range(0, partials.Length + 1).Select(c => partials.Take(c).Sum(used => 1 + used.Length)),
        ];
        table = new double[firstRows[^1] * count];
    }

    public SampledMotion<T> Motion { get; }

    /// <summary>The length of what <see cref="Gather"/> writes.</summary>
    public int Room => (2 + T.Info.Shape.Dimensions) * count;

    /// <summary>Moves to the motion's offsets, on the assembly of the linkage's own samples.</summary>
    public bool Update(SampledLinkage<T> sampled)
    {
        var linkage = T.FromDimensions(sampled.Values);
        Motion.Join(sampled.Motions[0]);
        if (!Motion.Update(linkage, sampled.Values[sampled.Space.InputStart]))
        {
            return false;
        }

        linkage.Place(Motion.Poses, table, count, VectorWidth.Widest);
        return true;
    }

    /// <summary>Writes a point's positions, then its derivatives by the input, then those by each dimension. Only the first samples of each are written.</summary>
    public void Gather(int point, Span<Complex> into, int samples)
    {
        into.Clear();
        var parts = System.Runtime.InteropServices.MemoryMarshal.Cast<Complex, double>(into);
        for (int axis = 0; axis < 2; axis++)
        {
            int row = firstRows[2 * point + axis];
            Add(Row(row, samples), parts[axis..]);
            foreach (int by in partials[2 * point + axis])
            {
                var partial = Row(++row, samples);
                if (by == 0 || by >= variables)
                {
                    Add(partial, parts[(2 * count * (by == 0 ? 1 : 2 + by - variables) + axis)..]);
                    continue;
                }

                for (int part = 1; part * count < into.Length; part++)
                {
                    var response = part == 1 ? Motion.ByInput(by - 1) : Motion.ByDimension(by - 1, part - 2);
                    var sums = parts[(2 * count * part + axis)..];
                    for (int i = 0; i < partial.Length; i++)
                    {
                        sums[2 * i] += partial[i] * response[i];
                    }
                }
            }
        }
    }

    private static void Add(ReadOnlySpan<double> values, Span<double> sums)
    {
        for (int i = 0; i < values.Length; i++)
        {
            sums[2 * i] += values[i];
        }
    }

    private ReadOnlySpan<double> Row(int row, int samples) => table.AsSpan(row * count, samples);
}
