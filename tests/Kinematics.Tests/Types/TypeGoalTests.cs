using Kinematics.Tasks.Records;
using Kinematics.Tasks.Types;

namespace Kinematics.Tests.Types;

public sealed class TypeGoalTests : IDisposable
{
    private const string Any = "mechanism = 'any'\nsearch.effort = 0.05\nsearch.recommend = false\n";

    private const string Function =
        Any + "task = 'function'\ntarget = { y = 'x^2', x = [1, 2] }\ninput.range = 60\noutput.range = 60\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    // The four-bar is the first type, and has no link 5 or 6. The Watt II is the second.
    [Fact]
    public void A_type_that_lacks_a_name_is_passed_over_and_the_others_keep_the_tie()
    {
        string task = workspace.Write("task.toml", Function + "search.links = 6\ndimensions.link6 = '2*link5'");
        var types = LinkageTypes.WithOutput(6);
        var fourBar = workspace.Kin("solve", task, "--json", "--shard", $"1/{types.Count}").Json.GetProperty("types")[
            0
        ];
        var sixBar = workspace.Kin("solve", task, "--json", "--shard", $"2/{types.Count}");

        Assert.Matches("It has no 'link[56]'", fourBar.GetProperty("obstacle").GetString());
        Assert.Equal(2 * sixBar.Figure("dimensions.link5"), sixBar.Figure("dimensions.link6"), 1e-9);
    }

    [Theory]
    [InlineData("goal.require = ['rocker <= 2']", "goal.require: In \"rocker <= 2\": Unknown name 'rocker'")]
    [InlineData("dimensions.rocker = 'link3'", "dimensions.rocker")]
    public void A_name_that_no_type_has_is_refused_at_its_place(string keys, string fault)
    {
        var run = workspace.Solve(Function + "search.links = 4\n" + keys);

        Assert.Equal(2, run.Code);
        Assert.Contains(fault, run.Error);
        Assert.Contains("Nor has any other type", run.Error);
    }

    // A goal that names P frees that point. It can then pass through (1, 2) in any pose, and no higher.
    [Fact]
    public void A_goal_is_sought_across_types_and_its_requirements_are_printed()
    {
        const string Goal = "goal = { maximise = 'at(P.y, 0) - 5', require = ['at(P.y, 0) <= 2', 'at(P.x, 0) = 1'] }";
        string task = workspace.Write("task.toml", $"{Any}task = 'design'\nsearch.links = 4\ninput.range = 30\n{Goal}");
        workspace.Kin("solve", task, "--shard", "1/1", "--out", workspace.PathOf("out"));

        Assert.Matches(
            @"four-bar +\w+ +-3 [\s\S]*at\(P.x, 0\) = 1 +1 ",
            workspace.Kin("merge", workspace.PathOf("out")).Output
        );
    }

    [Theory]
    [InlineData("minimise", "low")]
    [InlineData("maximise", "high")]
    public void Types_are_ranked_in_the_sense_of_the_goal(string sense, string first)
    {
        var head = RecordReader.Result(Compatibility.CompatibilityTests.PathOf("any.json"));
        TypeRecord Reaching(string name, double goal)
        {
            var performance = new GoalRecord(goal, new ObjectiveRecord("g", sense, "number"), HeldBackBy: []);
            return new(name, name, 4, goal, null, 1, head.Designs[0] with { Performance = performance });
        }

        Assert.Equal(first, Ranking.Of(head, [Reaching("low", -2), Reaching("high", 1)]).Types![0].Mechanism);
    }
}
