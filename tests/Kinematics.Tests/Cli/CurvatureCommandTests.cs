using System.Numerics;
using System.Text.Json;
using static Kinematics.Tests.Runtime.RelativeMotionTests;

namespace Kinematics.Tests.Cli;

public sealed class CurvatureCommandTests : IDisposable
{
    private const string Rates =
        "task = 'curvature'\nmechanism = 'FourBar'\ndimensions.ground = 14\ninput.velocity = -20\n";
    private const string Paper = Rates + "output = { velocity = 15, acceleration = 200 }\n";
    private const string Line = "task = 'curvature'\nmechanism = 'FourBar'\n";
    private const string Rod =
        "task = 'analysis'\nmechanism = 'SliderCrank'\ndimensions = { crank = 3, rod = 5, eccentricity = 0 }\nassembly.s = 8\ninput.steps = 4\n";
    private const string Chebyshev =
        "task = 'analysis'\nmechanism = 'FourBar'\ndimensions = { crank = 5, coupler = 2, rocker = 5, ground = 4, px = 1 }\nassembly.psi = 143\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("watt", -1, 29, 0.02131)]
    [InlineData("roberts", 48, 78, 0.2885)]
    [InlineData("chebyshev", 38, 90, 0.09754)]
    public void A_straight_line_linkage_deviates_as_a_dense_path_made_by_hand_does(
        string name,
        double first,
        double last,
        double documented
    )
    {
        var run = Example($"straight-{name}.toml");
        var bar = FourBar.FromDimensions([
            .. run.Best.GetProperty("dimensions").EnumerateObject().Select(d => d.Value.GetDouble()),
        ]);
        Complex[] path =
        [
            .. Spaced(first * Deg, last * Deg, 8_001).Select(phi => Pins(bar, phi, (int)run.Figure("assembly")).P),
        ];
        double Width(double direction)
        {
            var (u, least, greatest) = (
                Complex.FromPolarCoordinates(1, direction),
                double.PositiveInfinity,
                double.NegativeInfinity
            );
            foreach (var point in path)
            {
                double across = Cross(u, point);
                (least, greatest) = (Math.Min(least, across), Math.Max(greatest, across));
            }

            return greatest - least;
        }

        var (low, high) = ((path[^1] - path[0]).Phase - 0.1, (path[^1] - path[0]).Phase + 0.1);
        while (high - low > 1e-10)
        {
            var (left, right) = (double.Lerp(low, high, 0.45), double.Lerp(low, high, 0.55));
            (low, high) = Width(left) < Width(right) ? (low, right) : (left, high);
        }

        Near(Width(low) / 2, run.Figure("straightness.deviation"), 5e-8);
        Near(documented, Width(low) / 2, 2e-4 * documented + 5e-6);
        Near(Width(low + Math.PI / 2), run.Figure("straightness.length"), 1e-6);
    }

    [Fact]
    public void Scott_Russells_line_is_exact()
    {
        var run = Example("straight-scott-russell.toml");

        Near(0, run.Figure("straightness.deviation"), 1e-11);
        Near(200 * Math.Sin(60 * Deg), run.Figure("straightness.length"), 1e-9);
    }

    [Fact]
    public void Straightness_depends_neither_on_the_steps_nor_on_the_rest_of_the_motion()
    {
        var run = workspace.Solve(
            Chebyshev
                + "input = { start = 95, range = -90, steps = 1 }\nstraightness = { point = 'P', direction = 0, inputs = [0, 90] }"
        );
        double highest = Spaced(40 * Deg, 90 * Deg, 50_001)
            .Max(phi => Pins(new FourBar(5, 2, 5, 4, 1), phi, 1).P.Imaginary);

        Near((highest - 4) / 2, run.Figure("straightness.deviation"), 1e-9);
        Near(4, run.Figure("straightness.length"), 1e-5);
    }

    [Fact]
    public void An_analysis_lists_finite_poles_as_points_and_others_as_directions()
    {
        var curvature = workspace
            .Solve(Rod + "curvature = { link = ['A', 'B'], points = ['A', 'B'] }")
            .Best.GetProperty("curvature");

        Close(8, Point(curvature.GetProperty("fixedPolode")[0]), 1e-12);
        Close(5, Point(curvature.GetProperty("movingPolode")[0]), 1e-12);
        Assert.Null(Point(curvature.GetProperty("pole")[1]));
        Near(1, Math.Abs(Point(curvature.GetProperty("poleDirection")[1])!.Value.Imaginary), 1e-12);
        Assert.All(
            curvature.GetProperty("osculatingCircles").GetProperty("A").GetProperty("radius").EnumerateArray(),
            radius => Near(3, radius.GetDouble(), 1e-12)
        );
    }

    [Fact]
    public void A_design_reports_its_construction_and_its_true_mechanism()
    {
        var paper = Example("curvature-paper.toml");

        Near(20.8545, paper.Figure("inversion.gamma"), 5e-5);
        Near(-10, paper.Figure("inversion.pivotAngle"), 1e-9);
        Near(200, paper.Figure("output.acceleration"), 1e-9);
        Assert.Equal(
            "SlottedCrank",
            workspace
                .Solve(Paper + "pivot = { distance = 3.61319, angle = -10 }")
                .Json.GetProperty("mechanism")
                .GetString()
        );
    }

    [Fact]
    public void The_Euler_Savary_task_finds_the_point_that_is_left_out()
    {
        var poles = workspace
            .Solve("task = 'euler-savary'\npoints = { point = [0, 1], centre = [0, 10], inflection = [0, 5] }")
            .Json.GetProperty("solutions");
        var point = workspace
            .Solve(
                "task = 'euler-savary'\npoints = { pole = [0, 1], centre = { direction = 90 }, inflection = [0, 5] }"
            )
            .Json.GetProperty("solutions")[0];

        Assert.Equal(
            [-5, 7],
            poles
                .EnumerateArray()
                .Select(solution => Math.Round(Point(solution.GetProperty("pole"))!.Value.Imaginary, 12))
                .Order()
        );
        Close(new Complex(0, 5), Point(point.GetProperty("point")), 0);
    }

    [Theory]
    [InlineData(
        Rates + "output = { velocity = -20, acceleration = 5 }\npivot = { distance = 7, angle = 0 }",
        2,
        "pole is at infinity"
    )]
    [InlineData(Rates + "output = { velocity = 0, acceleration = 0 }", 1, "crank of no length")]
    [InlineData(Paper + "pivot.point = [6, 0]", 1, "at the pole")]
    [InlineData(Paper + "pivot.point = [20, 0]", 1, "on the ground line")]
    [InlineData(Paper + "pivot.distance = -1", 2, "pivot.distance: The distance")]
    [InlineData(
        Paper + "dimensions.crank = 4\ndimensions.rocker = 4\ndimensions.coupler = 14",
        2,
        "more conditions than parameters"
    )]
    [InlineData(Paper + "limits.transmission = [89, 91]", 1, "the limit is")]
    [InlineData(Rates + "path.length = 1", 2, "not both")]
    [InlineData(Line + "path = { length = 7, radius = 1 }", 2, "whole circle")]
    [InlineData(Line + "path.length = 1\npivot = { pole = inf, offset = 1 }", 2, "pivot.offset")]
    [InlineData("task = 'curvature'\nmechanism = 'WattI'", 2, "built-in FourBar")]
    [InlineData(Rod + "curvature.link = ['O', 'B']", 2, "not two points of one link")]
    [InlineData(Rod + "curvature = { link = ['A', 'B'], against = ['B', 'A'] }", 2, "does not move against")]
    [InlineData(Rod + "curvature.link = { point = 'B', angle = 's' }", 2, "no angle 's'")]
    [InlineData(Rod + "input.speed = 0\ncurvature.link = ['A', 'B']", 2, "at rest")]
    [InlineData(Rod + "straightness.point = 'O'", 2, "fixed to the ground")]
    [InlineData(Rod + "straightness = { point = 'A', inputs = [400, 500] }", 2, "no path to measure")]
    [InlineData("task = 'euler-savary'\npoints = { pole = [0, 0], point = [1, 0] }", 2, "Give three")]
    [InlineData(
        "task = 'euler-savary'\npoints = { pole = [0, 0], point = [1, 0], centre = [0, 1] }",
        2,
        "not on one line"
    )]
    public void What_cannot_be_done_is_refused_with_its_cause(string task, int code, string cause)
    {
        var run = workspace.Solve(task);

        Assert.Contains(cause, run.Error);
        Assert.Equal(code, run.Code);
    }

    private static Complex? Point(JsonElement cell) =>
        cell.ValueKind == JsonValueKind.Null ? null : new Complex(cell[0].GetDouble(), cell[1].GetDouble());

    private Run Example(string name) => workspace.Kin("solve", Path.Join(Repository, "examples", name), "--json");
}
