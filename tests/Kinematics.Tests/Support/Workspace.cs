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

/// <summary>A temporary folder in which kin runs.</summary>
/// <param name="ownCache">
/// Whether compiled specs go to its folder "cache". Otherwise all tests of a run share them, and compile each once.
/// </param>
internal sealed class Workspace(bool ownCache = false) : IDisposable
{
    private static readonly string SharedCache = FolderForThisRun();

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
        var cache = new SolverCache(ownCache ? PathOf("cache") : SharedCache);
        int code = Kinematics.Cli.Kin.Run(arguments, new Host(output, error, cache));
        return new Run(code, output.ToString(), error.ToString());
    }

    public Run Solve(string task) => Kin("solve", Write("task.toml", task), "--json");

    public void Dispose() => folder.Delete(recursive: true);

    private static string FolderForThisRun()
    {
        var shared = Directory.CreateTempSubdirectory("kin-test-cache-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => shared.Delete(recursive: true);
        return shared.FullName;
    }
}
