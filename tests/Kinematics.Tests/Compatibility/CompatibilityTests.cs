using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Kinematics.Tasks.Jobs;

namespace Kinematics.Tests.Compatibility;

/// <summary>Holds kin to the files that releases read and wrote. Those in format-1 are never edited: if a test fails, kin has broken its users' files.</summary>
public sealed class CompatibilityTests(CompatibilityTests.SharedCache cache)
    : IClassFixture<CompatibilityTests.SharedCache>
{
    private static readonly string[] Names =
    [
        .. Directory
            .GetFiles(PathOf(""), "*.toml")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(StringComparer.Ordinal),
    ];

    private readonly Workspace workspace = cache.Workspace;

    public static TheoryData<string> Tasks => [.. Names];

    public static TheoryData<string> WithDesigns =>
        [.. Names.Where(name => Saved(name).GetProperty("designs").GetArrayLength() > 0)];

    public static string PathOf(string file) =>
        Path.Join(Repository, "tests", "Kinematics.Tests", "Compatibility", "format-1", file);

    [Fact]
    public void Every_kind_of_task_has_a_saved_result() =>
        Assert.Equal(
            TaskKind.All.Select(kind => kind.Name).Order(),
            Names.Select(name => Saved(name).GetProperty("task").GetString()!).Distinct().Order()
        );

    [Theory]
    [MemberData(nameof(Tasks))]
    public void A_task_still_gives_every_field_of_its_result(string name)
    {
        var (saved, solved) = (
            Saved(name),
            Kin([
                "solve",
                PathOf($"{name}.toml"),
                "--json",
                .. name == "any" ? ["--shard", "1/1"] : Array.Empty<string>(),
            ]).Json
        );
        Assert.Empty(Fields(saved, "").Except(Fields(solved, "")));

        // A search may come to find a better design, but an exact method has one answer.
        if (
            name is not ("function" or "any" or "design" or "curve")
            && saved.GetProperty("designs").GetArrayLength() > 0
        )
        {
            foreach (var dimension in saved.GetProperty("designs")[0].GetProperty("dimensions").EnumerateObject())
            {
                double value = dimension.Value.GetDouble();
                Near(
                    value,
                    solved.GetProperty("designs")[0].GetProperty("dimensions").GetProperty(dimension.Name).GetDouble(),
                    1e-6 * (1 + Math.Abs(value))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(WithDesigns))]
    public void A_result_is_reported_and_moves_from_its_saved_start(string name)
    {
        var (design, rows) = (Saved(name).GetProperty("designs")[0], Export(name));
        Kin("report", PathOf($"{name}.json"), "--out", workspace.PathOf(name));
        var analysed = Kin(
            "solve",
            workspace.Write("again.toml", $"task = 'analysis'\nresult = '{PathOf($"{name}.json")}'\ninput.steps = 360"),
            "--json"
        )
            .Best.GetProperty("trace");

        // A construction by curvature has its start in the middle of its travel.
        var start = design.GetProperty("start").EnumerateObject().ToList();
        int step = rows.Index().MinBy(row => Math.Abs(row.Item[start[0].Name] - start[0].Value.GetDouble())).Index;
        foreach (var variable in start)
        {
            Near(variable.Value.GetDouble(), rows[step][variable.Name], 1e-3);
            Near(variable.Value.GetDouble(), analysed.GetProperty(variable.Name)[step].GetDouble(), 1e-3);
        }

        Near(design.GetProperty("travel")[1].GetDouble(), rows[^1][start[0].Name], 1e-6);
        Assert.Contains(
            "\"label\":\"" + (name == "analysis" ? "Assembly" : "Design 1"),
            File.ReadAllText(workspace.PathOf($"{name}/report.html"))
        );
        Assert.Contains("<animate", File.ReadAllText(workspace.PathOf($"{name}/design-1.svg")));
        Assert.Contains("OUTLINES", File.ReadAllText(workspace.PathOf($"{name}/design-1.dxf")));
    }

    // The flap's spec says that the rod spans from the horn's end to the nut, and its task that it tilts by -1° a millimetre.
    [Fact]
    public void A_spec_in_a_result_keeps_its_meaning()
    {
        var design = Saved("function").GetProperty("designs")[0];
        double Saw(string group, string name) => design.GetProperty(group).GetProperty(name).GetDouble();
        var rows = Export("function");

        Assert.All(rows, row =>
            Near(
                Saw("dimensions", "rod"),
                (
                    Complex.FromPolarCoordinates(Saw("dimensions", "horn"), row["tilt"] * Deg)
                    - new Complex(row["travel"], 100)
                ).Magnitude,
                1e-9
            )
        );
        Near(
            Saw("error", "max"),
            rows.Max(row => Math.Abs(row["tilt"] - Saw("datum", "output") + row["travel"] - 50)),
            1e-5
        );
    }

    // The wiper's sketch has a crank of 20, an arm of 40 about (60, 0) that stays above the ground, and a coupler from (20, 0) to (60, 40).
    [Fact]
    public void A_spec_of_links_keeps_its_meaning() => Assert.All(Export("analysis"), row =>
        {
            var pin = 60 + Complex.FromPolarCoordinates(40, row["psi"] * Deg);
            Near(40 * Math.Sqrt(2), (pin - Complex.FromPolarCoordinates(20, row["phi"] * Deg)).Magnitude, 1e-9);
            Assert.True(pin.Imaginary > 0);
        });

    [Fact]
    public void A_result_without_a_linkage_is_reported()
    {
        Kin("report", PathOf("euler-savary.json"), "--out", workspace.PathOf("points"));
        Assert.Contains("Euler–Savary", File.ReadAllText(workspace.PathOf("points/report.html")));
    }

    [Fact]
    public void A_shard_still_merges() =>
        Assert.True(
            JsonElement.DeepEquals(
                Saved("any").GetProperty("designs"),
                Kin("merge", PathOf("any.json"), "--json").Json.GetProperty("designs")
            )
        );

    private static JsonElement Saved(string name) => JsonElement.Parse(File.ReadAllText(PathOf($"{name}.json")));

    /// <summary>The path of every field, in which the items of a list count as one.</summary>
    private static IEnumerable<string> Fields(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(member => Fields(member.Value, $"{path}.{member.Name}"))
                .Prepend(path),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Prepend(path),
            _ => [path],
        };

    private Run Kin(params string[] arguments)
    {
        var run = workspace.Kin(arguments);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    /// <summary>Exports every format, and reads the CSV by its headings without their units.</summary>
    private List<Dictionary<string, double>> Export(string name)
    {
        Kin("export", PathOf($"{name}.json"), "--out", workspace.PathOf(name));
        string[][] lines =
        [
            .. File.ReadLines(workspace.PathOf($"{name}/design-1.csv")).Select(line => line.Split(',')),
        ];
        return
        [
            .. lines
                .Skip(1)
                .Select(cells =>
                    lines[0]
                        .Zip(cells)
                        .Where(cell => cell.Second.Length > 0)
                        .ToDictionary(
                            cell => cell.First.Split(" (")[0],
                            cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)
                        )
                ),
        ];
    }

    /// <summary>One cache for all tests, so that each spec is compiled once.</summary>
    public sealed class SharedCache : IDisposable
    {
        internal Workspace Workspace { get; } = new();

        public void Dispose() => Workspace.Dispose();
    }
}
