namespace Kinematics.Tests.Advice;

/// <summary>Windows, starts and bounds that cannot mean what they say.</summary>
public class BoundsAdviceTests(Trial trial) : IClassFixture<Trial>
{
    private const string Quick = "search.effort = 0.02; search.designs = 1; search.recommend = false; ";
    private const string Path =
        Quick
        + "task = 'path'; mechanism = 'FourBar'; method = 'least-squares'; "
        + "target.points = [[30, 50], [15, 55], [0, 45]]";
    private const string Dwell =
        Quick + "task = 'dwell'; mechanism = 'SliderCrank'; target.dwell = [[0, 40]]; target.stroke = 60";
    private const string Function =
        Quick
        + "task = 'function'; mechanism = 'FourBar'; target.y = 'log10(x)'; target.x = [1, 2]; "
        + "input.range = 60; output.range = 60";

    private const string Exact = "error.max < 1e-4";
    private const string Infinite = "Any number lies in [-inf, inf]";

    [Theory]
    [InlineData(Path, "input.start = 1e20", "lost in rounding", "input.start = 30", Exact)]
    [InlineData(Path, "input.start = [-inf, -1e20]", "lost in rounding", "input.start = 30", Exact)]
    [InlineData(Dwell, "input.start = 1e20", "lost in rounding", "input.start = 160", "stroke > 59.9")]
    [InlineData(Path, "limits.transmission = [200, 300]", "0° and 180°", "limits.transmission = [20, 300]", Exact)]
    [InlineData(Path, "limits.transmission = [-90, -30]", "0° and 180°", "limits.transmission = [30, 90]", Exact)]
    [InlineData(Path, "limits.transmission = [inf, inf]", Infinite, "limits.transmission = [-inf, inf]", Exact)]
    [InlineData(Path, "dimensions.crank = [inf, inf]", Infinite, "dimensions.crank = [-inf, inf]", Exact)]
    [InlineData(Path, "placement.x = [-inf, -inf]", Infinite, "placement.x = [-inf, inf]", Exact)]
    [InlineData(Dwell, "input.start = [inf, inf]", Infinite, "input.start = [-inf, inf]", "stroke > 59.9")]
    [InlineData(Function, "input.start = [inf, inf]", Infinite, "input.start = [-inf, inf]", "error.max < 1")]
    public void The_true_cause_is_named(string task, string fault, string says, string remedy, string answer) =>
        trial.Follow(task, fault, says, remedy, answer);

    [Fact]
    public void A_far_bound_of_the_start_is_no_bound() =>
        Trial.Check(trial.Solve($"{Path}; input.start = [0, 1e20]"), Exact);

    [Theory]
    [InlineData("[0, 400]", "rests for 40°, until 40°.")]
    [InlineData("[340, -340]", "rests for 40°, until 380°.")]
    public void A_window_of_more_than_a_turn_gets_a_notice(string window, string says)
    {
        var run = trial.Solve($"{Dwell}; target.dwell = [{window}]");

        Assert.Contains(says, run.Json.GetProperty("notices")[0].GetString());
    }

    [Theory]
    [InlineData("[340, 20]")]
    [InlineData("[340, 380]")]
    public void A_window_through_zero_gets_none(string window) =>
        Assert.DoesNotContain("more than a turn", trial.Solve($"{Dwell}; target.dwell = [{window}]").Output);
}
