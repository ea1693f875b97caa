namespace Kinematics.Synthesis;

/// <summary>A chain whose links have been given roles, and the mechanism that is derived from it. Links are numbered as in the chain.</summary>
public sealed class AssociatedLinkage
{
    internal AssociatedLinkage(Chain chain, AssociatedRules rules, int[] links)
    {
        (Chain, Roles) = (chain, new OrderedDictionary<string, int>(rules.Roles.Keys.Zip(links, KeyValuePair.Create)));
        Family = LinkageTypes.Family(chain, Roles.TryGetValue("frame", out int frame) ? frame : null);
        Passive = chain.Freedom > 0 && links.Length > 2 ? chain.Passive(links, chain.Freedom)! : [];
        Sliders =
        [
            .. rules
                .Roles.Where(role => role.Value.SlidesOn is not null)
                .Select(role => (Roles[role.Key], Roles[role.Value.SlidesOn!])),
        ];
        Replaced = new OrderedDictionary<int, Replacement>(
            rules
                .Roles.Values.Zip(links, (role, link) => KeyValuePair.Create(link, role.Replacement))
                .Where(pair => pair.Value != Replacement.None)
        );
    }

    /// <summary>The associated linkage.</summary>
    public Chain Chain { get; }

    /// <summary>The usual name of its chain or inversion, or else its chain's number.</summary>
    public string Family { get; }

    /// <summary>The link of each role.</summary>
    public IReadOnlyDictionary<string, int> Roles { get; }

    /// <summary>The links that have no bearing on how those with roles move, such as a passive dyad.</summary>
    public IReadOnlyList<int> Passive { get; }

    /// <summary>The joints that become sliders.</summary>
    public IReadOnlyList<(int Block, int Guide)> Sliders { get; }

    /// <summary>The binary links that become cam contacts, meshes or forces between their neighbours.</summary>
    public IReadOnlyDictionary<int, Replacement> Replaced { get; }

    /// <summary>
    /// The mechanism as a spec of links and joints. A cam's contact and a rack's mesh stay the binary links that they equal for an instant.
    /// Null unless it has one freedom, no force, and the roles frame, input and output.
    /// </summary>
    public string? ToSpec(string name)
    {
        bool Slides(int link) =>
            Sliders.Any(slider => slider.Block == link || (slider.Guide == link && link != Roles["frame"]));
        return
            Chain.Freedom != 1
            || Replaced.Values.Contains(Replacement.Force)
            || !(Roles.ContainsKey("frame") && Roles.ContainsKey("input") && Roles.ContainsKey("output"))
            ? null
            : new ChainSpec(Chain, name, Roles["frame"], [Roles["input"]], Roles["output"])
            {
                Slides = Sliders,
                Meshes =
                [
                    .. Replaced
                        .Where(link =>
                            link.Value == Replacement.Gear && !Chain.Neighbours(link.Key).Append(link.Key).Any(Slides)
                        )
                        .Select(link => link.Key),
                ],
            }.ToString();
    }
}

/// <summary>Type synthesis by associated linkages, after Johnson and Towligh.</summary>
public static class AssociatedLinkages
{
    private const int MostFound = 100_000;
    private const long MostTrials = 50_000_000;

    /// <summary>Every chain and assignment of roles that meets the rules, once, the fewest links first. Those with passive links are among them.</summary>
    /// <exception cref="InvalidTaskException">The rules are not valid, or too many linkages meet them.</exception>
    public static IReadOnlyList<AssociatedLinkage> Find(AssociatedRules rules, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rules);
        rules.Validate();
        var (found, matcher) = (new List<AssociatedLinkage>(), new Matcher(rules));
        var chains = rules
            .Sizes.SelectMany(links => Chains.Enumerate(links, rules.Freedom, cancellation))
            .Where(chain => chain.Assortment[0] >= rules.BinaryLinks)
            .ToList();
        foreach (var (done, chain) in chains.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var seen = new HashSet<ulong>();
            foreach (int[] links in matcher.Assignments(chain, []))
            {
                if (matcher.IsNew(chain, links, seen))
                {
                    found.Add(new AssociatedLinkage(chain, rules, links));
                }

                if (found.Count > MostFound || matcher.Trials > MostTrials)
                {
                    throw new InvalidTaskException(
                        "roles",
                        FormattableString.Invariant(
                            $"The rules admit {Chains.About((found.Count + 10.0) * chains.Count / (done + 1))} linkages or more, which is too many to list. Add rules, or take fewer links."
                        )
                    );
                }
            }
        }

        return found;
    }

    private sealed class Matcher(AssociatedRules rules)
    {
        private readonly string[] names = [.. rules.Roles.Keys];
        private readonly LinkRole[] roles = [.. rules.Roles.Values];

        public long Trials { get; private set; }

        public IEnumerable<int[]> Assignments(Chain chain, int[] links) =>
            links.Length == roles.Length || Trials > MostTrials
                ? [links]
                : Enumerable
                    .Range(0, chain.Links)
                    .Where(link => Fits(chain, links, link))
                    .SelectMany(link => Assignments(chain, [.. links, link]));

        /// <summary>Whether no symmetry of the chain, and no exchange of roles, turns an earlier assignment into this one.</summary>
        public bool IsNew(Chain chain, int[] links, HashSet<ulong> seen)
        {
            static ulong Key(int[] links) => links.Aggregate(0UL, (key, link) => key << 4 | (uint)link);
            int[] Exchanged(int[] links, IReadOnlyList<(string First, string Second)> exchange) =>
                [
                    .. names.Select(name =>
                        links[
                            Array.IndexOf(
                                names,
                                exchange
                                    .Select(pair =>
                                        pair.First == name ? pair.Second
                                        : pair.Second == name ? pair.First
                                        : null
                                    )
                                    .FirstOrDefault(other => other is not null)
                                    ?? name
                            )
                        ]
                    ),
                ];
            if (links.Length < roles.Length || !seen.Add(Key(links)))
            {
                return false;
            }

            for (var open = new Stack<int[]>([links]); open.TryPop(out var next); )
            {
                var alike = chain
                    .Symmetries.Select(symmetry => Array.ConvertAll(next, link => symmetry[link]))
                    .Concat(rules.Interchangeable.Select(exchange => Exchanged(next, exchange)));
                alike.Where(other => seen.Add(Key(other))).ToList().ForEach(open.Push);
            }

            return true;
        }

        private bool Fits(Chain chain, int[] links, int link)
        {
            Trials++;
            var role = roles[links.Length];
            bool IsMesh() =>
                chain.Neighbours(link).ToArray() is var ends
                && chain.Neighbours(ends[0]).Any(carrier => carrier != link && chain.Meet(carrier, ends[1]));
            return !links.Contains(link)
                && role.Degree.Contains(chain.Degree(link), 0)
                && (
                    role.Replacement == Replacement.None
                    || (chain.Degree(link) == 2 && (role.Replacement != Replacement.Gear || IsMesh()))
                )
                && links
                    .Index()
                    .All(other =>
                        Holds(chain, role, link, names[other.Index], other.Item)
                        && Holds(chain, roles[other.Index], other.Item, names[links.Length], link)
                        // A contact or a force acts between real links.
                        && !(
                            role.Replacement != Replacement.None
                            && roles[other.Index].Replacement != Replacement.None
                            && chain.Meet(link, other.Item)
                        )
                    );
        }

        private static bool Holds(Chain chain, LinkRole role, int link, string otherName, int other) =>
            (
                chain.Meet(link, other)
                    ? !role.Avoids.Contains(otherName)
                    : !role.Meets.Contains(otherName) && role.SlidesOn != otherName
            )
            && !(
                role.SharesNoLinkWith.Contains(otherName)
                && chain.Neighbours(link).Any(common => chain.Meet(common, other))
            );
    }
}
