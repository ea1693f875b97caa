namespace Kinematics.Symbolic.Topology;

/// <summary>
/// Links that settle together once those before them have: an Assur group, or what the inputs move directly.
/// </summary>
internal sealed record LinkGroup(List<Step> Steps, List<Link> Links);

/// <summary>
/// A construction so far. A variable is added only when nothing more follows, and the fewest that bring as many
/// closures make the next group. That is what leaves each dyad with one closure in one unknown, which has a closed
/// form.
/// </summary>
internal sealed record Construction(LinkGraph Graph)
{
    /// <summary>The most partial groups that are kept at each size. Eight links never have so many.</summary>
    private const int Beam = 100;

    // Among constructions with as many closures the cheapest wins. Each of these outweighs those after it.
    private const int GainOfOutputAsVariable = 1000;
    private const int CostOfPointPlacedTwice = 100;
    private const int CostOfPinOnSpannedLink = 10;
    private const int GainOfGroundedPivot = 1;

    /// <summary>The links whose direction is known.</summary>
    private HashSet<Link> oriented = [Graph.Ground];
    private HashSet<Link> placed = [];
    private HashSet<string> points = [];

    /// <summary>The slides and gears that have given a step.</summary>
    private HashSet<object> usedPairs = [];
    private List<Step> steps = [];
    private int unknowns;
    private int closures;
    private int cost;

    /// <summary>The links whose direction must be an angle, and not just the line between two points.</summary>
    private readonly HashSet<Link> needAngles =
    [
        .. Graph
            .Gears.SelectMany(gear => gear.Links)
            .Concat(Graph.Outputs.Where(output => output.Slide is null).Select(output => output.Link))
            .SelectMany(link => link.TurningWith),
    ];

    /// <summary>The groups in the order of solving. The ground belongs to none.</summary>
    public static List<LinkGroup> Of(LinkGraph graph)
    {
        var before = new Construction(graph);
        before.Place(graph.Ground, given: 0);
        var after = before.Copy();
        foreach (var input in graph.Inputs.Where(input => input.Slide is null))
        {
            after.Apply(after.Turn(input.Link));
        }

        after.Propagate();
        List<LinkGroup> groups = [];
        while (true)
        {
            after.RefuseExcess();
            var links = before.Unplaced.FindAll(after.placed.Contains);
            groups.Add(new([.. after.steps.Skip(before.steps.Count)], links));
            if (after.Unplaced.Count == 0)
            {
                return groups;
            }

            before = after;
            after = before.WithNextGroup();
        }
    }

    private List<Link> Unplaced => Graph.Links.FindAll(link => !placed.Contains(link));

    private Construction Copy() =>
        this with
        {
            oriented = [.. oriented],
            placed = [.. placed],
            points = [.. points],
            usedPairs = [.. usedPairs],
            steps = [.. steps],
        };

    // A beam search, which adds one variable at each level.
    private Construction WithNextGroup()
    {
        List<Construction> level = [this];
        while (level.Count > 0)
        {
            var grown = level
                .SelectMany(partial => partial.Choices().Select(partial.With))
                .OrderByDescending(partial => partial.closures)
                .ThenBy(partial => partial.cost)
                .ToList();
            grown.FirstOrDefault()?.RefuseExcess();
            if (grown.Find(partial => partial.closures == partial.unknowns) is { } balanced)
            {
                return balanced;
            }

            level = [.. grown.GroupBy(partial => partial.Progress()).Select(Enumerable.First).Take(Beam)];
        }

        throw Rule.Freedom.At(
            Unplaced[0].Span,
            $"The joints of {Unplaced.Listed()} do not settle them: some only say again what others say."
        );
    }

    // Grübler's count misses this where gears, slides and inputs set one direction twice.
    private void RefuseExcess()
    {
        if (closures > unknowns)
        {
            var bound = Graph.Links.FindAll(oriented.Contains);
            throw Rule.Rigid.At(
                bound.Last().Span,
                $"The joints and inputs ask more of {bound.Listed()} than those links are free to do, "
                    + "as when gears and slides set one direction twice."
            );
        }
    }

    private (int Placed, int Oriented) Progress() => (Graph.SetOf(placed), Graph.SetOf(oriented.Except(placed)));

    /// <summary>The steps that would add a variable.</summary>
    private Step[] Choices()
    {
        var turns = Graph.Links.Except(oriented).Select(Turn).Where(turn => turn.Anchor is not null);
        return [.. turns, .. Graph.Slides.Select(Travel).OfType<Step>()];
    }

    private Construction With(Step choice)
    {
        var grown = Copy();
        grown.unknowns++;
        grown.cost -= Gain(choice);
        grown.Apply(choice);
        grown.Propagate();
        return grown;
    }

    private int Gain(Step choice) =>
        choice switch
        {
            TravelStep travel when Graph.Outputs.Exists(output => output.Slide == travel.Slide) =>
                GainOfOutputAsVariable,
            TurnStep turn when Graph.Outputs.Exists(output => output.Slide is null && output.Link == turn.Link) =>
                GainOfOutputAsVariable,
            TurnStep turn when Graph.Ground.Points.Contains(turn.Anchor!) => GainOfGroundedPivot,
            _ => 0,
        };

    private string? AnchorOf(Link? link) => link?.Points.Find(points.Contains);

    private TurnStep Turn(Link link) => new(link, AnchorOf(link));

    private TravelStep? Travel(Slide slide) => slide.EndBeyond(placed) is { } link ? new(link, slide) : null;

    private void Propagate()
    {
        while (Consequences().FirstOrDefault(step => step is not null) is { } step)
        {
            Apply(step);
        }
    }

    // Directions come first, so that no link is laid between two points while a slide or a gear would give it another
    // direction.
    private IEnumerable<Step?> Consequences() =>
        Graph
            .Slides.Select(DirectionBy)
            .Concat(Graph.Gears.Where(IsUnused).Select(DirectionBy))
            .Concat(Graph.Slides.Where(IsUnused).Select(PlaceBy))
            .Concat(Unplaced.Select(PlaceByPoints));

    private bool IsUnused(object pair) => !usedPairs.Contains(pair);

    private Step? DirectionBy(Slide slide) =>
        slide.EndBeyond(oriented) is { } link ? new FollowStep(link, AnchorOf(link), slide) : null;

    private Step? DirectionBy(Gear gear)
    {
        var open = gear.Links.Except(oriented).ToList();
        var wheel = open.FirstOrDefault();
        return open.Count > 1 || wheel == gear.Carrier ? null : new MeshStep(wheel, AnchorOf(wheel), gear);
    }

    private Step? PlaceBy(Slide slide) =>
        placed.Contains(slide.Block) && placed.Contains(slide.Guide) ? new AlignStep(slide)
        : Graph.IsDriven(slide) ? Travel(slide)
        : null;

    private Step? PlaceByPoints(Link link)
    {
        var known = link.Points.FindAll(points.Contains);
        if (oriented.Contains(link))
        {
            return known.Count > 0 ? new HangStep(link, known[0]) : null;
        }

        return known.Count > 1 && !needAngles.Contains(link) ? new SpanStep(link, known[0], known[1]) : null;
    }

    private void Apply(Step step)
    {
        steps.Add(step);
        switch (step)
        {
            case TurnStep turn:
                oriented.Add(turn.Link);
                break;
            case FollowStep follow:
                oriented.Add(follow.Link);
                break;
            case MeshStep mesh:
                usedPairs.Add(mesh.Gear);
                closures += mesh.Link is not null && oriented.Add(mesh.Link) ? 0 : 1;
                break;
            case HangStep hang:
                Place(hang.Link, given: 1);
                break;
            case SpanStep span:
                oriented.Add(span.Link);
                closures++;
                cost += CostOfPinOnSpannedLink * (span.Link.Pins.Count - 2);
                Place(span.Link, given: 2);
                break;
            case TravelStep travel:
                usedPairs.Add(travel.Slide);
                Place(travel.Link, given: 0);
                break;
            case AlignStep align:
                usedPairs.Add(align.Slide);
                closures += Graph.IsDriven(align.Slide) ? 2 : 1;
                break;
        }
    }

    // A point that is placed a second time brings two closures.
    private void Place(Link link, int given)
    {
        int again = link.Points.Count(point => !points.Add(point)) - given;
        closures += 2 * again;
        cost += CostOfPointPlacedTwice * again;
        placed.Add(link);
    }
}
