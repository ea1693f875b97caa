namespace Kinematics.Synthesis;

/// <summary>Number synthesis.</summary>
public static class Chains
{
    /// <summary>The chains of this many links are already too many for a double to count.</summary>
    internal const int MostEstimated = 500;

    private const int MostLinks = 13;

    /// <summary>
    /// Every chain with these links and freedoms, once: those in which no one link holds two parts together, and no
    /// part is rigid. With a freedom of -1, parts may be rigid, but none is overconstrained. They come by link
    /// assortment, and their numbers never change.
    /// </summary>
    /// <exception cref="InvalidTaskException">
    /// No chain can have these numbers, or there are too many to list.
    /// </exception>
    public static IReadOnlyList<Chain> Enumerate(int links, int freedom, CancellationToken cancellation = default)
    {
        Validate(links, freedom);
        int loops = (links - 1 - freedom) / 2,
            least = Math.Min(1, freedom + 1);

        // Every such chain grows from one loop by ears: strings of binary links, or single joints, between two links
        // that it has.
        var level = Enumerable
            .Range(3, links - 2)
            .Where(size => loops == 1 ? size == links : size - 3 >= least)
            .Select(size => new Labelling(Loop(size)))
            .ToList();
        for (int loop = 2; loop <= loops; loop++)
        {
            var grown = new Dictionary<UInt128, Labelling>();
            foreach (int[] parent in level.Select(labelling => labelling.Canonical()))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (int[] graph in Ears(parent, links, least, isLast: loop == loops))
                {
                    var child = new Labelling(graph);
                    grown.TryAdd(child.Code, child);
                }
            }

            level = [.. grown.Values];
        }

        var byAssortment = Comparer<Chain>.Create(
            (a, b) => a.Assortment.ToArray().SequenceCompareTo([.. b.Assortment])
        );
        var chains = level
            .OrderByDescending(labelling => labelling.Code)
            .Select(labelling => new Chain(labelling))
            .Order(byAssortment)
            .ToList();
        foreach (var (index, chain) in chains.Index())
        {
            chain.Number = index + 1;
        }

        return chains;
    }

    /// <summary>
    /// About how many chains there are. From 10 links on, two more multiply the count by about 8 times the links less
    /// 8.
    /// </summary>
    internal static double Estimate(int links, int freedom) =>
        Enumerable
            .Range(0, (Math.Min(links, MostEstimated) - 10) / 2)
            .Aggregate((double)Enumerate(10 + links % 2, freedom).Count, (count, k) =>
                count * 8 * (4 + links % 2 + 2 * k)
            );

    /// <summary>Grübler's count for each set of links.</summary>
    internal static sbyte[] Freedoms(int[] neighbours)
    {
        sbyte[] freedoms = new sbyte[1 << neighbours.Length];
        freedoms[0] = -3;
        for (int set = 1; set < freedoms.Length; set++)
        {
            // The set's first link brings three freedoms, less two for each of its joints with the others.
            int joints = int.PopCount(neighbours[int.TrailingZeroCount(set)] & set);
            freedoms[set] = (sbyte)(freedoms[set & (set - 1)] + 3 - 2 * joints);
        }

        return freedoms;
    }

    internal static void Validate(int links, int freedom)
    {
        Require.That(freedom is >= -1 and <= 3, "freedom", "The freedom lies between -1 and 3.");

        // The links and the freedom add up to an odd number.
        string parity = freedom % 2 == 0 ? "odd" : "even";
        Require.That(
            links >= Math.Max(3, freedom + 3) && (links + freedom) % 2 != 0,
            "links",
            Invariant($"By Grübler's count, a chain with a freedom of {freedom} has an {parity} number of links, ")
                + $"at least {Math.Abs(freedom) + 3}."
        );
        if (links > MostLinks)
        {
            int most = (MostLinks + freedom) % 2 == 0 ? MostLinks - 1 : MostLinks;
            throw new InvalidTaskException(
                "links",
                $"There are {About(Estimate(links, freedom))} such chains of {links} links, which is too many to list. "
                    + $"The most links are {most}."
            );
        }
    }

    /// <summary>A count in words, to two digits at most.</summary>
    internal static string About(double count)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(count)) - 1);
        return count switch
        {
            > 1e300 => "more than 1e300",
            > 1e9 => Invariant($"about {count:0e0}"),
            _ => Invariant($"about {Math.Round(count / step) * step:N0}"),
        };
    }

    private static int[] Loop(int size) =>
        [.. from k in Enumerable.Range(0, size) select 1 << (k + 1) % size | 1 << (k + size - 1) % size];

    // An ear of k links adds k - 2 freedoms to every part that holds both its ends.
    private static IEnumerable<int[]> Ears(int[] parent, int links, int least, bool isLast)
    {
        int n = parent.Length;

        // For each set of links, the least freedom of any part that holds it.
        sbyte[] tightest = Freedoms(parent);

        // The whole of the finished chain is no part of it.
        tightest[^1] = isLast ? sbyte.MaxValue : tightest[^1];
        for (int bit = 1; bit < tightest.Length; bit *= 2)
        {
            for (int set = bit; set < tightest.Length; set = (set + 1) | bit)
            {
                tightest[set - bit] = Math.Min(tightest[set - bit], tightest[set]);
            }
        }

        return from a in Enumerable.Range(0, n)
            from b in Enumerable.Range(0, a)
            from length in isLast ? [links - n] : Enumerable.Range(0, links - n + 1)
            where tightest[1 << a | 1 << b] + length - 2 >= least
            select WithEar(parent, a, b, length);
    }

    private static int[] WithEar(int[] parent, int from, int to, int length)
    {
        int[] child = [.. parent, .. new int[length]];
        for (int k = 0; k <= length; k++)
        {
            int next = k < length ? parent.Length + k : to;
            child[from] |= 1 << next;
            child[next] |= 1 << from;
            from = next;
        }

        return child;
    }
}
