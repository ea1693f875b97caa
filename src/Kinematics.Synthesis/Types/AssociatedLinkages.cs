namespace Kinematics.Synthesis;

/// <summary>
/// A chain whose links have been given roles, and the mechanism that is derived from it. Links are numbered as in the
/// chain.
/// </summary>
public sealed class AssociatedLinkage
{
    internal AssociatedLinkage(Chain chain, AssociatedRules rules, int[] links)
    {
        Chain = chain;
        Roles = new OrderedDictionary<string, int>(rules.Roles.Keys.Zip(links, KeyValuePair.Create));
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
    /// The mechanism as a spec of links and joints. A cam's contact and a rack's mesh stay the binary links that they
    /// equal for an instant. Null unless it has one freedom, no force, and the roles frame, input and output.
    /// </summary>
    public string? ToSpec(string name)
    {
        bool Slides(int link) =>
            Sliders.Any(slider => slider.Block == link || (slider.Guide == link && link != Roles["frame"]));
        bool hasRoles = Roles.ContainsKey("frame") && Roles.ContainsKey("input") && Roles.ContainsKey("output");
        if (Chain.Freedom != 1 || Replaced.Values.Contains(Replacement.Force) || !hasRoles)
        {
            return null;
        }

        bool IsMesh(int link) => Replaced[link] == Replacement.Gear && !Chain.Neighbours(link).Append(link).Any(Slides);
        return new ChainSpec(Chain, name, Roles["frame"], [Roles["input"]], Roles["output"])
        {
            Slides = Sliders,
            Meshes = [.. Replaced.Keys.Where(IsMesh)],
        }.ToString();
    }
}

/// <summary>Type synthesis by associated linkages, after Johnson and Towligh.</summary>
public static class AssociatedLinkages
{
    private const int MostFound = 100_000;
    private const long MostTrials = 50_000_000;

    /// <summary>
    /// Every chain and assignment of roles that meets the rules, once, the fewest links first. Those with passive links
    /// are among them.
    /// </summary>
    /// <exception cref="InvalidTaskException">The rules are not valid, or too many linkages meet them.</exception>
    public static IReadOnlyList<AssociatedLinkage> Find(AssociatedRules rules, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rules);
        rules.Validate();
        List<AssociatedLinkage> found = [];
        var matcher = new Matcher(rules);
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
                    string count = Chains.About((found.Count + 10.0) * chains.Count / (done + 1));
                    throw new InvalidTaskException(
                        "roles",
                        $"The rules admit {count} linkages or more, which is too many to list. "
                            + "Add rules, or take fewer links."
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

        /// <summary>
        /// Whether no symmetry of the chain, and no exchange of roles, turns an earlier assignment into this one.
        /// </summary>
        public bool IsNew(Chain chain, int[] links, HashSet<ulong> seen)
        {
            static ulong Key(int[] links) => links.Aggregate(0UL, (key, link) => key << 4 | (uint)link);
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

        private int[] Exchanged(int[] links, IReadOnlyList<(string First, string Second)> exchange)
        {
            int[] exchanged = [.. links];
            foreach (var (first, second) in exchange)
            {
                var (a, b) = (names.IndexOf(first), names.IndexOf(second));
                (exchanged[a], exchanged[b]) = (links[b], links[a]);
            }

            return exchanged;
        }

        /// <summary>Whether a link can take the next role, after those that the given links have.</summary>
        private bool Fits(Chain chain, int[] links, int link)
        {
            Trials++;
            var role = roles[links.Length];
            bool IsMesh() =>
                chain.Neighbours(link).ToArray() is var ends
                && chain.Neighbours(ends[0]).Any(carrier => carrier != link && chain.Meet(carrier, ends[1]));
            bool CanBeReplaced() => chain.Degree(link) == 2 && (role.Replacement != Replacement.Gear || IsMesh());
            bool Agrees((int Role, int Link) other) =>
                Holds(chain, role, link, names[other.Role], other.Link)
                && Holds(chain, roles[other.Role], other.Link, names[links.Length], link)
                // A contact or a force acts between real links.
                && !(role.IsReplaced && roles[other.Role].IsReplaced && chain.Meet(link, other.Link));
            return !links.Contains(link)
                && role.Degree.Contains(chain.Degree(link), 0)
                && (!role.IsReplaced || CanBeReplaced())
                && links.Index().All(Agrees);
        }

        private static bool Holds(Chain chain, LinkRole role, int link, string otherName, int other)
        {
            bool mustMeet = role.Meets.Contains(otherName) || role.SlidesOn == otherName;
            bool keepsJoints = chain.Meet(link, other) ? !role.Avoids.Contains(otherName) : !mustMeet;
            bool SharesLink() => chain.Neighbours(link).Any(common => chain.Meet(common, other));
            return keepsJoints && !(role.SharesNoLinkWith.Contains(otherName) && SharesLink());
        }
    }
}
