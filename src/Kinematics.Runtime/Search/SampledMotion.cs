using System.Runtime.CompilerServices;
using Kinematics.Numerics;
using Kinematics.Tracking;

namespace Kinematics.Search;

/// <summary>A candidate's poses at offsets from its input start, with derivatives, all found by the vector kernels.</summary>
/// <param name="offsets">In the order of the motion.</param>
internal sealed class SampledMotion<T>(double[] offsets)
    where T : struct, IMechanism<T>
{
    private readonly Shape shape = T.Info.Shape;
    private readonly bool closedForm = T.Info.Kernels.Assemblies > 0;
    private readonly int count = offsets.Length;
    private readonly double[] poses = new double[T.Info.Shape.Variables * offsets.Length];
    private readonly double[] lastClosed = new double[T.Info.Shape.Variables * offsets.Length];
    private readonly double[] corrections = new double[T.Info.Shape.Corrected * offsets.Length];
    private readonly double[] table = new double[
        (T.Info.Shape.Unknowns + T.Info.Shape.Measures + T.Info.Shape.Groups)
            * (T.Info.Shape.Parameters + 2)
            * offsets.Length
    ];
    private int assembly;

    public double[] Offsets => offsets;

    /// <summary>The derivative of each offset by the input's range, where that is free.</summary>
    public double[] Rates { get; } = new double[offsets.Length];

    /// <summary>The variables, one a row.</summary>
    public ReadOnlySpan<double> Poses => poses;

    /// <summary>The first quantity that is a clearance. The unknowns and the measures come before.</summary>
    public int FirstClearance => shape.Unknowns + shape.Measures;

    public ReadOnlySpan<double> Values(int quantity) => Row(quantity, 0);

    public ReadOnlySpan<double> ByInput(int quantity) => Row(quantity, 1);

    public ReadOnlySpan<double> ByDimension(int quantity, int dimension) => Row(quantity, 2 + dimension);

    /// <summary>The variables at the first sample.</summary>
    public double[] FirstPose() => [.. Enumerable.Range(0, shape.Variables).Select(v => lastClosed[v * count])];

    /// <summary>
    /// Chooses the assembly: by number in closed form, and otherwise by a first pose, which is corrected in place.
    /// Unless it is careful, it goes from there straight from sample to sample. Returns the number at which the linkage closes.
    /// </summary>
    public int Begin(in T linkage, double start, int number, Span<double> firstPose, bool careful)
    {
        assembly = number;
        if (closedForm)
        {
            return Assemble(linkage, start);
        }

        var corrector = new Corrector(Linkage.Of(linkage));
        Span<double> variables = stackalloc double[shape.Variables];
        Tracker tracker = default;
        firstPose[0] = start + offsets[0];
        if (
            !corrector.Close(firstPose, rough: false)
            || (careful && !Tracker.TryStart(Linkage.Of(linkage), firstPose, out tracker))
        )
        {
            return 0;
        }

        firstPose.CopyTo(variables);
        int signs = corrector.Probe(variables, corrections).Signs;
        for (int i = 0; i < count; i++)
        {
            if (careful ? !tracker.MoveTo(start + offsets[i]) : i > 0 && !Hop(corrector, variables, start, i, signs))
            {
                return i;
            }

            for (int v = 0; v < shape.Variables; v++)
            {
                lastClosed[v * count + i] = careful ? tracker.Pose.Variables[v].Value : variables[v];
            }
        }

        return count;
    }

    /// <summary>Takes its assembly from another sampling of the same motion, and a guess of each pose from between that one's samples.</summary>
    public void Join(SampledMotion<T> other)
    {
        assembly = other.assembly;
        var known = other.Offsets;
        for (int i = 0, k = 0; i < count && !closedForm; i++)
        {
            for (
                k = Math.Abs(offsets[i]) < Math.Abs(known[k]) ? 0 : k;
                k + 2 < known.Length && Math.Abs(known[k + 1]) < Math.Abs(offsets[i]);

            )
            {
                k++;
            }

            double share = (offsets[i] - known[k]) / (known[k + 1] - known[k]);
            for (int v = 1; v < shape.Variables; v++)
            {
                lastClosed[v * count + i] = double.Lerp(
                    other.lastClosed[v * known.Length + k],
                    other.lastClosed[v * known.Length + k + 1],
                    share
                );
            }
        }
    }

    /// <summary>Moves every pose to other dimensions on the same assembly. False if one does not close.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Update(in T linkage, double start)
    {
        if (closedForm ? Assemble(linkage, start) < count : !Correct(linkage, start))
        {
            return false;
        }

        poses.CopyTo(lastClosed, 0);
        linkage.Linearize(poses, table, count, VectorWidth.Widest);
        return true;
    }

    private ReadOnlySpan<double> Row(int quantity, int part) =>
        table.AsSpan((quantity * (shape.Parameters + 2) + part) * count, count);

    // Roughly, since the poses are corrected again before they are used.
    private bool Hop(in Corrector corrector, Span<double> variables, double start, int i, int signs)
    {
        double ratio = i < 2 ? 0 : Math.Min(2, (offsets[i] - offsets[i - 1]) / (offsets[i - 1] - offsets[i - 2]));
        variables[0] = start + offsets[i];
        for (int v = 1; v < variables.Length && i >= 2; v++)
        {
            variables[v] += ratio * (variables[v] - lastClosed[v * count + i - 2]);
        }

        return corrector.CloseRoughly(variables, signs);
    }

    [MethodImpl(Hot.Loop)]
    private int Assemble(in T linkage, double start)
    {
        Dense.Shift(offsets, start, poses.AsSpan(0, count));
        linkage.Assemble(poses, poses.AsSpan(count), count, assembly, VectorWidth.Widest);
        if (Dense.AreFinite(poses.AsSpan(count, count)))
        {
            return count;
        }

        int closed = 0;
        foreach (double output in poses.AsSpan(count, count))
        {
            closed += double.IsFinite(output) ? 1 : 0;
        }

        return closed;
    }

    // Newton's method on all poses at once, each from where it last closed.
    private bool Correct(in T linkage, double start)
    {
        lastClosed.CopyTo(poses, 0);
        Dense.Shift(offsets, start, poses.AsSpan(0, count));
        return new Corrector(Linkage.Of(linkage)).CloseAll(poses, corrections, count);
    }
}
