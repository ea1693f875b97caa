namespace Kinematics.Synthesis;

/// <summary>
/// A kinematic chain with simple revolute joints. Its links are numbered from 0, those with most joints first.
/// </summary>
public sealed class Chain
{
    private readonly int[] neighbours;

    internal Chain(Labelling labelling)
    {
        neighbours = labelling.Canonical();
        Symmetries = labelling.Symmetries();
        Joints = [.. from link in AllLinks from other in Neighbours(link) where other > link select (link, other)];
        Assortment =
        [
            .. from degree in Enumerable.Range(2, Degree(0) - 1) select AllLinks.Count(link => Degree(link) == degree),
        ];
    }

    /// <summary>Its place among the chains with as many links and freedoms, from 1.</summary>
    public int Number { get; internal set; }

    /// <summary>The number of links.</summary>
    public int Links => neighbours.Length;

    /// <summary>The two links of each joint.</summary>
    public IReadOnlyList<(int First, int Second)> Joints { get; }

    /// <summary>By Grübler's count.</summary>
    public int Freedom => 3 * (Links - 1) - 2 * Joints.Count;

    /// <summary>How many links have two joints, how many three, and so on.</summary>
    public IReadOnlyList<int> Assortment { get; }

    /// <summary>The links that give different mechanisms if they are the ground.</summary>
    public IReadOnlyList<int> Inversions => field ??= [.. AllLinks.Where(link => IsFirstOfItsKind([link]))];

    internal int[][] Symmetries { get; }

    internal IEnumerable<int> AllLinks => Enumerable.Range(0, Links);

    /// <summary>The links that meet this one.</summary>
    public IEnumerable<int> Neighbours(int link) => AllLinks.Where(other => Meet(link, other));

    /// <summary>
    /// A spec of links and joints for one inversion, with the input and the output that leave the fewest links passive.
    /// </summary>
    /// <exception cref="InvalidTaskException">
    /// The chain has no such link, or has neither one freedom nor two.
    /// </exception>
    public string ToSpec(string name, int ground)
    {
        Require.That(
            Freedom is 1 or 2,
            "chain",
            "A spec has one input or two, so only a chain with one freedom or two makes one."
        );
        Require.That(AllLinks.Contains(ground), "chain", $"The ground is one of the chain's {Links} links.");
        var choices =
            from first in Neighbours(ground)
            from second in Freedom == 1 ? [first] : AllLinks.Except([ground, first])
            where Freedom == 1 || Passive([ground, first, second], freedom: 1) is null
            from output in AllLinks.Except([ground, first, second])
            let passive = Passive([ground, first, second, output], Freedom)!.Count
            orderby (!Meet(ground, second), !Meet(ground, output), passive, Degree(first), -Degree(output))
            select new ChainSpec(this, name, ground, first == second ? [first] : [first, second], output);
        return choices.First().ToString();
    }

    internal bool Meet(int a, int b) => (neighbours[a] >> b & 1) == 1;

    internal int Degree(int link) => int.PopCount(neighbours[link]);

    /// <summary>Whether no symmetry turns this choice of links into an earlier one.</summary>
    internal bool IsFirstOfItsKind(int[] links) =>
        Array.TrueForAll(Symmetries, symmetry =>
            links.AsSpan().SequenceCompareTo(Array.ConvertAll(links, link => symmetry[link])) <= 0
        );

    /// <summary>
    /// The links that could be taken away without changing how the given ones move: all outside the smallest subchain
    /// that holds those and has no more than this freedom. Null if there is no such subchain.
    /// </summary>
    internal List<int>? Passive(int[] needed, int freedom)
    {
        // Sets of links are bits, and each step goes to the next set that holds the needed ones.
        int must = needed.Aggregate(0, (set, link) => set | 1 << link);
        int? least = null;
        for (int set = must; set < Freedoms.Length; set = (set + 1) | must)
        {
            if (Freedoms[set] <= freedom && (least is null || int.PopCount(set) < int.PopCount(least.Value)))
            {
                least = set;
            }
        }

        return least is null ? null : [.. AllLinks.Where(link => (least >> link & 1) == 0)];
    }

    private sbyte[] Freedoms => field ??= Chains.Freedoms(neighbours);
}
