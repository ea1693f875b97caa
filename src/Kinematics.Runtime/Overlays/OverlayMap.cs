namespace Kinematics;

/// <summary>How well a linkage can follow a target from each pair of starts. Angles are radians.</summary>
public sealed class OverlayMap
{
    internal OverlayMap(double[] inputStarts, double[] outputStarts, double[][] errors, List<OverlayRegion> regions) =>
        (InputStarts, OutputStarts, Errors, Regions) = (inputStarts, outputStarts, errors, regions);

    /// <summary>The input's start in each column.</summary>
    public IReadOnlyList<double> InputStarts { get; }

    /// <summary>The output's start in each row.</summary>
    public IReadOnlyList<double> OutputStarts { get; }

    /// <summary>By row and column, the least worst output error that was found, from samples. NaN where no linkage was found that keeps to the limits.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Errors { get; }

    /// <summary>The best regions, by the worst error of their designs.</summary>
    public IReadOnlyList<OverlayRegion> Regions { get; }
}

/// <summary>The connected cells about a low point of the map that err by at most twice as much.</summary>
public sealed class OverlayRegion
{
    internal OverlayRegion(
        (int Row, int Column)[] cells,
        Bounds inputStart,
        Bounds outputStart,
        FunctionDesign design
    ) => (Cells, InputStart, OutputStart, Design) = (cells, inputStart, outputStart, design);

    /// <summary>Its cells, the lowest first.</summary>
    public IReadOnlyList<(int Row, int Column)> Cells { get; }

    /// <summary>The input starts that it spans, out to the next cells. They may run past either end of an axis that is a whole turn.</summary>
    public Bounds InputStart { get; }

    /// <summary>The same for the output.</summary>
    public Bounds OutputStart { get; }

    /// <summary>The best design with its starts within those bounds, as simulated. It has no defects.</summary>
    public FunctionDesign Design { get; }
}
