namespace Kinematics.Tasks.Records;

/// <summary>What a task asks for. Each kind has some of these fields.</summary>
internal sealed record TargetRecord(
    // A function at equal steps of x. With two inputs, z and the progress have a row for each y.
    double[]? X = null,
    double[]? Y = null,
    double[][]? Z = null,
    Array? Progress = null,
    double? Range2 = null,
    // A path or a motion.
    Complex[]? Points = null,
    Complex[]? Curve = null,
    Complex?[]? Velocities = null,
    PoseRow[]? Poses = null,
    string? Point = null,
    bool? Closed = null,
    // A dwell.
    Travel[]? Dwell = null,
    double? Stroke = null,
    // An analysis.
    double? Speed = null
) : ResultPart
{
    /// <summary>The equal steps of x at which a function is saved.</summary>
    public const int Steps = 360;

    /// <summary>The share of its range that the ideal output has moved, at each x.</summary>
    public double[] ProgressOfCurve =>
        Required(Progress) as double[] ?? throw Fault(nameof(Progress), "Expected a list of numbers.");

    /// <summary>The same with two inputs, in a row for each y.</summary>
    public double[][] ProgressOfSurface =>
        Required(Progress) as double[][] ?? throw Fault(nameof(Progress), "Expected a list of lists.");
}
