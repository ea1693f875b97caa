namespace Kinematics.Tasks.Records;

/// <summary>One design of a result.</summary>
internal sealed record DesignRecord(
    // In a search across types, each design names its own type, and ends with its spec.
    string? Mechanism,
    string? Family,
    double? Links,
    Dictionary<string, double> Dimensions,
    Dictionary<string, double> Start,
    Travel Travel,
    int? Assembly,
    // An analysis asks for nothing, and release 0.1.0 did not save this.
    bool? Met,
    DefectRecord[] Defects,
    string[] Warnings,
    Dictionary<string, Bounds> Measures,
    double Clearance,
    string? Grashof,
    Performance Performance,
    RequirementRecord[]? Requirements,
    [Whole(1, 17)] int? Digits,
    Dictionary<string, double>? Sensitivities,
    ToleranceRecord? Tolerance,
    ForcesRecord? Forces,
    ExpressionRecord[]? Expressions,
    string? Spec,
    // What keeps it from being practical, so empty if it is. Absent if it was not judged.
    string[]? Drawbacks = null
) : ResultPart
{
    /// <summary>The design that it records, from which a later search can start. Not saved.</summary>
    public Design? Simulated { get; init; }

    /// <summary>What the task's error measures. Not saved.</summary>
    public QuantityKind ErrorKind { get; init; }

    /// <summary>The error that rounding the dimensions to <see cref="Digits"/> may add. Not saved.</summary>
    public double RoundingError { get; init; }
}

/// <summary>What one kind of task adds to a design.</summary>
internal abstract record Performance : InlinePart
{
    /// <summary>The greatest departure from the target. NaN if there is no target.</summary>
    public virtual double WorstError => double.NaN;

    /// <summary>The figures by which a search compares designs, the chief one first.</summary>
    /// <param name="method">The result's method.</param>
    /// <param name="output">The kind of the mechanism's output.</param>
    public virtual Criterion[] Criteria(string? method, QuantityKind output) => [];

    /// <summary>-1 if more of the chief figure is better, and otherwise 1.</summary>
    public int Sense => Criteria(method: null, QuantityKind.Number) is [{ LessIsBetter: false }, ..] ? -1 : 1;

    public static Type TypeFor(string task, Field document) =>
        task switch
        {
            "function" => typeof(FunctionRecord),
            "dwell" => typeof(DwellRecord),
            "design" => typeof(GoalRecord),
            "path" or "motion" => typeof(GuidanceRecord),
            "curvature" => typeof(CurvatureRecord),
            "analysis" => typeof(AnalysisRecord),
            "euler-savary" or "associated" => throw document.At("designs").Fault("This task has no designs."),
            _ => throw document.At("task").Fault("This version of kin knows no such task."),
        };
}

internal sealed record DefectRecord(string Kind, double Input, string Message) : ResultPart;

/// <summary>The inputs at which a motion begins and ends, or a window is entered and left.</summary>
internal readonly record struct Travel(double First, double Last);

/// <summary>A frame as an object.</summary>
internal sealed record FrameRecord(double X, double Y, double Rotation) : FinitePart
{
    public static FrameRecord Of(Frame frame) => new(frame.X, frame.Y, Units.Degrees(frame.Rotation));

    /// <summary>In the runtime's units.</summary>
    public Frame Frame => new(X, Y, double.DegreesToRadians(Rotation));
}

/// <summary>A frame as a row of a list.</summary>
internal readonly record struct PoseRow(double X, double Y, double Rotation)
{
    public static PoseRow Of(Frame frame) => new(frame.X, frame.Y, Units.Degrees(frame.Rotation));

    /// <summary>In the runtime's units.</summary>
    public Frame Frame => new(X, Y, double.DegreesToRadians(Rotation));
}
