using System.Text.Json;
using Kinematics.Cli;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tests.Support;

internal sealed record Run(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public JsonElement Best => Json.GetProperty("designs")[0];

    public double Figure(string path) =>
        path.Split('.').Aggregate(Best, (element, key) => element.GetProperty(key)).GetDouble();
}

/// <summary>A temporary folder with its own cache, in which kin runs.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kin-test-");

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Run Kin(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        int code = Kinematics.Cli.Kin.Run(arguments, new Host(output, error, new SolverCache(PathOf("cache"))));
        return new Run(code, output.ToString(), error.ToString());
    }

    public Run Solve(string task) => Kin("solve", Write("task.toml", task), "--json");

    public void Dispose() => folder.Delete(recursive: true);
}
