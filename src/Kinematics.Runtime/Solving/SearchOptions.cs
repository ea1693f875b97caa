namespace Kinematics;

/// <summary>How hard a global search works, and how much it returns.</summary>
public sealed record SearchOptions
{
    internal const double LeastEffort = 0.01;

    /// <summary>The most designs to return.</summary>
    public int Designs { get; init; } = 5;

    /// <summary>A factor on the number of starts, and so on the time.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Chooses the starts. The same seed gives the same designs.</summary>
    public int Seed { get; init; }

    /// <summary>The threads to use. The designs do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Cuts the search short: it then finishes the best that it has found, and returns those. Cancellation returns
    /// nothing.
    /// </summary>
    public CancellationToken Stop { get; init; }

    /// <summary>
    /// An earlier design of the same mechanism, for a task that has changed a little. The search then only improves
    /// that one, which is much faster, and returns the one design that it leads to. If that has defects, the whole
    /// search runs as usual. Methods that list all solutions or draw a map take no notice of it.
    /// </summary>
    public Design? WarmStart { get; init; }

    /// <exception cref="InvalidTaskException">The options are not valid.</exception>
    internal SearchOptions Validated()
    {
        Require.That(Designs is >= 1 and <= 100, "search.designs", "The number of designs lies between 1 and 100.");
        Require.That(Effort is >= LeastEffort and <= 1000, "search.effort", "The effort lies between 0.01 and 1000.");
        Require.That(Threads >= 1, "search.threads", "At least one thread is needed.");
        return this;
    }
}
