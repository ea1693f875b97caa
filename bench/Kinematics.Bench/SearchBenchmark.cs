using System.Diagnostics;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>How often the default minimax search matches one with 16 times the starts and another seed, on random tasks.</summary>
internal sealed class SearchBenchmark(Random random) : IMechanismVisitor<(double Ratio, double Seconds)?>
{
    private const int TasksPerType = 12;

    private static IEnumerable<KeyValuePair<string, MechanismType>> OneLoopTypes =>
        Catalogue.Types.Where(type => type.Value.Info is { Variables.Count: 2, SecondInput: null });

    /// <summary>The geometric mean of the worst errors, over one random task for each type.</summary>
    public static double OneOfEachType(SearchOptions options)
    {
        var benchmark = new SearchBenchmark(new Random(1));
        var errors = OneLoopTypes.Select(type =>
            type.Value.Accept(new Minimax(benchmark.RandomTask(type.Value.Info), options))
        );
        return Math.Exp(errors.Where(double.IsFinite).Average(error => Math.Log(error)));
    }

    public static void Run()
    {
        var benchmark = new SearchBenchmark(new Random(1));
        Console.WriteLine($"{"", -22}{"solvable", 9}{"within 1%", 11}{"worst ratio", 13}{"median s", 10}{"most s", 8}");
        foreach (var (name, type) in OneLoopTypes)
        {
            var results = Enumerable
                .Range(0, TasksPerType)
                .Select(_ => type.Accept(benchmark))
                .OfType<(double Ratio, double Seconds)>()
                .OrderBy(r => r.Seconds)
                .ToList();
            Console.WriteLine(
                $"{name, -22}{results.Count, 9}{results.Count(r => r.Ratio <= 1.01), 11}{results.Max(r => r.Ratio), 13:F3}"
                    + $"{results[results.Count / 2].Seconds, 10:F2}{results[^1].Seconds, 8:F2}"
            );
        }
    }

    public (double Ratio, double Seconds)? Visit<T>()
        where T : struct, IMechanism<T>
    {
        var task = RandomTask(T.Info);
        double Best(SearchOptions options) => new Minimax(task, options).Visit<T>();

        var clock = Stopwatch.StartNew();
        double usual = Best(new SearchOptions()),
            seconds = clock.Elapsed.TotalSeconds;
        double best = Math.Min(usual, Best(new SearchOptions { Effort = 16, Seed = 1 }));
        return double.IsFinite(best) ? (usual / best, seconds) : null;
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private FunctionTask RandomTask(MechanismInfo info)
    {
        double p = Between(0.3, 3);
        Func<double, double>[] shapes =
        [
            x => Math.Pow(x, 1 + p),
            x => Math.Log(1 + p * x),
            x => Math.Exp(p * x),
            x => Math.Sin(0.6 * p * x),
            x => 1 / (1 + p * x),
            x => Math.Tan(0.4 * p * x),
        ];
        double Range() => double.DegreesToRadians(Between(40, 140)) * (random.Next(2) * 2 - 1);
        bool limited = random.Next(2) == 0;
        return new FunctionTask
        {
            Target = Target.FromFunction(shapes[random.Next(shapes.Length)], 0, 1),
            InputRange = Range(),
            OutputRange = Range(),
            InputStart = random.Next(4) == 0 ? Between(0, Math.Tau) : Bounds.Free,
            Dimensions = info
                .Dimensions.Where(d => d is { Default: null, Kind: QuantityKind.Offset or QuantityKind.Length })
                .ToDictionary(d => d.Name, d => new Bounds(d.Kind == QuantityKind.Length ? 0.1 : -10, 10)),
            Limits = new Limits
            {
                LengthRatio = Between(4, 12),
                FullTurn = random.Next(5) == 0,
                Measures = new Dictionary<string, Bounds>
                {
                    ["transmission"] = limited ? new Bounds(Math.PI / 6, 5 * Math.PI / 6) : Bounds.Free,
                },
            },
        };
    }

    /// <summary>The least worst error that a search finds, which is infinite without a design.</summary>
    private sealed class Minimax(FunctionTask task, SearchOptions options) : IMechanismVisitor<double>
    {
        public double Visit<T>()
            where T : struct, IMechanism<T>
        {
            try
            {
                return FunctionSynthesis.Minimax<T>(task, options)[0].MaxError;
            }
            catch (NoDesignException)
            {
                return double.PositiveInfinity;
            }
        }
    }
}
