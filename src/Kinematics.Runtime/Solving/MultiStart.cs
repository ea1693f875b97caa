using System.Collections.Concurrent;

namespace Kinematics.Solving;

/// <summary>
/// The global search. Many starts descend cheaply on a few samples. The best distinct ones are polished under the exact
/// limits, as are some neighbours of the leaders, and the best of those are finished and verified.
/// </summary>
internal sealed class MultiStart
{
    private const int StartsPerParameter = 256;

    /// <summary>A descent by SQP takes several times as long, and ends in the best basin more often.</summary>
    private const int SqpStartsPerParameter = 64;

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

    /// <summary>So many floors, and as many polished candidates, seed a search that is run again.</summary>
    private const int MostSeeds = 24;

    /// <summary>The shares of its effort at which a search is run again, until one gives a design.</summary>
    private static readonly double[] EffortsAgain = [0.25, 1];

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

    /// <summary>The best places that the search has reached.</summary>
    private readonly List<Candidate> seeds = [];

    private MultiStart(Formulation formulation, Workers workers, CancellationToken hurry)
    {
        this.formulation = formulation;
        this.workers = workers;
        this.hurry = hurry;
        space = formulation.Space;
        options = workers.Options;
    }

    private Finalist? Nearest => finalists.MinBy(finalist => (finalist.Design.Defects.Count, finalist.Level));

    private int Breadth => Math.Max(1, space.Breadth);

    /// <summary>What a design must be besides sound, in a search that is run again.</summary>
    private Func<Design, bool>? Accepts { get; init; }

    /// <summary>Distinct designs without defects, the best first.</summary>
    /// <exception cref="NoDesignException">There is none.</exception>
    public static List<TDesign> Run<TDesign>(Formulation formulation, Workers workers)
        where TDesign : Design
    {
        using var hurry = CancellationTokenSource.CreateLinkedTokenSource(workers.Options.Stop, workers.Cancellation);
        var search = new MultiStart(formulation, workers, hurry.Token);
        var warm = search.From(workers.Options.WarmStart);
        var sound = warm is null ? search.Finish(search.Polish(search.Descend([]))) : [warm];

        // The search for what conflicts may come upon a design that the first one missed.
        var conflict = sound is [] ? Conflict.Of(formulation, workers, search.Nearest?.Design) : null;
        sound = search.From(conflict?.Feasible) is { } found ? [found] : sound;
        workers.Cancellation.ThrowIfCancellationRequested();
        workers.Finish();

        // A chain of warm starts must not keep every earlier design alive.
        var options = workers.Options with { WarmStart = null };
        var trail = new SearchTrail(formulation, options, search.seeds) { IsWarm = warm is not null };
        return sound.Count > 0
            ? sound.ConvertAll(finalist => (TDesign)WithTrail(finalist, trail))
            : throw new NoDesignException(conflict?.Message ?? search.Obstacle());
    }

    /// <summary>
    /// The best design of an earlier search under stricter limits, from where that ended and from fewer new starts.
    /// Null if there is none, for which no reason is sought.
    /// </summary>
    /// <param name="trail">The earlier search.</param>
    /// <param name="limits">Its limits, made stricter.</param>
    /// <param name="accepts">Whether a design that is sound for the task keeps to them too.</param>
    /// <param name="progress">Is told the share that is done.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static Design? RunAgain(
        SearchTrail trail,
        Limits limits,
        Func<Design, bool> accepts,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        using var hurry = CancellationTokenSource.CreateLinkedTokenSource(trail.Options.Stop, cancellation);
        var stricter = trail.Formulation.Under(limits);
        MultiStart At(double share, IProgress<double>? told)
        {
            double effort = Math.Max(SearchOptions.LeastEffort, share * trail.Options.Effort);
            var workers = new Workers(trail.Options with { Designs = 1, Effort = effort }, told, cancellation);
            return new MultiStart(stricter, workers, hurry.Token) { Accepts = accepts };
        }

        var best = trail.IsWarm ? At(1, null).Near(trail.Seeds) : null;
        foreach (var (round, share) in EffortsAgain.Index().TakeWhile(_ => best is null))
        {
            var search = At(share, round == 0 ? progress : null);
            best = search.Finish(search.Polish(search.Descend(round == 0 ? trail.Seeds : []))).FirstOrDefault();
            cancellation.ThrowIfCancellationRequested();
            if (hurry.IsCancellationRequested)
            {
                break;
            }
        }

        progress?.Report(1);
        return best is null ? null : WithTrail(best, trail);
    }

    private static Design WithTrail(Finalist finalist, SearchTrail trail)
    {
        finalist.Design.Provenance = trail with { Merit = finalist.Verified.Merit };
        return finalist.Design;
    }

    /// <summary>The best design that polishing reaches from these places alone.</summary>
    private Finalist? Near(IEnumerable<Candidate> places)
    {
        var polished = places.Select(place => NewPolisher().Polish(place)).OfType<Candidate>();
        return Finish([.. polished.Where(found => found.IsFeasible).OrderBy(found => found.Merit)]).FirstOrDefault();
    }

    /// <summary>The sound design that polishing reaches from an earlier one, if there is any.</summary>
    private Finalist? From(Design? earlier)
    {
        if (earlier is not { Start.Count: > 0 })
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
        seeds.AddRange(new[] { start, polished }.OfType<Candidate>());
        return finalist is { IsSound: true } ? finalist : null;
    }

    // In two waves, so that what the second may skip does not depend on the threads.
    private List<Candidate> Descend(IReadOnlyList<Candidate> earlier)
    {
        List<Candidate> floors = [];
        Descent NewDescent()
        {
            var descent = formulation.NewDescent(options.Seed);
            descent.Known = floors;
            descents.Add(descent);
            return descent;
        }

        int perParameter = formulation.DescendsBySqp ? SqpStartsPerParameter : StartsPerParameter;
        int starts = (int)Math.Ceiling(options.Effort * perParameter * Breadth);
        int scouts = Math.Min(starts, Math.Max(FewestScouts, starts / StartsPerScout));
        var found = workers.Run(
            scouts,
            Descended * scouts / starts,
            NewDescent,
            (descent, k) => descent.From(k),
            EnoughDescents
        );
        found.AddRange(workers.Run(earlier.Count, 0, NewDescent, (descent, k) => descent.From(earlier[k]), enough: 0));
        floors = Candidate.Distinct(found, space, MostFloors, Candidate.Basin, mirrors: true);
        int lacking = Math.Max(0, EnoughDescents - found.Count);
        found.AddRange(
            workers.Run(starts - scouts, Descended, NewDescent, (descent, k) => descent.From(scouts + k), lacking)
        );
        seeds.AddRange(Candidate.Distinct(found, space, MostSeeds, Candidate.Basin, mirrors: true));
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
        var distinct = Candidate.Distinct(polished, space, int.MaxValue, SameDesign);
        seeds.AddRange(distinct.Take(MostSeeds));
        return distinct;
    }

    private List<Finalist> Finish(List<Candidate> polished)
    {
        List<Finalist> sound = [];
        int twins = 0;
        foreach (var (done, batch) in polished.Chunk(options.Designs + 1).Index())
        {
            if (done > 0 && !IsWorthFinishing(batch[0], done, sound, twins))
            {
                break;
            }

            Finalist? FinishOne(Finisher finisher, int k) =>
                finisher.Finish(batch[k]) is { } finalist && Accepts?.Invoke(finalist.Design) != false
                    ? finalist
                    : null;
            finalists.AddRange(
                workers.Run(batch.Length, Finished, NewFinisher, FinishOne, enough: 1, found => found.IsSound)
            );
            var candidates = finalists.Where(f => f.IsSound).Select(f => f.Candidate);
            var apart = Candidate
                .Distinct(candidates, space, int.MaxValue, SameDesign)
                .ConvertAll(candidate => finalists.First(f => ReferenceEquals(f.Candidate, candidate)));
            sound = Likeness.Distinct(apart);
            twins = apart.Count - sound.Count;
        }

        return [.. sound.Take(options.Designs)];
    }

    // Samples flatter a design, so the work goes on while one that is left might still beat the best that is finished.
    private bool IsWorthFinishing(Candidate next, int batchesDone, List<Finalist> sound, int twins)
    {
        bool givesUp = Accepts is not null && batchesDone >= MostBatches;
        if (!next.IsFeasible || hurry.IsCancellationRequested || givesUp)
        {
            return false;
        }

        // A second batch may fill the list, and a third may make up for twins.
        int wanted = batchesDone == 1 || (batchesDone == 2 && twins > 0) ? options.Designs : 1;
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

        if (Nearest is { } nearest)
        {
            var designs = finalists.Select(finalist => finalist.Design);
            return Impasse.Describe(nearest.Design, formulation.Explain(nearest.Verified), designs);
        }

        if (space.Goal is not null && descents.Any(d => d.HasClosed) && !descents.Any(d => d.HasHadValues))
        {
            return Impasse.NoValue;
        }

        string nowhere = space.KeepsSketch ? "as its sketch shows it" : "at all";
        bool closesSomewhere = descents.Any(descent => descent.MostClosed > 0);
        return formulation.Limits.FullTurn && closesSomewhere
            ? Impasse.NoFullTurn
            : Impasse.NoAssembly(closesSomewhere ? "over the input's whole range" : nowhere);
    }
}
