namespace Kinematics.Tasks.Records;

/// <summary>
/// The motion of one assembly. Its tables have a number at each step for a variable or a measure, and a row of
/// coordinates for a point.
/// </summary>
internal sealed record AnalysisRecord(
    int Circuit,
    Bounds Branch,
    double StopsAt,
    Dictionary<string, Array> Trace,
    Dictionary<string, Array> Velocity,
    Dictionary<string, Array> Acceleration,
    Dictionary<string, Array> Jerk,
    PolodesRecord? Curvature,
    StraightnessField? Study
) : Performance
{
    /// <summary>The band about a point's path. Null if none was asked for, or the motion ends before it.</summary>
    public StraightnessRecord? Straightness => Study?.Straightness;

    /// <summary>The values of a variable or a measure.</summary>
    public double[] Traced(string name) =>
        (Trace.GetValueOrDefault(name) ?? throw Source.At("trace").Missing(name)) as double[]
        ?? throw Source.At("trace").At(name).Fault("Expected a list of numbers.");
}

/// <summary>The poles and circles of one link against another, at each step of a motion.</summary>
internal sealed record PolodesRecord(
    PoseRow[] Link,
    PoseRow[] Against,
    double[] AngularVelocity,
    Complex?[] Pole,
    Complex?[] PoleDirection,
    Complex?[] FixedPolode,
    Complex?[] FixedPolodeDirection,
    Complex?[] MovingPolode,
    Complex?[] MovingPolodeDirection,
    Complex?[] PoleVelocity,
    Complex?[] PoleTangent,
    Complex?[] InflectionPole,
    Complex?[] InflectionPoleDirection,
    CirclesRecord InflectionCircle,
    Dictionary<string, CirclesRecord> OsculatingCircles
) : ResultPart
{
    /// <summary>Which link moves against which, in words. Not saved.</summary>
    public string? Bodies { get; init; }
}

/// <summary>A circle at each step.</summary>
internal sealed record CirclesRecord(Complex?[] Centre, Complex?[] CentreDirection, double[] Radius, Complex?[] Through)
    : ResultPart;

/// <summary>That a path's straightness was asked for. Its field is there even if the band is null.</summary>
internal sealed record StraightnessField(StraightnessRecord? Straightness) : InlinePart
{
    /// <summary>The point that was asked for. It is saved only with a band.</summary>
    public string? Point { get; init; }
}

/// <summary>The narrowest straight band about a point's path.</summary>
internal sealed record StraightnessRecord(
    string Point,
    Bounds Reach,
    Complex Centre,
    double Direction,
    double Length,
    double Deviation
) : FinitePart;
