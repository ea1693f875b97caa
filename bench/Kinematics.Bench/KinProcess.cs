using System.Text.Json;

namespace Kinematics.Bench;

/// <summary><c>kin solve</c> on one thread as a whole process: the command that KIN names, or else a freshly published one.</summary>
internal static class KinProcess
{
    private static readonly Lazy<string> Program = new(() =>
        Environment.GetEnvironmentVariable("KIN") is { Length: > 0 } named ? named : Publish()
    );

    /// <summary>Returns the best design's worst error.</summary>
    public static double Solve(string task)
    {
        using var result = JsonDocument.Parse(Command.Run(Program.Value, Arguments(task, "--json")));
        return result.RootElement.GetProperty("designs")[0].GetProperty("error").GetProperty("max").GetDouble();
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

    private static string Publish()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(root.FullName, "Kinematics.sln")))
        {
            root = root.Parent ?? throw new BenchmarkException("Outside the checkout, set KIN to the kin command.");
        }

        string folder = Path.Join(AppContext.BaseDirectory, "published");
        Command.Run(
            "dotnet",
            "publish",
            Path.Join(root.FullName, "src", "Kinematics.Cli"),
            "-c",
            "Release",
            "-o",
            folder,
            "-nodeReuse:false"
        );
        return Path.Join(folder, "kin");
    }
}
