namespace Kinematics.PrecisionPoints;

/// <summary>
/// Moves the precision points until the error's extrema are equal. The error is modelled as a fixed function times the
/// product of (x - point). So moving a point changes the logarithm of an extremum at x by -1/(x - point), for each
/// position that falls together there.
/// </summary>
internal static class Respacing
{
    private const int MostSteps = 60;
    private const int MostHalvings = 6;

    /// <summary>The extrema are equal when their logarithms differ by less than this.</summary>
    private const double Level = 1e-5;

    /// <summary>Below this share of the output's range, extrema have too few digits to be levelled.</summary>
    private const double LeastError = 1e3 * Solution.NoError;

    /// <summary>Each stretch between two points gets this share of the target's samples.</summary>
    private const int Stretches = 8;

    public static FunctionDesign Of(FunctionTask task, Solution solution, FunctionDesign design, Workers workers)
    {
        if (design.Defects.Count > 0)
        {
            design.Findings.Warnings.Add("The points were not respaced, because the linkage has defects.");
            return design;
        }

        // A given start may have been turned by half a turn.
        task = task with
        {
            InputStart = task.InputStart.IsFixed ? design.InputStart : task.InputStart,
            OutputStart = task.OutputStart.IsFixed ? design.OutputStart : task.OutputStart,
        };
        var space = FunctionSpace
            .Each(design.Type, task)
            .First(s => s.InputDirection * design.InputRange > 0 && s.OutputDirection * design.OutputRange > 0);
        var last = new Stage(solution, design);
        List<Stage> stages = [last];
        while (stages.Count <= MostSteps && !workers.IsStopped && !last.IsLevel && Step(space, last) is { } next)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            stages.Add(last = next);
        }

        if (!last.IsLevel)
        {
            string ratio = FormattableString.Invariant($"{Math.Exp(last.Spread):G4}");
            string cause = workers.IsStopped
                ? "the search was stopped"
                : "a further step loses the solution, breaks a limit or gains nothing";
            last.Design.Findings.Warnings.Add(
                $"Respacing stopped with the greatest extremum {ratio} times the least: {cause}."
            );
        }

        last.Design.Respacing = stages.ConvertAll(stage => new RespacingStep
        {
            Points = stage.Design.PrecisionPoints,
            Extrema = [.. stage.Extrema.Select(peak => peak.Value)],
        });
        return last.Design;
    }

    private static Stage? Step(FunctionSpace space, Stage stage)
    {
        // The unknowns are each point's move and the common logarithm.
        var points = stage.Solution.Conditions.Points;
        static int Multiplicity(Matching match) => int.TrailingZeroCount(~(int)match);
        IEnumerable<double> Row(Peak extremum) =>
            points.Select(point => Multiplicity(point.Match) / (extremum.At - point.Share)).Append(1);
        double[] moves = [.. stage.Extrema.Select(peak => Math.Log(Math.Abs(peak.Value)))];
        if (!Dense.Solve([.. stage.Extrema.SelectMany(Row)], moves))
        {
            return null;
        }

        // No gap between neighbours, the range's ends included, may lose more than half its width.
        double[] edges = [0, .. stage.Solution.Conditions.Shares, 1];
        double[] shifts = [0, .. moves[..^1], 0];
        double share = 1;
        for (int k = 1; k < edges.Length; k++)
        {
            double loss = shifts[k - 1] - shifts[k];
            share = loss > 0 ? Math.Min(share, (edges[k] - edges[k - 1]) / 2 / loss) : share;
        }

        for (int halving = 0; halving < MostHalvings; halving++, share /= 2)
        {
            var moved = points.Select((point, k) => (point.Share + share * moves[k], point.Match));
            var formulation = new PrecisionFormulation(space, new Conditions(space.Task.Target, [.. moved]));
            var solution = formulation.RootNear(formulation.Recall(stage.Design), stage.Solution.Warnings);
            var next = solution?.Verify() is { Defects.Count: 0 } design ? new Stage(solution, design) : null;

            // The model would lower the spread by the share. A quarter of that will do.
            if (next?.Spread < (1 - share / 4) * stage.Spread)
            {
                return next;
            }
        }

        return null;
    }

    private static Peak[] LocateExtrema(Solution solution, FunctionDesign design)
    {
        var error = design.Error;
        Tracker.TryStart(design.Linkage, [.. design.Start.Values], out var tracker);
        Peak ExtremumUpTo(double share)
        {
            var survey = new Survey(
                tracker,
                tracker.Input,
                error.InputAt(share),
                error.Task.Target.Resolution / Stretches
            );
            var (least, greatest) = survey.Extremes(state => error.Of(state.Input, state.Output));
            var worst = -least.Value > greatest.Value ? least : greatest;
            tracker.MoveTo(error.InputAt(share));
            return worst with { At = error.ShareOf(worst.At) };
        }

        return [.. solution.Conditions.Shares.Append(1).Select(ExtremumUpTo)];
    }

    /// <summary>A sound design on the way.</summary>
    private sealed record Stage(Solution Solution, FunctionDesign Design)
    {
        /// <summary>The located extremum, by share, of each stretch between its points.</summary>
        public Peak[] Extrema { get; } = LocateExtrema(Solution, Design);

        /// <summary>The logarithm of the greatest extremum over the least.</summary>
        public double Spread => Math.Log(Sizes.Max() / Sizes.Min());

        public bool IsLevel =>
            Design.RelativeError < LeastError || !(Spread > Level + Solution.NoError / Design.RelativeError);

        private IEnumerable<double> Sizes => Extrema.Select(peak => Math.Abs(peak.Value));
    }
}
