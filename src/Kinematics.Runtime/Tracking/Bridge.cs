namespace Kinematics.Tracking;

/// <summary>
/// The motion across a change point, where two assemblies cross and Newton's method is at a loss. It is interpolated
/// from regular poses on both sides, which also keeps velocity, acceleration and jerk accurate at the crossing.
/// </summary>
internal static class Bridge
{
    /// <summary>The largest gap on a bridge. A linkage that misses the change point by more must stop or swerve instead.</summary>
    private const double Gap = 1e-12;

    /// <summary>Looks for the same smooth motion beyond a singularity that lies at the given signed distance.</summary>
    public static bool TrySpan<T>(
        in Corrector<T> corrector,
        in Pose near,
        double distance,
        ref Pose far,
        out double crossing
    )
        where T : struct, IMechanism<T>
    {
        crossing = double.NaN;
        if (!corrector.TryStep(near, near.Input + 2 * distance, ref far) || far.Signs == near.Signs)
        {
            return false;
        }

        foreach (double share in (ReadOnlySpan<double>)[0.3, 0.44, 0.56, 0.7])
        {
            var (step, clearance, _) = Probe(corrector, near, far, double.Lerp(near.Input, far.Input, share));
            if (!(step * clearance <= Gap))
            {
                return false;
            }
        }

        var (before, after) = (near.Input, far.Input);
        for (int halving = 0; halving < 40; halving++)
        {
            crossing = (before + after) / 2;
            (before, after) =
                Probe(corrector, near, far, crossing).Signs == near.Signs ? (crossing, after) : (before, crossing);
        }

        return true;
    }

    public static void Interpolate<T>(
        in Corrector<T> corrector,
        in Pose near,
        in Pose far,
        double input,
        ref Pose between
    )
        where T : struct, IMechanism<T>
    {
        between.Variables[0] = new Jet(input, 1, 0, 0);
        for (int v = 1; v < T.Info.Shape.Variables; v++)
        {
            between.Variables[v] = Hermite(
                near.Variables[v],
                far.Variables[v],
                far.Input - near.Input,
                input - near.Input
            );
        }

        (_, double clearance, between.Signs) = Probe(corrector, near, far, input);
        (between.Clearance, between.Singularity) = (double.IsNaN(clearance) ? 0 : clearance, Room.Endless);
    }

    private static (double Step, double Clearance, int Signs) Probe<T>(
        in Corrector<T> corrector,
        in Pose near,
        in Pose far,
        double input
    )
        where T : struct, IMechanism<T>
    {
        Span<double> variables = stackalloc double[T.Info.Shape.Variables];
        variables[0] = input;
        for (int v = 1; v < variables.Length; v++)
        {
            variables[v] = Hermite(
                near.Variables[v],
                far.Variables[v],
                far.Input - near.Input,
                input - near.Input
            ).Value;
        }

        return corrector.Probe(variables, stackalloc double[T.Info.Shape.Corrected]);
    }

    // The polynomial of degree 7 that matches both jets: the first's Taylor cubic, plus h⁴ times a cubic that repairs the far end.
    private static Jet Hermite(Jet near, Jet far, double span, double offset)
    {
        static Jet Cubic(Jet at, double h) =>
            new(at.After(h), at.Derivative.After(h), at.Acceleration + h * at.Jerk, at.Jerk);
        static Jet Fourth(double h) => new(h * h * h * h, 4 * h * h * h, 12 * h * h, 24 * h);

        var repair = (far - Cubic(near, span)) / Fourth(span);
        return Cubic(near, offset) + Fourth(offset) * Cubic(repair, offset - span);
    }
}
