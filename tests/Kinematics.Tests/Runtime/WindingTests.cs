using System.Numerics;
using Kinematics.Tracking;

namespace Kinematics.Tests.Runtime;

/// <summary>Gears and racks on a solved link, which count its whole turns. The drag link of all three specs is solved here by the law of cosines.</summary>
public class WindingTests
{
    private static readonly SearchOptions Quick = new() { Effort = 0.2, Designs = 3 };

    private static readonly FunctionTask Line = new()
    {
        Target = Target.FromFunction(x => x, 0, 1),
        InputRange = 240 * Deg,
        OutputRange = 3.2,
    };

    [Theory]
    [InlineData(-3)]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(40)]
    public void A_hint_chooses_the_turn_and_the_sweep_of_its_number_goes_the_same_way(int turns)
    {
        double[] inputs = Spaced(1, 1 + 3 * Math.Tau, 101),
            outputs = new double[101];
        double Theta(double phi) => Follower(phi, 1) + turns * Math.Tau;
        var task = new AnalysisTask
        {
            Start = 1,
            Range = 3 * Math.Tau,
            Steps = 100,
            Assembly = new Dictionary<string, double> { ["theta"] = Theta(1) + 0.3 },
        };

        foreach (var width in Widths)
        {
            new GearedYoke(ratio: -0.3).Sweep(
                inputs,
                outputs,
                Assert.Single(Analysis.Trace(new GearedYoke(ratio: -0.3), task)).Assembly,
                width
            );
            Assert.All(inputs.Zip(outputs), pose => Near(2 * Math.Cos(0.3 * Theta(pose.First)), pose.Second, 1e-9));

            new RackDrive().SweepEvenly(
                1,
                inputs[1] - 1,
                outputs,
                Assert.Single(Analysis.Trace(new RackDrive(), task)).Assembly,
                width
            );
            Assert.All(inputs.Zip(outputs), pose => Near(0.5 * Theta(pose.First), pose.Second, 1e-9));
        }

        Assert.All(inputs.Zip(Analysis.Trace(new GearedPointer(), task)[0].Points["P"][0]), pose =>
            Near(2 * Math.Cos(Theta(pose.First) / 2), pose.Second.Value, 1e-9)
        );
    }

    [Fact]
    public void Without_a_hint_the_assemblies_are_those_of_the_first_turn()
    {
        var motions = Analysis.Trace(
            new RackDrive(),
            new AnalysisTask
            {
                Start = 2.5,
                Range = 0.1,
                Steps = 1,
            }
        );

        Assert.Equal([0, 1], motions.Select(motion => motion.Assembly));
        Assert.Equal(
            new[] { Follower(2.5, 1), Follower(2.5, -1) }
                .Select(theta => Math.IEEERemainder(theta, Math.Tau) / 2)
                .Order(),
            motions.Select(motion => motion.Start["s"]),
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    [Fact]
    public void A_known_pose_is_continued_past_half_a_turn()
    {
        var known = new KnownPose(0, new Dictionary<string, double> { ["theta"] = Follower(0, 1) }, 1);
        var motion = Assert.Single(
            Analysis.Trace(
                new GearedYoke(),
                known.Continue(Linkage.Of(new GearedYoke()), new AnalysisTask { Start = 5, Range = 0.1 })!
            )
        );

        Near(2 * Math.Cos(Follower(5, 1) / 2), motion.Start["s"], 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_finds_what_a_scan_finds_and_the_sweep_errs_as_reported(bool fullTurn)
    {
        double[] shares = Spaced(0, 1, 401),
            outputs = new double[401];
        double Ripple(double start, int side) =>
            shares.Select(x => 2 * Math.Cos(Follower(start + 240 * Deg * x, side) / 2) - 3.2 * x).ToArray()
                is var errors
                ? (errors.Max() - errors.Min()) / 2
                : 0;
        double scanned = Spaced(0, 2 * Math.Tau, 2881).Min(start => Math.Min(Ripple(start, 1), Ripple(start, -1)));
        var designs = FunctionSynthesis.Minimax<GearedYoke>(
            Line with
            {
                Limits = new() { FullTurn = fullTurn },
            },
            Quick
        );

        Assert.InRange(designs[0].MaxError, 0.98 * scanned, 1.0001 * scanned);
        foreach (var design in designs)
        {
            design
                .ToLinkage<GearedYoke>()
                .Sweep([.. shares.Select(x => design.InputStart + 240 * Deg * x)], outputs, design.Assembly);
            Near(
                design.MaxError,
                shares.Zip(outputs, (x, s) => Math.Abs(s - design.OutputStart - 3.2 * x)).Max(),
                1e-4
            );
        }
    }

    [Fact]
    public void The_period_depends_on_whether_the_geared_link_turns_or_rocks()
    {
        static int? Turns<T>(T linkage)
            where T : struct, IMechanism<T> => Period.Of(Assemblies.Trackers(Linkage.Of(linkage), 0)[0]);

        Assert.Equal(
            [2, 3, 1, null, 2],
            new[]
            {
                Turns(new GearedYoke()),
                Turns(new GearedYoke(ratio: 2 / 3.0)),
                Turns(new GearedYoke(ratio: 2)),
                Turns(new RackDrive()),
                Turns(new GearedPointer()),
            }
        );
        Assert.Equal(
            [1, 1],
            new[] { Turns(new GearedYoke(ground: 3, crank: 1)), Turns(new RackDrive(ground: 3, crank: 1)) }
        );
    }

    [Fact]
    public void A_dwell_that_comes_only_every_other_turn_is_a_defect()
    {
        var task = new DwellTask { Windows = [new(0, 20 * Deg)], Stroke = 4 };
        bool Repeats(double ratio) =>
            !DwellSynthesis
                .Evaluate(new GearedYoke(ratio: ratio), task, [0, 2 * Math.Cos(ratio * Follower(0, 1)), Follower(0, 1)])
                .Defects.Any(defect => defect.Limit == "full_turn");

        Assert.Equal([true, false], new[] { Repeats(1), Repeats(0.5) });
    }

    [Fact]
    public void A_closed_path_is_not_met_by_half_a_circle()
    {
        var task = new PathTask
        {
            Point = "P",
            Points = [.. Spaced(0, 2.5, 6).Select(angle => Complex.FromPolarCoordinates(2, angle))],
            Closed = true,
        };

        Assert.Contains(
            "every 2 turns",
            Assert.Throws<NoDesignException>(() => GuidanceSynthesis.LeastSquares<GearedPointer>(task, Quick)).Message
        );
    }

    [Fact]
    public void A_sweep_allocates_nothing()
    {
        double[] inputs = Spaced(0, 20, 50),
            outputs = new double[50];

        Assert.Equal(0, BytesAllocatedBy(() => new RackDrive().Sweep(inputs, outputs, assembly: 513)));
    }

    [Fact]
    public void An_assembly_that_no_guess_finds_has_no_number()
    {
        var task = new AnalysisTask
        {
            Range = 0.1,
            Assembly = new Dictionary<string, double> { ["psi"] = 40 * Math.Tau },
        };

        Assert.Equal(-1, Assert.Single(Analysis.Trace(new Ripples(), task)).Assembly);
    }

    // From Q, the crank's pin stays within a quarter turn of the crank's own direction, so this has no jumps.
    private static double Follower(double phi, int side)
    {
        var reach = 3 - Complex.FromPolarCoordinates(1, -phi);
        return phi
            + reach.Phase
            + side * Math.Acos((3.2 * 3.2 + reach.Magnitude * reach.Magnitude - 16) / (2 * 3.2 * reach.Magnitude));
    }
}
