using Kinematics.Numerics;
using Kinematics.Tracking;

namespace Kinematics.Search;

/// <summary>A candidate's poses at fixed offsets from its input start, with derivatives, all found by the vector kernels.</summary>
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
    private readonly double[] table = new double[(T.Info.Shape.Unknowns + T.Info.Shape.Measures + T.Info.Shape.Groups) * (T.Info.Shape.Dimensions + 2) * offsets.Length];
    private int assembly;

    public double[] Offsets => offsets;

    /// <summary>The first quantity that is a clearance. The unknowns and the measures come before.</summary>
    public int FirstClearance => shape.Unknowns + shape.Measures;

    public ReadOnlySpan<double> Values(int quantity) => Row(quantity, 0);

    public ReadOnlySpan<double> ByInput(int quantity) => Row(quantity, 1);

    public ReadOnlySpan<double> ByDimension(int quantity, int dimension) => Row(quantity, 2 + dimension);

    /// <summary>The variables at the first sample.</summary>
    public double[] FirstPose() => [.. Enumerable.Range(0, shape.Variables).Select(v => lastClosed[v * count])];

    /// <summary>
    /// Chooses the assembly: by number in closed form, and otherwise by a first pose, from which the others are tracked.
    /// Returns the number of samples at which the linkage closes.
    /// </summary>
    public int Begin(in T linkage, double start, int number, ReadOnlySpan<double> firstPose)
    {
        assembly = number;
        if (closedForm)
        {
            return Assemble(linkage, start);
        }

        Span<double> variables = stackalloc double[shape.Variables];
        firstPose.CopyTo(variables);
        variables[0] = start + offsets[0];
        int closed = 0;
        for (bool moving = Tracker<T>.TryStart(linkage, variables, out var tracker); moving && closed < count && tracker.MoveTo(start + offsets[closed]); closed++)
        {
            for (int v = 0; v < shape.Variables; v++)
            {
                lastClosed[v * count + closed] = tracker.Pose.Variables[v].Value;
            }
        }

        return closed;
    }

    /// <summary>Moves every pose to other dimensions on the same assembly. False if one does not close.</summary>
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

    private ReadOnlySpan<double> Row(int quantity, int part) => table.AsSpan((quantity * (shape.Dimensions + 2) + part) * count, count);

    private void SetInputs(double start)
    {
        for (int i = 0; i < offsets.Length; i++)
        {
            poses[i] = start + offsets[i];
        }
    }

    private int Assemble(in T linkage, double start)
    {
        SetInputs(start);
        linkage.Assemble(poses, poses.AsSpan(count), count, assembly, VectorWidth.Widest);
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
        SetInputs(start);
        double size = shape.Size(linkage);
        for (int iteration = 0; iteration < 10; iteration++)
        {
            linkage.Correct(poses, corrections, count, VectorWidth.Widest);
            double step = 0;
            for (int v = 1; v < shape.Variables; v++)
            {
                var change = corrections.AsSpan((v - 1) * count, count);
                step = Math.Max(step, Dense.MaxAbs(change) / shape.Unit(v, poses[v * count], size));
                Dense.AddScaled(change, 1, poses.AsSpan(v * count, count));
            }

            if (!(step is > 1e-9 and < 1.5))
            {
                return step <= 1e-9 && IsOneBranch();
            }
        }

        return false;
    }

    private bool IsOneBranch()
    {
        for (int g = 0; g < shape.Groups; g++)
        {
            var clearances = corrections.AsSpan((shape.Unknowns + g) * count, count);
            foreach (double clearance in clearances)
            {
                if (!(clearance * clearances[0] > 0))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
