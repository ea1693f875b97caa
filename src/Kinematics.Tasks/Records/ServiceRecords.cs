namespace Kinematics.Tasks.Records;

/// <summary>A design's error within its tolerances.</summary>
internal sealed record ToleranceRecord(
    Dictionary<string, double>? Given,
    bool? Assembles,
    double JamsAt,
    double Clearance,
    double[]? Inputs,
    double WorstCase,
    double Statistical,
    Dictionary<string, double>? Deviations,
    double[]? Band,
    AngleToleranceRecord? Angle,
    // An analysis names what it measures, and adds the own error of a saved design.
    string? Of,
    double? WithSavedError
) : ResultPart;

/// <summary>The error of a guided body's angle within the tolerances.</summary>
internal sealed record AngleToleranceRecord(
    double WorstCase,
    double Statistical,
    Dictionary<string, double>? Deviations,
    double[]? Band
) : ResultPart;

/// <summary>The mechanical advantage over the motion, and under a load the input's torque or force.</summary>
internal sealed record ForcesRecord(
    double[] Inputs,
    double[] Advantage,
    ExtremeRecord? LeastAdvantage,
    double[]? Torque = null,
    ExtremeRecord? LeastTorque = null,
    ExtremeRecord? GreatestTorque = null
) : ResultPart;

internal sealed record ExtremeRecord(double Value, double Input) : ResultPart;

/// <summary>The task's load, as <see cref="Load"/> has it. Release 0.1.0 did not save it.</summary>
internal sealed record LoadRecord(double Output, Complex Force, string? Point, double BodyTorque) : FinitePart;
