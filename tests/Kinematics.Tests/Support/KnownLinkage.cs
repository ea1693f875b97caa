using System.Numerics;
using CsCheck;
using Kinematics.Guidance;
using Kinematics.Tracking;

namespace Kinematics.Tests.Support;

/// <summary>A placed four-bar with a coupler point, moved by the law of cosines.</summary>
internal sealed record KnownLinkage(
    double Crank,
    double Coupler,
    double Rocker,
    double Ground,
    Complex Point,
    Frame Placement,
    int Assembly
)
{
    public static KnownLinkage Usual { get; } = new(2, 5.4, 4.5, 5.5, new(2.5, 3), new Frame(3, -1, 0.4), 0);

    /// <summary>Crank-rockers whose transmission angle stays well open.</summary>
    public static Gen<KnownLinkage> Cranks { get; } =
        from lengths in Uniform(2.5, 5).Array[3]
        from free in Uniform(-3, 3).Array[5]
        from assembly in Gen.Int[0, 1]
        where lengths[2] + 1.5 < lengths[0] + lengths[1] && lengths[2] - 1.5 > Math.Abs(lengths[0] - lengths[1])
        select new KnownLinkage(
            1,
            lengths[0],
            lengths[1],
            lengths[2],
            new(free[0], free[1]),
            new Frame(free[2], free[3], free[4]),
            assembly
        );

    public static KnownLinkage Of(GuidanceDesign design) =>
        design.ToLinkage<FourBar>() is var d
            ? new(d.Crank, d.Coupler, d.Rocker, d.Ground, new(d.Px, d.Py), design.Placement, design.Assembly)
            : null!;

    public Complex O2 => Place(0);

    public Complex O4 => Place(Ground);

    public Complex A(double phi) => Place(Complex.FromPolarCoordinates(Crank, phi));

    public Complex B(double phi) =>
        Place(
            Ground + Complex.FromPolarCoordinates(Rocker, ByHand.FourBar(Crank, Coupler, Rocker, Ground, phi, Assembly))
        );

    public Complex P(double phi) => A(phi) + (B(phi) - A(phi)) / Coupler * Point;

    public Frame Pose(double phi) => new(P(phi).Real, P(phi).Imaginary, (B(phi) - A(phi)).Phase + 0.3);

    /// <summary>What the verifier makes of it as a design for a task, with its input at each target.</summary>
    public GuidanceDesign Verified(GuidanceTask task, double[] inputs)
    {
        var linkage = new Linkage(
            MechanismType.Of<FourBar>(),
            [Crank, Coupler, Rocker, Ground, Point.Real, Point.Imaginary]
        );
        double psi = ByHand.FourBar(Crank, Coupler, Rocker, Ground, inputs[0], Assembly);
        Assert.True(Tracker.TryStart(linkage, [inputs[0], psi], out var origin));
        var error = new GuidanceError(new GuidanceTargets(task, FourBar.Info), Placement, default, MostMiss: null);
        return error.Verify(origin, [.. inputs.Select(input => input - inputs[0])], [], []);
    }

    public bool IsLike(Design design, double tolerance) =>
        new[] { Crank, Coupler, Rocker, Ground }
            .Zip(design.Dimensions.Values)
            .All(pair => Math.Abs(pair.First - pair.Second) < tolerance);

    private Complex Place(Complex point) =>
        new Complex(Placement.X, Placement.Y) + Complex.FromPolarCoordinates(1, Placement.Rotation) * point;
}
