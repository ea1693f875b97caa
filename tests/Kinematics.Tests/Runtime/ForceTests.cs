using System.Numerics;

namespace Kinematics.Tests.Runtime;

public sealed class ForceTests
{
    [Fact]
    public void A_slider_cranks_torque_is_that_of_its_free_bodies()
    {
        // The rod carries a force along itself, whose x part is the load. The input balances that force's moment about O.
        static double Torque(double phi)
        {
            var pin = Complex.FromPolarCoordinates(40, phi);
            var rod = new Complex(Math.Sqrt(140 * 140 - Math.Pow(10 - pin.Imaginary, 2)), 10 - pin.Imaginary);
            var force = -2000 * rod / rod.Real;
            return -(pin.Real * force.Imaginary - pin.Imaginary * force.Real);
        }

        var motion = Analysis
            .Trace(new SliderCrank(40, 140, 10), new AnalysisTask { Range = Math.Tau })
            .MaxBy(m => m.Start["s"])!;
        var forces = Forces.Of<SliderCrank>(motion, new Load { Output = -2000 });
        Assert.Equal(91, forces.Inputs.Count);
        Assert.All(forces.Inputs.Index(), at => Assert.Equal(Torque(at.Item), forces.Effort[at.Index], 1e-6));
        Assert.All(forces.Inputs.Index(), at =>
            Assert.Equal(1, forces.Advantage[at.Index] * Math.Abs(Torque(at.Item)) / 2000, 1e-9)
        );

        double[] dense = [.. Enumerable.Range(0, 200_000).Select(k => k * Math.Tau / 200_000)];
        Assert.Equal(dense.Max(Torque), forces.GreatestEffort.Value, 1e-3);
        Assert.Equal(dense.MinBy(Torque), forces.LeastEffort.Input, 1e-4);
        Assert.Equal(2000 / dense.Max(phi => Math.Abs(Torque(phi))), forces.LeastAdvantage.Value, 1e-9);
    }

    [Fact]
    public void A_force_at_a_placed_point_and_a_torque_on_its_body_do_their_work()
    {
        var (known, force) = (KnownLinkage.Usual, new Complex(3, -4));
        double[] inputs = [0, 0.5, 1, 1.6, 2.2, 2.9];
        var design = GuidanceSynthesis.LeastSquares<FourBar>(
            new MotionTask { Poses = [.. inputs.Select(known.Pose)], Inputs = inputs },
            new() { Designs = 1, Effort = 0.3 }
        )[0];
        var (built, forces) = (
            KnownLinkage.Of(design),
            Forces.Of<FourBar>(design, new Load { Force = force, BodyTorque = 7 })
        );
        Assert.All(forces.Inputs.Index(), at =>
        {
            var (before, after) = (built.Pose(at.Item - 1e-5), built.Pose(at.Item + 1e-5));
            var moved = (after.Origin - before.Origin) / 2e-5;
            Assert.Equal(
                -(3 * moved.Real - 4 * moved.Imaginary + 7 * Angle.Wrap(after.Rotation - before.Rotation) / 2e-5),
                forces.Effort[at.Index],
                1e-6
            );
            Assert.Equal(1 / moved.Magnitude, forces.Advantage[at.Index], 1e-6);
        });
    }

    [Fact]
    public void A_dead_centre_has_no_advantage_and_no_bound_on_its_torque()
    {
        // The coupler and the rocker lie on one line where the law of cosines puts A at their sum from O4.
        var motion = Analysis.Trace(new FourBar(3, 2, 3, 4), new AnalysisTask { Start = 0.5, Range = 2 })[0];
        var forces = Forces.Of<FourBar>(motion, new Load { Output = 1 });
        Assert.Equal(0, forces.LeastAdvantage.Value);
        Assert.Equal(Math.PI / 2, forces.LeastAdvantage.Input, 1e-7);
        Assert.Equal(Math.Sign(forces.Effort[^2]) * double.PositiveInfinity, forces.Effort[^1]);
        Assert.All(forces.Effort.SkipLast(1), effort => Assert.True(double.IsFinite(effort)));
        Assert.Equal(double.PositiveInfinity, Sensitivity.Of<FourBar>(motion).Dimensions["crank"]);

        // The crank's own pin takes no part in that.
        Assert.Equal(-3, Forces.Of<FourBar>(motion, new Load { Force = -1, Point = "A" }).Effort[^1], 1e-6);
    }

    [Fact]
    public void A_parallelogram_keeps_its_advantage_from_a_change_point_on()
    {
        var motions = Analysis.Trace(new FourBar(1, 3, 1, 3), new AnalysisTask { Range = Math.Tau, Steps = 4 });
        var forces = Forces.Of<FourBar>(motions.Single(motion => Math.Abs(motion.Trace["psi"][1].Velocity - 1) < 1e-6));
        Assert.Equal(91, forces.Advantage.Count(advantage => Math.Abs(advantage - 1) < 1e-5));
    }
}
