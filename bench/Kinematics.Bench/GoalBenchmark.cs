using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>
/// A wiper, a hatch and a leg against SciPy's SLSQP from random starts. Each side gets just enough starts to reach the
/// best figure that either finds, to within 2%, in 19 runs of 20.
/// </summary>
internal static class GoalBenchmark
{
    private const double Degree = Math.PI / 180;
    private const double Within = 0.02;
    private const double Reliability = 0.95;
    private const int Seeds = 40;

    private static readonly DesignTask Wiper = new()
    {
        Goal = new WiperGoal(),
        InputStart = 0,
        InputRange = Math.Tau,
        Dimensions = new Dictionary<string, Bounds> { ["ground"] = 250 },
    };

    private static readonly DesignTask Opening = new()
    {
        Goal = new HatchGoal(),
        InputStart = new Bounds(300, 1200),
        InputRange = 200,
        Dimensions = new Dictionary<string, Bounds>
        {
            ["fx"] = new(-100, 600),
            ["fy"] = new(-500, -50),
            ["ex"] = new(50, 900),
            ["ey"] = new(-80, -20),
        },
        Limits = Transmission(20),
    };

    private static readonly DesignTask Walking = new()
    {
        Goal = new LegGoal(),
        InputRange = Math.Tau,
        Dimensions = Leg.Info.Dimensions.ToDictionary(
            dimension => dimension.Name,
            dimension => new Bounds(dimension.Kind == QuantityKind.Length ? 20 : -300, 300)
        ),
        Limits = Transmission(30),
    };

    public static void Run()
    {
        Compare("wiper", starts: 200, options =>
            -GoalSynthesis.Optimize<FourBar>(Wiper, options)[0].Objective / Degree
        );
        Compare("hatch", starts: 200, options => GoalSynthesis.Optimize<Hatch>(Opening, options)[0].Objective);
        Compare("leg", starts: 400, options => GoalSynthesis.Optimize<Leg>(Walking, options)[0].Objective);
    }

    private static Limits Transmission(double least) =>
        new()
        {
            Measures = new Dictionary<string, Bounds>
            {
                ["transmission"] = new(least * Degree, (180 - least) * Degree),
            },
        };

    /// <param name="job">Its name in the script.</param>
    /// <param name="starts">So many of SciPy's starts show what share of them succeeds.</param>
    /// <param name="search">Our figure, which is to be least.</param>
    private static void Compare(string job, int starts, Func<SearchOptions, double> search)
    {
        // The script prints its seconds, and then the figure of each start that met the requirements.
        double[] printed = Command.Numbers(
            Command.Run(Command.Python, Command.Baseline("scipy_goals.py"), job, $"{starts}")
        );
        var usual = Enumerable.Range(0, 3).Select(_ => Timing.Once(() => search(new() { Threads = 1 }))).ToList();
        double best = printed.Skip(1).Append(usual[0].Result).Min();
        bool Reaches(double figure) => figure <= best + Within * Math.Abs(best);

        int successes = printed.Skip(1).Count(Reaches);
        Score.Agree($"the {job}'s figures", usual[0].Result, printed.Skip(1).Min(), Within * Math.Abs(best));
        double needed = Math.Max(1, Math.Ceiling(Math.Log(1 - Reliability) / Math.Log(1 - (double)successes / starts)));
        double theirs = 1000 * printed[0] / starts * needed;
        var (effort, ours) = LeastEffort(search, Reaches);

        Console.WriteLine(
            $"The {job}: {Math.Abs(best):G5}. {successes} of SciPy's {starts} starts reach it, so it needs {needed}. "
                + $"We need an effort of {effort}. Our default search takes {usual.Min(run => run.Milliseconds):F0} ms."
        );
        Score.Faster($"The {job}, SciPy", ours, theirs, "ms", 30);
    }

    private static (double Effort, double Milliseconds) LeastEffort(
        Func<SearchOptions, double> search,
        Func<double, bool> reaches
    )
    {
        for (double effort = 0.01; effort < 2; effort *= 2)
        {
            bool Succeeds(int seed)
            {
                try
                {
                    return reaches(
                        search(
                            new SearchOptions
                            {
                                Threads = 1,
                                Designs = 1,
                                Effort = effort,
                                Seed = seed,
                            }
                        )
                    );
                }
                catch (NoDesignException)
                {
                    return false;
                }
            }

            var (milliseconds, successes) = Timing.Once(() => Enumerable.Range(1, Seeds).Count(Succeeds));
            if (successes >= Reliability * Seeds)
            {
                return (effort, milliseconds / Seeds);
            }
        }

        throw new BenchmarkException("Our search does not reach the figure reliably.");
    }
}
