using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>The five-parameter minimax four-bar for a logarithm: against SciPy, on two threads, and from a user's spec.</summary>
internal static class MinimaxBenchmark
{
    private static readonly string TaskFile = Command.Baseline("log.toml");

    private static readonly FunctionTask Logarithm = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = Math.PI / 3,
        OutputRange = Math.PI / 3,
        Limits = new Limits { LengthRatio = 10 },
    };

    public static void AgainstSciPy()
    {
        var (error, wholeError) = (Search(1), KinProcess.Solve(TaskFile));
        var turns = Enumerable
            .Range(0, 3)
            .Select(_ =>
                (
                    Script: Timing.Once(() =>
                        Command.Numbers(Command.Run(Command.Python, Command.Baseline("scipy_minimax.py")))
                    ),
                    Ours: Enumerable.Range(0, 5).Min(_ => Timing.Once(() => Search(1)).Milliseconds),
                    Whole: Enumerable.Range(0, 3).Min(_ => KinProcess.Time(TaskFile))
                )
            )
            .ToList();

        double theirs = turns[0].Script.Result[0];
        Console.WriteLine($"Worst error: {error:F6}° in process, {wholeError:F6}° by kin, {theirs:F6}° by SciPy.");
        Score.Agree("the search in process", error, theirs, 0.01 * theirs);
        Score.Agree("kin solve", wholeError, theirs, 0.01 * theirs);
        Score.Faster(
            "In process, SciPy",
            turns.Min(turn => turn.Ours),
            1000 * turns.Min(turn => turn.Script.Result[1]),
            "ms",
            100
        );
        Score.Faster(
            "Whole process, SciPy",
            turns.Min(turn => turn.Whole),
            turns.Min(turn => turn.Script.Milliseconds),
            "ms",
            15
        );
        Score.AtMost("Peak memory of kin solve", KinProcess.Megabytes(TaskFile), " MB", 150);
    }

    public static void Threads()
    {
        Score.Agree("two threads and one", Search(2), Search(1), 0);
        var (two, one) = Timing.InTurns(
            50,
            () => Timing.Once(() => Search(2)).Milliseconds,
            () => Timing.Once(() => Search(1)).Milliseconds
        );
        Score.Faster("Two threads, one", two, one, "ms", 1.8);

        // Virtual cores can share one real core, so this is the most that any split could gain.
        var (together, alone) = Timing.InTurns(
            50,
            () =>
                Timing
                    .Once(() => Task.WhenAll(Task.Run(() => Search(1)), Task.FromResult(Search(1))).Result)
                    .Milliseconds,
            () => Timing.Once(() => Search(1)).Milliseconds
        );
        Console.WriteLine($"Two separate searches at once are {2 * alone / together:F2} times as fast as in turn.");
    }

    public static void Cached()
    {
        // Under another name, so that nothing can take it for the built-in one. The first run fills the cache.
        string own = Command.Baseline("own.toml");
        File.WriteAllText(
            Command.Baseline("Own.mech"),
            FourBar.Info.Spec.Replace("mechanism FourBar", "mechanism Own", StringComparison.Ordinal)
        );
        File.WriteAllText(
            own,
            File.ReadAllText(TaskFile).Replace("\"FourBar\"", "\"Own.mech\"", StringComparison.Ordinal)
        );
        Score.Agree("a user's spec and the built-in one", KinProcess.Solve(own), KinProcess.Solve(TaskFile), 1e-9);
        var (cached, builtIn) = Timing.InTurns(7, () => KinProcess.Time(own), () => KinProcess.Time(TaskFile));
        Score.AtMost("Cached spec, built in", cached / builtIn, "×", 1.3, $"{cached:F2} against {builtIn:F2} ms");
    }

    public static double Search(int threads) =>
        double.RadiansToDegrees(
            FunctionSynthesis.Minimax<FourBar>(Logarithm, new SearchOptions { Threads = threads })[0].MaxError
        );
}
