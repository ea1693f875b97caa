namespace Kinematics.Symbolic.Topology;

/// <summary>The transmission angle of each module of two links, and of four with revolute joints alone. It is 0 or half a turn where the module is singular.</summary>
/// <param name="graph">The links.</param>
/// <param name="along">A slide's direction.</param>
/// <param name="across">The direction to its left.</param>
internal sealed class Transmissions(LinkGraph graph, Func<Slide, string> along, Func<Slide, string> across)
{
    private readonly List<Link> known = [graph.Ground];
    private readonly List<string> angles = [];

    public void Add(Module module, bool isDriven)
    {
        var links = module.Links;
        bool isPlain = !isDriven && !module.Steps.Exists(step => step is Step.Mesh { Link: null });
        if (isPlain && (OfDyad(links) ?? OfFour(links)) is { } angle)
        {
            angles.Add(angle);
        }

        known.AddRange(links);
    }

    public void Write(CoreText text)
    {
        foreach (var (angle, k) in angles.Select((angle, k) => (angle, k)))
        {
            text.Line(
                $"{(k == 0 ? "\n" : "")}measure {text.Claim(angles.Count > 1 ? $"transmission{k + 1}" : "transmission")}: angle = {angle}"
            );
        }
    }

    private List<string> Anchors(Link link) =>
        link.Points.FindAll(point => known.Exists(other => other.Points.Contains(point)));

    private string? Pin(Link a, Link b) => a.Points.Intersect(b.Points).Except(Anchors(a)).FirstOrDefault();

    // Each link of a dyad passes force along one line: from pin to pin, or across its slide.
    private string? OfDyad(List<Link> links)
    {
        // A gear that a dyad turns joins its module.
        var pair =
            links.Count > 2
                ? links.FindAll(link =>
                    !graph.Gears.Exists(gear => gear.Driver == link || gear.Follower == link)
                    || links.Exists(other => other != link && Pin(link, other) is not null)
                )
                : links;
        if (pair.Count != 2)
        {
            return null;
        }

        var (anchors, guides) = (
            pair.ConvertAll(link => Anchors(link).FirstOrDefault()),
            pair.ConvertAll(link => graph.SlidesOf(link).Find(slide => known.Contains(slide.Other(link))))
        );
        if (Pin(pair[0], pair[1]) is { } pin)
        {
            string? Force(int k) =>
                anchors[k] is not null ? $"{anchors[k]} - {pin}"
                : guides[k] is { } guide ? across(guide)
                : null;
            return Force(0) is { } first && Force(1) is { } second ? $"angle_between({first}, {second})" : null;
        }

        return graph.SlidesOf(pair[0]).Find(slide => slide.Other(pair[0]) == pair[1]) is not { } inner ? null
            : anchors.TrueForAll(anchor => anchor is not null)
                ? $"angle_between({anchors[0]} - {anchors[1]}, {across(inner)})"
            : (guides[0] ?? guides[1]) is { } outer ? $"angle_between({along(outer)}, {along(inner)})"
            : null;
    }

    // Two binary links push on a ternary one. Together they act along the line from its third pin to where they meet, and that turns a lever.
    private string? OfFour(List<Link> links)
    {
        List<string> Pins(Link link) =>
            [
                .. Anchors(link),
                .. links.Where(other => other != link).Select(other => Pin(link, other)).OfType<string>(),
            ];
        var ternaries = links.FindAll(link => Pins(link).Count == 3);
        if (links.Count != 4 || ternaries.Count == 0 || links.Sum(link => Pins(link).Count) != 8 + ternaries.Count)
        {
            return null;
        }

        int Drivenness(Link link) =>
            link == graph.Output.Link ? 2 : Anchors(link).Intersect(graph.Ground.Points).Count();
        var body = ternaries.OrderBy(Drivenness).First();
        var lever = (ternaries.Count == 2 ? ternaries : links)
            .Where(link => link != body)
            .OrderByDescending(Drivenness)
            .First();
        var rods = links
            .Except([body, lever])
            .Select(rod => Pin(body, rod) is { } near ? (Near: near, Far: Pins(rod).Find(pin => pin != near)) : default)
            .ToList();
        if (
            (Pin(body, lever) ?? Anchors(body).FirstOrDefault()) is not { } hub
            || Anchors(lever).FirstOrDefault() is not { } pivot
            || rods.Exists(rod => rod.Far is null)
        )
        {
            return null;
        }

        string Push(int k) =>
            $"({rods[k].Far} - {rods[k].Near})*cross({rods[1 - k].Near} - {hub}, {rods[1 - k].Far} - {rods[1 - k].Near})";
        return $"angle_between({Push(0)} - {Push(1)}, {hub} - {pivot})";
    }
}
