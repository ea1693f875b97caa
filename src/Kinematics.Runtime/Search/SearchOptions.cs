namespace Kinematics;

/// <summary>How hard a global search works, and how much it returns.</summary>
public sealed record SearchOptions
{
    /// <summary>The most designs to return.</summary>
    public int Designs { get; init; } = 5;

    /// <summary>A factor on the number of starts, and so on the time.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Chooses the starts. The same seed gives the same designs.</summary>
    public int Seed { get; init; }

    /// <summary>The threads to use. The designs do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Cuts the search short: it then finishes the best that it has found, and returns those. Cancellation returns nothing.</summary>
    public CancellationToken Stop { get; init; }

    internal void Validate()
    {
        var (key, fault) =
            Designs is < 1 or > 100 ? ("designs", "The number of designs lies between 1 and 100.")
            : Effort is not (>= 0.01 and <= 1000) ? ("effort", "The effort lies between 0.01 and 1000.")
            : Threads < 1 ? ("threads", "At least one thread is needed.")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException($"search.{key}", fault);
        }
    }
}
