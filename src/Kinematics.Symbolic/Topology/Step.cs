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

    /// <summary>
    /// Both links of a slide are placed, so its line is a closure, and so is its travel if that is an input.
    /// </summary>
    public sealed record Align(Slide Slide) : Step;
}
