using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Functions;

/// <summary>
/// The global search. Many starts descend cheaply on a few samples, the best distinct ones are polished under the exact
/// limits, and the best of those are polished again on their located extrema and then simulated.
/// </summary>
internal sealed class FunctionSearch<T>
    where T : struct, IMechanism<T>
{
    private const int StartsPerParameter = 256;
    private const int PolishedPerParameter = 10;
    private const int MostRounds = 12;
    private const double Infeasible = 1e6;

    /// <summary>Soft constraints cannot hold a descent just short of jamming, so it keeps further off than the polish does.</summary>
    private const double DescentClearance = 0.05;

    private readonly FunctionTask task;
    private readonly Norm norm;
    private readonly SearchOptions options;
    private readonly DesignSpace space;
    private readonly double clearance;
    private int mostClosed;

    public FunctionSearch(FunctionTask task, Norm norm, SearchOptions options)
    {
        options.Validate();
        clearance = task.Limits.Clearance ?? Limits.DefaultClearance;
        (this.task, this.norm, this.options) = (task with { Limits = task.Limits with { Clearance = clearance } }, norm, options);
        space = task.Space(T.Info, task.CheckedBounds(T.Info), task.Limits);
    }

    public IReadOnlyList<FunctionDesign> Run(Workers workers)
    {
        // Enough samples to see every wave of an error curve with this many parameters, in whole vectors.
        int size = Math.Max(1, space.Count), few = 8 * (int)Math.Ceiling(Math.Max(2 * size + 4, Turns() * 16) / 8);
        var (coarse, fine) = (FunctionSamples.Spread(task, few), FunctionSamples.Spread(task, 2 * few));
        var dense = FunctionSamples.Spread(task, Math.Max(task.Target.Resolution, 16 * few));

        var descended = workers.Run((int)Math.Ceiling(options.Effort * StartsPerParameter * size), 0.6, () => Descent(coarse));
        var promising = Candidate.Distinct(descended, space, options.Designs + (int)(Math.Sqrt(options.Effort) * PolishedPerParameter * size), 0.1);
        var polished = workers.Run(promising.Count, 0.9, () => Polishing(fine, promising));
        var finalists = Candidate.Distinct(polished, space, int.MaxValue, 0.05);

        // The few extra make up for those that the denser look demotes or finds to be twins.
        var finished = new List<Finalist>();
        var sound = new List<FunctionDesign>();
        foreach (var batch in finalists.Chunk(options.Designs + 3).TakeWhile((_, k) => sound.Count == 0 || (k < 2 && sound.Count < options.Designs)))
        {
            finished.AddRange(workers.Run(batch.Length, 0.99, () => Finishing(fine, dense, batch)));
            var distinct = Candidate.Distinct(finished.Where(f => f.Design.Defects.Count == 0).Select(f => f.Candidate), space, options.Designs, 0.05);
            sound = [.. distinct.Select(candidate => finished.Find(f => ReferenceEquals(f.Candidate, candidate))!.Design)];
        }

        workers.Finish();
        return sound.Count > 0 ? sound : throw new NoDesignException(Obstacle(finished.ConvertAll(f => f.Design), coarse));
    }

    private double Turns() => Math.Max(
        T.Info.Input.Kind == QuantityKind.Angle ? Math.Abs(task.InputRange) : 0, T.Info.Output.Kind == QuantityKind.Angle ? Math.Abs(task.OutputRange) : 0) / Math.Tau;

    private Func<int, Candidate?> Descent(FunctionSamples samples)
    {
        var fit = new FunctionFit<T>(task, space, samples, Math.Max(clearance, DescentClearance));
        return start =>
        {
            var random = new RandomSequence((ulong)options.Seed << 32 | (uint)start);
            var (x, assembly) = (new double[space.Count], start % Math.Max(1, T.Info.Kernels.Assemblies));
            bool started = fit.TryStart(ref random, x, assembly, out int closed);
            for (int seen; closed > (seen = mostClosed);)
            {
                Interlocked.CompareExchange(ref mostClosed, closed, seen);
            }

            return started && LevenbergMarquardt.Descend(ref fit, x, space.Box, budget: 16 * space.Count, tolerance: 2e-3)
                ? fit.Capture(x, assembly, LevenbergMarquardt.Merit(fit.Residuals))
                : null;
        };
    }

    private Func<int, Candidate?> Polishing(FunctionSamples samples, List<Candidate> candidates)
    {
        var fit = new FunctionFit<T>(task, space, samples, clearance);
        var polish = new Polish<FunctionFit<T>>(fit, norm, space.Box);
        return k => Improve(fit, polish, candidates[k], iterations: 30 * space.Count, tolerance: 1e-5);
    }

    private Candidate? Improve(FunctionFit<T> fit, Polish<FunctionFit<T>> polish, Candidate candidate, int iterations, double tolerance)
    {
        double[] x = [.. candidate.X];
        if (!fit.Resume(candidate) || !polish.Run(x, iterations, tolerance))
        {
            return null;
        }

        // One that still breaks a limit ranks after all that do not, by how much it does.
        var (error, violation) = (fit.Residuals.Error(norm, fit.Residuals.Values), fit.Residuals.WorstViolation(fit.Residuals.Values));
        return fit.Capture(x, candidate.Assembly, violation > 1e-4 ? Infeasible * (1 + violation) : error);
    }

    private Func<int, Finalist?> Finishing(FunctionSamples fine, FunctionSamples dense, Candidate[] candidates)
    {
        var lookout = new FunctionFit<T>(task, space, dense, clearance);
        return k =>
        {
            var (candidate, samples) = (candidates[k], fine);
            FunctionDesign? design = null;
            for (int round = 0; round < MostRounds; round++)
            {
                var (peaks, error, violation) = lookout.Resume(candidate) ? Extrema.Locate(lookout, norm) : ([], 0, 0);
                bool level = violation < 1e-8 && (norm != Norm.Worst || error <= candidate.Merit * (1 + 1e-7) + 1e-13);
                if ((round > 0 && (level || candidate.Merit >= Infeasible)) || peaks.Count == 0)
                {
                    // The simulation has the last word. It can find a dip too narrow for any grid, which then becomes a sample.
                    design = Simulate(candidate);
                    peaks = [.. design?.Defects.Select(defect => (defect.Input - design.InputStart) / task.InputRange).OfType<double>() ?? []];
                    if (peaks.Count == 0 || candidate.Merit >= Infeasible)
                    {
                        break;
                    }
                }

                var fit = new FunctionFit<T>(task, space, samples = samples.With(peaks), clearance);
                if (Improve(fit, new Polish<FunctionFit<T>>(fit, norm, space.Box), candidate, iterations: 60 * space.Count / (1 + round), tolerance: 1e-9) is not { } better)
                {
                    break;
                }

                (candidate, design) = (better, null);
            }

            double[] errors = lookout.Resume(candidate) ? lookout.Residuals.Values[..lookout.Residuals.Errors] : new double[lookout.Residuals.Errors];
            return (design ?? Simulate(candidate)) is { } result ? new Finalist(candidate with { Merit = norm == Norm.Worst ? result.MaxError : result.RmsError, Errors = errors }, result) : null;
        };
    }

    private FunctionDesign? Simulate(Candidate candidate)
    {
        double[] values = space.Values(candidate.X);
        if (!Tracker<T>.TryStart(T.FromDimensions(values), [values[space.InputStart], .. candidate.FirstPose[1..]], out var tracker))
        {
            return null;
        }

        var warnings = space.AtReach(candidate.X).Select(quantity => $"{quantity.Name} ran to the edge of the search, where a link is out of all proportion. Give it bounds.");
        return FunctionCheck.Simulate(task, values, tracker, [], warnings);
    }

    private string Obstacle(List<FunctionDesign> defective, FunctionSamples samples)
    {
        if (defective.MinBy(design => design.Defects.Count) is { } nearest)
        {
            var limits = nearest.Defects.Select(defect => defect.Limit).OfType<string>().Distinct().ToList();
            return $"No design was found that {(limits.Count > 0 ? $"keeps to the limit on {string.Join(" and ", limits)}" : "moves through the whole range")}. " +
                $"In the nearest: {string.Join(" ", nearest.Defects)}";
        }

        return task.Limits.FullTurn && mostClosed >= samples.Wanted.Length
            ? "No design was found that keeps to the limit on full_turn: within the bounds on its dimensions, the linkage does not assemble all the way round."
            : $"No design was found: within the bounds on its dimensions and its start, the linkage does not assemble {(mostClosed == 0 ? "at all" : "over the input's whole range")}.";
    }

    private sealed record Finalist(Candidate Candidate, FunctionDesign Design);
}
