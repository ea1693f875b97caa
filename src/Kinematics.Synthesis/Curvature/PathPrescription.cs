using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>
/// A coupler point with a given curvature. The pole and the inflection circle complete the coupler's motion, and each moving pivot
/// is then the centre of curvature of its fixed pivot as seen from the coupler.
/// </summary>
internal sealed class PathPrescription(CurvaturePathTask task) : Prescription(task)
{
    private readonly Complex tangent = Plane.Turn(task.Direction);
    private readonly double curvature = 1 / task.Radius;

    public override int Freedom =>
        (task.PoleDistance is null ? 1 : 0)
        + (task.InflectionOffset is null ? 1 : 0)
        + (task.CrankPivot is null ? 2 : 0)
        + (task.RockerPivot is null ? 2 : 0);

    public override double Size { get; } =
        task
            .Dimensions.Values.Select(bounds => bounds.Low / 3)
            .Concat(
                new[] { task.CrankPivot, task.RockerPivot }.Select(pivot => (pivot - task.Point)?.Magnitude / 3 ?? 0)
            )
            .Append(task.Length)
            .Max();

    // A larger linkage moves less along the same path, so the transmission angle alone would let it grow without end.
    public override double Proportion => 3;

    public override double Tolerance => task.Tolerance ?? task.Length / 100;

    public override string Degeneracy =>
        "A fixed pivot lies at the pole, on the pole tangent or on the return circle, or both lie on one line with the pole. Move one of them.";

    public override Sketch? Construct(ReadOnlySpan<double> choices)
    {
        int next = 0;
        double omega = Size / task.PoleDistance ?? Math.Sinh(1.5 * choices[next++]);
        double alpha = -task.InflectionOffset / Size * omega * omega * omega ?? Math.Sinh(1.5 * choices[next++]);
        var o2 = task.CrankPivot ?? task.Point + 3 * Size * tangent * new Complex(choices[next++], choices[next++]);
        var o4 = task.RockerPivot ?? task.Point + 3 * Size * tangent * new Complex(choices[next++], choices[next]);
        var ground = new Rates(task.Point, Size, tangent, curvature * Size * Plane.Left(tangent), omega, alpha).Inverse;
        return ground.At(o2).Circle?.Centre.Position is { } a && ground.At(o4).Circle?.Centre.Position is { } b
            ? Sketch.OfFourBar(o2, a, b, o4, new Frame(a, (b - a).Phase).PointAt(task.Point)) with
            {
                Overhang = Math.Max((task.Point - a).Magnitude, (task.Point - b).Magnitude),
            }
            : null;
    }

    // Written in the curvature, so that a straight line needs no infinite radius.
    public override Gauge Read(double turn, double swing, Complex point, Complex velocity)
    {
        var local = (point - task.Point) / tangent;
        var spoke = 1 + curvature * Plane.Left(local);
        double arc = curvature == 0 ? local.Real : spoke.Phase / curvature,
            rate = (velocity / tangent / spoke).Real;
        double error = (2 * local.Imaginary - curvature * Plane.Dot(local, local)) / (1 + spoke.Magnitude);
        return new Gauge(2 * arc / task.Length, 2 * rate / task.Length, error, Math.Abs(arc));
    }

    /// <summary>The gradient of the error by the point's place.</summary>
    public Complex NormalAt(Complex point) =>
        Plane.Left(tangent) - curvature * (point - task.Point) is var inwards ? inwards / inwards.Magnitude : default;

    public override Instant InstantOf(Jet output, IReadOnlyDictionary<string, MovingFrame> points)
    {
        var span = points["B"].Against(points["A"]);
        var coupler = points["A"] with { Rotation = Kernels.KernelMath.Atan2(span.Y, span.X) };
        return new Instant(coupler.RatesAgainst(default, Size, 1).Now) { Link = coupler.Frame };
    }

    public override double Miss(Jet output, IReadOnlyDictionary<string, MovingFrame> points)
    {
        var (_, _, v, a, _, _) = points["P"].RatesAgainst(default, Size, 1).Now;
        return Math.Max(
            Math.Abs(Plane.Cross(tangent, v)) / v.Magnitude,
            Math.Abs(Plane.Cross(tangent, a) / Plane.Dot(v, v) - curvature * Size) / (1 + Math.Abs(curvature) * Size)
        );
    }

    public override PlaneCircle? CircleOf(IReadOnlyDictionary<string, MovingFrame> points) =>
        points["P"].RatesAgainst(default, Size, 1).Now.Circle;
}
