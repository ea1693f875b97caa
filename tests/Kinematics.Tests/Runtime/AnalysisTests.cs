using CsCheck;

namespace Kinematics.Tests.Runtime;

public class AnalysisTests
{
    [Fact]
    public void Random_four_bars_keep_their_assembly_and_stop_exactly_at_their_limits() =>
        Gen.Select(Uniform(0.3, 4).Array[4], Uniform(-3, 3), Gen.Int[1, 5], Gen.OneOf(1e-6, 1, 1e6))
            .ForAll(150, sample =>
            {
                var (l, start, steps, scale) = sample;
                var linkage = new FourBar(l[0] * scale, l[1] * scale, l[2] * scale, l[3] * scale);
                var task = new AnalysisTask
                {
                    Start = start,
                    Range = Math.Tau,
                    Steps = steps,
                };
                if (double.IsNaN(ByHand.FourBar(l[0], l[1], l[2], l[3], start, 0)))
                {
                    Assert.Throws<NoDesignException>(() => Analysis.Trace(linkage, task));
                    return;
                }

                // The input is at a limit where coupler and rocker lie on one line.
                double? limit = new[] { l[1] + l[2], l[1] - l[2] }
                    .Select(reach => Math.Acos((l[0] * l[0] + l[3] * l[3] - reach * reach) / (2 * l[0] * l[3])))
                    .SelectMany(angle => new[] { -angle, angle, Math.Tau - angle, Math.Tau + angle })
                    .Where(angle => angle > start)
                    .Min(angle => (double?)angle);
                var motions = Analysis.Trace(linkage, task);

                Assert.Equal([0, 1], motions.Select(m => m.Assembly));
                foreach (var motion in motions)
                {
                    Near(limit ?? -1, motion.StopsAt ?? -1, 1e-9);
                    Assert.Equal(
                        Enumerable.Range(0, steps + 1).Count(k => !(start + Math.Tau * k / steps > limit)),
                        motion.Trace["phi"].Count
                    );
                    Assert.All(motion.Trace["phi"].Zip(motion.Trace["psi"]), pose =>
                        SameDirection(ByHand.FourBar(motion, pose.First.Value), pose.Second.Value, 1e-9)
                    );
                }
            });

    [Fact]
    public void Velocity_acceleration_and_jerk_of_variables_and_points_scale_with_the_speed()
    {
        const double speed = -3;
        var motion = Analysis.Trace(
            new FourBar(1, 3.5, 3, 4),
            new()
            {
                Start = 0.3,
                Range = 5,
                Steps = 4,
                Speed = speed,
            }
        )[0];
        double Psi(double phi) => 2 + Math.IEEERemainder(ByHand.FourBar(motion, phi) - 2, Math.Tau);

        foreach (
            var (jets, position) in new (IReadOnlyList<Jet>, Func<double, double>)[]
            {
                (motion.Trace["psi"], Psi),
                (motion.Points["B"][1], phi => 3 * Math.Sin(Psi(phi))),
            }
        )
        {
            Assert.All(jets.Zip(motion.Trace["phi"]), pose =>
            {
                var (first, second, third) = ByHand.Differences(position, pose.Second.Value);
                Near(first * speed, pose.First.Velocity, 1e-9);
                Near(second * speed * speed, pose.First.Acceleration, 1e-7);
                Near(third * speed * speed * speed, pose.First.Jerk, 1e-4);
            });
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    public void A_gap_between_two_samples_ends_the_motion(double shortfall)
    {
        double reach = 5 - shortfall;
        var task = Hinted(0, 360, 7, 120);

        Near(
            Math.Acos((17 - reach * reach) / 8),
            Analysis.Trace(new FourBar(1, 2.5, 2.5 - shortfall, 4), task)[0].StopsAt!.Value,
            1e-7
        );
        Near(
            Math.Asin(1 - shortfall),
            Analysis
                .Trace(new ExplicitSlider(1, 1 - shortfall), task with { Assembly = new Dictionary<string, double>() })[
                    0
                ]
                .StopsAt!.Value,
            1e-7
        );
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void A_linkage_that_just_misses_a_change_point_swerves_instead_of_crossing(double excess)
    {
        var motion = Analysis.Trace(new FourBar(1, 2.5, 2.5 + excess, 4), Hinted(0, 300, 1, 120))[0];

        Assert.Empty(motion.Defects);
        SameDirection(ByHand.FourBar(1, 2.5, 2.5 + excess, 4, 300 * Deg, 0), motion.Trace["psi"][1].Value, 1e-10);
    }

    [Theory]
    [InlineData(30, 720, 1)]
    [InlineData(30, -400, 400)]
    [InlineData(0, 360, 360)]
    [InlineData(179.99, 0.02, 20)]
    public void A_parallelogram_passes_its_change_points_with_smooth_derivatives(double start, double range, int steps)
    {
        var motion = Analysis.Trace(
            new FourBar(0.1, 0.3, 0.1, 0.3),
            Hinted(start, range, steps, start + Math.Sign(range))
        )[0];

        Assert.Equal(steps + 1, motion.Trace["psi"].Count);
        Assert.All(motion.Trace["phi"].Zip(motion.Trace["psi"]), pose =>
        {
            Near(pose.First.Value, pose.Second.Value, 1e-11);
            Near(1, pose.Second.Velocity, 1e-9);
            Near(0, pose.Second.Acceleration, 1e-7);
            Near(0, pose.Second.Jerk, 1e-4);
        });
        var crossings = Enumerable
            .Range(-5, 10)
            .Select(k => 180.0 * k)
            .Where(at => (at - start) * (at - start - range) <= 0);
        Assert.Equal(
            crossings,
            motion
                .Defects.Where(d => d.Kind == DefectKind.ChangePoint)
                .Select(d => Math.Round(d.Input!.Value / Deg, 5) + 0.0)
                .Order()
        );
    }

    [Fact]
    public void A_start_at_a_change_point_gives_both_ways_on()
    {
        var motions = Analysis.Trace(new FourBar(1, 3, 1, 3), new() { Range = 1, Steps = 1 });

        // The crossed motion starts with the ratio -(ground + crank)/(ground - crank).
        Assert.Equal([1, -2], motions.Select(m => Math.Round(m.Trace["psi"][0].Velocity, 8)));
    }

    [Fact]
    public void A_kite_passes_the_pose_where_its_output_is_free()
    {
        var motion = Analysis.Trace(new FourBar(1, 3, 3, 1), Hinted(-20, 40, 2, 0))[0];

        Assert.Null(motion.StopsAt);
        Near(10 * Deg + Math.Asin(Math.Sin(10 * Deg) / 3), motion.Trace["psi"][2].Value, 1e-10);
    }

    [Fact]
    public void A_start_at_a_limit_position_leaves_it_on_both_branches()
    {
        double limit = Math.Acos((9 + 16 - 4.5 * 4.5) / 24);
        var motions = Analysis.Trace(
            new FourBar(3, 2, 2.5, 4),
            new()
            {
                Start = limit,
                Range = -1,
                Steps = 2,
            }
        );

        Assert.Equal([0, 1], motions.Select(m => m.Assembly));
        Assert.All(motions, motion =>
            SameDirection(ByHand.FourBar(motion, limit - 1), motion.Trace["psi"][2].Value, 1e-10)
        );
    }

    // The crank and the ground make a right angle, whose hypotenuse of 5 is the coupler and the rocker in line.
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void A_start_that_cannot_leave_its_limit_position_gives_that_pose_once(double range)
    {
        var motion = Assert.Single(
            Analysis.Trace(
                new FourBar(3, 2, 3, 4),
                new()
                {
                    Start = Math.PI / 2,
                    Range = range,
                    Steps = range == 0 ? 0 : 1,
                }
            )
        );

        SameDirection(Math.Atan2(3, -4), Assert.Single(motion.Trace["psi"]).Value, 1e-5);
        Assert.Contains(motion.Defects, defect => defect.Kind == DefectKind.DeadCentre);
    }

    [Fact]
    public void A_motion_that_ends_exactly_at_a_limit_position_has_a_defect_and_no_velocity_there()
    {
        var motion = Analysis.Trace(
            new FourBar(3, 2, 2.5, 4),
            new() { Range = Math.Acos((9 + 16 - 4.5 * 4.5) / 24), Steps = 1 }
        )[0];

        Assert.Equal(DefectKind.DeadCentre, Assert.Single(motion.Defects).Kind);
        Assert.Equal([false, true], motion.Trace["psi"].Select(psi => double.IsNaN(psi.Velocity)));
    }

    [Fact]
    public void A_gap_that_comes_without_warning_still_ends_the_motion() =>
        Near(
            1 - 0.01 * Math.Sqrt(Math.Log(1.4)),
            Analysis.Trace(new Notch(), new() { Range = 2, Steps = 3 })[0].StopsAt!.Value,
            1e-9
        );

    [Fact]
    public void A_root_many_turns_out_is_found() => Near(400, new Kepler(0.5).Solve(400 - 0.5 * Math.Sin(400)), 1e-10);

    [Fact]
    public void An_arc_tangent_in_a_closure_does_not_stop_the_motion() =>
        Near(
            2 * Math.Tau,
            Analysis.Trace(new Pointer(3, 1), new() { Range = 2 * Math.Tau, Steps = 1 })[0].Trace["psi"][1].Value,
            1e-12
        );

    [Fact]
    public void Coupled_unknowns_move_like_the_closed_form()
    {
        var task = new AnalysisTask
        {
            Start = 20 * Deg,
            Range = Math.Tau,
            Steps = 12,
        };
        var coupled = Analysis.Trace(new VectorLoop(3, 2, 2.5, 4), task);

        Assert.Equal(2, coupled.Count);
        Assert.All(coupled, motion => Near(Math.Acos((9 + 16 - 4.5 * 4.5) / 24), motion.StopsAt!.Value, 1e-9));
        Assert.Equal(4, Analysis.Trace(new Series(1, 3.5, 3, 4.5, 3.2), task).Count);
    }

    [Fact]
    public void The_extremes_of_a_measure_are_located_between_the_steps()
    {
        var transmission = Analysis
            .Trace(
                new FourBar(1, 3.5, 3, 4),
                new()
                {
                    Start = 1,
                    Range = Math.Tau,
                    Steps = 1,
                }
            )[0]
            .Measures["transmission"];

        Near(Math.Acos((3.5 * 3.5 + 9 - 9) / 21), transmission.Low, 1e-12);
        Near(Math.Acos((3.5 * 3.5 + 9 - 25) / 21), transmission.High, 1e-12);
    }

    [Fact]
    public void A_linkage_that_does_not_assemble_says_where_it_would() =>
        Assert.Contains(
            "nearest input at which it does is 78.5848°",
            Assert
                .Throws<NoDesignException>(() =>
                    Analysis.Trace(new FourBar(3, 2, 2.5, 4), new() { Start = 2, Range = 1 })
                )
                .Message
        );

    [Theory]
    [InlineData(1, 3.5, 3, 4, GrashofType.CrankRocker)]
    [InlineData(3, 3.5, 1, 4, GrashofType.RockerCrank)]
    [InlineData(3, 3.5, 4, 1, GrashofType.DoubleCrank)]
    [InlineData(3, 1, 3.5, 4, GrashofType.DoubleRocker)]
    [InlineData(0.1, 0.3, 0.5, 0.7, GrashofType.ChangePoint)]
    [InlineData(3, 2, 2.5, 4, GrashofType.TripleRocker)]
    public void The_Grashof_type_is_read_from_the_links_of_any_spec(
        double crank,
        double coupler,
        double rocker,
        double ground,
        GrashofType type
    )
    {
        var task = new AnalysisTask
        {
            Start = 0.9,
            Range = 0,
            Steps = 0,
        };

        Assert.Equal(type, Grashof.Of<FourBar>(Analysis.Trace(new FourBar(crank, coupler, rocker, ground), task)[0]));
        Assert.Equal(
            type,
            Grashof.Of<OpaqueFourBar>(Analysis.Trace(new OpaqueFourBar(crank, coupler, rocker, ground), task)[0])
        );
        Assert.Null(Grashof.Of<SliderCrank>(Analysis.Trace(new SliderCrank(1, 3, 0), task)[0]));
    }

    private static AnalysisTask Hinted(double start, double range, int steps, double psi) =>
        new()
        {
            Start = start * Deg,
            Range = range * Deg,
            Steps = steps,
            Assembly = new Dictionary<string, double> { ["psi"] = psi * Deg },
        };
}
