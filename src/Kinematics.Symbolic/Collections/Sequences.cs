namespace Kinematics.Symbolic.Collections;

/// <summary>What the passes need of sequences and dictionaries, and netstandard2.0 lacks.</summary>
internal static class Sequences
{
    public static string Listed<T>(this IEnumerable<T> items, string separator = ", ") => string.Join(separator, items);

    public static string Listed<T>(this IEnumerable<T> items, Func<T, string> text, string separator = ", ") =>
        items.Select(text).Listed(separator);

    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));

    public static IEnumerable<int> Indices<T>(this IReadOnlyCollection<T> items) => Enumerable.Range(0, items.Count);

    /// <summary>The given nodes of a graph, and all that lie any number of edges from them.</summary>
    public static List<T> Reach<T>(IEnumerable<T> start, Func<T, IEnumerable<T>> neighbours)
    {
        List<T> reached = [.. start];
        for (int k = 0; k < reached.Count; k++)
        {
            reached.AddRange([.. neighbours(reached[k]).Except(reached)]);
        }

        return reached;
    }

    public static TValue? GetValueOrDefault<TKey, TValue>(this IReadOnlyDictionary<TKey, TValue> known, TKey key) =>
        known.TryGetValue(key, out var value) ? value : default;

    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TValue> make) =>
        known.TryGetValue(key, out var value) ? value : known[key] = make();
}
