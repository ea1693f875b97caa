using System.Numerics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Topology;

/// <summary>A rigid body. A point that it shares with others is a revolute joint.</summary>
/// <param name="name">Its own name, or else its points with hyphens between them.</param>
/// <param name="isNamed">Whether the name is its own.</param>
/// <param name="points">Its points, as listed.</param>
/// <param name="span">Its line.</param>
internal sealed class Link(string name, bool isNamed, List<string> points, SourceSpan span)
{
    public string Name => name;

    public bool IsNamed => isNamed;

    /// <summary>The name as part of an identifier.</summary>
    public string Stem => name.Replace("-", "");

    public List<string> Points => points;

    public SourceSpan Span => span;
}

/// <summary>A prismatic joint, with its direction in the sketch.</summary>
internal sealed record Slide(Link Block, Link Guide, double Direction, SourceSpan Span)
{
    public Link Other(Link link) => link == Block ? Guide : Block;
}

/// <summary>Two links whose turns against the carrier that holds both are in a ratio: the follower's over the driver's.</summary>
internal sealed record Gear(Link Driver, Link Follower, Link Carrier, double? Ratio);

/// <summary>An input or the output: the travel of a slide's block, or else a link's direction.</summary>
internal sealed record Port(string Name, Link Link, Slide? Slide, SourceSpan Span);

/// <summary>A planar mechanism as its links and joints alone.</summary>
internal sealed class LinkGraph
{
    public Token Name { get; set; } = null!;

    /// <summary>The ground comes first.</summary>
    public List<Link> Links { get; } = [];

    public List<Slide> Slides { get; } = [];

    public List<Gear> Gears { get; } = [];

    public List<Port> Inputs { get; } = [];

    public Port Output { get; set; } = null!;

    /// <summary>The place of every point, or of none.</summary>
    public Dictionary<string, Complex> Sketch { get; } = [];

    public Link Ground => Links[0];

    public IEnumerable<string> Points => Links.SelectMany(link => link.Points).Distinct();

    /// <summary>A pin through three links counts twice.</summary>
    public int Joints => Links.Sum(link => link.Points.Count) - Points.Count() + Slides.Count;

    /// <summary>By Grübler's count.</summary>
    public int Freedom => 3 * (Links.Count - 1) - 2 * Joints - Gears.Count;

    public static string Names(IEnumerable<Link> links) => string.Join(", ", links.Select(link => link.Name));

    /// <summary>A link's revolute joints. Its other points only trace paths.</summary>
    public List<string> PinsOf(Link link) =>
        link.Points.FindAll(point => Links.Exists(other => other != link && other.Points.Contains(point)));

    public List<Slide> SlidesOf(Link link) => Slides.FindAll(slide => slide.Block == link || slide.Guide == link);

    /// <summary>A link, and all that its slides make turn with it.</summary>
    public List<Link> TurningWith(Link link) => Reach(link, from => SlidesOf(from).Select(slide => slide.Other(from)));

    public static List<Link> Reach(Link start, Func<Link, IEnumerable<Link>> neighbours)
    {
        List<Link> reached = [start];
        for (int k = 0; k < reached.Count; k++)
        {
            reached.AddRange([.. neighbours(reached[k]).Except(reached)]);
        }

        return reached;
    }
}
