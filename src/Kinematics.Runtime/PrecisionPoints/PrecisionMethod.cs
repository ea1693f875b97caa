using Kinematics.LinearForms;
using Kinematics.Search;

namespace Kinematics.PrecisionPoints;

/// <summary>Counts a task's parameters, solves its conditions in the most complete way that it allows, and ranks the designs.</summary>
internal sealed class PrecisionMethod<T>(
    FunctionTask task,
    Spacing spacing,
    SearchOptions options,
    IProgress<double>? progress,
    CancellationToken cancellation
)
    where T : struct, IMechanism<T>
{
    private const double LongRange = 2;
    private const int EnoughAfterStop = 3;

    private readonly Workers workers = new(options, progress, cancellation);

    private int FreeStarts => (task.InputStart.IsFixed ? 0 : 1) + (task.OutputStart.IsFixed ? 0 : 1);

    public PrecisionDesignCollection Run()
    {
        options.Validate();
        task.Validate(T.Info);
        if (T.Info.SecondInput is not null)
        {
            throw new InvalidTaskException(
                "method",
                $"{T.Info.Name} has two inputs, and precision points are for one. Use minimax or least-squares."
            );
        }

        var map = task.InputRange.IsFixed && task.OutputRange.IsFixed ? LinearMethods.FlatMapOf<T>(task) : null;
        int parameters = map is not null && FreeStarts == 0 ? map.Directions.Length : Parameters();
        var conditions = Checked(parameters);
        int count = conditions.All.Length;

        // Algebra gives every solution if there are just as many conditions as the linear form and the free starts can meet.
        var all =
            map is not null
            && count == parameters
            && count == map.Directions.Length + FreeStarts
            && conditions.AreConsecutive
                ? new LinearPrecision<T>(task, map, conditions).Solutions()
                : null;
        bool isComplete = all is not null;
        var designs =
            count < parameters ? WithSpareChoices(conditions) : Designs(all ?? Search(conditions), isComplete);
        workers.Finish();
        if (designs.Count == 0)
        {
            throw new NoDesignException(
                options.Stop.IsCancellationRequested && !isComplete ? Impasse.Stopped : Obstacle(count, isComplete)
            );
        }

        var ranked = Ranked(Distinct(designs, design => design, isComplete));
        return new PrecisionDesignCollection(
            [.. isComplete ? ranked : ranked.Take(options.Designs)],
            count,
            parameters,
            isComplete
        );
    }

    // The sound ones, then those that only break a limit, then those that at least cover their range. Exact ones tie on their error.
    private static IEnumerable<FunctionDesign> Ranked(IEnumerable<FunctionDesign> designs) =>
        designs
            .OrderBy(d => d.Defects.Count > 0)
            .ThenBy(d => d.Defects.Any(defect => defect.Kind != DefectKind.Limit))
            .ThenBy(d => d.Reach.High - d.Reach.Low < Math.Abs(d.InputRange) * (1 - 1e-9))
            .ThenBy(d => Math.Max(1e-13, d.MaxError / Math.Abs(d.OutputRange)))
            .ThenByDescending(d => d.Transmission);

    // Linkages with one error curve are one solution, such as mirror images. In a complete list, starts that differ by other than half turns still count.
    private static List<TItem> Distinct<TItem>(
        IEnumerable<TItem> items,
        Func<TItem, FunctionDesign> designOf,
        bool isComplete
    )
    {
        static double Share(FunctionDesign design) => design.RmsError / Math.Abs(design.OutputRange);
        static bool Same(Quantity variable, double difference, double range) =>
            Math.Abs(variable.IsPeriodic ? Angle.Wrap(2 * difference) : difference / range) < 1e-4;
        static bool SameStarts(FunctionDesign a, FunctionDesign b) =>
            Same(T.Info.Input, a.InputStart - b.InputStart, a.InputRange)
            && Same(T.Info.Output, a.OutputStart - b.OutputStart, a.OutputRange);
        static bool SameDimensions(FunctionDesign a, FunctionDesign b) =>
            a
                .Dimensions.Values.Zip(b.Dimensions.Values)
                .All(d => Math.Abs(d.First - d.Second) <= 1e-4 * Math.Abs(d.First));
        bool Alike(FunctionDesign a, FunctionDesign b) =>
            Math.Abs(Share(a) - Share(b)) < 1e-5 * Share(a) + 1e-13 + (isComplete ? 1e-10 : 0)
                ? isComplete
                    ? SameStarts(a, b)
                    : Share(a) > 1e-13 || SameDimensions(a, b)
                : SameStarts(a, b) && SameDimensions(a, b) && Math.Abs(Share(a) - Share(b)) < 0.1 * Share(a);

        var kept = new List<TItem>();
        foreach (var item in items.OrderBy(item => designOf(item).Defects.Count))
        {
            if (!kept.Exists(known => Alike(designOf(known), designOf(item))))
            {
                kept.Add(item);
            }
        }

        return kept;
    }

    // Bounds and limits take no parameter away, and would only make it harder to draw a linkage that moves.
    private int Parameters()
    {
        static Bounds Loose(Bounds bounds) => bounds.IsFixed ? bounds : Bounds.Free;
        var loose = task with
        {
            Dimensions = task.Dimensions.ToDictionary(d => d.Key, d => Loose(d.Value)),
            InputStart = Loose(task.InputStart),
            OutputStart = Loose(task.OutputStart),
            Limits = new(),
        };
        static int Rank(FunctionTask probe)
        {
            var space = PrecisionSpace<T>.All(probe)[0];
            var many = new Conditions(
                probe.Target,
                Spacing.Chebyshev().Points(probe.Target, 3 * space.Space.Count + 8)
            );
            return Freedom.Of<T, PrecisionFit<T>>(new PrecisionFit<T>(space, many, 16, 0));
        }

        // Over a short range, what the last parameters add is lost in rounding. Held dimensions may not allow a longer one.
        int rank = Rank(loose);
        try
        {
            return T.Info.Input.IsPeriodic && task.InputRange.IsFixed && Math.Abs(task.InputTravel) < LongRange
                ? Math.Max(rank, Rank(loose with { InputRange = LongRange }))
                : rank;
        }
        catch (NoDesignException)
        {
            return rank;
        }
    }

    private Conditions Checked(int parameters)
    {
        int count = spacing.Count ?? parameters;
        string tally =
            $"There {(count == 1 ? "is 1 condition" : $"are {count} conditions")}, and {T.Info.Name} has {parameters} free parameter{(parameters == 1 ? "" : "s")} here";
        string held =
            (FreeStarts < 2 ? "free a start, " : "")
            + (task.InputRange.IsFixed || task.OutputRange.IsFixed ? "free a range, " : "");
        var (key, fault) =
            parameters == 0 ? ("dimensions", "Nothing that shapes the motion is free, so there is nothing to fit.")
            : count < 1 ? (spacing.Key, "At least one condition is needed.")
            : count > parameters
                ? (
                    spacing.Key,
                    $"{tally}, so they cannot all be met. Give fewer, {held}or use minimax or least-squares."
                )
            : count < parameters && spacing.Respaces
                ? (
                    "precision.respace",
                    $"{tally}. Respacing needs as many of each. Add points, hold a start or a dimension, or use minimax."
                )
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }

        var conditions = new Conditions(task.Target, spacing.Points(task.Target, count));
        return task.OutputStart.IsFixed || Array.Exists(conditions.All, c => c.Order == 0)
            ? conditions
            : throw new InvalidTaskException(
                spacing.Key,
                "No point matches the position, so nothing fixes the output's start. Match one, or give that start."
            );
    }

    private List<Solution> Search(Conditions conditions)
    {
        var spaces = PrecisionSpace<T>.All(task);
        return
        [
            .. spaces.SelectMany(
                (space, k) =>
                    new PrecisionProblem<T>(space, conditions).Roots(
                        options,
                        workers,
                        0.8 * k / spaces.Count,
                        0.8 * (k + 1) / spaces.Count
                    )
            ),
        ];
    }

    private List<FunctionDesign> Designs(List<Solution> solutions, bool isComplete)
    {
        Simulated? Simulate(int k) =>
            solutions[k].Simulate<T>() is { } design ? new Simulated(solutions[k], design) : null;

        // A stop must not shorten a list that is said to be complete.
        var simulated = workers.Run<Simulated>(
            solutions.Count,
            0.9,
            () => Simulate,
            enough: isComplete ? int.MaxValue : EnoughAfterStop
        );
        var distinct = Distinct(simulated, s => s.Design, isComplete);
        return !spacing.Respaces
            ? distinct.ConvertAll(s => s.Design)
            : workers.Run<FunctionDesign>(distinct.Count, 0.99, () =>
                k => Respacing.Of<T>(task, distinct[k].Solution, distinct[k].Design, options.Stop, cancellation)
            );
    }

    private List<FunctionDesign> WithSpareChoices(Conditions conditions)
    {
        List<FunctionDesign> Within(Limits limits, IProgress<double>? report) =>
            [
                .. PrecisionSpace<T>
                    .All(task with { Limits = limits with { Clearance = limits.Clearance ?? Limits.DefaultClearance } })
                    .SelectMany(space =>
                    {
                        try
                        {
                            return new GlobalSearch<T, PrecisionFit<T>, FunctionDesign>(
                                new PrecisionProblem<T>(space, conditions),
                                options
                            ).Run(report, cancellation);
                        }
                        catch (NoDesignException)
                        {
                            return [];
                        }
                    }),
            ];

        var (limits, designs) = (
            task.Limits,
            Within(task.Limits, task.InputRange.IsFixed && task.OutputRange.IsFixed ? progress : null)
        );
        string?[] general =
        [
            limits.LengthRatio is null ? null : "length_ratio",
            limits.FullTurn ? "full_turn" : null,
            limits.Clearance is null ? null : "clearance",
        ];
        string[] names = [.. limits.Measures.Keys, .. general.OfType<string>()];
        return
            designs.Count > 0
            || names.Length == 0
            || options.Stop.IsCancellationRequested
            || Within(new(), null).Count == 0
            ? designs
            : throw new NoDesignException(
                $"Linkages meet the {conditions.All.Length} conditions, but none was found that also keeps to the limit on {string.Join(" and ", names)}."
            );
    }

    private string Obstacle(int count, bool isComplete)
    {
        bool isStraight = Enumerable.Range(1, 15).All(k => Math.Abs(task.Target.Progress(k / 16.0) - k / 16.0) < 1e-12);
        string cause = isComplete
            ? $"No real linkage meets these {count} conditions: in every solution a start or a dimension is imaginary or infinite."
            : $"No linkage was found that meets these {count} conditions on one assembly and within the bounds. The search is not complete, so more effort may find one.";
        return cause
            + (
                isStraight
                    ? " The target is a straight line, a constant ratio, which links can give exactly only in special cases such as a parallelogram with equal starts and ranges."
                    : ""
            )
            + " Try other points, starts or ranges, or minimax.";
    }

    private sealed record Simulated(Solution Solution, FunctionDesign Design);
}
