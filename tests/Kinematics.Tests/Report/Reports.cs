using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Kinematics.Tests.Report;

/// <summary>Solves each task once for all tests of reports. A name is that of an example, or of a task below.</summary>
public sealed class Reports : IDisposable
{
    public const string Hostile =
        "=1+1 </script><script>document.body.remove()</script> <!-- \"a\" 'b' &amp; {{data}}\n<img src=x>";

    private const string Crank =
        "task = 'analysis'\nmechanism = 'SliderCrank'\ndimensions = { crank = 30, rod = 100, eccentricity = 0 }\n";

    private static readonly Dictionary<string, string> Tasks = new()
    {
        ["slider"] = $"unit = 'mm'\n{Crank}input = {{ speed = 90 }}",
        ["hostile"] = $"title = '''{Hostile}'''\n{Crank}",
        ["jams"] =
            "task = 'analysis'\nmechanism = 'FourBar'\ndimensions = { crank = 3, coupler = 2, rocker = 3, ground = 4 }",
        ["dead"] =
            "task = 'analysis'\nmechanism = 'FourBar'\ndimensions = { crank = 3, coupler = 2, rocker = 3, ground = 4 }\ninput = { start = 90, range = -90 }",
        ["slot"] =
            "task = 'analysis'\nmechanism = 'InvertedSliderCrank'\ndimensions = { crank = 1, eccentricity = 0, ground = 2 }",
        ["yoke"] = "task = 'analysis'\nmechanism = 'ScotchYoke'\ndimensions = { crank = 1 }",
        ["bare"] =
            "task = 'analysis'\nmechanism = 'Boom.mech'\ninput = { start = 2, range = 3 }\nassembly = { lift = 30 }",
        ["surface"] = """
            task = "function"
            mechanism = "FiveBar"
            method = "least-squares"
            target = { z = "x + y", x = [1, 2], y = [1, 2] }
            input = { start = 110, range = 10 }
            input2 = { start = 60, range = 10 }
            output = { range = 5 }
            dimensions = { crank1 = 1, crank2 = 1, coupler2 = 1.5 }
            search = { designs = 1, effort = 0.1 }
            """,
        ["map"] = """
            task = "function"
            mechanism = "FourBar"
            method = "overlay"
            target = { y = "log10(x)", x = [1, 2] }
            input = { range = 60 }
            output = { range = 60 }
            overlay = { steps = 6 }
            search = { designs = 1 }
            """,
    };

    private readonly ConcurrentDictionary<string, string> folders = new();

    public Reports() =>
        Workspace.Write(
            "Boom.mech",
            """
            # No points, and a comment with </script> in it.
            mechanism Boom
            input stroke: offset
            output lift: angle
            close distance((4, 0), polar(3, lift)) = stroke
            """
        );

    internal Workspace Workspace { get; } = new();

    public string Page(string name) => Path.Join(Folder(name), "report.html");

    public JsonNode Result(string name) => JsonNode.Parse(File.ReadAllText(Path.Join(Folder(name), "result.json")))!;

    /// <summary>What the page's script is given.</summary>
    public JsonNode Data(string name) =>
        JsonNode.Parse(Regex.Match(File.ReadAllText(Page(name)), "application/json\">(.*?)</script>").Groups[1].Value)!;

    /// <summary>Makes the report of a changed result, under a new name.</summary>
    public string Edit(string name, string copy, Action<JsonNode> change)
    {
        var result = Result(name);
        change(result);
        Make(folders[copy] = Workspace.PathOf(copy), "report", Workspace.Write(copy + ".json", result.ToJsonString()));
        return copy;
    }

    public void Dispose() => Workspace.Dispose();

    private string Folder(string name) =>
        folders.GetOrAdd(name, _ =>
            Make(
                Workspace.PathOf(name),
                "solve",
                Tasks.TryGetValue(name, out string? task)
                    ? Workspace.Write(name + ".toml", task)
                    : Path.Join(Repository, "examples", name + ".toml")
            )
        );

    private string Make(string folder, string command, string file)
    {
        var run = Workspace.Kin(command, file, "--out", folder);
        Assert.True(run.Code == 0, run.Error);
        return folder;
    }
}

[CollectionDefinition(nameof(Reports))]
public sealed class SharedReports : ICollectionFixture<Reports>;
