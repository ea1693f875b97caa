namespace Kinematics.Tasks;

/// <summary>
/// A share of a search across types: every n-th type, from the i-th on. Neighbouring types cost about the same, so the
/// shares are even.
/// </summary>
/// <param name="Index">Its number i, from 1.</param>
/// <param name="Count">The number of shards n, up to 100,000.</param>
public readonly record struct Shard(int Index, int Count)
{
    internal const int Most = 100_000;

    internal bool IsValid => Index >= 1 && Index <= Count && Count <= Most;

    internal string FileName => $"shard-{Index}-of-{Count}.json";

    internal static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && new Shard(index, count) is { IsValid: true } shard
            ? shard
            : throw new InputException($"error: --shard is i/n with i from 1 to n, such as 2/8, and n up to {Most}.");

    internal IEnumerable<TItem> Of<TItem>(IEnumerable<TItem> all) =>
        all.Skip(Index - 1).Chunk(Count).Select(run => run[0]);
}
