using System.Text.Json;
using System.Text.RegularExpressions;
using Kinematics.Tasks;

namespace Kinematics.Tests.Cli;

public sealed class RecommendationTests : IDisposable
{
    private const string Function =
        "task = 'function'\ntarget = { y = '1/x', x = [1, 2] }\ninput.range = 90\noutput.range = 90\nsearch.effort = 0.2\n";

    private const string Reciprocal = "mechanism = 'FourBar'\n" + Function;

    private readonly Workspace workspace = new();

    private string Folder => workspace.PathOf("out");

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_terminal_the_result_and_the_report_lead_with_it_and_say_what_it_costs()
    {
        var run = Solve(Reciprocal);
        var result = TaskResult.Load(Folder);
        string notice = Assert.Single(result.Notices);
        double factor = result.Recommended!.Error / result.Designs[0].Error;

        Assert.StartsWith("Design 1 is not practical: its transmission angle falls to 22", notice);
        Assert.Contains($"The recommended design has {factor:F0} times the worst output error", notice);
        Assert.Contains(notice, Regex.Replace(run.Output, @"\s+", " "));
        Assert.Matches(@"recommended +design 1[\s\S]*practical +yes +no", run.Output);
        Assert.Empty(result.Recommended.Drawbacks!);

        string data = Regex.Match(result.ToHtml(), "application/json\">(.*?)</script>").Groups[1].Value;
        var sheets = JsonSerializer.Deserialize<JsonElement>(data).GetProperty("designs").EnumerateArray();
        Assert.Equal(
            ["Recommended", "Design 1"],
            sheets.Take(2).Select(sheet => sheet.GetProperty("label").GetString())
        );
    }

    [Fact]
    public void It_is_exported_beside_design_1_and_can_be_chosen_by_name()
    {
        Solve(Reciprocal);
        string[] Exported(params string[] options)
        {
            string folder = workspace.PathOf($"export{string.Concat(options)}");
            workspace.Kin(["export", Folder, "--format", "csv", "--out", folder, .. options]);
            return [.. Directory.GetFiles(folder).Select(path => Path.GetFileName(path)).Order()];
        }

        Assert.Equal(["design-1.csv", "recommended.csv"], Exported());
        Assert.Equal(["design-1.csv"], Exported("--design", "1"));
        Assert.Equal(["recommended.csv"], Exported("--design", "recommended"));
        Assert.Contains("a whole number or \"recommended\"", workspace.Kin("export", Folder, "--design", "best").Error);

        const string Analysis = "task = 'analysis'\nresult = 'out/result.json'\ndesign = ";
        double crank = TaskResult.Load(Folder).Recommended!.Dimensions["crank"];
        Assert.Equal(crank, workspace.Solve(Analysis + "'recommended'").Figure("dimensions.crank"));
        Assert.Contains("Did you mean 'recommended'", workspace.Solve(Analysis + "'recomended'").Error);
    }

    [Fact]
    public void Switching_it_off_changes_no_design()
    {
        var (on, off) = (workspace.Solve(Reciprocal), workspace.Solve(Reciprocal + "search.recommend = false"));
        static string[] Dimensions(Run run) =>
            [.. run.Json.GetProperty("designs").EnumerateArray().Select(d => d.GetProperty("dimensions").GetRawText())];

        Assert.Equal(Dimensions(on), Dimensions(off));
        Assert.False(off.Json.TryGetProperty("recommended", out _));
        Assert.Empty(off.Json.GetProperty("notices").EnumerateArray());
        Assert.Contains("true or false", workspace.Solve(Reciprocal + "search.recommend = 'no'").Error);
    }

    [Theory]
    [InlineData("limits.transmission = [20, 160]", "", 0)]
    [InlineData("dimensions.crank = 0.1", "No practical design was found.", 2)]
    public void It_is_absent_if_design_1_is_practical_or_none_is(string keys, string notice, int exportCode)
    {
        Solve(Reciprocal + keys);
        var result = TaskResult.Load(Folder);

        Assert.Null(result.Recommended);
        Assert.Equal(
            notice == "" ? 0 : 1,
            result.Notices.Count(text => text.EndsWith(notice, StringComparison.Ordinal))
        );
        Assert.Equal(exportCode, workspace.Kin("export", Folder, "--design", "recommended", "--format", "csv").Code);
    }

    [Fact]
    public void With_tolerances_it_assembles_within_them_and_its_cost_counts_them()
    {
        var result = workspace
            .Solve(Reciprocal + "search.designs = 1\ntolerances = { lengths = 1e-5, minimise = true }")
            .Json;

        Assert.True(result.GetProperty("recommended").GetProperty("tolerance").GetProperty("assembles").GetBoolean());
        Assert.Contains("worst-case error", result.GetProperty("notices")[0].GetString());
    }

    // Five poses of a four-bar whose transmission angle falls to 10°, which leave few exact linkages to choose from.
    [Theory]
    [InlineData("", "is not exact, with")]
    [InlineData("method = 'construction'", "No practical design was found")]
    public void It_may_be_only_near_to_the_targets_unless_the_task_names_an_exact_method(string method, string notice)
    {
        var known = KnownLinkage.Usual with { Crank = 4.2, Point = new(1, 1) };
        var poses = Enumerable.Range(0, 5).Select(k => known.Pose(0.7 * k - 1.2));
        string rows = string.Join(
            ", ",
            poses.Select(pose => FormattableString.Invariant($"[{pose.X}, {pose.Y}, {pose.Rotation / Deg}]"))
        );
        Solve($"task = 'motion'\nmechanism = 'FourBar'\nsearch.effort = 0.05\ntarget.poses = [{rows}]\n{method}");

        Assert.Contains(notice, Assert.Single(TaskResult.Load(Folder).Notices));
    }

    [Fact]
    public void Points_and_cognates_are_printed_only_on_request_and_wide_tables_are_split()
    {
        const string Path =
            "task = 'path'\nmechanism = 'FourBar'\nsearch.effort = 0.05\n"
            + "target.points = [[0, 0], [4000, 1000], [6000, -1000], [3000, -2000]]";
        var (brief, full) = (Solve(Path), Solve(Path, "--details"));

        Assert.DoesNotContain("cognate", brief.Output);
        Assert.Contains("cognate 1", full.Output);
        Assert.All(full.Output.Split('\n'), line => Assert.InRange(line.TrimEnd('\r').Length, 0, 100));
    }

    [Fact]
    public void A_search_across_types_recommends_one_and_so_does_the_merge_of_its_shards()
    {
        string task = workspace.Write("any.toml", $"mechanism = 'any'\n{Function}search.links = 4");
        var whole = workspace.Kin("solve", task, "--json");
        workspace.Kin("solve", task, "--shard", "1/2", "--out", Folder);
        workspace.Kin("solve", task, "--shard", "2/2", "--out", Folder);
        var recommended = whole.Json.GetProperty("recommended");

        Assert.InRange(recommended.GetProperty("measures").GetProperty("transmission")[0].GetDouble(), 30, 150);
        Assert.Contains("close distance", recommended.GetProperty("spec").GetString());
        Assert.Equal(whole.Output, workspace.Kin("merge", Folder, "--json").Output);
        Assert.Matches(@"rec\. +four-bar", workspace.Kin("merge", Folder).Output);
    }

    private Run Solve(string task, params string[] options) =>
        workspace.Kin(["solve", workspace.Write("task.toml", task), "--out", Folder, .. options]);
}
