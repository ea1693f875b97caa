using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Kinematics.Bench;

/// <summary>Runs another program to its end.</summary>
internal static class Command
{
    /// <summary>Debian's own, which sees Debian's SciPy and SymPy.</summary>
    public const string Python = "/usr/bin/python3";

    public static string Baseline(string file) => Path.Join(AppContext.BaseDirectory, "baselines", file);

    public static string Word(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static double[] Numbers(string output) =>
        [
            .. output
                .Split(' ', StringSplitOptions.TrimEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
        ];

    /// <summary>Returns the standard output.</summary>
    public static string Run(string command, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true };

        // One thread, with the kernels that OpenBLAS itself finds best, and a cache that is not the user's.
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        start.Environment["KIN_CACHE"] = Path.Join(AppContext.BaseDirectory, "cache");
        try
        {
            using var process = Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new BenchmarkException(
                    $"{command} failed with exit code {process.ExitCode}.\n{output}".TrimEnd()
                );
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException(
                $"{command} cannot be started. The comparisons need Debian's gcc, g++, libceres-dev, python3-scipy, python3-sympy and time."
            );
        }
    }
}
