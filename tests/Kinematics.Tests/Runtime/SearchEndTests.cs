using System.Numerics;
using Kinematics.Solving;
using Kinematics.Tracking;

namespace Kinematics.Tests.Runtime;

/// <summary>Searches end, refuse only what cannot be done, and call exact only what is.</summary>
public class SearchEndTests
{
    private static readonly SearchOptions Quick = new() { Effort = 0.1, Designs = 3 };

    // For an angle that enters by its sine and cosine, such a step was once taken for a closure's jump.
    [Fact]
    public void A_Newton_step_of_a_whole_turn_is_no_closed_loop()
    {
        // The closure is (|B - A|² - coupler²)/2. With A = (1, 0) it is 4.5 + 9 cos ψ, and its slope -9 sin ψ.
        var linkage = new FourBar(crank: 1, coupler: 3, rocker: 3, ground: 4);
        double psi = 0.2;
        for (int round = 0; round < 60; round++)
        {
            psi = Math.Asin((4.5 + 9 * Math.Cos(psi)) / (9 * Math.Tau));
        }

        Assert.False(
            Tracker.TryStart(Linkage.Of(linkage), [0, psi], out var tracker)
                && Math.Abs(Math.Cos(tracker.Variables()[1]) + 0.5) > 1e-9
        );
    }

    [Fact]
    public void Clustered_poses_far_from_the_origin_get_an_answer()
    {
        Frame[] poses =
        [
            new(52.301, -77.402, 3 * Deg),
            new(52.311, -77.409, -17 * Deg),
            new(52.315, -77.403, -29 * Deg),
            new(52.310, -77.394, -26 * Deg),
            new(52.300, -77.390, -12 * Deg),
        ];
        var task = new MotionTask { Poses = poses, Link = ("B", "C") };

        var outcome = Record.Exception(() =>
            Assert.All(GuidanceSynthesis.Precision<StephensonIII>(task, Quick), design =>
                Near(0, design.MaxError, 1e-11)
            )
        );
        Assert.True(outcome is null or NoDesignException, $"{outcome}");
    }

    // Its crank rocks while 9 + 16 - 24 cos φ is at most (1.2 + 1)², which is 32.9° to each side.
    [Fact]
    public void A_crank_that_only_rocks_has_its_free_parameters_counted()
    {
        var lengths = new Dictionary<string, Bounds>
        {
            ["crank"] = 3,
            ["coupler"] = 1.2,
            ["rocker"] = 1,
            ["ground"] = 4,
        };
        var task = new PathTask { Points = [0, new(0.3, 0.2), new(0.5, 0.6)], Dimensions = lengths };

        // The placement, the coupler point and the start are six, and two gaps of the timing make eight, for six conditions.
        Assert.Equal(2, GuidanceSynthesis.FreeChoices<FourBar>(task));
        Near(0, GuidanceSynthesis.Precision<FourBar>(task, Quick)[0].MaxError, 1e-10);
    }

    // Poses along a gentle arc have long valleys of linkages that miss by 1e-6. Burmester's algebra says which are roots.
    [Theory]
    [InlineData(
        11.898,
        -1.673,
        8.653,
        18.498,
        -4.307,
        12.603,
        27.211,
        -10.075,
        16.892,
        30.196,
        -12.725,
        18.118,
        31.286,
        -13.784,
        18.535
    )]
    [InlineData(
        1.003,
        0.003,
        0.433,
        3.004,
        0.027,
        1.311,
        28.998,
        2.372,
        14.191,
        30.79,
        2.661,
        15.18,
        31.609,
        2.798,
        15.636
    )]
    public void Every_design_called_exact_is_a_pair_of_Burmester_dyads(params double[] values)
    {
        Frame[] poses = [.. values.Chunk(3).Select(pose => new Frame(pose[0], pose[1], pose[2] * Deg))];
        var centres = Burmester.Dyads(poses).Select(dyad => dyad.Fixed).OfType<Complex>().ToList();

        var designs = GuidanceSynthesis.Precision<FourBar>(new MotionTask { Poses = poses });

        var pivots = designs.SelectMany(design => new[] { design.Pivots["O2"], design.Pivots["O4"] });
        Assert.All(pivots, pivot =>
            Assert.Contains(centres, centre => (centre - pivot).Magnitude < 1e-4 * pivot.Magnitude)
        );
    }

    [Fact]
    public void After_a_stop_a_stage_that_finds_nothing_tries_only_a_few_more_jobs()
    {
        using var stop = new CancellationTokenSource();
        var workers = new Workers(new SearchOptions { Threads = 1, Stop = stop.Token }, null, default);
        int done = 0;
        string? Job(int job)
        {
            if (++done == 500)
            {
                stop.Cancel();
            }

            return null;
        }

        Assert.Empty(workers.Run(1_000_000, 1, Job, enough: 16));
        Assert.InRange(done, 500, 600);
    }

    // At this effort each would run for minutes.
    [Fact]
    public void Every_method_that_is_stopped_returns_simulated_designs()
    {
        var options = new SearchOptions { Effort = 1000, Stop = new CancellationToken(canceled: true) };
        var task = new FunctionTask
        {
            Target = Target.FromFunction(Math.Log10, 1, 2),
            InputRange = 60 * Deg,
            OutputRange = 60 * Deg,
        };
        var path = new PathTask { Points = [0, new(10, 3), new(18, 9), new(21, 17)] };
        Design[] designs =
        [
            FunctionSynthesis.Minimax<FourBar>(task, options)[0],
            FunctionSynthesis.Overlay<FourBar>(task, 120, options).Regions[0].Design,
            FunctionSynthesis.Precision<FourBar>(task, Spacing.Chebyshev(4), options)[0],
            GuidanceSynthesis.LeastSquares<FourBar>(path, options)[0],
            PointPositionReduction.Solve(path, null, options)[0],
        ];

        Assert.All(designs, design => Assert.Empty(design.Defects));
    }
}
