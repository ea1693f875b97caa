namespace Kinematics.Tasks;

/// <summary>How a task is solved.</summary>
public sealed record SolveOptions
{
    internal const int MostThreads = 1024;

    /// <summary>
    /// The threads of a search, from 1 to 1,024. All cores unless it is set. The result does not depend on it.
    /// </summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The share of a search across types to do, for a later merge. Null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// Where a search across types keeps each finished round, so that a later run goes on from there.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>
    /// A design that was just solved for a slightly different task, as in <see cref="SearchOptions.WarmStart"/>. A
    /// design that was loaded from a file is passed over, and so is any in a search across types.
    /// </summary>
    public DesignResult? WarmStart { get; init; }
}
