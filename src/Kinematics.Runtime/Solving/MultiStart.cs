using System.Collections.Concurrent;

namespace Kinematics.Solving;

/// <summary>
/// The global search. Many starts descend cheaply on a few samples. The best distinct ones are polished under the exact
/// limits, as are some neighbours of the leaders, and the best of those are finished and verified.
/// </summary>
internal sealed class MultiStart
{
    private const int StartsPerParameter = 256;

    /// <summary>The first wave of descents is this share of all, and has at least the fewest.</summary>
    private const int StartsPerScout = 8;

    private const int FewestScouts = 32;

    /// <summary>The floors from the first wave that the second one avoids.</summary>
    private const int MostFloors = 32;

    private const int PolishedPerParameter = 10;

    /// <summary>More parameters than this bring no more polishing.</summary>
    private const int MostCounted = 6;

    /// <summary>The best polished candidates, whose neighbours are tried too.</summary>
    private const int Leaders = 4;

    /// <summary>Polished candidates within this of each other, in every coordinate, are one design.</summary>
    private const double SameDesign = 0.05;

    private const int MostBatches = 6;

    /// <summary>A further batch is finished if it promises less than this share of the best error so far.</summary>
    private const double WorthFinishing = 0.999;

    /// <summary>After a stop, a stage goes on only until it has so many results.</summary>
    private const int EnoughDescents = 16;

    private const int EnoughPolished = 4;

    /// <summary>The progress at the end of each stage, which is about its share of the time.</summary>
    private const double Descended = 0.6,
        Polished = 0.8,
        Hopped = 0.9,
        Finished = 0.99;

    private readonly Formulation formulation;
    private readonly ParameterSpace space;
    private readonly Workers workers;
    private readonly SearchOptions options;
    private readonly CancellationToken hurry;
    private readonly ConcurrentBag<Descent> descents = [];
    private readonly List<Finalist> finalists = [];

    private MultiStart(Formulation formulation, Workers workers, CancellationToken hurry)
    {
        this.formulation = formulation;
        this.workers = workers;
        this.hurry = hurry;
        space = formulation.Space;
        options = workers.Options;
    }

    private int Breadth => Math.Max(1, space.Breadth);

    /// <summary>Distinct designs without defects, the best first.</summary>
    /// <exception cref="NoDesignException">There is none.</exception>
    public static List<TDesign> Run<TDesign>(Formulation formulation, Workers workers)
        where TDesign : Design
    {
        using var hurry = CancellationTokenSource.CreateLinkedTokenSource(workers.Options.Stop, workers.Cancellation);
        var search = new MultiStart(formulation, workers, hurry.Token);
        var sound = search.FromWarmStart() is { } design ? [design] : search.Finish(search.Polish(search.Descend()));
        workers.Cancellation.ThrowIfCancellationRequested();
        workers.Finish();
        return sound.Count > 0 ? [.. sound.Cast<TDesign>()] : throw new NoDesignException(search.Obstacle());
    }

    /// <summary>The sound design that polishing reaches from an earlier one, if there is any.</summary>
    private Design? FromWarmStart()
    {
        if (options.WarmStart is not { Start.Count: > 0 } earlier)
        {
            return null;
        }

        // Compiling a spec again gives another type with the same text.
        string name = space.Info.Name;
        Require.That(earlier.Mechanism.Spec == space.Info.Spec, "search", $"The warm start is not a design of {name}.");
        var polisher = NewPolisher();
        var recalled = formulation.Recall(earlier);
        var start = Enumerable
            .Range(0, formulation.Choices)
            .Select(choice =>
                polisher.Completed(recalled with { Variant = recalled.Variant + choice * space.Assemblies })
            )
            .OfType<Candidate>()
            .MinBy(candidate => candidate.Merit);
        var polished = start is null ? null : polisher.Polish(start);
        var finalist = polished is { IsFeasible: true } ? NewFinisher().Finish(polished) : null;
        return finalist is { IsSound: true } ? finalist.Design : null;
    }

    // In two waves, so that what the second may skip does not depend on the threads.
    private List<Candidate> Descend()
    {
        List<Candidate> floors = [];
        Descent NewDescent()
        {
            var problem = formulation.Pose(Density.Coarse);
            var descent = new Descent(problem, options.Seed, formulation.Choices) { Known = floors };
            descents.Add(descent);
            return descent;
        }

        int starts = (int)Math.Ceiling(options.Effort * StartsPerParameter * Breadth);
        int scouts = Math.Min(starts, Math.Max(FewestScouts, starts / StartsPerScout));
        var found = workers.Run(
            scouts,
            Descended * scouts / starts,
            NewDescent,
            (descent, k) => descent.From(k),
            EnoughDescents
        );
        floors = Candidate.Distinct(found, space, MostFloors, Candidate.Basin, mirrors: true);
        int lacking = Math.Max(0, EnoughDescents - found.Count);
        found.AddRange(
            workers.Run(starts - scouts, Descended, NewDescent, (descent, k) => descent.From(scouts + k), lacking)
        );
        return found;
    }

    private List<Candidate> Polish(List<Candidate> descended)
    {
        double effort = Math.Sqrt(options.Effort);
        int most = options.Designs + (int)(effort * PolishedPerParameter * Math.Min(Breadth, MostCounted));
        var promising = Candidate.Distinct(descended, space, most, Candidate.Basin);
        var polished = workers.Run(
            promising.Count,
            Polished,
            NewPolisher,
            (polisher, k) => polisher.Polish(promising[k]),
            EnoughPolished,
            found => found.IsFeasible
        );

        // A descent minimises a mean square under penalties, which can run neighbouring true optima together.
        var leaders = Candidate.Distinct(polished, space, Leaders, SameDesign);
        Candidate? Hop(Polisher polisher, int k)
        {
            // The complement keeps these seeds apart from those of the descents.
            var random = new RandomSequence(~((ulong)options.Seed << 32 | (uint)k));
            return polisher.PolishNear(leaders[k % leaders.Count], random);
        }

        int hops = leaders.Count * (int)Math.Ceiling(effort * space.Breadth);
        polished.AddRange(workers.Run(hops, Hopped, NewPolisher, Hop, enough: 0));
        return Candidate.Distinct(polished, space, int.MaxValue, SameDesign);
    }

    private List<Design> Finish(List<Candidate> polished)
    {
        List<Finalist> sound = [];
        foreach (var (done, batch) in polished.Chunk(options.Designs + 1).Index())
        {
            if (done > 0 && !IsWorthFinishing(batch[0], done, sound))
            {
                break;
            }

            Finalist? FinishOne(Finisher finisher, int k) => finisher.Finish(batch[k]);
            finalists.AddRange(
                workers.Run(batch.Length, Finished, NewFinisher, FinishOne, enough: 1, found => found.IsSound)
            );
            var candidates = finalists.Where(f => f.IsSound).Select(f => f.Candidate);
            sound = Candidate
                .Distinct(candidates, space, options.Designs, SameDesign)
                .ConvertAll(candidate => finalists.First(f => ReferenceEquals(f.Candidate, candidate)));
        }

        return sound.ConvertAll(finalist => finalist.Design);
    }

    // Samples flatter a design, so the work goes on while one that is left might still beat the best that is finished.
    private bool IsWorthFinishing(Candidate next, int batchesDone, List<Finalist> sound)
    {
        if (!next.IsFeasible || hurry.IsCancellationRequested)
        {
            return false;
        }

        int wanted = batchesDone == 1 ? options.Designs : 1;
        bool MayWin() => next.Merit < WorthFinishing * finalists.Where(f => f.IsSound).Min(f => f.Level);
        return sound.Count < wanted || (batchesDone < MostBatches && MayWin());
    }

    private Polisher NewPolisher() => new(formulation.Pose(Density.Fine), formulation.Norm, hurry);

    private Finisher NewFinisher() => new(formulation, hurry);

    private string Obstacle()
    {
        if (options.Stop.IsCancellationRequested)
        {
            return Impasse.Stopped;
        }

        if (finalists.MinBy(finalist => (finalist.Design.Defects.Count, finalist.Level)) is { } nearest)
        {
            var designs = finalists.Select(finalist => finalist.Design);
            return Impasse.Describe(nearest.Design, formulation.Explain(nearest.Verified), designs);
        }

        bool closesSomewhere = descents.Any(descent => descent.MostClosed > 0);
        return formulation.Limits.FullTurn && closesSomewhere
            ? Impasse.NoFullTurn
            : Impasse.NoAssembly(closesSomewhere ? "over the input's whole range" : "at all");
    }
}
