namespace Kinematics.Tasks.Records;

/// <summary>
/// A construction by curvature. Here and below, a point at infinity is null, and the field beside it has its direction.
/// </summary>
internal sealed record CurvatureRecord(
    FrameRecord Placement,
    Dictionary<string, Complex?> Pivots,
    Complex? Pole,
    Complex? PoleDirection,
    Complex? PoleTangent,
    Complex? InflectionPole,
    Complex? InflectionPoleDirection,
    CircleRecord InflectionCircle,
    // A function has the first two, and a path the third.
    InversionRecord? Inversion,
    RatesRecord? Output,
    CircleRecord? OsculatingCircle,
    Bounds Reach,
    CurvatureErrorRecord Error,
    Bounds AccurateRange
) : Performance
{
    public override double WorstError => Error.Max;
}

internal sealed record CircleRecord(Complex? Centre, Complex? CentreDirection, double Radius, Complex? Through)
    : ResultPart;

/// <summary>The quantities of the inversion by which a function's linkage is constructed.</summary>
internal sealed record InversionRecord(
    double Ratio,
    double RatioRate,
    double PoleDistance,
    double Gamma,
    double GroundInflection,
    double InflectionDiameter,
    double PivotDistance,
    double PivotAngle,
    double PivotInflection
) : ResultPart;

/// <summary>The simulated output's rates at the task's input rates. They count in radians.</summary>
internal sealed record RatesRecord(double Velocity, double Acceleration) : ResultPart;

internal sealed record CurvatureErrorRecord(double Max) : ResultPart;

/// <summary>One solution of the Euler-Savary equation.</summary>
internal sealed record EulerSavaryRecord(
    Complex? Pole,
    Complex? PoleDirection,
    Complex? Point,
    Complex? PointDirection,
    Complex? Centre,
    Complex? CentreDirection,
    Complex? Inflection,
    Complex? InflectionDirection,
    double Radius
) : ResultPart;
