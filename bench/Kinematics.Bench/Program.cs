using Kinematics.Bench;
using Kinematics.Bench.Practical;

var benchmarks = new Dictionary<string, Action>
{
    ["sweep"] = SweepBenchmark.FourBar,
    ["jansen"] = SweepBenchmark.Jansen,
    ["peak"] = PeakBenchmark.Run,
    ["gradient"] = GradientBenchmark.Run,
    ["minimax"] = MinimaxBenchmark.AgainstSciPy,
    ["path"] = PathBenchmark.Run,
    ["goals"] = GoalBenchmark.Run,
    ["threads"] = MinimaxBenchmark.Threads,
    ["cached"] = MinimaxBenchmark.Cached,
    ["generator"] = GeneratorBenchmark.Run,
    ["stephenson"] = SweepBenchmark.Stephenson,
    ["remez"] = RemezBenchmark.Run,
    ["poses"] = RecoveryBenchmark.Poses,
    ["points"] = RecoveryBenchmark.Points,
    ["search"] = SearchBenchmark.Run,
    ["practical"] = PracticalBenchmark.Run,
    ["rows"] = RowsBenchmark.Run,
    ["release"] = ReleaseBenchmark.Run,
};
string[] peers = ["sweep", "jansen", "peak", "gradient", "minimax", "path", "goals", "threads", "cached", "generator"];

if (args is ["fuzz", var count, var seed] && int.TryParse(count, out int mutants) && int.TryParse(seed, out int start))
{
    return Fuzz.Run(mutants, start) ? 0 : 1;
}

string[] names =
    args.Length > 0 ? [.. args.SelectMany(name => name == "peers" ? peers : [name])] : [.. benchmarks.Keys];
if (names.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine(
        $"Name any of: {string.Join(", ", benchmarks.Keys)}. With no name, all run. 'peers' runs those with a target. 'fuzz COUNT SEED' fuzzes the spec compiler."
    );
    return 2;
}

try
{
    foreach (string name in names)
    {
        Console.WriteLine($"\n== {name}");
        benchmarks[name]();
    }

    return 0;
}
catch (BenchmarkException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
