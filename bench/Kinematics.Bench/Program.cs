using Kinematics.Bench;

var benchmarks = new Dictionary<string, Action>
{
    ["sweep"] = SweepBenchmark.FourBar,
    ["jansen"] = SweepBenchmark.Jansen,
    ["stephenson"] = SweepBenchmark.Stephenson,
    ["remez"] = RemezBenchmark.Run,
    ["poses"] = RecoveryBenchmark.Poses,
    ["points"] = RecoveryBenchmark.Points,
    ["search"] = SearchBenchmark.Run,
    ["rows"] = RowsBenchmark.Run,
};

if (args is ["fuzz", var count, var seed] && int.TryParse(count, out int mutants) && int.TryParse(seed, out int start))
{
    return Fuzz.Run(mutants, start) ? 0 : 1;
}

if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", benchmarks.Keys)}. With no name, all run. 'fuzz COUNT SEED' fuzzes the spec compiler.");
    return 2;
}

try
{
    foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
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
