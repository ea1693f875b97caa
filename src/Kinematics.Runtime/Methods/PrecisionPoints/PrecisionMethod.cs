using Kinematics.LinearForms;

namespace Kinematics.PrecisionPoints;

/// <summary>Counts a task's parameters, and solves its conditions in the most complete way that it allows.</summary>
internal sealed class PrecisionMethod(MechanismType type, FunctionTask task, Spacing? given, Workers workers)
{
    /// <summary>Over an input range of so many radians, every parameter shows in the error.</summary>
    private const double LongRange = 2;

    private const int StartsToCount = 2000;
    private const int SamplesToCount = 16;
    private const int EnoughAfterStop = 3;

    /// <summary>The progress at the end of each stage.</summary>
    private const double Searched = 0.8,
        Verified = 0.9,
        Respaced = 0.99;

    /// <summary>A target that stays this near its chord is a straight line.</summary>
    private const double Straight = 1e-12;

    private readonly MechanismInfo info = type.Info;
    private readonly Spacing spacing = given ?? Spacing.Chebyshev();

    private int FreeStarts => task.Sides(info).Count(side => !side.Start.IsFixed);

    public PrecisionDesignCollection Run()
    {
        ArgumentNullException.ThrowIfNull(task);
        task.Validate(info);
        Require.That(
            info.Inputs.Count == 1,
            "method",
            $"{info.Name} has two inputs, and precision points are for one. Use minimax or least-squares."
        );

        var map = task.HasGivenRanges ? CoefficientMap.FlatOrNone(type, task) : null;
        int parameters = map is not null && FreeStarts == 0 ? map.Directions.Length : CountParameters();
        var conditions = ConditionsFor(parameters);
        int count = conditions.All.Length;

        // Algebra gives every solution if there are as many conditions as the linear form and the free starts can meet.
        bool isLinear =
            count == parameters && count == map?.Directions.Length + FreeStarts && conditions.AreConsecutive;
        var all = isLinear ? new LinearPrecision(task, map!, conditions).Solutions() : null;
        bool isComplete = all is not null;
        var designs =
            count < parameters ? WithSpareChoices(conditions) : Designs(all ?? Search(conditions), isComplete);
        workers.Finish();
        if (designs.Count == 0)
        {
            throw new NoDesignException(
                workers.IsStopped && !isComplete ? Impasse.Stopped : Obstacle(count, isComplete)
            );
        }

        var ranked = PrecisionRanking.Ranked(PrecisionRanking.Distinct(designs, isComplete)).ToList();
        ranked[0].Provenance ??= new Provenance(FunctionSpace.Of(type, task), task.Limits)
        {
            RunnersUp = [.. ranked.Skip(isComplete ? ranked.Count : workers.Options.Designs)],
        };
        return new PrecisionDesignCollection([.. isComplete ? ranked : ranked.Take(workers.Options.Designs)])
        {
            Conditions = count,
            Parameters = parameters,
            IsComplete = isComplete,
        };
    }

    private int CountParameters()
    {
        int? Rank(FunctionTask probe)
        {
            // With far more conditions than parameters, every parameter that can show does.
            var space = FunctionSpace.Of(type, probe);
            var many = new Conditions(task.Target, Spacing.Chebyshev().Points(task.Target, 3 * space.Free.Length + 8));
            return Freedom.Of(new PrecisionFormulation(space, many).PoseMisses(SamplesToCount), StartsToCount);
        }

        // Bounds and limits take no parameter away, and would only make it harder to draw a linkage that moves.
        var loose = task.Unbounded();
        int rank = Rank(loose) ?? throw Freedom.NothingCloses();

        // Over a short range, what the last parameters add is lost in rounding. Held dimensions may allow no longer
        // one.
        bool isShort = info.Input.IsPeriodic && task.InputRange.IsFixed && Math.Abs(task.InputTravel) < LongRange;
        return isShort ? Math.Max(rank, Rank(loose with { InputRange = LongRange }) ?? 0) : rank;
    }

    private Conditions ConditionsFor(int parameters)
    {
        int count = spacing.Count ?? parameters;
        string asked = count == 1 ? "is 1 condition" : $"are {count} conditions";
        string tally =
            $"There {asked}, and {info.Name} has {parameters} free parameter{(parameters == 1 ? "" : "s")} here";
        string freeStart = FreeStarts < 2 ? "free a start, " : "";
        string freeRange = task.InputRange.IsFixed || task.OutputRange.IsFixed ? "free a range, " : "";
        Require.That(
            parameters > 0,
            "dimensions",
            "Nothing that shapes the motion is free, so there is nothing to fit."
        );
        Require.That(count >= 1, spacing.Key, "At least one condition is needed.");
        Require.That(
            count <= parameters,
            spacing.Key,
            $"{tally}, so they cannot all be met. Give fewer, {freeStart}{freeRange}or use minimax or least-squares."
        );
        Require.That(
            count == parameters || !spacing.Respaces,
            "precision.respace",
            $"{tally}. Respacing needs as many of each. Add points, hold a start or a dimension, or use minimax."
        );

        var conditions = new Conditions(task.Target, spacing.Points(task.Target, count));
        Require.That(
            task.OutputStart.IsFixed || Array.Exists(conditions.All, condition => condition.Order == 0),
            spacing.Key,
            "No point matches the position, so nothing fixes the output's start. Match one, or give that start."
        );
        return conditions;
    }

    private List<Solution> Search(Conditions conditions)
    {
        var spaces = FunctionSpace.Each(type, task).ToList();
        double part = Searched / spaces.Count;
        List<Solution> Roots(FunctionSpace space, int k) =>
            new PrecisionFormulation(space, conditions).Roots(workers, k * part, (k + 1) * part);
        return [.. spaces.SelectMany(Roots)];
    }

    private List<FunctionDesign> Designs(List<Solution> solutions, bool isComplete)
    {
        // A stop must not shorten a list that is said to be complete.
        var designs = new FunctionDesign?[solutions.Count];
        int enough = isComplete ? int.MaxValue : EnoughAfterStop;
        var verified = workers.Run(designs.Length, Verified, k => designs[k] = solutions[k].Verify(), enough);
        var distinct = PrecisionRanking.Distinct(verified, isComplete);
        FunctionDesign Respace(int k) =>
            Respacing.Of(task, solutions[Array.IndexOf(designs, distinct[k])], distinct[k], workers);
        return spacing.Respaces ? workers.Run(distinct.Count, Respaced, Respace) : distinct;
    }

    private List<FunctionDesign> WithSpareChoices(Conditions conditions)
    {
        List<FunctionDesign> Within(Limits limits, Workers search)
        {
            List<FunctionDesign> found = [];
            foreach (var space in FunctionSpace.Each(type, task with { Limits = limits.Searched() }))
            {
                try
                {
                    found.AddRange(MultiStart.Run<FunctionDesign>(new PrecisionFormulation(space, conditions), search));
                }
                catch (NoDesignException)
                {
                    // Another pair of directions may have designs.
                }
            }

            return found;
        }

        var limits = task.Limits;
        var designs = Within(limits, task.HasGivenRanges ? workers : workers.Within());
        string?[] general =
        [
            limits.LengthRatio is null ? null : "length_ratio",
            limits.FullTurn ? FullTurnLimit.Name : null,
            limits.Clearance is null ? null : "clearance",
        ];
        string names = string.Join(" and ", limits.Measures.Keys.Concat(general.OfType<string>()));
        if (designs.Count == 0 && names != "" && !workers.IsStopped && Within(new(), workers.Within()).Count > 0)
        {
            throw new NoDesignException(
                $"Linkages meet the {conditions.All.Length} conditions, "
                    + $"but none was found that also keeps to the limit on {names}."
            );
        }

        return designs;
    }

    private string Obstacle(int count, bool isComplete)
    {
        string cause = isComplete
            ? $"No real linkage meets these {count} conditions: "
                + "in every solution a start or a dimension is imaginary or infinite."
            : $"No linkage was found that meets these {count} conditions on one assembly and within the bounds. "
                + "The search is not complete, so more effort may find one.";
        if (Grid.Cosine(SamplesToCount).All(share => Math.Abs(task.Target.Progress(share) - share) < Straight))
        {
            cause +=
                " The target is a straight line, a constant ratio, which links can give exactly only in special cases"
                + " such as a parallelogram with equal starts and ranges.";
        }

        return $"{cause} Try other points, starts or ranges, or minimax.";
    }
}
