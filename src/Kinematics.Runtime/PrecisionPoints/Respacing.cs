using Kinematics.Numerics;
using Kinematics.Tracking;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// Moves the precision points until the error's extrema are equal. The error is modelled as a fixed function times the product of
/// (x - point), so moving a point changes the logarithm of an extremum at x by -1/(x - point) for each position that falls together there.
/// </summary>
internal static class Respacing
{
    private const int MostSteps = 60;

    /// <summary>The extrema are equal when their logarithms differ by less than this.</summary>
    private const double Level = 1e-5;

    /// <summary>An error below this share of the output's range is rounding.</summary>
    private const double Noise = 1e-13;

    public static FunctionDesign Of<T>(
        FunctionTask task,
        Solution solution,
        FunctionDesign design,
        CancellationToken stop,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        if (design.Defects.Count > 0)
        {
            return Warned<T>(solution, "The points were not respaced, because the linkage has defects.") ?? design;
        }

        // A given start may have been turned by half a turn.
        task = task with
        {
            InputStart = task.InputStart.IsFixed ? design.InputStart : task.InputStart,
            OutputStart = task.OutputStart.IsFixed ? design.OutputStart : task.OutputStart,
        };
        var space = PrecisionSpace<T>
            .All(task)
            .First(s => s.InputSign * design.InputRange > 0 && s.OutputSign * design.OutputRange > 0);
        List<Stage> stages = [Stage.Of<T>(solution, design)];
        while (
            stages.Count <= MostSteps
            && !stop.IsCancellationRequested
            && !stages[^1].IsLevel
            && Step(space, stages[^1]) is { } next
        )
        {
            cancellation.ThrowIfCancellationRequested();
            stages.Add(next);
        }

        var last = stages[^1];
        string cause = stop.IsCancellationRequested
            ? "the search was stopped"
            : "a further step loses the solution, breaks a limit or gains nothing";
        design = last.IsLevel
            ? last.Design
            : Warned<T>(
                last.Solution,
                FormattableString.Invariant(
                    $"Respacing stopped with the greatest extremum {Math.Exp(last.Spread):G4} times the least: {cause}."
                )
            ) ?? last.Design;
        design.Respacing = stages.ConvertAll(stage => new RespacingStep(
            [.. stage.Design.PrecisionPoints],
            [.. stage.Extrema.Select(peak => peak.Value)]
        ));
        return design;
    }

    private static FunctionDesign? Warned<T>(Solution solution, string warning)
        where T : struct, IMechanism<T> => (solution with { Warnings = [.. solution.Warnings, warning] }).Simulate<T>();

    private static Stage? Step<T>(PrecisionSpace<T> space, Stage stage)
        where T : struct, IMechanism<T>
    {
        // The unknowns are each point's move and the common logarithm.
        var points = stage.Solution.Conditions.Points;
        double[] matrix =
        [
            .. stage.Extrema.SelectMany(peak =>
                points.Select(point => int.TrailingZeroCount(~(int)point.Match) / (peak.At - point.Share)).Append(1)
            ),
        ];
        double[] moves = [.. stage.Extrema.Select(peak => Math.Log(Math.Abs(peak.Value)))];
        if (!Dense.Solve(matrix, moves))
        {
            return null;
        }

        // No gap between neighbours, the range's ends included, may lose more than half its width.
        double[] edges = [0, .. points.Select(point => point.Share), 1],
            shifts = [0, .. moves[..^1], 0];
        double share = Enumerable
            .Range(1, points.Length + 1)
            .Min(k =>
                shifts[k] < shifts[k - 1]
                    ? Math.Min(1, 0.5 * (edges[k] - edges[k - 1]) / (shifts[k - 1] - shifts[k]))
                    : 1
            );
        for (int attempt = 0; attempt < 6; attempt++, share /= 2)
        {
            var conditions = new Conditions(
                space.Task.Target,
                [.. points.Select((point, k) => (point.Share + share * moves[k], point.Match))]
            );
            if (
                new PrecisionProblem<T>(space, conditions).Near(
                    space.CandidateOf(stage.Design),
                    stage.Solution.Warnings
                )
                    is { } solution
                && solution.Simulate<T>() is { Defects.Count: 0 } design
                && Stage.Of<T>(solution, design) is var next
                && next.Spread < (1 - share / 4) * stage.Spread
            )
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>A sound design with the located extremum, by share, of each stretch between its points.</summary>
    private sealed record Stage(Solution Solution, FunctionDesign Design, Peak[] Extrema)
    {
        public double Spread =>
            Math.Log(Extrema.Max(peak => Math.Abs(peak.Value)) / Extrema.Min(peak => Math.Abs(peak.Value)));

        public bool IsLevel =>
            !(Spread * Design.MaxError > Level * Design.MaxError + Noise * Math.Abs(Design.OutputRange))
            || Design.MaxError < 1e3 * Noise * Math.Abs(Design.OutputRange);

        public static Stage Of<T>(Solution solution, FunctionDesign design)
            where T : struct, IMechanism<T>
        {
            double ShareOf(double input) => (input - design.InputStart) / design.InputRange;
            double[] edges = [0, .. solution.Conditions.Points.Select(point => point.Share), 1];
            var extrema = new Peak[edges.Length - 1];
            Tracker.TryStart(Linkage.Of(design.ToLinkage<T>()), [.. design.Start.Values], out var tracker);
            for (int k = 0; k < extrema.Length; k++)
            {
                tracker.MoveTo(solution.InputAt(edges[k]));
                var survey = new Survey(
                    tracker,
                    tracker.Input,
                    solution.InputAt(edges[k + 1]),
                    solution.Task.Target.Resolution / 8
                );
                var (least, greatest) = survey.Extremes(state =>
                    state.Output - solution.OutputAt(ShareOf(state.Input))
                );
                var worst = -least.Value > greatest.Value ? least : greatest;
                extrema[k] = worst with { At = ShareOf(worst.At) };
            }

            return new Stage(solution, design, extrema);
        }
    }
}
