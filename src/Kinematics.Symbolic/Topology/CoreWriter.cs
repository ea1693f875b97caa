using System.Numerics;

namespace Kinematics.Symbolic.Topology;

/// <summary>
/// A plan as a spec in the core language. Each link has an origin at one of its pins, and an axis through another or along a slide.
/// All else on it is measured from those, so no dimension repeats another.
/// </summary>
internal sealed class CoreWriter(LinkGraph graph)
{
    private readonly CoreText text = new(graph);
    private readonly Dictionary<Link, Body> bodies = [];
    private readonly Dictionary<Slide, Heading> ways = [];
    private readonly HashSet<string> placed = [];
    private bool hasOutput;

    public static string Lower(LinkGraph graph) => new CoreWriter(graph).Write(Plan.Of(graph));

    private string Write(List<Module> modules)
    {
        // A gear's phase counts whole turns, so each heading's value in the sketch must be exactly that of its text.
        Orient(graph.Ground, null, sketched => new Heading(
            CoreText.Direction(sketched) is var angle && angle != "0 deg" ? angle : "0",
            null,
            CoreText.Degrees(sketched) * Math.PI / 180
        ));

        // A ground without pins has its origin where its slides meet, which is known only at the end.
        const string pending = "{origin}";
        Place(graph.Ground, pending);
        var transmissions = new Transmissions(graph, slide => ways[slide].Unit, slide => ways[slide].Left);
        foreach (var (module, number) in modules.Select((module, k) => (module, k)))
        {
            if (number > 0)
            {
                text.Line("");
                text.Line($"# Module {number}: {LinkGraph.Names(module.Links)}");
            }

            module.Steps.ForEach(Write);
            transmissions.Add(module, isDriven: number == 0);
        }

        // An output that no module took as its variable follows from the others.
        if (!hasOutput)
        {
            var (slide, body) = (graph.Output.Slide, bodies[graph.Output.Link]);
            text.Line(
                slide is not null
                    ? $"close {TravelOf(slide)} = dot({ways[slide].Unit}, {Between(slide)})"
                    : $"close {text.Variable(graph.Output, "", "angle", () => body.Axis.Sketched)} = {body.Axis.Angle}"
            );
        }

        transmissions.Write(text);
        var origin = OriginOf(graph.Ground);
        return text.ToString()
            .Replace(pending, $"({CoreText.Number(origin.Real)}, {CoreText.Number(origin.Imaginary)})");
    }

    private void Write(Step step)
    {
        switch (step)
        {
            case Step.Turn(var link, var anchor):
                Orient(link, anchor, sketched => new Heading(
                    text.Variable(PortOf(link, null), link.Stem + "_angle", "angle", () => sketched),
                    null,
                    sketched
                ));
                break;
            case Step.Follow(var link, var anchor, var slide):
                var from = bodies[slide.Other(link)];
                ways[slide] = from.AlongSlide == slide ? from.Axis : Turned(from.Axis, slide);
                bodies[link] = new Body(anchor ?? graph.PinsOf(link).FirstOrDefault(), null, slide, ways[slide]);
                break;
            case Step.Mesh(var link, var anchor, var gear):
                Mesh(link, anchor, gear);
                break;
            case Step.Hang(var link, var anchor):
                Place(link, anchor == bodies[link].Origin ? null : $"{anchor} - ({Arm(link, anchor)})", anchor);
                break;
            case Step.Span(var link, var first, var second):
                string length = Length(link, first, second);
                text.Line($"close distance({first}, {second}) = {length}");
                string? line =
                    link.Points.Count > 2 || graph.SlidesOf(link).Count > 0
                        ? text.Let(link.Stem + "_line", $"({second} - {first})/{length}")
                        : null;
                bodies[link] = new Body(first, second, null, new Heading(null, line, (At(second) - At(first)).Phase));
                Place(link, null, second);
                break;
            case Step.Travel(var link, var slide):
                string shift = ways[slide].Offset(TravelOf(slide), Eccentricity(slide)),
                    known = bodies[slide.Other(link)].Origin!;
                Place(link, link == slide.Block ? $"{known} + {shift}" : $"{known} - ({shift})");
                break;
            case Step.Align(var slide):
                text.Line(
                    graph.Inputs.Exists(input => input.Slide == slide)
                        ? $"close {Between(slide)} = {ways[slide].Offset(TravelOf(slide), Eccentricity(slide))}"
                        : $"close cross({ways[slide].Unit}, {Between(slide)}) = {Eccentricity(slide) ?? "0"}"
                );
                break;
        }
    }

    private Complex At(string? point) =>
        point is not null && graph.Sketch.TryGetValue(point, out var place) ? place : 0;

    private Port? PortOf(Link link, Slide? slide)
    {
        var port = graph
            .Inputs.Append(graph.Output)
            .FirstOrDefault(port => port.Slide == slide && (slide is not null || port.Link == link));
        hasOutput |= port == graph.Output;
        return port;
    }

    /// <summary>Gives a link a direction of its own, whose axis leads to its next pin, or along its first slide, or to any other point. That of an input or the output leads to the first point listed.</summary>
    private Body Orient(Link link, string? anchor, Func<double, Heading> heading)
    {
        var (pins, slide) = (graph.PinsOf(link), graph.SlidesOf(link).FirstOrDefault());
        bool isPort = graph.Inputs.Append(graph.Output).Any(port => port.Link == link);
        string? origin = anchor ?? pins.FirstOrDefault(),
            toward = (
                slide is not null ? pins
                : isPort ? link.Points
                : pins.Concat(link.Points)
            ).FirstOrDefault(point => point != origin);
        return bodies[link] = new Body(
            origin,
            toward,
            toward is null ? slide : null,
            heading(toward is not null ? (At(toward) - At(origin)).Phase : slide?.Direction ?? 0)
        );
    }

    private Heading Turned(Heading axis, Slide slide)
    {
        string turn = text.Dimension(slide.Block.Stem + "_slant", "angle", () => Wrap(slide.Direction - axis.Sketched));
        return axis.Angle is not null
            ? new Heading(axis.Plus(turn), null, axis.Sketched + Wrap(slide.Direction - axis.Sketched))
            : new Heading(
                null,
                text.Let(slide.Block.Stem + "_way", $"cos({turn})*{axis.Unit} + sin({turn})*{axis.Left}"),
                slide.Direction
            );
    }

    private void Mesh(Link? link, string? anchor, Gear gear)
    {
        string suffix = graph.Gears.Count > 1 ? $"{graph.Gears.IndexOf(gear) + 1}" : "";
        double Own(Link wheel) => bodies[wheel].Axis.Sketched - bodies[gear.Carrier].Axis.Sketched;
        string ratio = text.Dimension("ratio" + suffix, "number", () => gear.Ratio!.Value, gear.Ratio),
            carrier = bodies[gear.Carrier].Axis.Angle!;
        string phase = text.Dimension("phase" + suffix, "angle", () =>
            Own(gear.Follower) - Own(gear.Driver) * gear.Ratio!.Value
        );
        string Against(Link wheel) =>
            carrier == "0" ? bodies[wheel].Axis.Angle! : $"{bodies[wheel].Axis.Angle} - ({carrier})";
        string Following() => $"{ratio}*({Against(gear.Driver)}) + {phase}";
        if (link is null)
        {
            text.Line($"close {Against(gear.Follower)} = {Following()}");
            return;
        }

        string angle = text.Let(
            link.Stem + "_angle",
            bodies[gear.Carrier]
                .Axis.Plus(link == gear.Follower ? Following() : $"({Against(gear.Follower)} - {phase})/{ratio}")
        );
        Orient(link, anchor, sketched => new Heading(angle, null, sketched));
    }

    /// <summary>Places a link's origin, unless that is null, and then its other points. The given point is the one by which it was placed.</summary>
    private void Place(Link link, string? origin, string? given = null)
    {
        void Put(string point, string place) =>
            text.Line(placed.Add(point) ? $"point {point} = {place}" : $"close {point} = {place}");
        string? own = bodies[link].Origin;
        if (own is null)
        {
            bodies[link] = bodies[link] with { Origin = text.Let(link.Stem + "_origin", origin!) };
        }
        else if (origin is not null)
        {
            Put(own, origin);
        }

        foreach (
            string point in link
                .Points.Where(point => point != own && point != given)
                .OrderBy(point => point != bodies[link].Toward)
        )
        {
            Put(point, $"{bodies[link].Origin} + {Arm(link, point)}");
        }
    }

    private string Arm(Link link, string point)
    {
        var (origin, toward, _, axis) = bodies[link];
        Complex Local() => (At(point) - OriginOf(link)) * Complex.FromPolarCoordinates(1, -axis.Sketched);
        string stem = point.ToLowerInvariant();
        return point == toward ? axis.Arm(Length(link, origin!, point))
            : graph.PinsOf(link).Contains(point)
                ? axis.Arm(
                    Length(link, origin!, point),
                    text.Dimension($"{toward ?? "slide_"}{origin}{point}", "angle", () => Local().Phase)
                )
            : axis.Offset(
                text.Dimension(stem + "x", "offset", () => Local().Real, 0),
                text.Dimension(stem + "y", "offset", () => Local().Imaginary, 0)
            );
    }

    // The ground's first length sets the scale of a mechanism without a sketch.
    private string Length(Link link, string from, string to)
    {
        bool isOwn =
            link == graph.Ground
                ? to == bodies[link].Toward
                : link.IsNamed
                    && graph
                        .PinsOf(link)
                        .Union([from, to, (bodies.TryGetValue(link, out var body) ? body.Toward : null) ?? to])
                        .Count() == 2;
        string stem = link.Points.IndexOf(from) < link.Points.IndexOf(to) ? from + to : to + from;
        return text.Dimension(
            isOwn ? link.Name : stem,
            "length",
            () => (At(to) - At(from)).Magnitude,
            isOwn && link == graph.Ground ? 1 : null
        );
    }

    private string Between(Slide slide) => $"{bodies[slide.Block].Origin} - {bodies[slide.Guide].Origin}";

    private Complex Sketched(Slide slide) =>
        (OriginOf(slide.Block) - OriginOf(slide.Guide)) * Complex.FromPolarCoordinates(1, -slide.Direction);

    private string TravelOf(Slide slide) =>
        text.Variable(PortOf(slide.Block, slide), slide.Block.Stem + "_travel", "offset", () => Sketched(slide).Real);

    // A link without pins has its origin where its first two slides' lines meet, so those need no eccentricity.
    private string? Eccentricity(Slide slide) =>
        new[] { slide.Block, slide.Guide }.Any(link =>
            graph.PinsOf(link).Count == 0 && graph.SlidesOf(link).IndexOf(slide) < 2
        )
            ? null
            : text.Dimension(
                graph.Slides.Count > 1 ? slide.Block.Stem + "_eccentricity" : "eccentricity",
                "offset",
                () => Sketched(slide).Imaginary
            );

    private Complex OriginOf(Link link)
    {
        if (graph.PinsOf(link).Count > 0)
        {
            return At(bodies[link].Origin);
        }

        var lines = graph
            .SlidesOf(link)
            .ConvertAll(slide =>
                (Through: OriginOf(slide.Other(link)), Way: Complex.FromPolarCoordinates(1, slide.Direction))
            );
        double crossing = lines.Count > 1 ? (lines[0].Way / lines[1].Way).Imaginary : 0;
        return lines[0].Through
            + (
                Math.Abs(crossing) < 1e-12
                    ? 0
                    : lines[0].Way * ((lines[1].Through - lines[0].Through) / lines[1].Way).Imaginary / crossing
            );
    }

    private static double Wrap(double angle) => Math.IEEERemainder(angle, 2 * Math.PI);

    /// <summary>A link's frame. Its axis leads from the origin to a point, or along a slide.</summary>
    private sealed record Body(string? Origin, string? Toward, Slide? AlongSlide, Heading Axis);
}
