namespace Kinematics.Tests.Cli;

public sealed class PrecisionTaskTests : IDisposable
{
    private const string Five = """
        task = "function"
        mechanism = "FourBar"
        method = "precision"
        target = { y = "log10(x)", x = [1, 2] }
        input.range = 60
        output.range = 60

        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_result_holds_the_ranges_found_the_positions_and_the_steps()
    {
        var run = workspace.Solve(
            Five.Replace("output.range = 60", "output.range = [30, 90]", StringComparison.Ordinal)
                + "precision.respace = true"
        );
        var (summary, last) = (run.Json.GetProperty("precision"), run.Best.GetProperty("positions")[5]);
        double x = last.GetProperty("x").GetDouble();

        Assert.Equal(
            (6, false, 60),
            (
                summary.GetProperty("parameters").GetInt32(),
                summary.GetProperty("complete").GetBoolean(),
                run.Figure("range.input")
            )
        );
        Near(
            run.Figure("datum.output") + Math.Log2(x) * run.Figure("range.output"),
            last.GetProperty("output").GetDouble(),
            1e-9
        );
        Near(
            run.Figure("error.max"),
            Math.Abs(run.Best.GetProperty("respacing").EnumerateArray().Last().GetProperty("extrema")[0].GetDouble()),
            1e-7
        );
    }

    [Fact]
    public void The_overlay_takes_its_ranges_from_the_table_and_writes_its_map()
    {
        var run = workspace.Solve(
            """
            task = "function"
            mechanism = "FourBar"
            method = "overlay"
            target.table = [[10, 0], [30, 9], [50, 22], [70, 40]]
            dimensions = { crank = 3, coupler = 2, rocker = 2.42, ground = 4 }
            output.start = [0, 180]
            overlay.steps = 12
            """
        );
        var (map, errors) = (run.Json.GetProperty("overlay"), run.Json.GetProperty("overlay").GetProperty("errors"));
        var cell = map.GetProperty("regions")[0].GetProperty("cells")[0];

        Assert.Equal((60, 40), (run.Figure("range.input"), run.Figure("range.output")));
        Assert.Equal(
            (13, 12, "null"),
            (errors.GetArrayLength(), errors[0].GetArrayLength(), errors[0][6].GetRawText())
        );
        Assert.Equal(15, map.GetProperty("outputStarts")[1].GetDouble());
        Assert.InRange(run.Figure("error.max"), 0, 1.02 * errors[cell[0].GetInt32()][cell[1].GetInt32()].GetDouble());
    }

    [Theory]
    [InlineData("precision.count = 6", 2, "6 conditions.*5 free parameters.*free a range")]
    [InlineData("precision.count = 0", 2, "At least one")]
    [InlineData("precision.points = [1.2, 1.2, 1.5]", 2, "given twice.*velocity")]
    [InlineData("precision.points = [{ x = 1.2, match = [\"speed\"] }]", 2, "'speed' is not one of")]
    [InlineData("precision.points = [1.1, { x = 1.2, match = [] }]", 2, "matches nothing")]
    [InlineData("precision.points = [{ x = 1.2, match = [\"velocity\"] }]", 2, "nothing fixes the output's start")]
    [InlineData("precision = { count = 3, respace = true }", 2, "precision.respace.*hold a start")]
    [InlineData("overlay.steps = 12", 2, "no effect")]
    [InlineData("precision.count = 4\nlimits.transmission = [89, 91]\nsearch.effort = 0.1", 1, "limit on transmission")]
    public void A_task_that_cannot_be_met_names_the_cause(string lines, int code, string pattern)
    {
        var run = workspace.Solve(Five + lines);

        Assert.Equal(code, run.Code);
        Assert.Matches(pattern, run.Error);
    }

    [Theory]
    [InlineData("\"precision\"", "\"minimax\"", "input.range = \"free\"", "Only the precision method")]
    [InlineData(
        "\"precision\"",
        "\"overlay\"",
        "input.range = 60\ninput.start = 1\noutput.start = 2",
        "both are given"
    )]
    [InlineData("\"precision\"", "\"overlay\"", "input.range = 60\noverlay.steps = 1", "between 4 and 360")]
    [InlineData(
        "log10(x)",
        "sqrt(x - 1)",
        "input.range = 60\nprecision.points = [{ x = 1, match = [\"position\", \"velocity\"] }]",
        "vertical tangent"
    )]
    public void A_task_that_does_not_suit_its_method_is_refused(
        string old,
        string replacement,
        string input,
        string pattern
    )
    {
        var run = workspace.Solve(
            Five.Replace(old, replacement, StringComparison.Ordinal)
                .Replace("input.range = 60", input, StringComparison.Ordinal)
        );

        Assert.Equal(2, run.Code);
        Assert.Matches(pattern, run.Error);
    }
}
