using System.Runtime.ExceptionServices;

namespace Kinematics.Solving;

/// <summary>Runs the stages of a search in parallel, and reports progress through them.</summary>
internal sealed class Workers(
    SearchOptions? options,
    IProgress<double>? progress = null,
    CancellationToken cancellation = default
)
{
    /// <summary>After a stop, so many more jobs may be tried for each result that a stage needs.</summary>
    private const long TriesPerResult = 4;

    /// <summary>Within a stage, progress is reported in steps of at least this.</summary>
    private const double LeastReport = 0.01;

    private readonly Lock gate = new();
    private double reported;

    public SearchOptions Options { get; } = (options ?? new()).Validated();

    public CancellationToken Cancellation => cancellation;

    public bool IsStopped => Options.Stop.IsCancellationRequested;

    /// <summary>For a search within this one, which reports no progress.</summary>
    public Workers Within(SearchOptions? inner = null) => new(inner ?? Options, null, cancellation);

    /// <summary>The results that are not null, in the order of their jobs.</summary>
    /// <param name="jobs">How many there are.</param>
    /// <param name="upTo">The progress at the end of this stage.</param>
    /// <param name="newWorker">Makes what one thread keeps from job to job, such as a problem with its buffers.</param>
    /// <param name="work">Does the job with this number.</param>
    /// <param name="enough">The results after which the other jobs are dropped if the search is to stop.</param>
    /// <param name="counts">Which results count towards those, if not all.</param>
    public List<TResult> Run<TWorker, TResult>(
        int jobs,
        double upTo,
        Func<TWorker> newWorker,
        Func<TWorker, int, TResult?> work,
        int enough = int.MaxValue,
        Func<TResult, bool>? counts = null
    )
        where TResult : class
    {
        var results = new TResult?[jobs];
        double from = reported;
        int begun = 0;
        int found = 0;

        // A stop is honoured even where no job gives a result.
        long lastChance = long.MaxValue;
        bool HasEnough()
        {
            if (!IsStopped)
            {
                return false;
            }

            Interlocked.CompareExchange(ref lastChance, begun + TriesPerResult * enough, long.MaxValue);
            return found >= enough || begun >= lastChance;
        }

        void Work()
        {
            var worker = newWorker();
            for (int job; !HasEnough() && (job = Interlocked.Increment(ref begun) - 1) < jobs; )
            {
                cancellation.ThrowIfCancellationRequested();
                results[job] = work(worker, job);
                if (results[job] is { } result && counts?.Invoke(result) != false)
                {
                    Interlocked.Increment(ref found);
                }

                Report(from + (upTo - from) * job / jobs, LeastReport);
            }
        }

        // The calling thread works too, and then waits for each of the others.
        List<Action> threads = [Work];
        while (threads.Count < Math.Min(Options.Threads, jobs))
        {
            threads.Add(Task.Run(Work, CancellationToken.None).GetAwaiter().GetResult);
        }

        ExceptionDispatchInfo? fault = null;
        foreach (var finish in threads)
        {
            try
            {
                finish();
            }
            catch (Exception caught)
            {
                // No thread may outlive the call, so the first fault waits for the rest.
                fault ??= ExceptionDispatchInfo.Capture(caught);
                Interlocked.Exchange(ref begun, jobs);
            }
        }

        fault?.Throw();
        Report(upTo);
        return [.. results.OfType<TResult>()];
    }

    /// <summary>The same for jobs that keep nothing.</summary>
    public List<TResult> Run<TResult>(int jobs, double upTo, Func<int, TResult?> work, int enough = int.MaxValue)
        where TResult : class => Run(jobs, upTo, () => work, (run, job) => run(job), enough);

    public void Finish() => Report(1);

    private void Report(double share, double leastGain = 0)
    {
        if (progress is null)
        {
            return;
        }

        lock (gate)
        {
            if (share > reported + leastGain)
            {
                progress.Report(reported = share);
            }
        }
    }
}
