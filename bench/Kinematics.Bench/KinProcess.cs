using System.Text.Json;

namespace Kinematics.Bench;

/// <summary><c>kin solve</c> on one thread as a whole process: the command that KIN names, or else a freshly published one.</summary>
internal static class KinProcess
{
    private static readonly Lazy<string> Program = new(() =>
        Environment.GetEnvironmentVariable("KIN") is { Length: > 0 } named
            ? named
            : Publish(Repository, Path.Join(AppContext.BaseDirectory, "published"))
    );

    public static string Repository => FindRepository();

    /// <summary>Returns the best design's worst error, or its ripple.</summary>
    public static double Solve(string task, string? program = null)
    {
        using var result = JsonDocument.Parse(Command.Run(program ?? Program.Value, Arguments(task, "--json")));
        var best = result.RootElement.GetProperty("designs")[0];
        return (
            best.TryGetProperty("ripple", out var ripple) ? ripple : best.GetProperty("error").GetProperty("max")
        ).GetDouble();
    }

    /// <summary>The wall time in milliseconds, with the tables that a user sees.</summary>
    public static double Time(string task)
    {
        string program = Program.Value;
        return Timing.Once(() => Command.Run(program, Arguments(task))).Milliseconds;
    }

    /// <summary>The peak resident memory, as the kernel reports it to GNU time.</summary>
    public static double Megabytes(string task)
    {
        string file = Path.Join(AppContext.BaseDirectory, "peak.txt");
        Command.Run("/usr/bin/time", ["-f", "%M", "-o", file, Program.Value, .. Arguments(task)]);
        return Command.Numbers(File.ReadAllText(file))[0] * 1024 / 1e6;
    }

    private static string[] Arguments(string task, params string[] more) => ["solve", task, "--threads", "1", .. more];

    /// <summary>Publishes the kin of a checkout, and returns its path.</summary>
    public static string Publish(string checkout, string folder)
    {
        string project = Path.Join(checkout, "src", "Kinematics.Cli");

        // A shared compiler would keep the generator of whichever checkout came first.
        string[] options = ["-nodeReuse:false", "-p:UseSharedCompilation=false", "-p:RunAnalyzers=false"];
        Command.Run("dotnet", ["publish", project, "-c", "Release", "-o", folder, .. options]);
        return Path.Join(folder, "kin");
    }

    private static string FindRepository()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(root.FullName, "Kinematics.sln")))
        {
            root = root.Parent ?? throw new BenchmarkException("Outside the checkout, set KIN to the kin command.");
        }

        return root.FullName;
    }
}
