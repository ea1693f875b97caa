namespace Kinematics.Symbolic.Topology;

/// <summary>A rigid body. A point that it shares with others is a revolute joint.</summary>
/// <param name="graph">The mechanism of which it is a part.</param>
/// <param name="name">Its own name, or else its points with hyphens between them.</param>
/// <param name="isNamed">Whether the name is its own.</param>
/// <param name="points">Its points, as listed.</param>
/// <param name="span">Its line.</param>
internal sealed class Link(LinkGraph graph, string name, bool isNamed, List<string> points, SourceSpan span)
{
    public string Name => name;

    public bool IsNamed => isNamed;

    /// <summary>The name as part of an identifier.</summary>
    public string Stem => name.Replace("-", "");

    public List<string> Points => points;

    public SourceSpan Span => span;

    /// <summary>Its revolute joints. Its other points only trace paths.</summary>
    public List<string> Pins =>
        points.FindAll(point => graph.Links.Exists(other => other != this && other.Points.Contains(point)));

    public List<Slide> Slides => graph.Slides.FindAll(slide => slide.Block == this || slide.Guide == this);

    /// <summary>The link itself, and all that its slides make turn with it.</summary>
    public List<Link> TurningWith => Sequences.Reach([this], link => link.Slides.Select(slide => slide.Other(link)));

    public bool IsPinnedTo(Link other) => other != this && points.Exists(other.Points.Contains);

    public override string ToString() => name;
}
