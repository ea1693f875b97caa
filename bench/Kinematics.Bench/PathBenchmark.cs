using System.Diagnostics;
using System.Numerics;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>The time to reach the best published fit to the timed 18-point path of Kunjur and Krishnamurty, against SciPy's differential evolution.</summary>
internal static class PathBenchmark
{
    private const double Goal = 0.009115;
    private const int Trials = 5;
    private const double SecondsAllowed = 30.0 / Trials;

    private static readonly Complex[] Points =
    [
        new(0.5, 1.1),
        new(0.4, 1.1),
        new(0.3, 1.1),
        new(0.2, 1),
        new(0.1, 0.9),
        new(0.05, 0.75),
        new(0.02, 0.6),
        new(0, 0.5),
        new(0, 0.4),
        new(0.03, 0.3),
        new(0.1, 0.25),
        new(0.15, 0.2),
        new(0.2, 0.3),
        new(0.3, 0.4),
        new(0.4, 0.5),
        new(0.5, 0.7),
        new(0.6, 0.9),
        new(0.6, 1),
    ];

    public static readonly PathTask Timed = new()
    {
        Point = "P",
        Points = Points,
        Inputs = [.. Points.Select((_, k) => Math.Tau * k / Points.Length)],
        Dimensions = FourBar.Info.Dimensions.ToDictionary(
            d => d.Name,
            d => new Bounds(d.Kind == QuantityKind.Length ? 0 : -50, 50)
        ),
        Limits = new Limits { FullTurn = true },
    };

    public static void Run()
    {
        // The first trial only warms the code.
        Ours(Trials);
        var (ours, theirs) = (new List<(double Seconds, double Sum)>(), new List<(double Seconds, double Sum)>());
        for (int trial = 0; trial < Trials; trial++)
        {
            ours.Add(Ours(trial));
            theirs.Add(SciPy(trial));
        }

        foreach (var (name, runs) in new[] { ("We reach", ours), ("SciPy reaches", theirs) })
        {
            Console.WriteLine(
                $"{name} {Goal} in {runs.Count(run => run.Sum <= Goal)} of {Trials} trials: {string.Join(", ", runs.Select(run => $"{run.Sum:F6} in {1000 * run.Seconds:F0} ms"))}."
            );
        }

        Score.Faster(
            "Mean of the trials, SciPy",
            1000 * ours.Average(run => run.Seconds),
            1000 * theirs.Average(run => run.Seconds),
            "ms",
            100
        );
    }

    // From the least effort, doubled with a fresh seed after each miss.
    private static (double Seconds, double Sum) Ours(int trial)
    {
        var (clock, best) = (Stopwatch.StartNew(), double.PositiveInfinity);
        for (int run = 0; best > Goal && clock.Elapsed.TotalSeconds < SecondsAllowed; run++)
        {
            try
            {
                var options = new SearchOptions
                {
                    Threads = 1,
                    Designs = 1,
                    Effort = Math.Min(1000, 0.01 * Math.Pow(2, run)),
                    Seed = 100 * trial + run,
                };
                best = Math.Min(best, GuidanceSynthesis.LeastSquares<FourBar>(Timed, options)[0].SumOfSquares);
            }
            catch (NoDesignException)
            {
                // A miss like any other.
            }
        }

        return (clock.Elapsed.TotalSeconds, best);
    }

    private static (double Seconds, double Sum) SciPy(int trial)
    {
        double[] arguments =
        [
            trial,
            SecondsAllowed,
            Goal,
            .. Points.SelectMany(point => new[] { point.Real, point.Imaginary }),
        ];
        double[] found = Command.Numbers(
            Command.Run(Command.Python, [Command.Baseline("scipy_path.py"), .. arguments.Select(Command.Word)])
        );

        // Its design must miss the points by as much in our solver as it says.
        var (linkage, start, placement) = (
            FourBar.FromDimensions(found.AsSpan(2, 6)),
            found[8],
            new Frame(found[9], found[10], found[11])
        );
        double Sum(int assembly) =>
            Points
                .Zip(Timed.Inputs, (target, input) =>
                {
                    var a = Complex.FromPolarCoordinates(found[2], start + input);
                    var b = found[5] + Complex.FromPolarCoordinates(found[4], linkage.Solve(start + input, assembly));
                    return Math.Pow(
                        (
                            placement.Place(new Frame(a, (b - a).Phase).Place(new Complex(found[6], found[7]))) - target
                        ).Magnitude,
                        2
                    );
                })
                .Sum();
        Score.Agree("SciPy's design", Math.Min(Sum(0), Sum(1)), found[1], 1e-8);
        return (found[0], found[1]);
    }
}
