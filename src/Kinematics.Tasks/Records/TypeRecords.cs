namespace Kinematics.Tasks.Records;

/// <summary>What a search across types found for one. Its figure is what the task minimises: NaN without a design.</summary>
internal sealed record TypeRecord(
    string Mechanism,
    string Family,
    [Whole(1)] int Links,
    double Figure,
    string? Obstacle,
    double? Effort
) : ResultPart;

/// <summary>What tells a search across types from others: its task's fingerprint, its size, and any shard as [i, n].</summary>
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
) : ResultPart;

/// <summary>A slider, cam, gear or force that stands between two links.</summary>
internal sealed record ReplacementRecord(string Kind, int[] Between) : ResultPart;
