using System.Text.Json;
using Kinematics.Tasks;
using Kinematics.Tests.Compatibility;

namespace Kinematics.Tests.Cli;

/// <summary>What kin does, done from C#.</summary>
public sealed class TaskLibraryTests : IDisposable
{
    private const string Jamming = """
        task = "analysis"
        mechanism = "FourBar"
        dimensions = { crank = 3, coupler = 2, rocker = 3, ground = 4 }
        input = { start = 30, range = 90, steps = 3 }
        """;

    private readonly Workspace workspace = new();

    public static TheoryData<string> SavedResults =>
        [.. Directory.GetFiles(CompatibilityTests.PathOf(""), "*.json").Select(path => Path.GetFileName(path))];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(SavedResults))]
    public void A_result_that_is_loaded_and_saved_keeps_every_field(string name)
    {
        string path = CompatibilityTests.PathOf(name);
        var again = JsonElement.Parse(TaskResult.Load(path).ToJson());
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(File.ReadAllText(path)), again));
    }

    // The example makes sin x for x up to 90°, with 120° of the input and 60° of the output.
    [Fact]
    public void A_design_has_its_error_in_radians()
    {
        var result = TaskFile.Read(Path.Join(Repository, "examples", "precision.toml")).Solve();
        var design = result.Designs[0];
        var json = JsonElement.Parse(result.ToJson()).GetProperty("designs")[0];
        double outputStart = json.GetProperty("datum").GetProperty("output").GetDouble() * Deg;
        double Error(int step)
        {
            var d = design.Dimensions;
            double input = design.Travel.First + 120 * Deg * step / 1000;
            int assembly = json.GetProperty("assembly").GetInt32();
            double output = ByHand.FourBar(d["crank"], d["coupler"], d["rocker"], d["ground"], input, assembly);
            double ideal = outputStart + 60 * Deg * Math.Sin(Math.PI / 2 * step / 1000);
            return Math.Abs(Math.IEEERemainder(output - ideal, Math.Tau));
        }

        Assert.True(design.MeetsTask);
        Assert.InRange(Enumerable.Range(0, 1001).Max(Error) / design.Error, 0.999, 1 + 1e-9);
    }

    // With the crank at 90° its pin is 5 from the rocker's pivot, which is as far as the coupler and the rocker reach.
    [Fact]
    public void A_saved_design_has_its_defect_and_is_reported_and_exported_as_kin_does_it()
    {
        string task = workspace.Write("task.toml", Jamming);
        var result = TaskFile.Read(task).Solve();
        var warnings = new List<string>();
        result.Save(workspace.PathOf("own/result.json"));
        result.WriteReport(workspace.PathOf("own/report.html"));
        result.Export(workspace.PathOf("own"), warn: warnings.Add);
        workspace.Kin("solve", task, "--out", workspace.PathOf("kin"));
        workspace.Kin("export", workspace.PathOf("kin"));

        var design = TaskResult.Load(workspace.PathOf("own")).Designs[0];
        Assert.False(design.MeetsTask);
        Assert.Equal([DefectKind.DeadCentre, DefectKind.Assembly], design.Defects.Select(defect => defect.Kind));
        Near(Math.PI / 2, design.Defects[0].Input!.Value, 1e-9);
        Assert.Contains(warnings, warning => warning.Contains("has a defect", StringComparison.Ordinal));
        Assert.All(["result.json", "report.html", "design-1.csv", "design-1.svg", "design-1.dxf"], name =>
            Assert.Equal(
                File.ReadAllText(workspace.PathOf($"kin/{name}")),
                File.ReadAllText(workspace.PathOf($"own/{name}"))
            )
        );
    }

    [Fact]
    public void A_task_that_no_design_meets_says_why()
    {
        string task = workspace.Write(
            "task.toml",
            Jamming.Replace("rocker = 3", "rocker = 30", StringComparison.Ordinal)
        );
        var result = TaskFile.Read(task).Solve();
        Assert.Empty(result.Designs);
        Assert.Contains("assemble", Assert.Single(result.Notices));
    }

    [Fact]
    public void A_result_holds_its_load()
    {
        string task = workspace.Write("task.toml", Jamming + "\nload = { torque = 2, force = [0, -3], point = 'B' }");
        var load = JsonElement.Parse(TaskFile.Read(task).Solve().ToJson()).GetProperty("load");
        var expected = JsonElement.Parse("""{ "output": 2, "force": [0, -3], "point": "B", "bodyTorque": 0 }""");
        Assert.True(JsonElement.DeepEquals(expected, load));
    }

    [Fact]
    public void A_search_that_is_cancelled_says_so()
    {
        var task = TaskFile.Read(Path.Join(Repository, "examples", "table.toml"));
        var result = task.Solve(stop: new CancellationToken(canceled: true));
        Assert.True(result.IsStopped);
        Assert.Contains(result.Notices, notice => notice.StartsWith("Stopped early", StringComparison.Ordinal));
    }

    [Fact]
    public void A_text_finds_its_table_in_its_folder_and_starts_from_an_earlier_design()
    {
        static string Task(int range) =>
            $"""
                task = "function"
                mechanism = "FourBar"
                target.table = "rows.csv"
                input.range = {range}
                output.range = 60
                limits.length_ratio = 6
                search.effort = 0.2
                """;

        workspace.Write("rows.csv", "x,y\n1,1\n2,4\n3,9\n4,16\n");
        var first = TaskFile.Parse(Task(60), workspace.PathOf("")).Solve();
        var next = TaskFile.Parse(Task(61), workspace.PathOf("")).Solve(new() { WarmStart = first.Designs[0] });

        Assert.True(first.Designs.Count > 1);
        var (start, end) = Assert.Single(next.Designs).Travel;
        Near(61 * Deg, end - start, 1e-12);
        Assert.Contains("task.toml(3,1): error", Assert.Throws<InputException>(() => TaskFile.Parse(Task(60))).Message);
    }

    [Fact]
    public void Options_that_do_not_suit_the_task_are_refused()
    {
        var task = TaskFile.Read(workspace.Write("task.toml", Jamming));
        Assert.Throws<ArgumentOutOfRangeException>(() => task.Solve(new() { Threads = 0 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => task.Solve(new() { Shard = new Shard(3, 2) }));
        Assert.Throws<InputException>(() => task.Solve(new() { Shard = new Shard(1, 2) }));
    }
}
