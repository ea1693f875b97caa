using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Topology;

/// <summary>Whether a graph is a mechanism that its inputs drive, by Grübler's count for every set of links.</summary>
internal sealed class Mobility
{
    private readonly LinkGraph graph;
    private readonly int[] pins;
    private readonly (int Links, int Constraints)[] pairs;

    private Mobility(LinkGraph graph)
    {
        this.graph = graph;
        pins = [.. graph.Points.Select(point => Set(graph.Links.Where(link => link.Points.Contains(point))))];
        pairs =
        [
            .. graph.Slides.Select(slide => (Set([slide.Block, slide.Guide]), 2)),
            .. graph.Gears.Select(gear => (Set([gear.Driver, gear.Follower, gear.Carrier]), 1)),
        ];
    }

    /// <exception cref="SpecException">It is not. The message names the links.</exception>
    public static void Check(LinkGraph graph) => new Mobility(graph).Check();

    private static int Count(int set)
    {
        int count = 0;
        for (; set != 0; set &= set - 1)
        {
            count++;
        }

        return count;
    }

    private void Check()
    {
        var joined = LinkGraph.Reach(graph.Ground, link =>
            graph.Links.Where(other => other.Points.Intersect(link.Points).Any()).Concat(graph.TurningWith(link))
        );
        if (graph.Links.Except(joined).ToList() is { Count: > 0 } apart)
        {
            throw new SpecException(
                Rule.Disconnected,
                apart[0].Span,
                $"No joint leads from the ground to {LinkGraph.Names(apart)}. Links are pinned together by having a point of one name."
            );
        }

        var sets = Enumerable
            .Range(1, (1 << graph.Links.Count) - 1)
            .Select(set => (Set: set, Size: Count(set), Freedom: FreedomOf(set)))
            .OrderBy(set => set.Size)
            .ToList();
        if (sets.Find(set => set.Size > 1 && set.Freedom <= 0) is { Set: > 0 } rigid)
        {
            var members = Members(rigid.Set);
            throw new SpecException(
                Rule.Rigid,
                members[members.Count - 1].Span,
                $"The links {LinkGraph.Names(members)} are rigid together: their joints leave {Freedoms(rigid.Freedom)}. Write them as one link with all their points, or remove a joint."
            );
        }

        // What the inputs settle is the largest set that has no freedom left once they are held.
        int Left(int set, int freedom) =>
            freedom
            - graph.Inputs.Count(input =>
                (Set(input.Slide is null ? [input.Link] : [input.Link, input.Slide.Guide]) & ~set) == 0
            );
        var grounded = sets.Where(set => (set.Set & 1) == 1 && set.Freedom <= graph.Inputs.Count)
            .Select(set => (set.Set, Left: Left(set.Set, set.Freedom)))
            .ToList();
        string count =
            $"{graph.Links.Count} links, {graph.Joints} joints{(graph.Gears.Count > 0 ? $" and {graph.Gears.Count} gear pair(s)" : "")} leave {Freedoms(graph.Freedom)}, "
            + $"and there {(graph.Inputs.Count == 1 ? "is 1 input" : "are 2 inputs")}.";
        if (grounded.Find(set => set.Left < 0) is { Set: > 0 } overdriven)
        {
            throw new SpecException(
                Rule.Freedom,
                graph.Inputs[graph.Inputs.Count - 1].Span,
                $"{count} The links {LinkGraph.Names(Members(overdriven.Set))} have one freedom, so they cannot follow both."
            );
        }

        if (graph.Freedom != graph.Inputs.Count)
        {
            var loose = Members(~grounded.Last(set => set.Left == 0).Set);
            throw new SpecException(
                Rule.Freedom,
                loose[0].Span,
                $"{count} Nothing settles {LinkGraph.Names(loose)}. Add a joint, or a link between two points."
            );
        }
    }

    private static string Freedoms(int count) =>
        count == 1 ? "1 freedom" : FormattableString.Invariant($"{count} freedoms");

    private int FreedomOf(int set)
    {
        int freedom = 3 * (Count(set) - 1);
        foreach (int pin in pins)
        {
            freedom -= 2 * Math.Max(0, Count(pin & set) - 1);
        }

        foreach (var (links, constraints) in pairs)
        {
            freedom -= (links & ~set) == 0 ? constraints : 0;
        }

        return freedom;
    }

    private int Set(IEnumerable<Link> links) => links.Aggregate(0, (set, link) => set | 1 << graph.Links.IndexOf(link));

    private List<Link> Members(int set) => [.. graph.Links.Where((_, k) => (set >> k & 1) == 1)];
}
