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
}

/// <summary>The rules that an associated linkage must meet. The roles named frame, input and output are the ground, the input and the output.</summary>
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
            .Range(Math.Abs(Freedom) + 3, 500)
            .Where(links => (links + Freedom) % 2 != 0 && Links.Contains(links, 0));

    /// <summary>Checks the rules without enumerating.</summary>
    /// <exception cref="InvalidTaskException">They are not valid, or ask for too many chains.</exception>
    internal void Validate()
    {
        Chains.Validate(Freedom is < -1 or > 3 ? 0 : Sizes.DefaultIfEmpty(0).Max(), Freedom);
        foreach (var (name, role) in Roles)
        {
            string? stray = role
                .Meets.Concat(role.Avoids)
                .Concat(role.SharesNoLinkWith)
                .Append(role.SlidesOn)
                .FirstOrDefault(other => other is not null && (other == name || !Roles.ContainsKey(other)));
            string? fault =
                stray is not null ? $"'{stray}' is not another role. The roles are {string.Join(", ", Roles.Keys)}."
                : !role.Degree.IsValid || role.Degree.High < 2 ? "A link has at least two joints."
                : role.Replacement != Replacement.None
                && (!role.Degree.Contains(2, 0) || name is "frame" or "input" or "output")
                    ? "Only a binary link can be replaced, and neither the frame, the input nor the output."
                : null;
            if (fault is not null)
            {
                throw new InvalidTaskException($"roles.{name}", fault);
            }
        }

        var swapped = Interchangeable.Select(exchange =>
            exchange.SelectMany(pair => new[] { pair.First, pair.Second }).ToList()
        );
        if (swapped.Any(names => !names.TrueForAll(Roles.ContainsKey) || names.Distinct().Count() < names.Count))
        {
            throw new InvalidTaskException(
                "interchangeable",
                $"An exchange names different roles. They are {string.Join(", ", Roles.Keys)}."
            );
        }
    }
}
