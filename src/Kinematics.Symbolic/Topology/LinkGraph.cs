namespace Kinematics.Symbolic.Topology;

/// <summary>A prismatic joint, with its direction in the sketch.</summary>
internal sealed record Slide(Link Block, Link Guide, double Direction)
{
    public Link Other(Link link) => link == Block ? Guide : Block;

    /// <summary>If just one of its links is among these, the other.</summary>
    public Link? EndBeyond(HashSet<Link> links) =>
        links.Contains(Block) == links.Contains(Guide) ? null
        : links.Contains(Block) ? Guide
        : Block;
}

/// <summary>
/// Two links whose turns against the carrier that holds both are in a ratio: the follower's over the driver's.
/// </summary>
internal sealed record Gear(Link Driver, Link Follower, Link Carrier, double? Ratio)
{
    public Link[] Links => [Driver, Follower, Carrier];
}

/// <summary>An input or an output: the travel of a slide's block, or else a link's direction.</summary>
internal sealed record Port(string Name, Link Link, Slide? Slide, SourceSpan Span)
{
    public string Kind => Slide is null ? "angle" : "offset";
}

/// <summary>A planar mechanism as its links and joints alone.</summary>
internal sealed class LinkGraph
{
    public Token Name { get; set; } = null!;

    /// <summary>The ground comes first.</summary>
    public List<Link> Links { get; } = [];

    public List<Slide> Slides { get; } = [];

    public List<Gear> Gears { get; } = [];

    public List<Port> Inputs { get; } = [];

    public List<Port> Outputs { get; } = [];

    public List<Port> Ports => [.. Inputs, .. Outputs];

    /// <summary>The place of every point, or of none.</summary>
    public Dictionary<string, Complex> Sketch { get; } = [];

    public bool IsSketched => Sketch.Count > 0;

    public Link Ground => Links[0];

    public IEnumerable<string> Points => Links.SelectMany(link => link.Points).Distinct();

    /// <summary>A pin through three links counts twice.</summary>
    public int Joints => Links.Sum(link => link.Points.Count) - Points.Count() + Slides.Count;

    /// <summary>By Grübler's count.</summary>
    public int Freedom => 3 * (Links.Count - 1) - 2 * Joints - Gears.Count;

    /// <summary>A set of links as a number with a bit for each. The ground's is the lowest.</summary>
    public int SetOf(IEnumerable<Link> links) => links.Distinct().Sum(link => 1 << Links.IndexOf(link));

    public bool IsDriven(Slide slide) => Inputs.Exists(input => input.Slide == slide);
}
