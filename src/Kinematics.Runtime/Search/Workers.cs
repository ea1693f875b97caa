using System.Runtime.ExceptionServices;

namespace Kinematics.Search;

/// <summary>Runs the stages of a search in parallel, with results in the order of the jobs, and reports progress through them.</summary>
internal sealed class Workers(SearchOptions options, IProgress<double>? progress, CancellationToken cancellation)
{
    /// <summary>After a stop, so many more jobs may be tried for each result that a stage needs.</summary>
    private const long TriesPerResult = 4;

    private readonly Lock gate = new();
    private double reported;

    /// <param name="jobs">How many there are.</param>
    /// <param name="upTo">The progress at the end of this stage.</param>
    /// <param name="newWorker">Makes the function for one thread, which may keep buffers from job to job.</param>
    /// <param name="enough">The results after which the other jobs are dropped if the search is to stop.</param>
    /// <param name="counts">Which results count towards those, if not all.</param>
    public List<TResult> Run<TResult>(
        int jobs,
        double upTo,
        Func<Func<int, TResult?>> newWorker,
        int enough = int.MaxValue,
        Func<TResult, bool>? counts = null
    )
        where TResult : class
    {
        var results = new TResult?[jobs];
        var (next, from, found) = (-1, reported, 0);

        // A stop is honoured even where no job gives a result.
        long lastChance = long.MaxValue;
        bool HasEnough()
        {
            if (!options.Stop.IsCancellationRequested)
            {
                return false;
            }

            Interlocked.CompareExchange(ref lastChance, next + 1 + TriesPerResult * enough, long.MaxValue);
            return found >= enough || next + 1 >= lastChance;
        }

        void Work()
        {
            var worker = newWorker();
            for (int job; !HasEnough() && (job = Interlocked.Increment(ref next)) < jobs; )
            {
                cancellation.ThrowIfCancellationRequested();
                results[job] = worker(job);
                Interlocked.Add(ref found, results[job] is { } result && counts?.Invoke(result) != false ? 1 : 0);
                Report(from + (upTo - from) * job / jobs, 0.01);
            }
        }

        Task[] others =
        [
            .. Enumerable
                .Range(0, Math.Max(0, Math.Min(options.Threads, jobs) - 1))
                .Select(_ => Task.Run(Work, CancellationToken.None)),
        ];
        ExceptionDispatchInfo? fault = null;
        foreach (var finish in others.Select(task => (Action)task.GetAwaiter().GetResult).Prepend(Work))
        {
            try
            {
                finish();
            }
            catch (Exception caught)
            {
                // No thread may outlive the call, so the first fault waits for the rest.
                fault ??= ExceptionDispatchInfo.Capture(caught);
                Interlocked.Exchange(ref next, jobs);
            }
        }

        fault?.Throw();
        Report(upTo, 0);
        return [.. results.OfType<TResult>()];
    }

    public void Finish() => Report(1, 0);

    private void Report(double share, double leastGain)
    {
        if (progress is not null)
        {
            lock (gate)
            {
                if (share > reported + leastGain)
                {
                    progress.Report(reported = share);
                }
            }
        }
    }
}
