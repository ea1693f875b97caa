using Kinematics.Solving;

namespace Kinematics.Tasks.Jobs;

/// <summary>A task that is ready to run: for one mechanism or none, or across types.</summary>
internal interface ITask
{
    /// <summary>The types that it has loaded, which its result need not load again.</summary>
    IEnumerable<MechanismType> Loaded { get; }

    ResultRecord Solve(Control control);
}

/// <summary>How a job runs: its options, where it reports its progress, and the signal to stop.</summary>
internal sealed record Control(SolveOptions Options, IProgress<double>? Progress, CancellationToken Stop)
{
    public bool IsStopped => Stop.IsCancellationRequested;

    public Workers Workers(SearchOptions search) =>
        new(
            search with
            {
                Threads = Options.Threads,
                Stop = Stop,
                WarmStart = Options.WarmStart?.Record.Simulated,
            },
            Progress
        );
}

/// <summary>Runs a method, and has its designs recorded.</summary>
/// <exception cref="NoDesignException">No design meets the task.</exception>
internal delegate ResultRecord Work(Control control, Recorder recorder);

/// <summary>What the reader of one kind of task makes of its keys.</summary>
/// <param name="Run">The work.</param>
/// <param name="Method">Its method, if it has a choice of them.</param>
/// <param name="Target">What it asks for.</param>
/// <param name="Notice">What was done to the task as it was read, if anything was.</param>
internal sealed record Job(Work Run, string? Method = null, TargetRecord? Target = null, string? Notice = null);
