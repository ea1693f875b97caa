namespace Kinematics.Tracking;

/// <summary>The variables of a pose, each with its derivatives by the input.</summary>
[InlineArray(Shape.MostVariables)]
internal struct VariableJets
{
    private Jet first;
}

/// <summary>A closed position, with derivatives by the input, and what lies near it.</summary>
internal struct Pose
{
    /// <summary>The clearance, of about 0.06°, within which a pose may belong to two assemblies.</summary>
    private const double NearlySingular = 1e-3;

    public VariableJets Variables;

    /// <summary>The least clearance of any group, as the sine of an angle. It is 0 at a singular pose.</summary>
    public double Clearance;

    /// <summary>One bit for the sign of each group's determinant. Only a singular pose changes one.</summary>
    public int Signs;

    /// <summary>The way to where a clearance reaches zero.</summary>
    public InputMargin ToSingularity;

    /// <summary>The way to where a clearance or a guard does.</summary>
    public InputMargin ToSingularityOrGuard;

    public readonly double Input => Variables[0].Value;

    public readonly Jet Output => Variables[1];

    /// <summary>
    /// Whether assemblies meet here, or nearly. Such a pose does not tell them apart, so it is better reached from
    /// the side than started from.
    /// </summary>
    public readonly bool IsNearlySingular => !(Clearance > NearlySingular);

    /// <summary>Fills a span with the variables' values.</summary>
    public readonly void CopyTo(Span<double> values)
    {
        for (int v = 0; v < values.Length; v++)
        {
            values[v] = Variables[v].Value;
        }
    }
}

/// <summary>How far the input can fall and rise, by linear extrapolation, before some quantity reaches zero.</summary>
internal readonly record struct InputMargin(double Below, double Above)
{
    public static InputMargin Endless => new(double.PositiveInfinity, double.PositiveInfinity);

    public double Least => Math.Min(Below, Above);

    public double Towards(double direction) => direction > 0 ? Above : Below;

    /// <summary>The margin that also ends at the zero of one more quantity.</summary>
    public InputMargin Before(Jet quantity) =>
        (-quantity.Value / quantity.Velocity) switch
        {
            > 0 and var ahead => new(Below, Math.Min(Above, ahead)),
            < 0 and var behind => new(Math.Min(Below, -behind), Above),
            _ => this,
        };
}
