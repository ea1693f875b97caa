using System.Text.Json;
using System.Xml.Linq;
using Kinematics.Tests.Advice;

namespace Kinematics.Tests.Cli;

/// <summary>Curves and straying, as task files have them.</summary>
public sealed class CurveTaskTests(Trial trial) : IClassFixture<Trial>
{
    private const string Path =
        "task = 'path'; mechanism = 'FourBar'; search.effort = 0.02; search.designs = 1; search.recommend = false; ";
    private const string Corners = "[[0, 0], [0, 4], [7, 5], [9, 2]]";
    private const string Curve = Path + "limits.length_ratio = 5; target.curve = " + Corners;
    private const string AsPoints = "-target.curve; target.points = " + Corners;

    [Theory]
    [InlineData(
        "target.points = [[0, 0], [1, 1]]",
        "target.points: Give 'points' to pass through, or",
        "-target.points"
    )]
    [InlineData("target.inputs = [0, 20, 60, 90]", "target.inputs: A curve has no timing", AsPoints)]
    [InlineData("target.velocities = [[], [], [], []]; input.speed = 9", "A curve has no velocities", AsPoints)]
    [InlineData("limits.stray = 2", "limits.stray: A curve is judged along its whole length", "-limits.stray")]
    [InlineData("method = 'precision'", "method: A linkage can meet only a few points", "method = 'minimax'")]
    [InlineData("reduction.pair = [1, 2]", "With another method, remove [reduction]", "-reduction")]
    [InlineData(
        "target.curve = [[1, 2], [1, 2]]",
        "target.curve: All targets lie at (1, 2)",
        "target.curve = " + Corners
    )]
    [InlineData(AsPoints + "; limits.stray = 0", "limits.stray: The limit on straying must be", "limits.stray = inf")]
    public void A_key_that_makes_no_sense_is_refused_and_the_advice_mends_it(string fault, string says, string remedy)
    {
        Run Check(string settings) =>
            trial.Workspace.Kin("check", trial.Workspace.Write("task.toml", Trial.Text(settings)));

        var (refused, mended) = (Check($"{Curve}; {fault}"), Check($"{Curve}; {fault}; {remedy}"));

        Assert.Equal((2, 0), (refused.Code, mended.Code));
        Assert.Contains(says, refused.Error);
    }

    [Fact]
    public void A_curve_from_a_table_is_saved_drawn_and_exported()
    {
        var workspace = trial.Workspace;
        workspace.Write("hook.csv", "t,x,y\n0,0,0\n1,0,4\n2,0,4\n3,7,5\n4,9,2\n");
        string task = workspace.Write("hook.toml", Trial.Text(Curve + "; target.curve = 'hook.csv'"));
        string folder = workspace.PathOf("hook");

        var run = workspace.Kin("solve", task, "--out", folder);
        string saved = System.IO.Path.Join(folder, "result.json");
        var exported = workspace.Kin("export", saved, "--out", workspace.PathOf("parts"));

        Assert.Equal((0, 0), (run.Code, exported.Code));
        Assert.Contains("chamfer distance", run.Output);
        var result = JsonElement.Parse(File.ReadAllText(saved));
        var error = result.GetProperty("designs")[0].GetProperty("error");
        Assert.Equal(5, result.GetProperty("target").GetProperty("curve").GetArrayLength());
        Near(trial.Solve(Curve).Figure("error.chamfer"), error.GetProperty("chamfer").GetDouble(), 2e-3);
        Assert.Contains("target curve", File.ReadAllText(System.IO.Path.Join(folder, "report.html")));

        // The curve is one line through its four corners.
        var drawing = XDocument.Load(Directory.GetFiles(workspace.PathOf("parts"), "*.svg")[0]);
        Assert.Contains(drawing.Descendants(), shape =>
            (string?)shape.Attribute("stroke-dasharray") == "5 4"
            && ((string)shape.Attribute("points")!).Split(' ').Length == 4
        );
    }

    [Fact]
    public void Ties_and_requirements_hold_for_a_curve()
    {
        var run = trial.Solve(Curve + "; dimensions.rocker = 'coupler'; goal.require = ['O2.y >= 12']");

        Near(run.Figure("dimensions.coupler"), run.Figure("dimensions.rocker"), 1e-9);
        Assert.InRange(run.Figure("placement.y"), 12 - 1e-5, double.MaxValue);
        Assert.InRange(run.Figure("error.max"), 0, 1.5);
    }

    [Fact]
    public void Types_are_ranked_by_their_chamfer_distance()
    {
        var run = trial.Solve(Curve + "; mechanism = 'any'; -search; search.links = 4; search.effort = 0.04");

        Near(run.Figure("error.chamfer"), run.Json.GetProperty("types")[0].GetProperty("figure").GetDouble(), 0);
    }

    [Fact]
    public void A_limit_on_straying_bounds_the_reported_distance()
    {
        string task = $"{Curve}; {AsPoints}; method = 'least-squares'; target.inputs = [0, 60, 150, 200]";

        var (free, held) = (trial.Solve(task), trial.Solve(task + "; limits.stray = 0.5"));

        Assert.InRange(free.Figure("error.stray"), 0.51, double.MaxValue);
        Assert.InRange(held.Figure("error.stray"), 0.49, 0.5);
    }
}
