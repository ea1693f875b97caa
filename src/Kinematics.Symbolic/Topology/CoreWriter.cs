namespace Kinematics.Symbolic.Topology;

/// <summary>
/// A construction as a spec in the core language. Each link has an origin at one of its pins, and an axis through
/// another or along a slide. All else on it is measured from those, so no dimension repeats another.
/// </summary>
internal sealed class CoreWriter(LinkGraph graph)
{
    /// <summary>Two slides are parallel if the sine between them is below this.</summary>
    private const double Parallel = 1e-12;

    private readonly CoreText text = new(graph);
    private readonly Dictionary<Link, Frame> frames = [];
    private readonly Dictionary<Slide, Axis> slideAxes = [];
    private readonly HashSet<string> placed = [];

    /// <summary>The ports that some step has taken as its variable.</summary>
    private readonly HashSet<Port?> taken = [];

    public static string Lower(LinkGraph graph) => new CoreWriter(graph).Write(Construction.Of(graph));

    private string Write(List<LinkGroup> groups)
    {
        WriteGround();
        var transmissions = new Transmissions(graph, slideAxes);
        foreach (var (number, group) in groups.Index())
        {
            if (number > 0)
            {
                text.Line($"\n# Module {number}: {group.Links.Listed()}");
            }

            group.Steps.ForEach(Write);
            transmissions.Add(group, isDriven: number == 0);
        }

        graph.Outputs.FindAll(output => !taken.Contains(output)).ForEach(WriteFollower);
        transmissions.Write(text);
        return text.ToString();
    }

    private void WriteGround()
    {
        Orient(graph.Ground, null, CoreText.FixedAxis);
        string definition = DefineOrigin(graph.Ground);

        // A ground without pins has its origin where its slides meet, which is known only at the end.
        text.Line(() =>
        {
            var origin = OriginOf(graph.Ground);
            return $"{definition} = ({CoreText.Number(origin.Real)}, {CoreText.Number(origin.Imaginary)})";
        });
        Place(graph.Ground);
    }

    /// <summary>An output that follows from the other variables.</summary>
    private void WriteFollower(Port output)
    {
        var axis = frames[output.Link].Axis;
        text.Line(
            output.Slide is { } slide
                ? $"close {TravelOf(slide)} = dot({slideAxes[slide].Unit}, {Between(slide)})"
                : $"close {text.Variable(output, "", "angle", () => axis.Sketched)} = {axis.Angle}"
        );
    }

    private void Write(Step step)
    {
        switch (step)
        {
            case TurnStep(var link, var anchor):
                string Angle(double sketched) =>
                    text.Variable(PortOf(link, null), link.Stem + "_angle", "angle", () => sketched);
                Orient(link, anchor, sketched => new(sketched, Angle(sketched)));
                break;
            case FollowStep(var link, var anchor, var slide):
                var leader = frames[slide.Other(link)];
                slideAxes[slide] = leader.AlongSlide == slide ? leader.Axis : Slanted(leader.Axis, slide);
                frames[link] = new(anchor ?? link.Pins.FirstOrDefault(), null, slide, slideAxes[slide]);
                break;
            case MeshStep(var link, var anchor, var gear):
                Mesh(link, anchor, gear);
                break;
            case HangStep(var link, var anchor):
                Place(link, anchor == frames[link].Origin ? null : $"{anchor} - ({Arm(link, anchor)})", anchor);
                break;
            case SpanStep(var link, var first, var second):
                Span(link, first, second);
                break;
            case TravelStep(var link, var slide):
                string shift = Shift(slide);
                string known = frames[slide.Other(link)].Origin!;
                Place(link, link == slide.Block ? $"{known} + {shift}" : $"{known} - ({shift})");
                break;
            case AlignStep(var slide) when graph.IsDriven(slide):
                text.Line($"close {Between(slide)} = {Shift(slide)}");
                break;
            case AlignStep(var slide):
                text.Line($"close cross({slideAxes[slide].Unit}, {Between(slide)}) = {Eccentricity(slide) ?? "0"}");
                break;
        }
    }

    private void Span(Link link, string first, string second)
    {
        string length = Length(link, first, second);
        text.Line($"close distance({first}, {second}) = {length}");
        bool carriesMore = link.Points.Count > 2 || link.Slides.Count > 0;
        string? line = carriesMore ? text.Let(link.Stem + "_line", $"({second} - {first})/{length}") : null;
        frames[link] = new(first, second, null, new(Chord(first, second).Phase, Vector: line));
        Place(link, given: second);
    }

    private Complex At(string? point) => point is null ? 0 : graph.Sketch.GetValueOrDefault(point);

    private Complex Chord(string? from, string to) => At(to) - At(from);

    private Port? PortOf(Link link, Slide? slide)
    {
        var port = graph.Ports.Find(port => port.Slide == slide && (slide is not null || port.Link == link));
        taken.Add(port);
        return port;
    }

    /// <summary>
    /// Gives a link a direction of its own, whose axis leads to its next pin, or along its first slide, or to any other
    /// point. That of an input or an output leads to the first point listed.
    /// </summary>
    private void Orient(Link link, string? anchor, Func<double, Axis> axis)
    {
        var pins = link.Pins;
        var slide = link.Slides.FirstOrDefault();
        bool isPort = graph.Ports.Exists(port => port.Link == link);
        var candidates =
            slide is not null ? pins
            : isPort ? link.Points
            : pins.Concat(link.Points);
        string? origin = anchor ?? pins.FirstOrDefault();
        frames[link] = candidates.FirstOrDefault(point => point != origin) is { } toward
            ? new(origin, toward, null, axis(Chord(origin, toward).Phase))
            : new(origin, null, slide, axis(slide?.Direction ?? 0));
    }

    /// <summary>The axis of a slide that lies askew on a link with this one.</summary>
    private Axis Slanted(Axis axis, Slide slide)
    {
        double slant = Math.IEEERemainder(slide.Direction - axis.Sketched, 2 * Math.PI);
        string turn = text.Dimension(slide.Block.Stem + "_slant", "angle", () => slant);
        if (axis.Angle is not null)
        {
            return new(axis.Sketched + slant, axis.Plus(turn));
        }

        string direction = $"cos({turn})*{axis.Unit} + sin({turn})*{axis.Left}";
        return new(slide.Direction, Vector: text.Let(slide.Block.Stem + "_way", direction));
    }

    private void Mesh(Link? link, string? anchor, Gear gear)
    {
        // Both wheels turn against the carrier.
        var carrier = frames[gear.Carrier].Axis;
        double Sketched(Link wheel) => frames[wheel].Axis.Sketched - carrier.Sketched;
        string Turn(Link wheel) => frames[wheel].Axis.Angle + (carrier.IsX ? "" : $" - ({carrier.Angle})");
        double Phase() => Sketched(gear.Follower) - Sketched(gear.Driver) * gear.Ratio!.Value;

        string suffix = graph.Gears.Count > 1 ? $"{graph.Gears.IndexOf(gear) + 1}" : "";
        string ratio = text.Dimension("ratio" + suffix, "number", () => gear.Ratio!.Value, gear.Ratio);
        string phase = text.Dimension("phase" + suffix, "angle", Phase);
        string Following() => $"{ratio}*({Turn(gear.Driver)}) + {phase}";
        if (link is null)
        {
            text.Line($"close {Turn(gear.Follower)} = {Following()}");
            return;
        }

        string turn = link == gear.Follower ? Following() : $"({Turn(gear.Follower)} - {phase})/{ratio}";
        string angle = text.Let(link.Stem + "_angle", carrier.Plus(turn));
        Orient(link, anchor, sketched => new(sketched, angle));
    }

    /// <summary>The start of the line that places a point. One that is placed already gets a closure.</summary>
    private string Define(string point) => placed.Add(point) ? $"point {point}" : $"close {point}";

    /// <summary>The same for a link's origin, which on a link without pins is no point of the spec.</summary>
    private string DefineOrigin(Link link)
    {
        var frame = frames[link];
        if (frame.Origin is not null)
        {
            return Define(frame.Origin);
        }

        frame.Origin = text.Claim(link.Stem + "_origin");
        return $"let {frame.Origin}";
    }

    /// <summary>
    /// Places a link's origin, unless that is null, and then its other points. The given point is the one by which it
    /// was placed.
    /// </summary>
    private void Place(Link link, string? origin = null, string? given = null)
    {
        if (origin is not null)
        {
            text.Line($"{DefineOrigin(link)} = {origin}");
        }

        var frame = frames[link];
        var others = link.Points.Where(point => point != frame.Origin && point != given);
        foreach (string point in others.OrderBy(point => point != frame.Toward))
        {
            text.Line($"{Define(point)} = {frame.Origin} + {Arm(link, point)}");
        }
    }

    /// <summary>
    /// From a link's origin to a point: by a length and an angle for a pin, and by coordinates for any other.
    /// </summary>
    private string Arm(Link link, string point)
    {
        var (origin, toward, _, axis) = frames[link];
        Complex Local() => Against(At(point) - OriginOf(link), axis.Sketched);
        if (point == toward)
        {
            return axis.Arm(Length(link, origin!, point));
        }

        if (link.Pins.Contains(point))
        {
            string length = Length(link, origin!, point);
            return axis.Arm(
                length,
                text.Dimension($"{toward ?? "slide_"}{origin}{point}", "angle", () => Local().Phase)
            );
        }

        string stem = point.ToLowerInvariant();
        string forward = text.Dimension(stem + "x", "offset", () => Local().Real, 0);
        return axis.Offset(forward, text.Dimension(stem + "y", "offset", () => Local().Imaginary, 0));
    }

    // A link's only length takes the link's name. The ground's first sets the scale of a mechanism without a sketch.
    private string Length(Link link, string from, string to)
    {
        string? toward = frames.GetValueOrDefault(link)?.Toward;
        bool setsScale = link == graph.Ground && to == toward;
        bool isBinary = link != graph.Ground && link.Pins.Union([from, to, toward ?? to]).Count() == 2;
        string ends = link.Points.IndexOf(from) < link.Points.IndexOf(to) ? from + to : to + from;
        string stem = setsScale || (isBinary && link.IsNamed) ? link.Name : ends;
        return text.Dimension(stem, "length", () => Chord(from, to).Magnitude, setsScale ? 1 : null);
    }

    /// <summary>From the guide's origin to the block's, by their places.</summary>
    private string Between(Slide slide) => $"{frames[slide.Block].Origin} - {frames[slide.Guide].Origin}";

    /// <summary>The same by the slide's travel.</summary>
    private string Shift(Slide slide) => slideAxes[slide].Offset(TravelOf(slide), Eccentricity(slide));

    /// <summary>The same in the sketch, along the slide and across it.</summary>
    private Complex Sketched(Slide slide) => Against(OriginOf(slide.Block) - OriginOf(slide.Guide), slide.Direction);

    private string TravelOf(Slide slide) =>
        text.Variable(PortOf(slide.Block, slide), slide.Block.Stem + "_travel", "offset", () => Sketched(slide).Real);

    // A link without pins has its origin where its first two slides' lines meet, so those need no eccentricity.
    private string? Eccentricity(Slide slide)
    {
        bool HasOriginOnLine(Link link) => link.Pins.Count == 0 && link.Slides.IndexOf(slide) < 2;
        string stem = graph.Slides.Count > 1 ? slide.Block.Stem + "_eccentricity" : "eccentricity";
        return HasOriginOnLine(slide.Block) || HasOriginOnLine(slide.Guide)
            ? null
            : text.Dimension(stem, "offset", () => Sketched(slide).Imaginary);
    }

    /// <summary>In the sketch.</summary>
    private Complex OriginOf(Link link)
    {
        if (link.Pins.Count > 0)
        {
            return At(frames[link].Origin);
        }

        var slides = link.Slides;
        Complex Through(int k) => OriginOf(slides[k].Other(link));
        Complex Along(int k) => Complex.FromPolarCoordinates(1, slides[k].Direction);
        double crossing = slides.Count > 1 ? (Along(0) / Along(1)).Imaginary : 0;
        if (Math.Abs(crossing) < Parallel)
        {
            return Through(0);
        }

        double apart = ((Through(1) - Through(0)) / Along(1)).Imaginary;
        return Through(0) + Along(0) * apart / crossing;
    }

    /// <summary>A vector's parts along a direction and to its left.</summary>
    private static Complex Against(Complex vector, double direction) =>
        vector * Complex.FromPolarCoordinates(1, -direction);

    /// <summary>A link's frame. Its axis leads from the origin to a point, or along a slide.</summary>
    private sealed record Frame(string? Origin, string? Toward, Slide? AlongSlide, Axis Axis)
    {
        public string? Origin { get; set; } = Origin;
    }
}
