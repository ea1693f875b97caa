using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Kinematics.Cli.Terminal;

namespace Kinematics.Tests.Export;

public sealed class SavedResultTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_trace_of_a_function_has_the_reported_error()
    {
        var solved = Save(Example("precision"));
        var (rows, d) = (
            Trace(),
            solved.Best.GetProperty("dimensions").EnumerateObject().Select(p => p.Value.GetDouble()).ToArray()
        );
        Assert.Equal(361, rows.Count);
        Assert.InRange(
            rows.Max(row => Math.Abs(row["output error (deg)"])) / solved.Figure("error.max"),
            0.999,
            1 + 1e-9
        );
        Assert.All(rows, row =>
            SameDirection(
                ByHand.FourBar(d[0], d[1], d[2], d[3], row["phi (deg)"] * Deg, (int)solved.Figure("assembly")),
                row["psi (deg)"] * Deg,
                1e-10
            )
        );
        Near(
            (rows[101]["psi (deg)"] - rows[99]["psi (deg)"]) / (rows[101]["phi (deg)"] - rows[99]["phi (deg)"]),
            rows[100]["dpsi/dphi"],
            1e-5
        );
    }

    [Fact]
    public void The_points_of_a_motion_are_in_the_tasks_plane()
    {
        Save(Example("poses-five"));
        var rows = Trace();
        Assert.Equal(
            [20, 40, -4, 12],
            new[] { rows[0]["P.x"], rows[0]["P.y"], rows[^1]["P.x"], rows[^1]["P.y"] }.Select(value =>
                Math.Round(value, 8)
            )
        );
    }

    [Fact]
    public void A_result_of_an_own_spec_opens_without_that_spec()
    {
        string spec = workspace.Write(
            "Mine.mech",
            FourBar
                .Info.Spec.Replace("FourBar", "Mine", StringComparison.Ordinal)
                .Replace("psi", "ψ", StringComparison.Ordinal)
        );
        var solved = Save(Example("precision").Replace("\"FourBar\"", "\"Mine.mech\"", StringComparison.Ordinal));
        File.Delete(spec);
        var analysed = workspace.Solve("task = \"analysis\"\nresult = \"out/result.json\"");
        Near(solved.Figure("start.ψ"), analysed.Figure("start.ψ"), 1e-9);
        Assert.Equal(solved.Best.GetProperty("travel").ToString(), analysed.Best.GetProperty("travel").ToString());
        Near(solved.Figure("start.ψ"), Trace()[0]["ψ (deg)"], 1e-9);
    }

    // At 90° the coupler and the rocker lie on one line. At 60°, O4-A is √13 long, and the law of cosines puts the rocker to either side of it.
    [Theory]
    [InlineData("start = 90, range = -90", "range = -30")]
    [InlineData("start = 90, range = -90", "start = 75, range = -15")]
    [InlineData("start = 30, range = 60", "start = 90, range = -30")]
    public void An_analysis_of_a_saved_design_keeps_its_branch_at_a_dead_centre(string saved, string input)
    {
        double toPin = 180 - Math.Atan2(1.5 * Math.Sqrt(3), 2.5) / Deg,
            spread = Math.Acos(3 / Math.Sqrt(13)) / Deg;
        Save(
            $"task = 'analysis'\nmechanism = 'FourBar'\ndimensions = {{ crank = 3, coupler = 2, rocker = 3, ground = 4 }}\ninput = {{ {saved}, steps = 1 }}"
        );
        SameDirection((toPin - spread) * Deg, LastOutput(1, input), 1e-9);
        SameDirection((toPin + spread) * Deg, LastOutput(2, input), 1e-9);
    }

    // At 0° a parallelogram lies flat. It goes on with its rocker parallel to its crank, or crossed, where tan(psi/2) = -3 tan(phi/2).
    [Theory]
    [InlineData("start = 0, range = 90", "range = 60", 60)]
    [InlineData("start = 0, range = 90", "range = -60", -60)]
    [InlineData("start = 0, range = 90", "start = -30, range = -30", -60)]
    [InlineData("start = -90, range = 45", "start = 0, range = 60", 60)]
    public void An_analysis_of_a_saved_design_keeps_its_branch_at_a_change_point(string saved, string input, double phi)
    {
        var designs = Save(
            $"task = 'analysis'\nmechanism = 'FourBar'\ndimensions = {{ crank = 1, coupler = 2, rocker = 1, ground = 2 }}\ninput = {{ {saved}, steps = 1 }}"
        )
            .Json.GetProperty("designs");
        int parallel = designs[0].GetProperty("velocity").GetProperty("psi")[1].GetDouble() > 0 ? 1 : 2;
        SameDirection(phi * Deg, LastOutput(parallel, input), 1e-9);
        SameDirection(-2 * Math.Atan(3 * Math.Tan(phi * Deg / 2)), LastOutput(3 - parallel, input), 1e-9);
    }

    [Fact]
    public void The_picture_moves_rigid_links_and_keeps_its_title_as_text()
    {
        Save("title = \"=<b>\\\"A\\\"\\n</script>\\u0001\"\n" + Example("poses-five"));
        Assert.Equal(0, workspace.Kin("export", workspace.PathOf("out"), "--format", "svg").Code);
        var svg = XDocument
            .Load(workspace.PathOf("out/design-1.svg"))
            .Descendants()
            .ToLookup(element => element.Name.LocalName);
        Assert.StartsWith("=<b>\"A\" </script> ,", svg["title"].Single().Value);
        var cranks = svg["animate"]
            .First()
            .Attribute("values")!
            .Value.Split(';')
            .Select(frame => Array.ConvertAll(frame.Split(' ', ','), Number))
            .ToList();
        Assert.True(cranks.Select(c => c[0] + c[2]).Distinct().Count() > 100);
        Assert.All(cranks, c =>
            Near(
                double.Hypot(cranks[0][0] - cranks[0][2], cranks[0][1] - cranks[0][3]),
                double.Hypot(c[0] - c[2], c[1] - c[3]),
                0.03
            )
        );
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
        workspace.Write(
            "out/result.json",
            File.ReadAllText(workspace.PathOf("out/result.json")).Replace(whole, damaged, StringComparison.Ordinal)
        );
        var run = workspace.Kin("export", workspace.PathOf("out"));
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_task_without_a_design_leaves_the_saved_result_alone()
    {
        string saved = Save(Example("precision")).Output;
        string task = workspace.Write(
            "none.toml",
            "task = \"analysis\"\nmechanism = \"FourBar\"\n[dimensions]\ncrank = 1\ncoupler = 1\nrocker = 9"
        );
        Assert.Equal(1, workspace.Kin("solve", task, "--out", workspace.PathOf("out")).Code);
        Assert.Equal(
            saved.ReplaceLineEndings(),
            File.ReadAllText(workspace.PathOf("out/result.json")).ReplaceLineEndings()
        );
    }

    [Fact]
    public void Ctrl_C_gives_the_best_so_far()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // A shell may start the tests with the signal ignored, which a child would inherit.
        string task = workspace.Write("long.toml", Example("path-closed") + "\n[search]\neffort = 1000"),
            kin = typeof(ProgressBar).Assembly.Location;
        string[] command =
        [
            .. OperatingSystem.IsLinux() ? ["--default-signal=INT"] : Array.Empty<string>(),
            "dotnet",
            kin,
            "solve",
            task,
            "--json",
            "--threads",
            "1",
            "--out",
            workspace.PathOf("out"),
        ];
        using var process = Process.Start(
            new ProcessStartInfo("env", command) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        SpinWait.SpinUntil(() => Directory.Exists(workspace.PathOf("out")) || process.HasExited);
        for (var begun = process.TotalProcessorTime; process.TotalProcessorTime - begun < TimeSpan.FromSeconds(1); )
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

    private Run Save(string task) =>
        workspace.Kin("solve", workspace.Write("saved.toml", task), "--json", "--out", workspace.PathOf("out"));

    private double LastOutput(int design, string input) =>
        workspace
            .Solve(
                $"task = 'analysis'\nresult = 'out/result.json'\ndesign = {design}\ninput = {{ {input}, steps = 1 }}"
            )
            .Best.GetProperty("trace")
            .GetProperty("psi")[1]
            .GetDouble() * Deg;

    private List<Dictionary<string, double>> Trace()
    {
        Assert.Equal(0, workspace.Kin("export", workspace.PathOf("out"), "--format", "csv").Code);
        return workspace.Rows();
    }
}
