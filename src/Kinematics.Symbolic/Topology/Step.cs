namespace Kinematics.Symbolic.Topology;

/// <summary>One move of a construction.</summary>
internal abstract record Step;

/// <summary>A link's direction is a variable. Its axis begins at the anchor, if it has one yet.</summary>
internal sealed record TurnStep(Link Link, string? Anchor) : Step;

/// <summary>A link takes its direction from the other one of a slide.</summary>
internal sealed record FollowStep(Link Link, string? Anchor, Slide Slide) : Step;

/// <summary>A gear pair gives a link its direction, or is a closure if there is no such link.</summary>
internal sealed record MeshStep(Link? Link, string? Anchor, Gear Gear) : Step;

/// <summary>A link that has its direction is hung from a point.</summary>
internal sealed record HangStep(Link Link, string Anchor) : Step;

/// <summary>A link is laid between two points, whose distance is then a closure. It needs no variable.</summary>
internal sealed record SpanStep(Link Link, string From, string To) : Step;

/// <summary>A link is placed by the travel of a slide.</summary>
internal sealed record TravelStep(Link Link, Slide Slide) : Step;

/// <summary>
/// Both links of a slide are placed, so its line is a closure, and so is its travel if that is an input.
/// </summary>
internal sealed record AlignStep(Slide Slide) : Step;
