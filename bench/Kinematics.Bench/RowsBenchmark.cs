using System.Diagnostics;
using System.Text.Json;

namespace Kinematics.Bench;

/// <summary>How the time and the memory of a whole <c>kin solve</c> process grow with the rows of its table.</summary>
internal static class RowsBenchmark
{
    private static readonly (string Name, string Task, string Header, Func<double, string> Row)[] Cases =
    [
        ("function table", "task = 'function'\ninput.range = 60\noutput.range = 60\ntarget.table", "x,y", share =>
            $"{1 + share},{Math.Log10(1 + share)}"
        ),
        ("path points", "task = 'path'\ntarget.closed = true\ntarget.points", "x,y", Ellipse),
        (
            "timed, with velocities",
            "task = 'path'\ninput.speed = 360\ntarget.closed = true\ntarget.points",
            "x,y,input,vx,vy",
            share =>
                $"{Ellipse(share)},{360 * share},{-30 * Math.Tau * double.SinPi(2 * share)},{15 * Math.Tau * double.CosPi(2 * share)}"
        ),
    ];

    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("kin-rows-");
        try
        {
            Console.WriteLine($"{"", -24}{"rows", 8}{"wall s", 9}{"CPU s", 9}{"peak MB", 9}{"worst error", 13}");
            foreach (var (name, task, header, row) in Cases)
            {
                (double Cpu, double Megabytes) Measure(int rows)
                {
                    File.WriteAllLines(
                        Path.Join(folder.FullName, "rows.csv"),
                        Enumerable.Range(0, rows).Select(k => row((double)k / rows)).Prepend(header)
                    );
                    File.WriteAllText(
                        Path.Join(folder.FullName, "task.toml"),
                        $"mechanism = 'FourBar'\nsearch.recommend = false\n{task} = 'rows.csv'\n"
                    );
                    var (wall, cpu, megabytes, error) = Solve(Path.Join(folder.FullName, "task.toml"));
                    Console.WriteLine($"{name, -24}{rows, 8}{wall, 9:F1}{cpu, 9:F1}{megabytes, 9:F0}{error, 13:G4}");
                    return (cpu, megabytes);
                }

                var (few, many) = (Measure(10_000), Measure(100_000));
                Console.WriteLine(
                    $"  ten times the rows take {many.Cpu / few.Cpu:F1} times the CPU time and {many.Megabytes / few.Megabytes:F1} times the memory"
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Ellipse(double share) => $"{30 * double.CosPi(2 * share)},{15 * double.SinPi(2 * share)}";

    // A process's counters go when it ends, so they are read every 10 ms while it runs.
    private static (double Wall, double Cpu, double Megabytes, double Error) Solve(string task)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Join(AppContext.BaseDirectory, "kin.dll"), "solve", task, "--json"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        var (output, cpu, peak) = (process.StandardOutput.ReadToEndAsync(), 0.0, 0L);
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                (cpu, peak) = (
                    Math.Max(cpu, process.TotalProcessorTime.TotalSeconds),
                    Math.Max(peak, process.PeakWorkingSet64)
                );
            }
            catch (Exception fault) when (fault is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        double wall = clock.Elapsed.TotalSeconds;
        using var result = JsonDocument.Parse(
            process.ExitCode == 0
                ? output.Result
                : throw new BenchmarkException($"kin failed with exit code {process.ExitCode}.")
        );
        return (
            wall,
            cpu,
            peak / 1048576.0,
            result.RootElement.GetProperty("designs")[0].GetProperty("error").GetProperty("max").GetDouble()
        );
    }
}
