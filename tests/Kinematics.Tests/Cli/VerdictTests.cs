using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kinematics.Tasks.Jobs;

namespace Kinematics.Tests.Cli;

/// <summary>What the terminal, the saved result and the report say of whether a task is met.</summary>
public sealed partial class VerdictTests : IDisposable
{
    private const string Quick = "search = { effort = 0.1, designs = 2, recommend = false }\n";

    // The poles of these poses lie far outside the box that holds all four pins.
    private const string Door = """
        task = "motion"
        mechanism = "FourBar"
        target = { poses = [[-20, 0, 0], [-4, -14, -50], [5, -15, -100]] }
        pivots = { O2 = [[8, 30], [8, 50]], O4 = [[8, 30], [8, 50]], A = [[8, 60], [-8, 25]], B = [[8, 60], [-8, 25]] }

        """;

    private const string Path = "task = 'path'\nmechanism = 'FourBar'\n" + Quick;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_nearest_designs_are_called_so_in_the_terminal_the_result_and_the_report()
    {
        var (run, page) = Solve(Door + Quick);

        string notice = Assert.Single(Notices(run));
        Assert.Contains("The nearest designs are given instead", notice);
        Assert.Contains(notice, run.Error);
        Assert.False(run.Best.GetProperty("met").GetBoolean());
        Assert.Equal(notice, (string?)Assert.Single(page["notices"]!.AsArray()));
        Assert.Equal(("defect", "The task is not met"), Verdict(page));
        Assert.DoesNotContain(page["designs"]![0]!["remarks"]!.AsArray(), remark =>
            (string?)remark!["level"] == "sound"
        );
        Assert.Contains(
            "Design 1 does not meet its task",
            workspace.Kin("export", workspace.PathOf("out"), "--format", "csv").Error
        );
    }

    [Fact]
    public void A_poor_fit_that_was_asked_for_has_no_notice_and_a_red_verdict()
    {
        var (run, page) = Solve(Door + Quick + "method = 'least-squares'");

        Assert.Empty(Notices(run));
        Assert.Equal(("defect", "The task is far from met"), Verdict(page));
    }

    // With every dimension and start given, the figures are those of a slider: cos φ + sqrt(9 - sin² φ).
    // From 60° to 120° it falls by 1, and strays from a straight line by about 0.05.
    [Theory]
    [InlineData("x", "", "The task is met only roughly")]
    [InlineData("cos(x) + sqrt(9 - sin(x)^2)", "", "The task is met")]
    [InlineData("cos(x) + sqrt(9 - sin(x)^2)", "tolerances.lengths = 0.05", "The task is met only as drawn")]
    public void The_verdict_counts_the_error_and_the_tolerances(string y, string more, string verdict)
    {
        var (_, page) = Solve(
            $$"""
            task = "function"
            mechanism = "SliderCrank"
            target = { y = "{{y}}", x = [60°, 120°] }
            input = { start = 60, range = 60 }
            output = { start = "0.5 + sqrt(8.25)", range = -1 }
            dimensions = { crank = 1, rod = 3, eccentricity = 0 }
            {{more}}
            """
        );

        Assert.Equal(verdict, Verdict(page).Heading);
    }

    // The points can be met, but no coupler point of such a linkage moves that fast.
    [Fact]
    public void A_missed_velocity_counts_against_the_task()
    {
        var (_, page) = Solve(
            Path
                + """
                method = "least-squares"
                target = { points = [[0, 0], [10, 3], [18, 9]], velocities = [[], [5000, 0], []] }
                input.speed = 1
                dimensions = { crank = 10, coupler = 30, rocker = 25, ground = 30, px = 15, py = 5 }
                limits.transmission = [40, 140]
                """
        );

        Assert.Equal("defect", Verdict(page).Level);
    }

    [Fact]
    public void An_exact_design_has_no_notice_and_a_green_verdict()
    {
        var (run, page) = Solve(Path + "target.points = [[0, 0], [10, 3], [18, 9], [21, 17]]");

        Assert.Empty(Notices(run));
        Assert.DoesNotContain("task.toml:", run.Error);
        Assert.True(run.Best.GetProperty("met").GetBoolean());
        Assert.Equal(("sound", "The task is met"), Verdict(page));
    }

    [Fact]
    public void Least_squares_that_turns_out_exact_is_no_substitute()
    {
        var task = new PathTask { Points = [0, new(10, 3), new(18, 9)] };
        IReadOnlyList<GuidanceDesign> Run(string method) =>
            method == "precision"
                ? throw new NoDesignException("The first search missed it.")
                : GuidanceSynthesis.LeastSquares<FourBar>(task, new() { Effort = 0.05 });

        var result = new GuidanceFallback(Run).ExactOrNearest("precision");

        Assert.Null(result.Substitution);
        Assert.NotEmpty(result.Designs);
        Assert.All(result.Designs, design => Near(0, design.MaxError, 1e-9));
    }

    [Fact]
    public void A_design_with_a_defect_does_not_meet_its_task()
    {
        var (run, page) = Solve(File.ReadAllText(System.IO.Path.Join(Repository, "examples", "rtsr-paper.toml")));

        Assert.False(run.Best.GetProperty("met").GetBoolean());
        Assert.Equal(("defect", "The task is not met"), Verdict(page));
    }

    [Fact]
    public void A_hopeless_task_names_every_limit_given_up_and_the_error_and_saves_that()
    {
        var run = workspace.Solve(
            Door + Quick + "method = 'precision'\nlimits = { transmission = [80, 100], length_ratio = 1.5 }"
        );

        string notice = Assert.Single(Notices(run));
        Assert.Equal(1, run.Code);
        Assert.Contains(notice, run.Error);
        Assert.Matches(
            @"keeps to the limit on .*transmission.*In the nearest: It misses the targets by up to [\d.]+ and [\d.]+°",
            notice
        );

        // Which limits the other finalists give up depends on rounding, but the first sentence must name them too.
        string others = notice.Split(" Other designs that were tried break the limit on ")[1];
        Assert.Contains($" {others} In the nearest:", notice);
    }

    [Theory]
    [InlineData(
        Path + "target.points = [[0, 0], [10, 3], [10, 3], [10, 3], [18, 9]]",
        "points",
        3,
        "5 points, numbers 3, 4 each repeat"
    )]
    [InlineData(
        Path + "target = { points = [[0, 0], [10, 3], [10, 3], [18, 9]], inputs = [0, 30, 30, 60] }",
        "points",
        3,
        "number 3 repeats"
    )]
    [InlineData(
        Path + "target = { points = [[0, 0], [10, 3], [10, 3], [18, 9]], inputs = [0, 30, 50, 80] }",
        "points",
        4,
        null
    )]
    [InlineData(
        "task = 'motion'\nmechanism = 'FourBar'\n"
            + Quick
            + "target.poses = [[0, 0, 0], [0, 0, 360], [9, 3, 20], [9, 3, 30]]",
        "poses",
        3,
        "number 2 repeats"
    )]
    public void A_repeated_target_counts_once_unless_it_says_something_new(
        string task,
        string key,
        int count,
        string? said
    )
    {
        var run = workspace.Solve(task);

        Assert.Equal(count, run.Json.GetProperty("target").GetProperty(key).GetArrayLength());
        Assert.Equal(count, run.Best.GetProperty("inputs").GetArrayLength());
        Assert.Equal(
            said is null ? 0 : 1,
            Notices(run).Count(notice => notice.Contains(said ?? "repeat", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_repeated_row_of_a_function_changes_nothing_but_the_notices()
    {
        const string task = "task = 'function'\nmechanism = 'FourBar'\ninput.range = 60\noutput.range = 50\n" + Quick;
        var plain = workspace.Solve(task + "target.table = [[0, 0], [1, 3], [2, 5], [3, 6]]");
        var repeated = workspace.Solve(task + "target.table = [[0, 0], [1, 3], [1, 3], [2, 5], [3, 6]]");

        Assert.Equal(plain.Best.GetRawText(), repeated.Best.GetRawText());
        Assert.Contains("5 rows, number 3 repeats", Assert.Single(Notices(repeated)));
    }

    [Fact]
    public void A_search_across_types_keeps_the_notices_of_its_task()
    {
        var (run, page) = Solve(
            "task = 'path'\nmechanism = 'any'\nsearch = { links = 4, effort = 0.1 }\ntarget.points = [[0, 0], [10, 3], [10, 3], [18, 9]]"
        );

        Assert.Contains("number 3 repeats", Assert.Single(Notices(run)));
        Assert.Contains("number 3 repeats", run.Error);
        Assert.Single(page["notices"]!.AsArray());
    }

    private static List<string> Notices(Run run) => run.Json.GetProperty("notices").Deserialize<List<string>>()!;

    private static (string? Level, string? Heading) Verdict(JsonNode page)
    {
        var first = page["designs"]![0]!["remarks"]![0]!;
        return ((string?)first["level"], (string?)first["heading"]);
    }

    [GeneratedRegex("""<script id="data" type="application/json">(.*?)</script>""", RegexOptions.Singleline)]
    private static partial Regex PageData();

    private (Run Run, JsonNode Page) Solve(string task)
    {
        var run = workspace.Kin(
            "solve",
            workspace.Write("task.toml", task),
            "--json",
            "--out",
            workspace.PathOf("out")
        );
        string report = File.ReadAllText(workspace.PathOf("out/report.html"));
        return (run, JsonNode.Parse(PageData().Match(report).Groups[1].Value)!);
    }
}
