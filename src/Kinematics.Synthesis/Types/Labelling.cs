namespace Kinematics.Synthesis;

/// <summary>
/// A numbering of a graph's links that depends only on its structure. Links are coloured by their surroundings; where
/// that leaves some alike, each is singled out in turn. Of the numberings so reached the one with the greatest code is
/// canonical, and those that tie with it are the symmetries.
/// </summary>
internal sealed class Labelling
{
    /// <summary>How many joints away a link's colour looks. The chains' numbers depend on it.</summary>
    private const int Rounds = 4;

    private readonly int[] neighbours;
    private readonly List<int[]> orders = [];

    /// <param name="neighbours">For each link, a bit for every link that it meets.</param>
    public Labelling(int[] neighbours)
    {
        this.neighbours = neighbours;
        Span<ulong> colours = stackalloc ulong[neighbours.Length];
        Search(colours);
    }

    /// <summary>
    /// The adjacency matrix in canonical order, which two graphs share exactly if they are isomorphic.
    /// </summary>
    public UInt128 Code { get; private set; }

    /// <summary>The graph, renumbered.</summary>
    public int[] Canonical() =>
        [
            .. orders[0]
                .Select(link =>
                    Enumerable.Range(0, neighbours.Length).Sum(k => (neighbours[link] >> orders[0][k] & 1) << k)
                ),
        ];

    /// <summary>The permutations of the renumbered links that keep every joint.</summary>
    public int[][] Symmetries() =>
        [.. orders.Select(order => Array.ConvertAll(order, link => Array.IndexOf(orders[0], link)))];

    private static ulong Mix(ulong colour) =>
        ulong.RotateLeft((colour + 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9, 29) * 0x94D049BB133111EB;

    private void Search(Span<ulong> colours)
    {
        int n = colours.Length;
        Span<ulong> other = stackalloc ulong[n];
        Span<int> order = stackalloc int[n];
        for (int round = 0; round < Rounds; round++)
        {
            for (int link = 0; link < n; link++)
            {
                other[link] = Mix(colours[link]);
            }

            for (int link = 0; link < n; link++)
            {
                ulong sum = 0;
                for (int rest = neighbours[link]; rest != 0; rest &= rest - 1)
                {
                    sum += other[int.TrailingZeroCount(rest)];
                }

                // The top bits put the links with most joints first.
                colours[link] = Mix(sum ^ colours[link]) >> 4 | (ulong)(15 - int.PopCount(neighbours[link])) << 60;
            }
        }

        for (int link = 0; link < n; link++)
        {
            (other[link], order[link]) = (colours[link], link);
        }

        other.Sort(order);
        for (int k = 1; k < n; k++)
        {
            if (other[k] == other[k - 1])
            {
                for (var (link, alike) = (0, other[k]); link < n; link++)
                {
                    if (colours[link] == alike)
                    {
                        colours.CopyTo(other);
                        other[link]++;
                        Search(other);
                    }
                }

                return;
            }
        }

        Record(order);
    }

    private void Record(ReadOnlySpan<int> order)
    {
        UInt128 code = 1;
        for (int a = 1; a < order.Length; a++)
        {
            uint row = 0;
            for (int b = 0; b < a; b++)
            {
                row = row << 1 | (uint)(neighbours[order[a]] >> order[b] & 1);
            }

            code = code << a | row;
        }

        if (code > Code)
        {
            Code = code;
            orders.Clear();
        }

        if (code == Code)
        {
            orders.Add(order.ToArray());
        }
    }
}
