using Kinematics.Numerics;
using Kinematics.Problems;
using Kinematics.Solving;
using Kinematics.Tracking;
using MathNet.Numerics.Optimization;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Kinematics.Synthesis;

/// <summary>
/// Makes a construction's open choices by the worst transmission angle. Every choice meets the prescription exactly, so there is
/// no error to fit: seeded draws find the good regions, and the simplex method climbs each.
/// </summary>
internal sealed class Selection<T>(Prescription prescription, CancellationToken cancellation)
    where T : struct, IMechanism<T>
{
    /// <summary>Beyond the usual proportions or the task's length ratio, each doubling costs as much as 20° of transmission angle.</summary>
    private const double DisproportionCost = 0.5;

    /// <summary>Below this angle the transmission counts four times, so that rates which need unequal links get them.</summary>
    private const double FairTransmission = Math.PI / 4;

    private const double ViolationCost = 20;
    private const double Hopeless = 1e6;
    private const int Climbs = 8;

    private readonly Limits limits = prescription.Task.Limits;
    private readonly Bounds[] bounds =
    [
        .. T.Info.Dimensions.Select(d => prescription.Task.Dimensions.GetValueOrDefault(d.Name, Bounds.Free)),
    ];
    private readonly Bounds[] measures = [.. T.Info.Measures.Select(prescription.Task.Limits.For)];
    private readonly int[] held =
    [
        .. T
            .Info.Dimensions.Index()
            .Where(d =>
                prescription.Task.Dimensions.GetValueOrDefault(d.Item.Name, Bounds.Free).IsFixed
                && !prescription.Settled.Contains(d.Item.Name)
            )
            .Select(d => d.Index),
    ];

    /// <summary>How far inside its limits a sampled motion must stay, for the extremes between the samples.</summary>
    private double margin;

    public CurvatureDesign Best()
    {
        int freedom = prescription.Freedom;
        if (held.Length > freedom)
        {
            throw new InvalidTaskException(
                "dimensions",
                $"There are more conditions than parameters: {held.Length} dimensions are given, and the construction leaves {freedom} open. Give bounds instead of values."
            );
        }

        var random = new RandomSequence(0);
        var starts = Enumerable
            .Range(0, 500 * freedom)
            .Select(_ => Score([.. Enumerable.Range(0, freedom).Select(_ => 2 * random.Next() - 1)]))
            .Where(draw => draw.Trial is not null)
            .OrderBy(draw => draw.Cost)
            .Take(Climbs)
            .ToList();
        if (starts.Count == 0)
        {
            throw new NoDesignException(
                held.Length > 0
                    ? $"No linkage that meets the task has the given {string.Join(" and ", held.Select(d => T.Info.Dimensions[d].Name))}."
                    : prescription.Degeneracy
            );
        }

        string? nearest = null;
        foreach (double wider in (double[])[1e-4, 3e-3, 2e-2])
        {
            margin = wider;
            starts =
            [
                .. starts
                    .Select(start => Climb(Climb(Score(start.Choices), 0.2), 0.05))
                    .OrderBy(end => end.Violation > 0)
                    .ThenBy(end => end.Cost),
            ];
            foreach (
                var end in starts.Where(end =>
                    end.Trial is not null
                    && end.Violation > 0 == starts[0].Violation > 0
                    && end.Cost <= starts[0].Cost + 0.02
                )
            )
            {
                var design = end.Trial!.Inspect();
                if (design.Defects.Count == 0)
                {
                    return design;
                }

                nearest ??= string.Join(' ', design.Defects);
            }
        }

        throw new NoDesignException(
            $"No choice of pivots was found that meets the task. The nearest fails thus: {nearest}"
        );
    }

    private Scored Climb(Scored start, double step)
    {
        var best = start;
        var objective = ObjectiveFunction.Value(x =>
        {
            var scored = Score(x.ToArray());
            best = (scored.Violation > 0, scored.Cost).CompareTo((best.Violation > 0, best.Cost)) < 0 ? scored : best;
            return scored.Cost;
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                Vector.Build.DenseOfArray(start.Choices),
                Vector.Build.Dense(start.Choices.Length, step),
                1e-9,
                80 * start.Choices.Length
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
        var sketch = Settle(choices);
        if (Trial<T>.Start(prescription, sketch) is not { } trial)
        {
            return new Scored(choices, null, Hopeless, Hopeless);
        }

        double transmission = Math.PI / 2,
            clearance = 1,
            error = 0,
            breach = 0,
            size = prescription.Size;
        void Note(in Tracker pose, Jet[] observed) =>
            (transmission, clearance) = (
                Math.Min(transmission, Math.PI / 2 - Math.Abs(observed[0].Value - Math.PI / 2)),
                Math.Min(clearance, pose.Pose.Clearance)
            );
        void Visit(in Tracker pose, Jet[] observed, double miss)
        {
            Note(pose, observed);
            error = Math.Max(error, Math.Abs(miss));
            for (int m = 0; m < measures.Length; m++)
            {
                breach = Math.Max(
                    breach,
                    Excess(observed[m].Value, measures[m], T.Info.Measures[m].IsDistance ? size : 1, margin)
                );
            }
        }

        double violation = 2 - trial.Walk(-1, Visit).Share - trial.Walk(1, Visit).Share;
        if (limits.FullTurn)
        {
            // The transmission angle has its extremes at quarter turns.
            var (walker, observed) = (trial.Origin, new Jet[T.Info.Shape.Observed]);
            double first = Math.Ceiling(walker.Input / (Math.PI / 2));
            for (int quarter = 0; quarter < 4 && walker.MoveTo((first + quarter) * Math.PI / 2); quarter++)
            {
                walker.Observe(observed);
                Note(walker, observed);
            }

            double missed = first + 3 - walker.Input / (Math.PI / 2);
            (violation, transmission) = missed > 1e-9 ? (violation + missed / 4, 0) : (violation, transmission);
        }

        foreach (var (value, range) in sketch!.Dimensions.Zip(bounds))
        {
            violation += range.IsFixed ? 0 : Excess(value, range, size, 0);
        }

        double[] lengths = [.. sketch.Dimensions.Where((_, d) => T.Info.Dimensions[d].Kind == QuantityKind.Length)];
        var (shortest, longest) = (lengths.Min(), lengths.Max());
        double overRatio = Math.Max(0, Math.Log(longest / shortest / limits.LengthRatio ?? 1));
        double overTolerance = Math.Max(0, Math.Log(error / prescription.Tolerance) + 10 * margin) / 10;
        double underClearance = Math.Max(
            0,
            (limits.Clearance ?? Limits.DefaultClearance) + margin - Math.Asin(clearance)
        );
        violation += breach + overRatio + overTolerance + underClearance;

        double proportion = Math.Max(Math.Max(longest, size), sketch.Overhang) / Math.Min(shortest, size);
        double disproportion = Math.Max(
            0,
            Math.Log(proportion / Math.Max(prescription.Proportion, limits.LengthRatio ?? 0))
        );
        double cost =
            DisproportionCost * disproportion
            + ViolationCost * violation
            - transmission
            + 3 * Math.Max(0, FairTransmission - transmission);
        return double.IsFinite(cost)
            ? new Scored(choices, trial, cost, violation)
            : new Scored(choices, null, Hopeless, Hopeless);
    }

    private static double Excess(double value, Bounds bounds, double unit, double margin) =>
        Math.Max(0, Math.Max(bounds.Low - value, value - bounds.High) / unit + margin);

    // Moves the choices as little as will give the held dimensions their values.
    private Sketch? Settle(double[] choices)
    {
        double[] Gaps(Sketch? sketch) =>
            Array.ConvertAll(held, d =>
                (sketch?.Dimensions[d] - bounds[d].Low) / Math.Max(prescription.Size, Math.Abs(bounds[d].Low))
                ?? double.NaN
            );
        bool isSettled =
            held.Length == 0
            || Newton.Solve(
                new DifferenceResiduals(choices.Length, held.Length, at => Gaps(prescription.Construct(at))),
                choices,
                iterations: 20
            );
        if (!isSettled || prescription.Construct(choices) is not { } settled)
        {
            return null;
        }

        Array.ForEach(held, d => settled.Dimensions[d] = bounds[d].Low);
        return settled;
    }

    private sealed record Scored(double[] Choices, Trial<T>? Trial, double Cost, double Violation);
}
