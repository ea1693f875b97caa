namespace Kinematics.Numerics;

/// <summary>Selections from the indices below a count.</summary>
internal static class Indices
{
    public static int[] Where(int count, Func<int, bool> isWanted) => [.. Enumerable.Range(0, count).Where(isWanted)];

    /// <summary>Up to the most of them, evenly spread, with both ends.</summary>
    public static int[] Spread(int count, int most)
    {
        int taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(k => (int)Math.Round(k * (count - 1.0) / (taken - 1)))];
    }
}
