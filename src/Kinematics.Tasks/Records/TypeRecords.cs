namespace Kinematics.Tasks.Records;

/// <summary>What a search found for one type. Its figure is what the task improves: NaN without a design.</summary>
internal sealed record TypeRecord(
    string Mechanism,
    string Family,
    [Whole(1)] int Links,
    double Figure,
    string? Obstacle,
    double? Effort,
    // Only while the search goes on. A result lists its designs apart.
    DesignRecord? Design,
    DesignRecord? Recommended = null
) : ResultPart
{
    /// <summary>Its best practical design, if it has one.</summary>
    public DesignRecord? Practical => Recommended ?? (Design is { Drawbacks: [] } ? Design : null);

    /// <summary>The figure by which it is ranked, where less is better.</summary>
    public double Score => Design is null ? double.PositiveInfinity : Design.Performance.Sense * Figure;

    /// <summary>Whether it has a design with a figure that can be. Only a goal can be negative.</summary>
    public bool HasFigure => Design is not null && (Figure >= 0 || (Figure < 0 && Design.Performance is GoalRecord));
}

/// <summary>What tells a search from others: its task's fingerprint, its size, and any shard as [i, n].</summary>
internal sealed record SearchRecord(string Task, [Whole(1)] int Types, double[]? Shard) : ResultPart;

/// <summary>An associated linkage. Its links are numbered from 1.</summary>
internal sealed record AssociatedRecord(
    string Family,
    int Links,
    int Chain,
    int[][] Joints,
    Dictionary<string, int> Roles,
    int[] Passive,
    ReplacementRecord[] Replacements,
    string? Spec
) : ResultPart
{
    /// <summary>What its diagram is drawn from. Not saved.</summary>
    public AssociatedLinkage? Linkage { get; init; }
}

/// <summary>A slider, cam, gear or force that stands between two links.</summary>
internal sealed record ReplacementRecord(string Kind, int[] Between) : ResultPart;
