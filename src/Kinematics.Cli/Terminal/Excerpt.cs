namespace Kinematics.Cli.Terminal;

/// <summary>
/// The steps of a motion that fit in a table of about so many rows: evenly spaced ones, and the last.
/// </summary>
internal sealed class Excerpt(int count, int rows)
{
    public int Stride { get; } = Math.Max(1, (count + rows - 2) / rows);

    /// <summary>What a heading says of it.</summary>
    public string Note => Stride > 1 ? $", one step in {Stride}" : "";

    public IEnumerable<int> Steps => Enumerable.Range(0, count).Where(step => step % Stride == 0 || step == count - 1);
}
