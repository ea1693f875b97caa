namespace Kinematics.Synthesis;

/// <summary>
/// A coupler point with a given curvature. The pole and the inflection circle complete the coupler's motion, and each
/// moving pivot is then the centre of curvature of its fixed pivot as seen from the coupler.
/// </summary>
internal sealed class PathPrescription(CurvaturePathTask task) : Prescription(task)
{
    /// <summary>Usual choices put a fixed pivot up to so many sizes from the point, each way.</summary>
    private const double PivotReach = 3;

    /// <summary>The coupler's rates are the hyperbolic sine of this times a choice, which crowds them near 0.</summary>
    private const double RateSpread = 1.5;

    private readonly Complex tangent = Plane.Turn(task.Direction);
    private readonly double curvature = 1 / task.Radius;

    public override Counterpart BuiltIn =>
        ClassicalType.FourBar.Itself with
        {
            Tracer = GuidedBody.IndexOf(FourBar.Info, "P", "P"),
        };

    public override int Freedom =>
        Open(task.PoleDistance, task.InflectionOffset) + 2 * Open(task.CrankPivot, task.RockerPivot);

    /// <summary>The path's length, unless the given links or pivots need more room.</summary>
    public override double Size { get; } =
        task
            .Dimensions.Values.Select(bounds => bounds.Low)
            .Append((task.CrankPivot - task.Point)?.Magnitude ?? 0)
            .Append((task.RockerPivot - task.Point)?.Magnitude ?? 0)
            .Max(distance => Math.Max(task.Length, distance / PivotReach));

    // A larger linkage moves less along the same path, so the transmission angle alone would let it grow without end.
    public override double Proportion => 3;

    public override double Tolerance => task.Tolerance ?? task.Length / 100;

    public override string Degeneracy =>
        "A fixed pivot lies at the pole, on the pole tangent or on the return circle, "
        + "or both lie on one line with the pole. Move one of them.";

    public override PosedLinkage? Construct(ReadOnlySpan<double> choices)
    {
        int next = 0;
        double omega = Size / task.PoleDistance ?? Math.Sinh(RateSpread * choices[next++]);
        double alpha = -task.InflectionOffset / Size * omega * omega * omega ?? Math.Sinh(RateSpread * choices[next++]);
        var reach = PivotReach * Size * tangent;
        var o2 = task.CrankPivot ?? task.Point + reach * new Complex(choices[next++], choices[next++]);
        var o4 = task.RockerPivot ?? task.Point + reach * new Complex(choices[next++], choices[next]);
        var ground = new Rates(task.Point, Size, tangent, curvature * Size * Plane.Left(tangent), omega, alpha).Inverse;
        Complex? PinOf(Complex pivot) => ground.At(pivot).Circle?.Centre.Position;
        if (PinOf(o2) is not { } a || PinOf(o4) is not { } b)
        {
            return null;
        }

        var layout = new Layout(o2, a, b, o4, task.Point);
        return PosedLinkage.OfFourBar([layout], layout.Attachment) with
        {
            Overhang = Math.Max((task.Point - a).Magnitude, (task.Point - b).Magnitude),
        };
    }

    // Written in the curvature, so that a straight line needs no infinite radius.
    public override Deviation Read(double turn, double swing, Complex point, Complex velocity)
    {
        var local = (point - task.Point) / tangent;
        var spoke = 1 + curvature * Plane.Left(local);
        double arc = curvature == 0 ? local.Real : spoke.Phase / curvature,
            rate = (velocity / tangent / spoke).Real;
        double error = (2 * local.Imaginary - curvature * Plane.Dot(local, local)) / (1 + spoke.Magnitude);
        return new Deviation(2 * arc / task.Length, 2 * rate / task.Length, error, Math.Abs(arc));
    }

    /// <summary>The gradient of the error by the point's place.</summary>
    public Complex NormalAt(Complex point)
    {
        var inwards = Plane.Left(tangent) - curvature * (point - task.Point);
        return inwards / inwards.Magnitude;
    }

    public override Instant InstantOf(DesignPosition position)
    {
        var coupler = position.Pin("A").Towards(position.Pin("B"));
        return new Instant(RatesOf(coupler)) { Link = coupler.Frame };
    }

    public override double Miss(DesignPosition position)
    {
        var (_, _, velocity, acceleration, _, _) = RatesOf(position.Tracer);
        double ofTangent = Math.Abs(Plane.Cross(tangent, velocity)) / velocity.Magnitude;
        double bend = Plane.Cross(tangent, acceleration) / Plane.Dot(velocity, velocity);
        return Math.Max(ofTangent, Math.Abs(bend - curvature * Size) / (1 + Math.Abs(curvature) * Size));
    }

    public override PlaneCircle? CircleOf(DesignPosition position) => RatesOf(position.Tracer).Circle;

    private Rates RatesOf(MovingFrame frame) => frame.RatesAgainst(default, Size, 1).Now;
}
