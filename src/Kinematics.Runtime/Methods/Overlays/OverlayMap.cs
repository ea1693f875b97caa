namespace Kinematics;

/// <summary>How well a linkage can follow a target from each pair of starts. Angles are radians.</summary>
public sealed class OverlayMap
{
    internal OverlayMap() { }

    /// <summary>The input's start in each column.</summary>
    public IReadOnlyList<double> InputStarts { get; internal init; } = [];

    /// <summary>The output's start in each row.</summary>
    public IReadOnlyList<double> OutputStarts { get; internal init; } = [];

    /// <summary>
    /// By row and column, the least worst output error that was found, from samples. NaN where no linkage was found
    /// that keeps to the limits.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Errors { get; internal init; } = [];

    /// <summary>The best regions, by the worst error of their designs.</summary>
    public IReadOnlyList<OverlayRegion> Regions { get; internal init; } = [];
}

/// <summary>The connected cells about a low point of the map that err by at most twice as much.</summary>
public sealed class OverlayRegion
{
    internal OverlayRegion() { }

    /// <summary>Its cells, the lowest first.</summary>
    public IReadOnlyList<(int Row, int Column)> Cells { get; internal init; } = [];

    /// <summary>
    /// The input starts that it spans, out to the next cells. They may run past either end of an axis that is a whole
    /// turn.
    /// </summary>
    public Bounds InputStart { get; internal init; }

    /// <summary>The same for the output.</summary>
    public Bounds OutputStart { get; internal init; }

    /// <summary>The best design with its starts within those bounds, as simulated. It has no defects.</summary>
    public FunctionDesign Design { get; internal init; } = null!;
}
