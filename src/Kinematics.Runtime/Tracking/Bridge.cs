namespace Kinematics.Tracking;

/// <summary>
/// The motion across a change point, where two assemblies cross and Newton's method is at a loss. It is interpolated
/// from regular poses on both sides, which also keeps velocity, acceleration and jerk accurate at the crossing.
/// </summary>
internal static class Bridge
{
    /// <summary>How near a singular pose must be, in the input's unit, before a bridge across it is tried.</summary>
    public const double Reach = 0.03;

    /// <summary>
    /// The largest gap on a bridge. A linkage that misses the change point by more must stop or swerve.
    /// </summary>
    private const double Gap = 1e-12;

    /// <summary>Enough to locate the crossing to rounding.</summary>
    private const int Halvings = 40;

    /// <summary>
    /// Where the gap is checked, as shares of the bridge: on both sides of the crossing, but not on it.
    /// </summary>
    private static ReadOnlySpan<double> Checks => [0.3, 0.44, 0.56, 0.7];

    /// <summary>
    /// Looks for the same smooth motion beyond a singular pose that lies at the given signed distance.
    /// </summary>
    /// <returns>The input at the change point, or null if there is none.</returns>
    public static double? Cross(in Corrector corrector, in Pose near, double distance, ref Pose far)
    {
        if (!corrector.TryStep(near, near.Input + 2 * distance, ref far) || far.Signs == near.Signs)
        {
            return null;
        }

        var between = default(Pose);
        foreach (double share in Checks)
        {
            if (!(Fill(corrector, near, far, double.Lerp(near.Input, far.Input, share), ref between) <= Gap))
            {
                return null;
            }
        }

        var (before, after) = (near.Input, far.Input);
        for (int halving = 0; halving < Halvings; halving++)
        {
            Fill(corrector, near, far, (before + after) / 2, ref between);
            (before, after) = between.Signs == near.Signs ? (between.Input, after) : (before, between.Input);
        }

        return between.Input;
    }

    /// <summary>The pose at an input between both ends of a bridge.</summary>
    public static Pose Interpolate(in Corrector corrector, in Pose near, in Pose far, double input)
    {
        var between = far with { ToSingularity = InputMargin.Endless };
        Fill(corrector, near, far, input, ref between);
        return between;
    }

    /// <summary>Writes the variables, the clearance and the signs at an input, and returns the gap there.</summary>
    private static double Fill(in Corrector corrector, in Pose near, in Pose far, double input, ref Pose between)
    {
        Span<double> values = stackalloc double[corrector.Shape.Variables];
        double span = far.Input - near.Input;
        between.Variables[0] = Jet.Independent(input);
        for (int v = 1; v < values.Length; v++)
        {
            between.Variables[v] = Hermite(near.Variables[v], far.Variables[v], span, input - near.Input);
        }

        between.CopyTo(values);
        (double step, double clearance, between.Signs) = corrector.Probe(
            values,
            stackalloc double[corrector.Shape.Corrected]
        );
        between.Clearance = double.IsNaN(clearance) ? 0 : clearance;
        return step * clearance;
    }

    /// <summary>
    /// The polynomial of degree 7 that matches both jets: the first's Taylor cubic, plus h⁴ times a cubic that repairs
    /// the far end.
    /// </summary>
    private static Jet Hermite(Jet near, Jet far, double span, double offset)
    {
        var repair = (far - near.Advanced(span)) / Fourth(span);
        return near.Advanced(offset) + Fourth(offset) * repair.Advanced(offset - span);
    }

    private static Jet Fourth(double h) => new(h * h * h * h, 4 * h * h * h, 12 * h * h, 24 * h);
}
