using System.Collections.Concurrent;
using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Search;

/// <summary>
/// Many starts descend cheaply on a few samples, the best distinct ones are polished under the exact limits,
/// as are some neighbours of the leaders, and the best of those are polished again on their located extrema and then simulated.
/// </summary>
internal sealed class GlobalSearch<T, TFit, TDesign>(ISearchProblem<T, TFit, TDesign> problem, SearchOptions options)
    where T : struct, IMechanism<T>
    where TFit : struct, ISearchFit<T>
    where TDesign : Design
{
    private const int StartsPerParameter = 256;
    private const int EnoughDescents = 16;
    private const int EnoughPolished = 4;
    private const int MostFloors = 32;
    private const int PolishedPerParameter = 10;
    private const int HopsPerParameter = 1;
    private const int MostBatches = 6;
    private const int MostRounds = 12;

    /// <summary>After a stop, a polish takes so many more steps, which usually bring a design within the limits.</summary>
    private const int StepsInHurry = 40;

    private const int RoundsInHurry = 2;
    private const int StepsAfterDraft = 8;
    private const double Infeasible = 1e6;

    /// <summary>Soft constraints cannot hold a descent just short of jamming, so it keeps further off than the polish does.</summary>
    private const double DescentClearance = 0.05;

    private readonly DesignSpace space = problem.Space;
    private readonly Norm norm = problem.Norm;
    private readonly double clearance = problem.Limits.Clearance!.Value;
    private readonly ConcurrentBag<Descent<T, TFit>> descents = [];

    /// <summary>Set by a stop or a cancellation, while the search runs.</summary>
    private CancellationToken hurry;

    public IReadOnlyList<TDesign> Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        options.Validate();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(options.Stop, cancellation);
        hurry = either.Token;
        var (workers, size) = (new Workers(options, progress, cancellation), Math.Max(1, space.Breadth));
        var descended = Descend(workers, (int)Math.Ceiling(options.Effort * StartsPerParameter * size));
        var promising = Candidate.Distinct(
            descended,
            space,
            options.Designs + (int)(Math.Sqrt(options.Effort) * PolishedPerParameter * Math.Min(size, 6)),
            Candidate.Basin
        );
        var polished = workers.Run(
            promising.Count,
            0.8,
            () => Polishing(promising),
            enough: EnoughPolished,
            counts: candidate => candidate.Merit < Infeasible
        );
        var leaders = Candidate.Distinct(polished, space, 4, 0.05);
        polished.AddRange(
            workers.Run(
                leaders.Count * (int)Math.Ceiling(Math.Sqrt(options.Effort) * HopsPerParameter * space.Breadth),
                0.9,
                () => Hopping(leaders),
                enough: 0
            )
        );
        var finalists = Candidate.Distinct(polished, space, int.MaxValue, 0.05);

        // Samples flatter a design, so the work goes on while one that is left might still beat the best that is finished.
        var finished = new List<Finalist>();
        var sound = new List<TDesign>();
        bool IsWorthwhile(Candidate[] batch, int k)
        {
            if (k == 0)
            {
                return true;
            }

            if (batch[0].Merit >= Infeasible || hurry.IsCancellationRequested)
            {
                return false;
            }

            bool hasTooFew = sound.Count < (k < 2 ? options.Designs : 1);
            return hasTooFew
                || (k < MostBatches && batch[0].Merit < 0.999 * finished.Where(f => f.IsSound).Min(f => f.Level));
        }

        foreach (var batch in finalists.Chunk(options.Designs + 1).TakeWhile(IsWorthwhile))
        {
            finished.AddRange(
                workers.Run(batch.Length, 0.99, () => Finishing(batch), enough: 1, counts: f => f.IsSound)
            );
            var distinct = Candidate.Distinct(
                finished.Where(f => f.IsSound).Select(f => f.Candidate),
                space,
                options.Designs,
                0.05
            );
            sound =
            [
                .. distinct.Select(candidate => finished.Find(f => ReferenceEquals(f.Candidate, candidate))!.Design),
            ];
        }

        cancellation.ThrowIfCancellationRequested();
        workers.Finish();
        return sound.Count > 0 ? sound : throw new NoDesignException(Obstacle(finished));
    }

    private static bool Resume(TFit fit, Candidate candidate) =>
        fit.Linkage.Resume(candidate) && fit.Evaluate(candidate.X);

    // In two waves, so that what the second may skip does not depend on the threads.
    private List<Candidate> Descend(Workers workers, int starts)
    {
        int scouts = Math.Min(starts, Math.Max(32, starts / 8));
        var descended = workers.Run(scouts, 0.6 * scouts / starts, () => Descending(0, []), enough: EnoughDescents);
        var floors = Candidate.Distinct(descended, space, MostFloors, Candidate.Basin, mirrors: true);
        descended.AddRange(
            workers.Run(
                starts - scouts,
                0.6,
                () => Descending(scouts, floors),
                enough: Math.Max(0, EnoughDescents - descended.Count)
            )
        );
        return descended;
    }

    private Func<int, Candidate?> Descending(int first, List<Candidate> floors)
    {
        var descent = new Descent<T, TFit>(
            problem.Fit(Density.Coarse, [], Math.Max(clearance, DescentClearance)),
            problem.Choices,
            options.Seed
        )
        {
            Known = floors,
        };
        descents.Add(descent);
        return k => descent.From(first + k);
    }

    private Func<int, Candidate?> Polishing(List<Candidate> candidates)
    {
        var fit = problem.Fit(Density.Fine, [], clearance);
        var polish = new Polish<TFit>(fit, norm, space.Box);
        return k => Improve(fit, polish, candidates[k], iterations: 150, tolerance: 1e-5);
    }

    // The descent minimises a mean square under soft limits, which can run neighbouring optima of the true problem together.
    private Func<int, Candidate?> Hopping(List<Candidate> leaders)
    {
        var fit = problem.Fit(Density.Fine, [], clearance);
        var polish = new Polish<TFit>(fit, norm, space.Box);
        return hop =>
        {
            var (leader, random) = (
                leaders[hop % leaders.Count],
                new RandomSequence(~((ulong)options.Seed << 32 | (uint)hop))
            );
            for (int attempt = 0; attempt < 16; attempt++)
            {
                var neighbour = leader with { X = space.Near(leader.X, ref random) };
                if (Resume(fit, neighbour))
                {
                    fit.Complete(neighbour.X);
                    return Improve(fit, polish, neighbour, iterations: 150, tolerance: 1e-5);
                }
            }

            return null;
        };
    }

    private Candidate? Improve(
        TFit fit,
        Polish<TFit> polish,
        Candidate candidate,
        int iterations,
        double tolerance,
        int stepsInHurry = StepsInHurry
    )
    {
        double[] x = [.. candidate.X];
        if (!Resume(fit, candidate) || !polish.Run(x, iterations, tolerance, stepsInHurry, hurry))
        {
            return null;
        }

        // One that still breaks a limit ranks after all that do not, by how much it does.
        var (error, violation) = (
            fit.Residuals.Error(norm, fit.Residuals.Values),
            fit.Residuals.WorstViolation(fit.Residuals.Values)
        );
        return fit.Capture(x, violation > 1e-3 ? Infeasible * (1 + violation) : error);
    }

    private Func<int, Finalist?> Finishing(Candidate[] candidates)
    {
        var lookout = problem.Fit(Density.Dense, [], clearance);
        return k =>
        {
            var (candidate, spots) = (candidates[k], new List<Spot>());
            TDesign? design = null;
            for (int round = 0; round < MostRounds; round++)
            {
                var (errors, constraints) = Resume(lookout, candidate) ? lookout.Summits() : ([], []);
                errors.RemoveAll(_ => norm != Norm.Worst);
                bool level =
                    constraints.TrueForAll(s => s.Value < 1e-8)
                    && errors.TrueForAll(s => s.Value <= candidate.Merit * (1 + problem.Tolerance) + 1e-13);
                var wanted = constraints
                    .FindAll(s => s.Value > (round == 0 ? -0.05 : 0))
                    .Concat(errors.Where(s => round == 0 || s.Value > candidate.Merit))
                    .Select(s => s.At)
                    .ToList();
                bool isLate = round > MostRounds / 2 || hurry.IsCancellationRequested;
                if (constraints.Count == 0 || (round > 0 && (level || isLate || candidate.Merit >= Infeasible)))
                {
                    // The simulation has the last word. It can find a dip too narrow for any grid, which then becomes a sample.
                    design = Simulate(candidate = problem.Settle(candidate));
                    wanted = [.. design?.Defects.Select(defect => problem.SpotOf(design, defect)).OfType<Spot>() ?? []];
                    if (
                        wanted.Count == 0
                        || candidate.Merit >= Infeasible
                        || (hurry.IsCancellationRequested && round >= RoundsInHurry)
                    )
                    {
                        break;
                    }
                }

                spots.AddRange(wanted);
                int iterations = Math.Max(10, 300 >> 2 * round);
                if (Refine(candidate, spots, iterations) is not { } better)
                {
                    break;
                }

                (candidate, design) = (better, null);
            }

            candidate = design is null ? problem.Settle(candidate) : candidate;
            double[] curve = Resume(lookout, candidate)
                ? lookout.Residuals.Values[..lookout.Residuals.Errors]
                : new double[lookout.Residuals.Errors];
            return (design ?? Simulate(candidate)) is { } result
                ? new Finalist(
                    candidate with
                    {
                        Merit = problem.Merit(result),
                        Errors = curve,
                    },
                    result,
                    candidate.Merit
                )
                : null;
        };
    }

    private Candidate? Refine(Candidate candidate, List<Spot> spots, int iterations)
    {
        Candidate? On(Density density, Candidate start, int steps, int stepsInHurry)
        {
            var fit = problem.Fit(density, spots, clearance);
            return Improve(fit, new Polish<TFit>(fit, norm, space.Box), start, steps, tolerance: 1e-9, stepsInHurry);
        }

        if (!problem.NeedsDraft)
        {
            return On(Density.Final, candidate, iterations, StepsInHurry);
        }

        // One step on very many targets takes as long as a stop may.
        var draft = On(Density.Draft, candidate, iterations, StepsInHurry) ?? candidate;
        return hurry.IsCancellationRequested ? draft : On(Density.Final, draft, StepsAfterDraft, stepsInHurry: 0);
    }

    private TDesign? Simulate(Candidate candidate) =>
        problem.Simulate(
            candidate,
            space
                .AtReach(candidate.X)
                .Select(quantity =>
                    $"{quantity.Name} ran to the edge of the search, where a link is out of all proportion. Give it bounds."
                )
        );

    private string Obstacle(List<Finalist> defective)
    {
        if (options.Stop.IsCancellationRequested)
        {
            return Impasse.Stopped;
        }

        if (defective.MinBy(finalist => (finalist.Design.Defects.Count, finalist.Level)) is { Design: var nearest })
        {
            return Impasse.Describe(nearest, problem.Shortfall(nearest), defective.Select(finalist => finalist.Design));
        }

        int mostClosed = descents.Max(descent => descent.MostClosed);
        return problem.Limits.FullTurn && mostClosed > 0
            ? "No design was found that keeps to the limit on full_turn: within the bounds on its dimensions, the linkage does not assemble all the way round."
            : $"No design was found: within the bounds on its dimensions and its start, the linkage does not assemble {(mostClosed == 0 ? "at all" : "over the input's whole range")}.";
    }

    /// <summary>A simulated design. Its level is its error as the fits count it.</summary>
    private sealed record Finalist(Candidate Candidate, TDesign Design, double Level)
    {
        public bool IsSound => Design.Defects.Count == 0;
    }
}
