namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "associated".</summary>
internal static class AssociatedJob
{
    public static readonly string[] Keys = ["freedom", "links", "binary_links", "roles", "interchangeable"];

    public static Job Read(Entry root)
    {
        root.Find("mechanism")?.Refuse("This task finds mechanisms, so it names none.");
        var rules = new AssociatedRules
        {
            Freedom = root.Required("freedom").Whole(),
            Links = root.Required("links").Bounds(QuantityKind.Number),
            BinaryLinks = root.Find("binary_links")?.Whole() ?? 0,
            Roles = new OrderedDictionary<string, LinkRole>(
                root.Section("roles").Items().Select(role => KeyValuePair.Create(role.Key, ReadRole(role.Value)))
            ),
            Interchangeable = root.Find("interchangeable")
                ?.List("exchanges, such as [[\"P\", \"F\"]]")
                .ConvertAll(ReadExchange)
                ?? [],
        };
        rules.Validate();
        return new Job(
            (_, recorder) =>
                AssociatedLinkages.Find(rules) is { Count: > 0 } found
                    ? recorder.Result(found)
                    : throw new NoDesignException("No chain with so many links meets the rules.")
        );
    }

    private static IReadOnlyList<(string, string)> ReadExchange(Entry exchange) =>
        Names(exchange) is { Count: > 0 } names && names.Count % 2 == 0
            ? [.. names.Chunk(2).Select(pair => (pair[0], pair[1]))]
            : throw exchange.Fault("An exchange lists pairs of roles, one after another.");

    private static List<string> Names(Entry? list) =>
        list?.List("a list of roles").ConvertAll(name => name.Text()) ?? [];

    private static LinkRole ReadRole(Entry role) =>
        new()
        {
            Degree = role.Allowing("degree", "becomes", "meets", "avoids", "shares_no_link_with", "slides_on")
                .BoundsOf("degree", QuantityKind.Number),
            Replacement = role.Find("becomes") is { } becomes
                ? Enum.Parse<Replacement>(becomes.Choice("cam", "gear", "force"), ignoreCase: true)
                : Replacement.None,
            Meets = Names(role.Find("meets")),
            Avoids = Names(role.Find("avoids")),
            SharesNoLinkWith = Names(role.Find("shares_no_link_with")),
            SlidesOn = role.Find("slides_on")?.Text(),
        };
}
