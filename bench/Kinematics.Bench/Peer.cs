using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Kinematics.Bench;

internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>A C program from bench/baselines, which prints its time and then values by which to check it.</summary>
internal sealed class Peer
{
    public const string Scalar = "-O3 -march=native";
    public const string Vector = "-O3 -march=native -ffast-math -mprefer-vector-width=512";

    private readonly string program;

    public Peer(string source, string flags)
    {
        program = Path.Join(AppContext.BaseDirectory, "baselines", $"{source}-{(flags == Vector ? "vector" : "scalar")}");
        string[] libraries = flags == Vector ? ["-lmvec", "-lm"] : ["-lm"];
        Execute("gcc", [.. flags.Split(' '), Path.Join(AppContext.BaseDirectory, "baselines", source + ".c"), "-o", program, .. libraries]);
    }

    public double[] Run() => [.. Execute(program, []).Split(' ', StringSplitOptions.TrimEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private static string Execute(string command, string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new BenchmarkException($"{command} failed with exit code {process.ExitCode}.");
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"{command} cannot be started. The comparisons need gcc and the GNU C library.");
        }
    }
}
