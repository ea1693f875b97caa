namespace Kinematics.Symbolic.Topology;

/// <summary>Whether a graph is a mechanism that its inputs drive, by Grübler's count for every set of links.</summary>
internal sealed class Mobility(LinkGraph graph)
{
    private const int Empty = 0;

    /// <summary>
    /// The links on each pin. Sets of links are numbers, as <see cref="LinkGraph.SetOf"/> gives them.
    /// </summary>
    private readonly int[] pins =
    [
        .. graph.Points.Select(point => graph.SetOf(graph.Links.Where(link => link.Points.Contains(point)))),
    ];
    private readonly int[] slides = [.. graph.Slides.Select(slide => graph.SetOf([slide.Block, slide.Guide]))];
    private readonly int[] gears = [.. graph.Gears.Select(gear => graph.SetOf(gear.Links))];
    private readonly int[] inputs =
    [
        .. graph.Inputs.Select(input => graph.SetOf([input.Link, input.Slide?.Guide ?? input.Link])),
    ];

    /// <exception cref="SpecException">It is not. The message names the links.</exception>
    public void Check()
    {
        RefuseDisconnected();
        var sets = Enumerable.Range(1, graph.SetOf(graph.Links)).OrderBy(Size).ToList();
        if (sets.Find(set => Size(set) > 1 && Freedom(set) <= 0) is not Empty and var rigid)
        {
            var members = Members(rigid);
            throw Rule.Rigid.At(
                members.Last().Span,
                $"The links {members.Listed()} are rigid together: "
                    + $"their joints leave {Freedoms(Freedom(rigid))}. "
                    + "Write them as one link with all their points, or remove a joint."
            );
        }

        int ground = graph.SetOf([graph.Ground]);
        var grounded = sets.FindAll(set => Holds(set, ground) && Freedom(set) <= inputs.Length);
        if (grounded.Find(set => Undriven(set) < 0) is not Empty and var overdriven)
        {
            throw Rule.Freedom.At(
                graph.Inputs.Last().Span,
                Counts() + $" The links {Members(overdriven).Listed()} have one freedom, so they cannot follow both."
            );
        }

        if (graph.Freedom != inputs.Length)
        {
            // What the inputs settle is the largest set that has no freedom left once they are held.
            var loose = Members(~grounded.Last(set => Undriven(set) == 0));
            throw Rule.Freedom.At(
                loose[0].Span,
                Counts() + $" Nothing settles {loose.Listed()}. Add a joint, or a link between two points."
            );
        }
    }

    private static int Size(int set) => set == Empty ? 0 : 1 + Size(set & (set - 1));

    private static bool Holds(int set, int part) => (part & ~set) == Empty;

    private static int CountWithin(int set, int[] parts) => parts.Count(part => Holds(set, part));

    private static string Freedoms(int count) => Plural.Of(count, "freedom");

    private void RefuseDisconnected()
    {
        var joined = Sequences.Reach([graph.Ground], link =>
            graph.Links.Where(link.IsPinnedTo).Concat(link.TurningWith)
        );
        if (graph.Links.Except(joined).ToList() is { Count: > 0 } apart)
        {
            throw Rule.Disconnected.At(
                apart[0].Span,
                $"No joint leads from the ground to {apart.Listed()}. "
                    + "Links are pinned together by having a point of one name."
            );
        }
    }

    private string Counts()
    {
        string pairs = gears.Length > 0 ? $" and {gears.Length} gear pair(s)" : "";
        string driven = $"{(inputs.Length == 1 ? "is" : "are")} {Plural.Of(inputs.Length, "input")}";
        return $"{graph.Links.Count} links, {graph.Joints} joints{pairs} "
            + $"leave {Freedoms(graph.Freedom)}, and there {driven}.";
    }

    private int Freedom(int set)
    {
        int joints = pins.Sum(pin => Math.Max(0, Size(pin & set) - 1)) + CountWithin(set, slides);
        return 3 * (Size(set) - 1) - 2 * joints - CountWithin(set, gears);
    }

    /// <summary>The freedom that a set has left once its inputs are held.</summary>
    private int Undriven(int set) => Freedom(set) - CountWithin(set, inputs);

    private List<Link> Members(int set) => graph.Links.FindAll(link => Holds(set, graph.SetOf([link])));
}
