namespace Kinematics.Tasks.Records;

/// <summary>Everything that a result holds, as docs/tasks.md describes it.</summary>
internal sealed record ResultRecord(
    int Format,
    string Task,
    string? Mechanism,
    string? Method,
    string? Title,
    string? Unit,
    bool? Stopped,
    string[]? Notices,
    DesignRecord[] Designs,
    // The best practical design, unless design 1 is practical.
    DesignRecord? Recommended = null,
    // Of the methods of precision points and of overlays.
    PrecisionRecord? Precision = null,
    OverlayRecord? Overlay = null,
    // Of two to five poses.
    Dictionary<string, Complex?>? Poles = null,
    DyadRecord[]? Dyads = null,
    DyadCurveRecord[]? Curves = null,
    // Of the Euler-Savary equation.
    string? Sought = null,
    EulerSavaryRecord[]? Solutions = null,
    // Of associated linkages.
    int? Mechanisms = null,
    AssociatedRecord[]? Linkages = null,
    // What was asked, so that a result needs no other file.
    TargetRecord? Target = null,
    LoadRecord? Load = null,
    string? Spec = null,
    // Of a search across types.
    TypeRecord[]? Types = null,
    SearchRecord? Search = null
) : ResultPart
{
    public const int CurrentFormat = 1;

    public const string LaterFormat = "This version of kin reads format 1. A later format needs a later kin.";

    /// <summary>Why there is no design, if that is so. It is saved as a notice.</summary>
    public string? Obstacle { get; init; }

    /// <summary>
    /// Why the designs are only the nearest to what the task asks, if they are. It is saved as a notice.
    /// </summary>
    public string? Substitution { get; init; }

    /// <summary>Why design 1 is not practical, and what the recommended one costs. It is saved as a notice.</summary>
    public string? Advice { get; init; }

    /// <summary>What says that the goal has no bound, if design 1 shows that. It is saved as a notice.</summary>
    public string? Runaway { get; init; }
}
