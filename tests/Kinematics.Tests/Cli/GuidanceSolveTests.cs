namespace Kinematics.Tests.Cli;

public sealed class GuidanceSolveTests : IDisposable
{
    private const string Path = "task = \"path\"\nmechanism = \"FourBar\"\n";
    private const string Motion = "task = \"motion\"\nmechanism = \"FourBar\"\n";
    private const string Three = "[target]\npoints = [[0, 0], [4, 1], [6, -1]]\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(
        Path + "[target]\npoints = [[0, 0],\n[1, 1],\n[1, 1]]\nvelocities = [[], [1, 0], [0, 1]]\n[input]\nspeed = 1",
        2,
        "(6,1): error: target.points: Targets 2 and 3 are the same"
    )]
    [InlineData(Path + Three + "inputs = [0, 30, 20]", 2, "keep rising")]
    [InlineData(Path + Three + "velocities = [[1, 0], [], []]", 2, "need the input's speed")]
    [InlineData(Path + Three + "inputs = [0, -30, -50]\n[input]\nspeed = 9", 2, "The inputs fall, but")]
    [InlineData(Path + Three + "point = \"O4\"", 2, "O4 is fixed to the ground")]
    [InlineData(Path + Three + "link = [\"A\", \"O4\"]", 2, "not two points of one link")]
    [InlineData(Path + "method = \"construction\"\n" + Three, 2, "give the pivots O2, A and O4")]
    [InlineData(Path + "method = \"reduction\"\n" + Three, 2, "four points")]
    [InlineData(Path + Three + "[pivots]\nO2 = [0, -1]\nA = [0, -0.5]\nO4 = [5, -5]", 1, "cannot reach every point")]
    [InlineData("task = \"path\"\nmechanism = \"Rtsr\"\n" + Three, 2, "planar")]
    [InlineData(Motion + "[target]\nposes = [[1, 2, 0], [1, 2, 30], [1, 2, 50]]", 2, "only turns about that point")]
    [InlineData(
        Motion + "[target]\nposes = [[0, 0, 0], [1, 1, 20], [3, 3, 50]]\n[pivots]\nA = [0, 0]\nO4 = [5, 0]",
        1,
        "needs a slider"
    )]
    public void A_task_that_cannot_be_met_names_the_cause(string task, int code, string cause)
    {
        var run = workspace.Solve(task);
        Assert.Equal(code, run.Code);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Velocities_count_by_time()
    {
        // At 90 degrees a second a crank of 2 moves its pin at pi, and nothing else fits two points of its circle at that speed.
        var run = workspace.Solve(
            Path
                + "method = \"least-squares\"\n[target]\npoint = \"A\"\npoints = [[2, 0], [0, 2]]\nvelocities = [[0, \"pi\"], []]\n[input]\nspeed = 90\n[search]\neffort = 0.05"
        );
        Near(2, run.Figure("dimensions.crank"), 1e-7);
    }

    [Fact]
    public void Poses_come_with_their_poles_dyads_and_curves()
    {
        var run = workspace.Kin("solve", System.IO.Path.Join(Repository, "examples", "poses-four.toml"), "--json");
        Assert.Equal(6, run.Json.GetProperty("poles").EnumerateObject().Count());
        Assert.NotEmpty(run.Json.GetProperty("dyads").EnumerateArray());
        Assert.All(run.Json.GetProperty("curves").EnumerateArray(), arc =>
            Assert.Equal(arc.GetProperty("fixed").GetArrayLength(), arc.GetProperty("moving").GetArrayLength())
        );
        var inputs = run.Best.GetProperty("inputs");
        Near(45, inputs[1].GetDouble() - inputs[0].GetDouble(), 1e-9);
    }
}
