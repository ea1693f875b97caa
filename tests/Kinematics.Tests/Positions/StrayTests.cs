using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Tests.Positions;

public class StrayTests
{
    private static readonly KnownLinkage Usual = KnownLinkage.Usual;
    private static readonly SearchOptions Quick = new() { Effort = 0.1, Designs = 2 };

    /// <summary>A short arc of a long path. Its own linkage closes the loop by going all the way round.</summary>
    private static readonly double[] ShortArc = Spaced(0, 1, 10);

    [Theory]
    [InlineData(new[] { 0.3, 1.1, 4.9 }, false)]
    [InlineData(new[] { 0.3, 2.0, 3.1, 4.5 }, true)]
    [InlineData(new[] { 2.0, 1.9, -3.0 }, false)]
    public void The_stray_is_the_greatest_distance_from_the_polyline(double[] inputs, bool closed)
    {
        var task = Through(inputs) with { Closed = closed };
        Complex[] corners = closed ? [.. task.Points, task.Points[0]] : [.. task.Points];
        double last = closed ? inputs[0] + Math.Tau : inputs[^1];

        double expected = Polylines.Greatest(phi => Polylines.Distance(Usual.P(phi), corners), inputs[0], last);

        Near(expected, Simulated(task, inputs).Stray, 1e-6);
    }

    [Fact]
    public void Between_exact_dense_targets_the_stray_is_the_sag_of_a_chord()
    {
        // The crank's pin runs on a circle.
        double[] inputs = Spaced(0, 3, 301);
        var task = new PathTask { Point = "A", Points = [.. inputs.Select(Usual.A)] };

        Near(Usual.Crank * (1 - Math.Cos(0.005)), Simulated(task, inputs).Stray, 1e-7);
    }

    [Fact]
    public void The_limit_is_broken_exactly_where_the_distance_from_the_chord_passes_it()
    {
        double[] inputs = [0.3, 1.1, 4.9];
        Complex[] chord = [Usual.P(1.1), Usual.P(4.9)];
        double furthest = Polylines.Greatest(phi => Polylines.Distance(Usual.P(phi), chord), 1.1, 4.9);
        GuidanceDesign Within(double limit) =>
            Simulated(Through(inputs) with { Limits = new() { Stray = limit } }, inputs);

        var (kept, broken) = (Within(furthest * 1.00001), Within(furthest * 0.99999));

        Assert.Equal((false, 0), (kept.Strays, kept.Defects.Count));
        Assert.True(broken.Strays);
        var defect = Assert.Single(broken.Defects);
        Assert.StartsWith("Between targets 2 and 3 the guided point strays", defect.Message, StringComparison.Ordinal);
        Near(furthest, Polylines.Distance(Usual.P(defect.Input!.Value), chord), 1e-6);
    }

    [Fact]
    public void A_search_for_ten_targets_keeps_from_straying_unless_it_is_allowed()
    {
        var task = Through(ShortArc) with { Closed = true };

        var free = GuidanceSynthesis.LeastSquares<FourBar>(
            task with
            {
                Limits = new() { Stray = double.PositiveInfinity },
            },
            Quick
        );
        var held = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick);

        Assert.True(WorstShareOfAllowance(free[0], task) > 1);
        Assert.Equal((false, 0), (free[0].Strays, free[0].Warnings.Count(IsOfStraying)));
        Assert.All(held, design => Assert.InRange(WorstShareOfAllowance(design, task), 0, 1));
    }

    [Fact]
    public void With_fewer_targets_straying_is_a_warning_unless_it_is_forbidden()
    {
        double[] inputs = ShortArc[..9];
        var task = Through(inputs) with { Closed = true };

        var warned = Simulated(task, inputs);
        var held = GuidanceSynthesis.Minimax<FourBar>(task with { Limits = new() { ForbidsStraying = true } }, Quick);

        Assert.Equal((true, 0), (warned.Strays, warned.Defects.Count));
        Assert.StartsWith("Between targets 9 and 1", Assert.Single(warned.Warnings), StringComparison.Ordinal);
        Assert.All(held, design => Assert.InRange(WorstShareOfAllowance(design, task), 0, 1));
    }

    [Fact]
    public void A_search_presses_a_motion_against_the_tasks_own_limit()
    {
        double[] inputs = [0, 1.5, 3, 4.5];
        double limit = Simulated(Through(inputs), inputs).Stray / 2;
        var task = new MotionTask
        {
            Poses = [.. inputs.Select(Usual.Pose)],
            Inputs = inputs,
            Limits = new() { Stray = limit },
        };

        var best = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0];

        Assert.InRange(best.Stray, 0.9 * limit, limit);
    }

    [Fact]
    public void The_diameter_is_the_greatest_distance_of_any_pair()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            // A coarse lattice brings repeated points, lines of them and parallel edges.
            int side = 1 + trial % 7 * trial;
            Complex Drawn(int _) => new(random.Next(side + 1), trial % 10 == 0 ? 1 : random.Next(side + 1));
            Complex[] points = [.. Enumerable.Range(0, 2 + trial % 30).Select(Drawn)];

            Near(points.Max(a => points.Max(b => (a - b).Magnitude)), Diameter.Of(points), 1e-9);
        }
    }

    private static bool IsOfStraying(string warning) => warning.Contains("strays", StringComparison.Ordinal);

    private static PathTask Through(double[] inputs) => new() { Points = [.. inputs.Select(Usual.P)] };

    private static GuidanceDesign Simulated(PathTask task, double[] inputs) => Usual.Verified(task, inputs);

    /// <summary>The rule, worked out on the linkage as the law of cosines moves it.</summary>
    private static double WorstShareOfAllowance(GuidanceDesign design, PathTask task)
    {
        var linkage = KnownLinkage.Of(design);
        Complex[] points = [.. task.Points, task.Points[0]];
        double[] inputs = [.. design.Inputs, design.Travel.Last];
        double margin = design.MaxError + points.Max(a => points.Max(b => (a - b).Magnitude)) / 10;
        double Share(int k) =>
            Polylines.Greatest(phi => Polylines.Distance(linkage.P(phi), points[k..(k + 2)]), inputs[k], inputs[k + 1])
            / ((points[k + 1] - points[k]).Magnitude + margin);
        return Enumerable.Range(0, task.Points.Count).Max(Share);
    }
}
