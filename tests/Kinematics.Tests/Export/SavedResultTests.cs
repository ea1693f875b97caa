using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Kinematics.Cli.Output;

namespace Kinematics.Tests.Export;

public sealed class SavedResultTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_trace_of_a_function_has_the_reported_error()
    {
        var solved = Save(Example("precision"));
        var (rows, d) = (Trace(), solved.Best.GetProperty("dimensions").EnumerateObject().Select(p => p.Value.GetDouble()).ToArray());
        Assert.Equal(361, rows.Count);
        Assert.InRange(rows.Max(row => Math.Abs(row["output error (deg)"])) / solved.Figure("error.max"), 0.999, 1 + 1e-9);
        Assert.All(rows, row => SameDirection(ByHand.FourBar(d[0], d[1], d[2], d[3], row["phi (deg)"] * Deg, (int)solved.Figure("assembly")), row["psi (deg)"] * Deg, 1e-10));
        Near((rows[101]["psi (deg)"] - rows[99]["psi (deg)"]) / (rows[101]["phi (deg)"] - rows[99]["phi (deg)"]), rows[100]["dpsi/dphi"], 1e-5);
    }

    [Fact]
    public void The_points_of_a_motion_are_in_the_tasks_plane()
    {
        Save(Example("poses-five"));
        var rows = Trace();
        Assert.Equal([20, 40, -4, 12], new[] { rows[0]["P.x"], rows[0]["P.y"], rows[^1]["P.x"], rows[^1]["P.y"] }.Select(value => Math.Round(value, 8)));
    }

    [Fact]
    public void A_result_of_an_own_spec_opens_without_that_spec()
    {
        string spec = workspace.Write("Mine.mech", FourBar.Info.Spec.Replace("FourBar", "Mine", StringComparison.Ordinal).Replace("psi", "ψ", StringComparison.Ordinal));
        var solved = Save(Example("precision").Replace("\"FourBar\"", "\"Mine.mech\"", StringComparison.Ordinal));
        File.Delete(spec);
        var analysed = workspace.Solve("task = \"analysis\"\nresult = \"out/result.json\"");
        Near(solved.Figure("start.ψ"), analysed.Figure("start.ψ"), 1e-9);
        Assert.Equal(solved.Best.GetProperty("travel").ToString(), analysed.Best.GetProperty("travel").ToString());
        Near(solved.Figure("start.ψ"), Trace()[0]["ψ (deg)"], 1e-9);
    }

    [Fact]
    public void The_picture_moves_rigid_links_and_keeps_its_title_as_text()
    {
        Save("title = \"=<b>\\\"A\\\"\\n</script>\\u0001\"\n" + Example("poses-five"));
        Assert.Equal(0, workspace.Kin("export", workspace.PathOf("out"), "--format", "svg").Code);
        var svg = XDocument.Load(workspace.PathOf("out/design-1.svg")).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.StartsWith("=<b>\"A\" </script> ,", svg["title"].Single().Value);
        var cranks = svg["animate"].First().Attribute("values")!.Value.Split(';').Select(frame => Array.ConvertAll(frame.Split(' ', ','), Number)).ToList();
        Assert.True(cranks.Select(c => c[0] + c[2]).Distinct().Count() > 100);
        Assert.All(cranks, c => Near(double.Hypot(cranks[0][0] - cranks[0][2], cranks[0][1] - cranks[0][3]), double.Hypot(c[0] - c[2], c[1] - c[3]), 0.03));
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "needs a later kin")]
    [InlineData("\"crank\"", "\"krank\"", "designs[0].dimensions: The field 'crank' is missing")]
    [InlineData("\"travel\": [", "\"travel\": [\"x\", ", "designs[0].travel[0]: Expected a finite number")]
    [InlineData("\"designs\": [", "\"designs\": ", "not valid JSON")]
    [InlineData("polar(crank", "polar(krank", "Unknown name 'krank'")]
    public void A_damaged_result_is_refused_at_its_place(string whole, string damaged, string cause)
    {
        Save(Example("precision"));
        workspace.Write("out/result.json", File.ReadAllText(workspace.PathOf("out/result.json")).Replace(whole, damaged, StringComparison.Ordinal));
        var run = workspace.Kin("export", workspace.PathOf("out"));
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_task_without_a_design_leaves_the_saved_result_alone()
    {
        string saved = Save(Example("precision")).Output;
        string task = workspace.Write("none.toml", "task = \"analysis\"\nmechanism = \"FourBar\"\n[dimensions]\ncrank = 1\ncoupler = 1\nrocker = 9");
        Assert.Equal(1, workspace.Kin("solve", task, "--out", workspace.PathOf("out")).Code);
        Assert.Equal(saved.ReplaceLineEndings(), File.ReadAllText(workspace.PathOf("out/result.json")).ReplaceLineEndings());
    }

    [Fact]
    public void Ctrl_C_gives_the_best_so_far()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // A shell may start the tests with the signal ignored, which a child would inherit.
        string task = workspace.Write("long.toml", Example("path-closed") + "\n[search]\neffort = 1000"), kin = typeof(ProgressBar).Assembly.Location;
        string[] command = [.. OperatingSystem.IsLinux() ? ["--default-signal=INT"] : Array.Empty<string>(), "dotnet", kin, "solve", task, "--json", "--threads", "1", "--out", workspace.PathOf("out")];
        using var process = Process.Start(new ProcessStartInfo("env", command) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        SpinWait.SpinUntil(() => Directory.Exists(workspace.PathOf("out")) || process.HasExited);
        for (var begun = process.TotalProcessorTime; process.TotalProcessorTime - begun < TimeSpan.FromSeconds(1);)
        {
            Thread.Sleep(50);
        }

        Process.Start("sh", ["-c", $"kill -INT {process.Id}"]).Dispose();
        var run = new Run(0, process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        Assert.True(run.Json.GetProperty("stopped").GetBoolean());
        Assert.Empty(run.Best.GetProperty("defects").EnumerateArray());
        Assert.DoesNotContain("\r", run.Error);
    }

    [Fact]
    public void The_progress_bar_waits_and_leaves_nothing_behind()
    {
        static string Shown(TimeSpan delay)
        {
            using var terminal = new StringWriter();
            using (var bar = new ProgressBar(terminal, delay))
            {
                bar.Report(0.5);
            }

            return terminal.ToString();
        }

        Assert.Empty(Shown(TimeSpan.FromHours(1)));
        Assert.Matches("^\r█{12}░{12}  50%[^\r]*\r +\r$", Shown(TimeSpan.Zero));
    }

    private static string Example(string name) => File.ReadAllText(Path.Join(Repository, "examples", name + ".toml"));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Run Save(string task) => workspace.Kin("solve", workspace.Write("saved.toml", task), "--json", "--out", workspace.PathOf("out"));

    private List<Dictionary<string, double>> Trace()
    {
        Assert.Equal(0, workspace.Kin("export", workspace.PathOf("out"), "--format", "csv").Code);
        string[][] lines = [.. File.ReadLines(workspace.PathOf("out/design-1.csv")).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(cell => cell.First, cell => Number(cell.Second)))];
    }
}
