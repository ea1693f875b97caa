using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>A kinematic chain with simple revolute joints. Its links are numbered from 0, those with most joints first.</summary>
public sealed class Chain
{
    private readonly int[] neighbours;

    internal Chain(Labelling labelling)
    {
        (neighbours, Symmetries) = (labelling.Canonical(), labelling.Symmetries());
        Joints =
        [
            .. Enumerable
                .Range(0, Links)
                .SelectMany(link => Neighbours(link).Where(other => other > link), (link, other) => (link, other)),
        ];
        Assortment =
        [
            .. Enumerable
                .Range(2, Degree(0) - 1)
                .Select(degree => Enumerable.Range(0, Links).Count(link => Degree(link) == degree)),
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
    public IReadOnlyList<int> Inversions =>
        field ??= [.. Enumerable.Range(0, Links).Where(link => IsFirstOfItsKind([link]))];

    internal int[][] Symmetries { get; }

    /// <summary>The links that meet this one.</summary>
    public IEnumerable<int> Neighbours(int link) => Enumerable.Range(0, Links).Where(other => Meet(link, other));

    /// <summary>A spec of links and joints for one inversion, with the input and the output that leave the fewest links passive.</summary>
    /// <exception cref="InvalidTaskException">The chain has no such link, or has neither one freedom nor two.</exception>
    public string ToSpec(string name, int ground)
    {
        if (Freedom is not (1 or 2) || ground < 0 || ground >= Links)
        {
            throw new InvalidTaskException(
                "chain",
                Freedom is 1 or 2
                    ? FormattableString.Invariant($"The ground is one of the chain's {Links} links.")
                    : "A spec has one input or two, so only a chain with one freedom or two makes one."
            );
        }

        var (_, inputs, output) = (
            from first in Neighbours(ground)
            from second in Freedom == 1 ? [first] : Enumerable.Range(0, Links).Except([ground, first])
            where Freedom == 1 || Passive([ground, first, second], freedom: 1) is null
            from last in Enumerable.Range(0, Links).Except([ground, first, second])
            select (
                Rank: (
                    !Meet(ground, second),
                    !Meet(ground, last),
                    Passive([ground, first, second, last], Freedom)!.Count,
                    Degree(first),
                    -Degree(last)
                ),
                Inputs: new[] { first, second },
                last
            )
        ).MinBy(choice => choice.Rank);
        return new ChainSpec(this, name, ground, [.. inputs.Distinct()], output).ToString();
    }

    internal bool Meet(int a, int b) => (neighbours[a] >> b & 1) == 1;

    internal int Degree(int link) => BitOperations.PopCount((uint)neighbours[link]);

    /// <summary>Whether no symmetry turns this choice of links into an earlier one.</summary>
    internal bool IsFirstOfItsKind(int[] links) =>
        Array.TrueForAll(Symmetries, symmetry =>
            links.AsSpan().SequenceCompareTo(Array.ConvertAll(links, link => symmetry[link])) <= 0
        );

    /// <summary>
    /// The links that could be taken away without changing how the given ones move: all outside the smallest subchain that holds those and has
    /// no more than this freedom. Null if there is no such subchain.
    /// </summary>
    internal List<int>? Passive(int[] needed, int freedom)
    {
        var (must, freedoms, least) = (needed.Aggregate(0, (set, link) => set | 1 << link), Freedoms, -1);
        for (int set = must; set < freedoms.Length; set = (set + 1) | must)
        {
            least =
                freedoms[set] <= freedom && BitOperations.PopCount((uint)set) < BitOperations.PopCount((uint)least)
                    ? set
                    : least;
        }

        return least < 0 ? null : [.. Enumerable.Range(0, Links).Where(link => (least >> link & 1) == 0)];
    }

    private sbyte[] Freedoms => field ??= Chains.Freedoms(neighbours);
}
