namespace Kinematics.Tasks.Records;

/// <summary>A figure by which the designs of a task are compared, in the units of files.</summary>
/// <param name="Name">What a sentence calls it, such as "worst output error".</param>
/// <param name="Value">One design's value.</param>
/// <param name="Kind">What it measures.</param>
internal sealed record Criterion(string Name, double Value, QuantityKind Kind)
{
    /// <summary>An error below this share of its task's size is only rounding.</summary>
    public const double Rounding = 1e-9;

    public bool LessIsBetter { get; init; } = true;

    /// <summary>Whether it is an error that is only rounding.</summary>
    public bool IsExact { get; init; }
}
