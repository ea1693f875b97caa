using System.Globalization;

namespace Kinematics.Tasks.Types;

/// <summary>Every n-th type, from the i-th on. Neighbouring types cost about the same, so the shares are even.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int Most = 100_000;

    public static Shard Whole => new(1, 1);

    public string FileName => FormattableString.Invariant($"shard-{Index}-of-{Count}.json");

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && From(index, count) is { } shard
            ? shard
            : throw new InputException($"error: --shard is i/n with i from 1 to n, such as 2/8, and n up to {Most}.");

    /// <summary>Null if there is no such shard.</summary>
    public static Shard? From(double index, double count) =>
        double.IsInteger(index) && double.IsInteger(count) && index >= 1 && index <= count && count <= Most
            ? new Shard((int)index, (int)count)
            : null;

    public IEnumerable<TItem> Of<TItem>(IEnumerable<TItem> all)
    {
        var (index, count) = this;
        return all.Where((_, k) => k % count == index - 1);
    }
}
