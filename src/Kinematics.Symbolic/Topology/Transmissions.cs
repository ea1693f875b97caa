namespace Kinematics.Symbolic.Topology;

/// <summary>
/// The transmission angle of each module of two links, and of four with revolute joints alone. It is 0 or half a turn
/// where the module is singular.
/// </summary>
/// <param name="graph">The links.</param>
/// <param name="slideAxes">The direction of each slide that has been written.</param>
internal sealed class Transmissions(LinkGraph graph, Dictionary<Slide, Axis> slideAxes)
{
    private readonly List<Link> known = [graph.Ground];
    private readonly List<string> angles = [];

    public void Add(LinkGroup group, bool isDriven)
    {
        bool isPlain = !isDriven && !group.Steps.Exists(step => step is MeshStep { Link: null });
        if (isPlain && (OfDyad(group.Links) ?? OfFour(group.Links)) is { } angle)
        {
            angles.Add(angle);
        }

        known.AddRange(group.Links);
    }

    public void Write(CoreText text)
    {
        foreach (var (k, angle) in angles.Index())
        {
            string name = text.Claim(angles.Count > 1 ? $"transmission{k + 1}" : "transmission");
            text.Line($"{(k == 0 ? "\n" : "")}measure {name}: angle = {angle}");
        }
    }

    private static string? AngleBetween(string? first, string? second) =>
        first is null || second is null ? null : $"angle_between({first}, {second})";

    /// <summary>The pins by which a link hangs on those before its group.</summary>
    private List<string> Anchors(Link link) =>
        link.Points.FindAll(point => known.Exists(other => other.Points.Contains(point)));

    private string? Anchor(Link link) => Anchors(link).FirstOrDefault();

    /// <summary>The slide by which it does.</summary>
    private Axis? Guide(Link link) =>
        link.Slides.Find(slide => known.Contains(slide.Other(link))) is { } guide ? slideAxes[guide] : null;

    /// <summary>The pin between two links of a group.</summary>
    private string? Pin(Link a, Link b) =>
        a == b ? null : a.Points.Intersect(b.Points).Except(Anchors(a)).FirstOrDefault();

    // Each link of a dyad passes force along one line: from pin to pin, or across its slide.
    private string? OfDyad(List<Link> links)
    {
        // A gear that a dyad turns joins its group.
        bool IsWheel(Link link) => graph.Gears.Exists(gear => gear.Driver == link || gear.Follower == link);
        bool IsPinned(Link link) => links.Exists(other => Pin(link, other) is not null);
        var pair = links.FindAll(link => links.Count <= 2 || !IsWheel(link) || IsPinned(link));
        if (pair.Count != 2)
        {
            return null;
        }

        var (first, second) = (pair[0], pair[1]);
        if (Pin(first, second) is { } pin)
        {
            string? Force(Link link) => Anchor(link) is { } anchor ? $"{anchor} - {pin}" : Guide(link)?.Left;
            return AngleBetween(Force(first), Force(second));
        }

        if (first.Slides.Find(slide => slide.Other(first) == second) is not { } inner)
        {
            return null;
        }

        return Anchor(first) is { } from && Anchor(second) is { } to
            ? AngleBetween($"{from} - {to}", slideAxes[inner].Left)
            : AngleBetween((Guide(first) ?? Guide(second))?.Unit, slideAxes[inner].Unit);
    }

    // Two binary links push on a ternary one. Together they act along the line from its third pin to where they meet,
    // and that turns a lever.
    private string? OfFour(List<Link> links)
    {
        IEnumerable<string> InnerPins(Link link) => links.Select(other => Pin(link, other)).OfType<string>();
        List<string> Pins(Link link) => [.. Anchors(link), .. InnerPins(link)];
        var ternaries = links.FindAll(link => Pins(link).Count == 3);
        int beyondBinary = links.Sum(link => Pins(link).Count - 2);
        if (links.Count != 4 || ternaries.Count == 0 || beyondBinary != ternaries.Count)
        {
            return null;
        }

        var body = ternaries.OrderBy(FitAsLever).First();
        var levers = (ternaries.Count == 2 ? ternaries : links).Except([body]);
        var lever = levers.OrderByDescending(FitAsLever).First();

        // Each by its pin on the body, and the vector from there to its other one.
        List<(string Near, string Line)> rods = [];
        foreach (var rod in links.Except([body, lever]))
        {
            if (Pin(body, rod) is not { } near || Pins(rod).Find(pin => pin != near) is not { } far)
            {
                return null;
            }

            rods.Add((near, $"{far} - {near}"));
        }

        if ((Pin(body, lever) ?? Anchor(body)) is not { } hub || Anchor(lever) is not { } pivot)
        {
            return null;
        }

        // About the hub, each rod's force balances the other's moment.
        string Push(int rod, int other) => $"({rods[rod].Line})*cross({rods[other].Near} - {hub}, {rods[other].Line})";
        return AngleBetween($"{Push(0, 1)} - {Push(1, 0)}", $"{hub} - {pivot}");
    }

    // An output comes first, and then a link on the ground.
    private int FitAsLever(Link link) =>
        graph.Outputs.Exists(output => output.Link == link) ? 2 : Anchors(link).Intersect(graph.Ground.Points).Count();
}
