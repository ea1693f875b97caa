namespace Kinematics.Synthesis;

/// <summary>A chain with one freedom, and the choice of its ground, its input and its output or traced link.</summary>
public sealed class LinkageType
{
    internal LinkageType(string name, string family, int links, string spec) =>
        (Name, Family, Links, Spec) = (name, family, links, spec);

    /// <summary>
    /// Its mechanism's name, which holds the links, the chain's number, and those three links counted from 1.
    /// </summary>
    public string Name { get; }

    /// <summary>The usual name of its inversion, such as Watt II, or else its chain's number.</summary>
    public string Family { get; }

    /// <summary>The number of links.</summary>
    public int Links { get; }

    /// <summary>Its spec of links and joints.</summary>
    public string Spec { get; }
}

/// <summary>
/// The types among which a search chooses: all with revolute joints, an input on the ground, and no passive link.
/// </summary>
public static class LinkageTypes
{
    private const int MostLinks = 10;

    /// <summary>With an output link on the ground, for functions and dwells.</summary>
    /// <exception cref="InvalidTaskException">The most links are fewer than 4, or give too many types.</exception>
    public static IReadOnlyList<LinkageType> WithOutput(int mostLinks) => Enumerate(mostLinks, traces: false);

    /// <summary>With a point P on a link that has no fixed pivot, for paths and motions.</summary>
    /// <inheritdoc cref="WithOutput"/>
    public static IReadOnlyList<LinkageType> WithTracer(int mostLinks) => Enumerate(mostLinks, traces: true);

    private static List<LinkageType> Enumerate(int mostLinks, bool traces)
    {
        Require.That(mostLinks >= 4, "search.links", "A linkage has at least 4 links.");
        if (mostLinks > MostLinks + 1)
        {
            double perChain = Enumerate(MostLinks, traces).Count / Chains.Estimate(MostLinks, 1);
            string count = Chains.About(perChain * Chains.Estimate(mostLinks / 2 * 2, 1));
            throw new InvalidTaskException(
                "search.links",
                $"There are {count} types or more, which is too many to search. The most links are {MostLinks}."
            );
        }

        return
        [
            .. from links in Enumerable.Range(2, mostLinks / 2 - 1).Select(half => 2 * half)
            from chain in Chains.Enumerate(links, 1)
            from ground in chain.Inversions
            from input in chain.Neighbours(ground)
            from last in chain.AllLinks.Except([ground, input])
            where
                chain.Meet(ground, last) != traces
                && chain.IsFirstOfItsKind([ground, input, last])
                && chain.Passive([ground, input, last], 1) is []
            let role = traces ? 'P' : 'O'
            let name = $"N{links}C{chain.Number}G{ground + 1}I{input + 1}{role}{last + 1}"

            // A path needs no output. A link with many joints has an angle among the unknowns anyway.
            let output = traces
                ? chain.AllLinks.Except([ground, input]).MaxBy(link => (chain.Degree(link), chain.Meet(ground, link)))
                : last
            select new LinkageType(
                name,
                Family(chain, ground),
                links,
                new ChainSpec(chain, name, ground, [input], output) { Traced = traces ? last : null }.ToString()
            ),
        ];
    }

    internal static string Family(Chain chain, int? ground)
    {
        if (chain.Freedom != 1 || chain.Links > 6)
        {
            return $"{chain.Links}-link chain {chain.Number}";
        }

        // The ternary links are 0 and 1.
        bool isWatt = chain.Meet(0, 1);
        string inversion = ground switch
        {
            null => "",
            < 2 => isWatt ? " II" : " III",
            { } link => isWatt || (chain.Meet(link, 0) && chain.Meet(link, 1)) ? " I" : " II",
        };
        return chain.Links == 4 ? "four-bar" : (isWatt ? "Watt" : "Stephenson") + inversion;
    }
}
