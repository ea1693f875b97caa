using MathNet.Numerics.Optimization;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Kinematics.Synthesis;

/// <summary>
/// Makes a construction's open choices by the worst transmission angle, on the built-in type. Every choice meets the
/// prescription exactly, so there is no error to fit: seeded draws find the good regions, and the simplex method climbs
/// each.
/// </summary>
internal sealed class PivotSearch(Prescription prescription, Counterpart own, CancellationToken cancellation)
{
    /// <summary>
    /// Beyond the usual proportions or the task's length ratio, each doubling costs as much as 20° of transmission
    /// angle.
    /// </summary>
    private const double DisproportionCost = 0.5;

    /// <summary>
    /// Below this angle the transmission counts four times, so that rates which need unequal links get them.
    /// </summary>
    private const double FairTransmission = Math.PI / 4;

    private const double ViolationCost = 20;

    /// <summary>
    /// The logarithm of the error over its tolerance is divided by this, to weigh about as an angle does.
    /// </summary>
    private const double ToleranceScale = 10;

    /// <summary>The cost of choices that give no linkage. The simplex method needs it finite.</summary>
    private const double Hopeless = 1e6;

    /// <summary>Ends that cost at most this much more than the best, about a degree, are worth simulating.</summary>
    private const double NearlyBest = 0.02;

    private const double Rounding = 1e-9;
    private const double QuarterTurn = Math.PI / 2;
    private const int DrawsPerChoice = 500;
    private const int Climbs = 8;
    private const int StepsPerChoice = 80;
    private const int NewtonSteps = 20;

    // A simplex may collapse short of the top, so each climb starts again with a smaller one.
    private const double WideSimplex = 0.2;
    private const double NarrowSimplex = 0.05;

    /// <summary>
    /// How far inside its limits a sampled motion must stay, for the extremes between the samples. Each is tried in
    /// turn.
    /// </summary>
    private static readonly double[] Margins = [1e-4, 3e-3, 2e-2];

    private readonly Counterpart builtIn = prescription.BuiltIn;
    private readonly Limits limits = prescription.Task.Limits;
    private double margin;

    private MechanismInfo Info => builtIn.Type.Info;

    private Bounds[] Allowed =>
        field ??= [.. Info.Dimensions.Select(d => prescription.Task.Dimensions.GetValueOrDefault(d.Name, Bounds.Free))];

    private Bounds[] Measures => field ??= [.. Info.Measures.Select(limits.For)];

    /// <summary>The dimensions whose values use up a choice each.</summary>
    private int[] Held =>
        field ??= Indices.Where(Allowed.Length, d =>
            Allowed[d].IsFixed && !prescription.Settled.Contains(Info.Dimensions[d].Name)
        );

    /// <summary>The best design in which the check finds no defect.</summary>
    public CurvatureDesign Best(CurvatureCheck check)
    {
        var starts = Starts();
        string? nearest = null;
        foreach (double wider in Margins)
        {
            margin = wider;
            starts =
            [
                .. from start in starts
                let end = Climb(Climb(Score(start.Choices), WideSimplex), NarrowSimplex)
                orderby end.Rank
                select end,
            ];
            var designs =
                from end in starts
                where
                    end.Linkage is not null
                    && end.Violates == starts[0].Violates
                    && end.Cost <= starts[0].Cost + NearlyBest
                select check.Simulate(end.Linkage!);
            foreach (var design in designs)
            {
                if (design?.Defects.Count == 0)
                {
                    return design;
                }

                nearest ??= design is null ? own.Misfit : string.Join(' ', design.Defects);
            }
        }

        throw new NoDesignException(
            $"No choice of pivots was found that meets the task. The nearest fails thus: {nearest}"
        );
    }

    private static double Excess(double value, Bounds bounds, double unit, double margin) =>
        Math.Max(0, Math.Max(bounds.Low - value, value - bounds.High) / unit + margin);

    private List<Scored> Starts()
    {
        int freedom = prescription.Freedom;
        Require.That(
            Held.Length <= freedom,
            "dimensions",
            $"There are more conditions than parameters: {Held.Length} dimensions are given, "
                + $"and the construction leaves {freedom} open. Give bounds instead of values."
        );
        var random = new RandomSequence(0);
        var starts = Enumerable
            .Range(0, DrawsPerChoice * freedom)
            .Select(_ => Score([.. Enumerable.Range(0, freedom).Select(_ => 2 * random.Next() - 1)]))
            .Where(draw => draw.Linkage is not null)
            .OrderBy(draw => draw.Cost)
            .Take(Climbs)
            .ToList();
        string given = string.Join(" and ", Held.Select(d => own.DimensionLike(Info.Dimensions[d])));
        string obstacle =
            Held.Length > 0 ? $"No linkage that meets the task has the given {given}." : prescription.Degeneracy;
        return starts.Count > 0 ? starts : throw new NoDesignException(obstacle);
    }

    private Scored Climb(Scored start, double step)
    {
        var best = start;
        var objective = ObjectiveFunction.Value(x =>
        {
            var scored = Score(x.ToArray());
            best = scored.Rank.CompareTo(best.Rank) < 0 ? scored : best;
            return scored.Cost;
        });
        try
        {
            int count = start.Choices.Length;
            NelderMeadSimplex.Minimum(
                objective,
                Vector.Build.DenseOfArray(start.Choices),
                Vector.Build.Dense(count, step),
                Rounding,
                StepsPerChoice * count
            );
        }
        catch (MaximumIterationsException)
        {
            // The budget is spent, and the best so far stands.
        }

        return best;
    }

    private Scored Score(double[] choices)
    {
        cancellation.ThrowIfCancellationRequested();
        var hopeless = new Scored(choices, null, Hopeless, Violates: true);
        if (WorkingRange.Of(prescription, builtIn, Settle(choices)) is not { Linkage: var linkage } range)
        {
            return hopeless;
        }

        double size = prescription.Size;
        var (transmission, violation) = Move(range);
        foreach (var (value, allowed) in linkage.Dimensions.Zip(Allowed))
        {
            violation += allowed.IsFixed ? 0 : Excess(value, allowed, size, 0);
        }

        var lengths = linkage.Dimensions.Where((_, d) => Info.Dimensions[d].Kind == QuantityKind.Length).ToList();
        var (shortest, longest) = (lengths.Min(), lengths.Max());
        violation += Math.Max(0, Math.Log(longest / shortest / limits.LengthRatio ?? 1));

        double proportion = Math.Max(Math.Max(longest, size), linkage.Overhang) / Math.Min(shortest, size);
        double usualProportion = Math.Max(prescription.Proportion, limits.LengthRatio ?? 0);
        double cost =
            DisproportionCost * Math.Max(0, Math.Log(proportion / usualProportion))
            + ViolationCost * violation
            - transmission
            + 3 * Math.Max(0, FairTransmission - transmission);
        return double.IsFinite(cost) ? new(choices, linkage, cost, violation > 0) : hopeless;
    }

    /// <summary>
    /// The worst transmission angle of a sampled motion, and by how much it breaks the task's limits.
    /// </summary>
    private (double Transmission, double Violation) Move(WorkingRange range)
    {
        double transmission = QuarterTurn;
        double clearance = 1;
        double error = 0;
        double breach = 0;

        // The built-in types' first measure is their transmission angle.
        void Note(in Tracker tracker, Jet[] observed)
        {
            transmission = Math.Min(transmission, QuarterTurn - Math.Abs(observed[0].Value - QuarterTurn));
            clearance = Math.Min(clearance, tracker.Pose.Clearance);
        }

        void Visit(in Tracker tracker, Jet[] observed, double miss)
        {
            Note(tracker, observed);
            error = Math.Max(error, Math.Abs(miss));
            for (int m = 0; m < Measures.Length; m++)
            {
                double unit = Info.Measures[m].IsDistance ? prescription.Size : 1;
                breach = Math.Max(breach, Excess(observed[m].Value, Measures[m], unit, margin));
            }
        }

        double shortfall = 2 - range.Walk(-1, Visit).Share - range.Walk(1, Visit).Share;
        if (limits.FullTurn)
        {
            // The transmission angle has its extremes at quarter turns.
            var walker = range.Origin;
            double first = Math.Ceiling(walker.Input / QuarterTurn);
            for (int quarter = 0; quarter < 4 && walker.MoveTo((first + quarter) * QuarterTurn); quarter++)
            {
                Note(walker, range.Linkage.Observe(walker.Variables()));
            }

            double missedQuarters = first + 3 - walker.Input / QuarterTurn;
            if (missedQuarters > Rounding)
            {
                shortfall += missedQuarters / 4;
                transmission = 0;
            }
        }

        double overTolerance = Math.Log(error / prescription.Tolerance) + ToleranceScale * margin;
        double underClearance = (limits.Clearance ?? Limits.DefaultClearance) + margin - Math.Asin(clearance);
        return (
            transmission,
            shortfall + breach + Math.Max(0, overTolerance) / ToleranceScale + Math.Max(0, underClearance)
        );
    }

    // Moves the choices as little as will give the held dimensions their values.
    private PosedLinkage? Settle(double[] choices)
    {
        double[] Gaps(double[] at)
        {
            double[]? dimensions = prescription.Construct(at)?.Dimensions;
            double Unit(int d) => Math.Max(prescription.Size, Math.Abs(Allowed[d].Low));
            double Gap(int d) => (dimensions?[d] - Allowed[d].Low) / Unit(d) ?? double.NaN;
            return Array.ConvertAll(Held, Gap);
        }

        bool isSettled =
            Held.Length == 0
            || Newton.Solve(new DifferenceResiduals(choices.Length, Held.Length, Gaps), choices, NewtonSteps);
        if (!isSettled || prescription.Construct(choices) is not { } settled)
        {
            return null;
        }

        Array.ForEach(Held, d => settled.Dimensions[d] = Allowed[d].Low);
        return settled;
    }

    private sealed record Scored(double[] Choices, PosedLinkage? Linkage, double Cost, bool Violates)
    {
        /// <summary>Any choice that keeps the limits comes before any that breaks them.</summary>
        public (bool, double) Rank => (Violates, Cost);
    }
}
