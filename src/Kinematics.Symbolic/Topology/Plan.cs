namespace Kinematics.Symbolic.Topology;

/// <summary>One move of a construction.</summary>
internal abstract record Step
{
    /// <summary>A link's direction is a variable. Its axis begins at the anchor, if it has one yet.</summary>
    public sealed record Turn(Link Link, string? Anchor) : Step;

    /// <summary>A link takes its direction from the other one of a slide.</summary>
    public sealed record Follow(Link Link, string? Anchor, Slide Slide) : Step;

    /// <summary>A gear pair gives a link its direction, or is a closure if there is no such link.</summary>
    public sealed record Mesh(Link? Link, string? Anchor, Gear Gear) : Step;

    /// <summary>A link that has its direction is hung from a point.</summary>
    public sealed record Hang(Link Link, string Anchor) : Step;

    /// <summary>A link is laid between two points, whose distance is then a closure. It needs no variable.</summary>
    public sealed record Span(Link Link, string From, string To) : Step;

    /// <summary>A link is placed by the travel of a slide.</summary>
    public sealed record Travel(Link Link, Slide Slide) : Step;

    /// <summary>Both links of a slide are placed, so its line is a closure, and so is its travel if that is an input.</summary>
    public sealed record Align(Slide Slide) : Step;
}

/// <summary>Links that settle together once those before them have: an Assur group, or what the inputs move directly.</summary>
internal sealed record Module(List<Step> Steps, List<Link> Links);

/// <summary>
/// A construction so far. A variable is added only when nothing more follows, and the fewest that bring as many closures make the next module.
/// That is what leaves each dyad with one closure in one unknown, which has a closed form.
/// </summary>
internal sealed class Plan
{
    /// <summary>The most partial modules that are kept at each size. Eight links never have so many.</summary>
    private const int Beam = 100;

    private readonly LinkGraph graph;
    private readonly HashSet<Link> needAngles,
        turned = [],
        placed = [];
    private readonly HashSet<string> points = [];
    private readonly HashSet<object> usedPairs = [];
    private readonly List<Step> steps = [];
    private int unknowns,
        closures,
        awkwardness;

    private Plan(LinkGraph graph)
    {
        this.graph = graph;
        needAngles =
        [
            .. graph
                .Gears.SelectMany(gear => new[] { gear.Driver, gear.Follower, gear.Carrier })
                .Concat(graph.Output.Slide is null ? [graph.Output.Link] : [])
                .SelectMany(graph.TurningWith),
        ];
    }

    private Plan(Plan other) =>
        (graph, needAngles, turned, placed, points, usedPairs, steps, unknowns, closures, awkwardness) = (
            other.graph,
            other.needAngles,
            [.. other.turned],
            [.. other.placed],
            [.. other.points],
            [.. other.usedPairs],
            [.. other.steps],
            other.unknowns,
            other.closures,
            other.awkwardness
        );

    /// <summary>The modules in the order of solving. The ground belongs to none.</summary>
    public static List<Module> Of(LinkGraph graph)
    {
        var plan = new Plan(graph);
        plan.turned.Add(graph.Ground);
        plan.Place(graph.Ground, given: 0);
        var (modules, before) = (new List<Module>(), new Plan(plan));
        graph
            .Inputs.FindAll(input => input.Slide is null)
            .ForEach(input => plan.Apply(new Step.Turn(input.Link, plan.AnchorOf(input.Link))));
        for (plan.Propagate(); ; plan = plan.NextModule())
        {
            plan.RefuseExcess();
            modules.Add(
                new Module(
                    [.. plan.steps.Skip(before.steps.Count)],
                    graph.Links.FindAll(link => plan.placed.Contains(link) && !before.placed.Contains(link))
                )
            );
            if ((before = plan).placed.Count == graph.Links.Count)
            {
                return modules;
            }
        }
    }

    private Plan NextModule()
    {
        for (List<Plan> level = [this]; level.Count > 0; )
        {
            var grown = level
                .SelectMany(plan => plan.Choices().Select(plan.With))
                .OrderByDescending(plan => plan.closures)
                .ThenBy(plan => plan.awkwardness)
                .ToList();
            grown.FirstOrDefault()?.RefuseExcess();
            if (grown.Find(plan => plan.closures == plan.unknowns) is { } balanced)
            {
                return balanced;
            }

            level = [.. grown.GroupBy(plan => plan.Key()).Select(alike => alike.First()).Take(Beam)];
        }

        var open = graph.Links.FindAll(link => !placed.Contains(link));
        throw new Diagnostics.SpecException(
            Diagnostics.Rule.Freedom,
            open[0].Span,
            $"The joints of {LinkGraph.Names(open)} do not settle them: some only say again what others say."
        );
    }

    // Grübler's count misses this where gears, slides and inputs set one direction twice.
    private void RefuseExcess()
    {
        if (closures > unknowns && graph.Links.FindAll(turned.Contains) is var bound)
        {
            throw new Diagnostics.SpecException(
                Diagnostics.Rule.Rigid,
                bound[bound.Count - 1].Span,
                $"The joints and inputs ask more of {LinkGraph.Names(bound)} than those links are free to do, as when gears and slides set one direction twice."
            );
        }
    }

    private string Key() =>
        string.Concat(
            graph.Links.Select(link =>
                placed.Contains(link) ? 'p'
                : turned.Contains(link) ? 't'
                : '-'
            )
        );

    private IEnumerable<Step> Choices() =>
        graph
            .Links.Where(link => !turned.Contains(link) && AnchorOf(link) is not null)
            .Select(link => (Step)new Step.Turn(link, AnchorOf(link)))
            .Concat(graph.Slides.Select(Onward).OfType<Step>());

    private Plan With(Step choice)
    {
        var plan = new Plan(this) { unknowns = unknowns + 1 };
        bool isOutput = choice is Step.Turn turn
            ? graph.Output.Slide is null && turn.Link == graph.Output.Link
            : ((Step.Travel)choice).Slide == graph.Output.Slide;
        plan.awkwardness -=
            isOutput ? 1000
            : choice is Step.Turn { Anchor: { } anchor } && graph.Ground.Points.Contains(anchor) ? 1
            : 0;
        plan.Apply(choice);
        plan.Propagate();
        return plan;
    }

    private string? AnchorOf(Link link) => link.Points.Find(points.Contains);

    private Step.Travel? Onward(Slide slide) =>
        placed.Contains(slide.Block) == placed.Contains(slide.Guide)
            ? null
            : new Step.Travel(placed.Contains(slide.Block) ? slide.Guide : slide.Block, slide);

    private bool IsDriven(Slide slide) => graph.Inputs.Exists(input => input.Slide == slide);

    private void Propagate()
    {
        while (Consequences().FirstOrDefault() is { } step)
        {
            Apply(step);
        }
    }

    // Directions come first, so that no link is laid between two points while a slide or a gear would give it another direction.
    private IEnumerable<Step> Consequences()
    {
        foreach (var slide in graph.Slides.Where(slide => turned.Contains(slide.Block) != turned.Contains(slide.Guide)))
        {
            var link = turned.Contains(slide.Block) ? slide.Guide : slide.Block;
            yield return new Step.Follow(link, AnchorOf(link), slide);
        }

        foreach (
            var gear in graph.Gears.Where(gear =>
                !usedPairs.Contains(gear)
                && turned.Contains(gear.Carrier)
                && (turned.Contains(gear.Driver) || turned.Contains(gear.Follower))
            )
        )
        {
            var link =
                !turned.Contains(gear.Driver) ? gear.Driver
                : !turned.Contains(gear.Follower) ? gear.Follower
                : null;
            yield return new Step.Mesh(link, link is null ? null : AnchorOf(link), gear);
        }

        foreach (var slide in graph.Slides.Where(slide => !usedPairs.Contains(slide)))
        {
            if (
                (
                    placed.Contains(slide.Block) && placed.Contains(slide.Guide) ? new Step.Align(slide)
                    : IsDriven(slide) ? Onward(slide)
                    : (Step?)null
                ) is
                { } step
            )
            {
                yield return step;
            }
        }

        foreach (var link in graph.Links.Where(link => !placed.Contains(link)))
        {
            var known = link.Points.FindAll(points.Contains);
            if (known.Count > (turned.Contains(link) ? 0 : 1) && (turned.Contains(link) || !needAngles.Contains(link)))
            {
                yield return turned.Contains(link)
                    ? new Step.Hang(link, known[0])
                    : new Step.Span(link, known[0], known[1]);
            }
        }
    }

    private void Apply(Step step)
    {
        steps.Add(step);
        switch (step)
        {
            case Step.Turn turn:
                turned.Add(turn.Link);
                break;
            case Step.Follow follow:
                turned.Add(follow.Link);
                break;
            case Step.Mesh mesh:
                usedPairs.Add(mesh.Gear);
                closures += mesh.Link is not null && turned.Add(mesh.Link) ? 0 : 1;
                break;
            case Step.Hang hang:
                Place(hang.Link, given: 1);
                break;
            case Step.Span span:
                turned.Add(span.Link);
                (closures, awkwardness) = (closures + 1, awkwardness + 10 * (graph.PinsOf(span.Link).Count - 2));
                Place(span.Link, given: 2);
                break;
            case Step.Travel travel:
                usedPairs.Add(travel.Slide);
                Place(travel.Link, given: 0);
                break;
            case Step.Align align:
                usedPairs.Add(align.Slide);
                closures += IsDriven(align.Slide) ? 2 : 1;
                break;
        }
    }

    // A point that is placed a second time brings two closures.
    private void Place(Link link, int given)
    {
        int again = link.Points.Count(point => !points.Add(point)) - given;
        (closures, awkwardness) = (closures + 2 * again, awkwardness + 100 * again);
        placed.Add(link);
    }
}
