using System.Numerics;

namespace Kinematics.Tests.Positions;

public class BurmesterTests
{
    private static readonly KnownLinkage Usual = KnownLinkage.Usual;
    private static readonly double[] Inputs = [0.2, 1.1, 2.3, 3.1, 4.6];

    [Fact]
    public void A_quarter_turn_has_its_pole_at_the_corner_of_a_square()
    {
        Same(new(1, 1), Burmester.Pole(new(0, 0, 0), new(2, 0, Math.PI / 2)), 1e-14);
        Assert.Null(Burmester.Pole(new(0, 0, 1), new(2, 0, 1 + Math.Tau)));
        Same(new(1, 3), Burmester.OnMidnormal([new(0, 0, 0), new(2, 0, 1)], 0, 3).Fixed, 1e-14);
    }

    [Fact]
    public void Three_poses_give_either_pivot_from_the_other()
    {
        Same(Usual.O4, Burmester.WithMovingPivot(Poses(Usual, 3), Usual.B(Inputs[0])).Fixed, 1e-11);
        Same(Usual.A(Inputs[0]), Burmester.WithFixedPivot(Poses(Usual, 3), Usual.O2).Moving, 1e-11);
    }

    [Fact]
    public void Collinear_places_give_a_slider_and_a_pole_gives_a_message()
    {
        Frame[] poses = [new(0, 0, 0), new(1, 1, 0.3), new(3, 3, 0.9)];
        var slider = Burmester.WithMovingPivot(poses, 0);
        Assert.Null(slider.Fixed);
        Near(45 * Deg, slider.Slide, 1e-14);
        Assert.Contains(
            "is a pole",
            Assert
                .Throws<NoDesignException>(() =>
                    Burmester.WithMovingPivot(poses, Burmester.Pole(poses[0], poses[1])!.Value)
                )
                .Message
        );
    }

    [Fact]
    public void The_curves_of_four_poses_hold_the_true_dyads_and_pass_through_the_poles()
    {
        var poses = Poses(Usual, 4);
        Assert.Contains(Burmester.WithTurn(poses, Inputs[1] - Inputs[0]), dyad =>
            (dyad.Fixed - Usual.O2)!.Value.Magnitude < 1e-9
        );
        var dyads = Burmester.Curves(poses).SelectMany(arc => arc).ToList();
        Assert.All(dyads, dyad =>
            Assert.All(poses, pose =>
                Near(
                    dyad.Length,
                    (pose.Place(poses[0].PointAt(dyad.Moving!.Value)) - dyad.Fixed!.Value).Magnitude,
                    1e-6
                )
            )
        );
        foreach (
            var centre in new[]
            {
                Usual.O4,
                Burmester.Pole(poses[0], poses[1])!.Value,
                Burmester.Pole(poses[2], poses[3])!.Value,
            }
        )
        {
            Assert.InRange(
                dyads.Min(dyad => (dyad.Fixed!.Value - centre).Magnitude),
                0,
                0.06 * (3 + (centre - poses[0].Origin).Magnitude)
            );
        }
    }

    [Fact]
    public void Five_poses_of_a_random_linkage_give_it_back() => KnownLinkage.Cranks.ForAll(25, known =>
        {
            var designs = Constructions.Solve<FourBar>(new MotionTask { Poses = Poses(known, 5) });
            Assert.True(designs.Count is 2 or 12, "Real dyads come in pairs.");
            var design = Assert.Single(designs, design => known.IsLike(design, 1e-6));
            Assert.Empty(design.Defects);
            Same(known.B(Inputs[0]), design.Pivots["B"], 1e-6);
            Near(Inputs[4] - Inputs[0], design.Inputs[4] - design.Inputs[0], 1e-6);
        });

    [Theory]
    [InlineData(1e-6, 0)]
    [InlineData(1e6, 1e9)]
    public void Dyads_do_not_depend_on_the_unit_or_the_origin(double scale, double shift) =>
        Assert.Contains(
            Burmester.Dyads([
                .. Poses(Usual, 5).Select(pose => new Frame(pose.X * scale + shift, pose.Y * scale, pose.Rotation)),
            ]),
            dyad => Math.Abs(dyad.Length / scale - Usual.Rocker) < 1e-8
        );

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(50, 1e4)]
    public void Close_poses_and_a_far_origin_keep_their_dyads(double step, double reach) =>
        Assert.Contains(
            Burmester.Dyads([
                .. Enumerable.Range(0, 5).Select(k => (Usual with { Point = new(reach, 1) }).Pose(1 + k * step * Deg)),
            ]),
            dyad => Math.Abs(dyad.Length - Usual.Rocker) < 1e-4
        );

    [Fact]
    public void Five_poses_of_a_slider_crank_have_its_slider_and_their_inverse_has_a_slot()
    {
        Frame[] poses =
        [
            .. Inputs.Select(phi => new Frame(Math.Cos(phi), Math.Sin(phi), Math.Asin((0.5 - Math.Sin(phi)) / 3))),
        ];
        var slider = Assert.Single(Burmester.Dyads(poses), dyad => dyad.Fixed is null);
        Same(poses[0].Place(3), slider.Moving, 1e-8);
        Near(0, Math.Sin(slider.Slide), 1e-9);

        var design = Assert.Single(Constructions.Solve<SliderCrank>(new MotionTask { Poses = poses }), design =>
            Math.Abs(design.Dimensions["crank"] - 1) < 1e-8
        );
        Assert.Empty(design.Defects);
        Near(3, design.Dimensions["rod"], 1e-8);
        Near(0, design.MaxError + design.MaxAngleError, 1e-8);

        Frame[] inverse =
        [
            .. poses.Select(pose => new Frame(pose.PointAt(0).Real, pose.PointAt(0).Imaginary, -pose.Rotation)),
        ];
        Same(3, Assert.Single(Burmester.Dyads(inverse), dyad => dyad.Moving is null).Fixed, 1e-8);
    }

    [Fact]
    public void Poses_on_two_circuits_or_out_of_order_are_defects()
    {
        GuidanceDesign Own(Frame[] poses) =>
            Constructions.Solve<FourBar>(new MotionTask { Poses = poses }).Single(design => Usual.IsLike(design, 1e-6));
        var poses = Poses(Usual, 5);
        Assert.Equal(
            DefectKind.Circuit,
            Assert.Single(Own([.. poses[..4], (Usual with { Assembly = 1 }).Pose(Inputs[4])]).Defects).Kind
        );
        Assert.Equal(
            DefectKind.Order,
            Assert.Single(Own([poses[0], poses[2], poses[1], poses[3], poses[4]]).Defects).Kind
        );
    }

    [Fact]
    public void Translation_on_a_circle_gives_a_parallelogram()
    {
        var design = Assert.Single(
            Constructions.Solve<FourBar>(
                new MotionTask
                {
                    Poses = [.. Spaced(0, 1.2, 5).Select(t => new Frame(3 * Math.Cos(t), 3 * Math.Sin(t), 0.7))],
                }
            )
        );
        Assert.Empty(design.Defects);
        Near(3, design.Dimensions["rocker"], 1e-12);
        Near(design.Dimensions["ground"], design.Dimensions["coupler"], 1e-12);
        Near(Math.PI / 2 - 0.6, design.Transmission, 1e-9);
    }

    [Fact]
    public void Translations_that_nearly_coincide_give_their_circle_or_a_cause()
    {
        static MotionTask On(params double[] turns) =>
            new() { Poses = [.. turns.Select(t => new Frame(3 * Math.Cos(t), 3 * Math.Sin(t), 0.7))] };

        Near(
            3,
            Assert.Single(Constructions.Solve<FourBar>(On(0, 1.5, 3, 4.5, Math.Tau - 1.5e-9))).Dimensions["crank"],
            1e-12
        );
        Assert.Contains(
            "settle no circle",
            Assert
                .Throws<NoDesignException>(() =>
                    Constructions.Solve<FourBar>(On(0, 1.5e-9, 3, 3 + 1.5e-9), new() { Turns = (0.1, 0.2) })
                )
                .Message
        );
    }

    [Theory]
    [InlineData("along a line")]
    [InlineData("on no circle")]
    [InlineData("only turns about (1, 2)")]
    [InlineData("trammel")]
    [InlineData("family of dyads")]
    public void Special_poses_are_named(string cause)
    {
        Frame Turned(double t) => new(1 + 3 * Math.Cos(t), 2 + 3 * Math.Sin(t), t);
        Frame[] poses =
        [
            .. Inputs.Select(t =>
                cause switch
                {
                    "along a line" => new Frame(t, 2 * t, 1),
                    "on no circle" => new Frame(t, t * t, 1),
                    "trammel" => new Frame(4 * Math.Cos(t), Math.Sin(t), -t),
                    "family of dyads" when t == Inputs[4] => new Frame(7, 7, 1),
                    _ => Turned(t),
                }
            ),
        ];
        Assert.Contains(
            cause,
            Assert
                .Throws<NoDesignException>(() => Constructions.Solve<FourBar>(new MotionTask { Poses = poses }))
                .Message
        );
    }

    [Fact]
    public void A_repeated_pose_is_named() =>
        Assert.Contains(
            "Poses 2 and 5",
            Assert
                .Throws<InvalidTaskException>(() => Burmester.Dyads([.. Poses(Usual, 4), Usual.Pose(Inputs[1])]))
                .Message
        );

    private static Frame[] Poses(KnownLinkage linkage, int count) => [.. Inputs.Take(count).Select(linkage.Pose)];

    private static void Same(Complex expected, Complex? actual, double tolerance) =>
        Near(0, (expected - actual)?.Magnitude ?? double.NaN, tolerance);
}
