using System.Collections.ObjectModel;

namespace Kinematics.Synthesis;

/// <summary>What a link of an associated linkage becomes in the mechanism.</summary>
public enum Replacement
{
    /// <summary>It stays a link.</summary>
    None,

    /// <summary>A binary link becomes the contact of a cam and its follower, which are its two neighbours.</summary>
    Cam,

    /// <summary>A binary link of a four-sided loop becomes the mesh of its two neighbours.</summary>
    Gear,

    /// <summary>A binary link becomes a force between its two neighbours.</summary>
    Force,
}

/// <summary>A part that one link plays. Different roles go to different links.</summary>
public sealed record LinkRole
{
    /// <summary>The number of its joints.</summary>
    public Bounds Degree { get; init; } = Bounds.Free;

    /// <summary>What it becomes.</summary>
    public Replacement Replacement { get; init; }

    /// <summary>The roles with which it has a joint.</summary>
    public IReadOnlyList<string> Meets { get; init; } = [];

    /// <summary>The roles with which it has none.</summary>
    public IReadOnlyList<string> Avoids { get; init; } = [];

    /// <summary>The roles with which it has no neighbour in common.</summary>
    public IReadOnlyList<string> SharesNoLinkWith { get; init; } = [];

    /// <summary>The role with which it has a joint that becomes a slider.</summary>
    public string? SlidesOn { get; init; }

    internal bool IsReplaced => Replacement != Replacement.None;
}

/// <summary>
/// The rules that an associated linkage must meet. The roles named frame, input and output are the ground, the input
/// and the output.
/// </summary>
public sealed record AssociatedRules
{
    /// <summary>The freedom by Grübler's count, before any link is replaced by a force.</summary>
    public required int Freedom { get; init; }

    /// <summary>The number of links.</summary>
    public required Bounds Links { get; init; }

    /// <summary>The least number of binary links.</summary>
    public int BinaryLinks { get; init; }

    /// <summary>The roles by name.</summary>
    public IReadOnlyDictionary<string, LinkRole> Roles { get; init; } = ReadOnlyDictionary<string, LinkRole>.Empty;

    /// <summary>Exchanges that change nothing. In each, the roles of every pair swap at once.</summary>
    public IReadOnlyList<IReadOnlyList<(string First, string Second)>> Interchangeable { get; init; } = [];

    internal IEnumerable<int> Sizes =>
        Enumerable
            .Range(Math.Abs(Freedom) + 3, Chains.MostEstimated)
            .Where(links => (links + Freedom) % 2 != 0 && Links.Contains(links, 0));

    /// <summary>Checks the rules without enumerating.</summary>
    /// <exception cref="InvalidTaskException">They are not valid, or ask for too many chains.</exception>
    internal void Validate()
    {
        Chains.Validate(Freedom is < -1 or > 3 ? 0 : Sizes.DefaultIfEmpty(0).Max(), Freedom);
        string known = string.Join(", ", Roles.Keys);
        foreach (var (name, role) in Roles)
        {
            string? stray = role
                .Meets.Concat(role.Avoids)
                .Concat(role.SharesNoLinkWith)
                .Append(role.SlidesOn)
                .FirstOrDefault(other => other is not null && (other == name || !Roles.ContainsKey(other)));
            string key = $"roles.{name}";
            Require.That(stray is null, key, $"'{stray}' is not another role. The roles are {known}.");
            Require.That(role.Degree is { IsValid: true, High: >= 2 }, key, "A link has at least two joints.");
            Require.That(
                !role.IsReplaced || (role.Degree.Contains(2, 0) && name is not ("frame" or "input" or "output")),
                key,
                "Only a binary link can be replaced, and neither the frame, the input nor the output."
            );
        }

        foreach (var exchange in Interchangeable)
        {
            var names = exchange.SelectMany(pair => new[] { pair.First, pair.Second });
            Require.That(
                names.Intersect(Roles.Keys).Count() == 2 * exchange.Count,
                "interchangeable",
                $"An exchange names different roles. They are {known}."
            );
        }
    }
}
