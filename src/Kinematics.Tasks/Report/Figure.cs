using System.Text.Json.Serialization;

namespace Kinematics.Tasks.Report;

[JsonDerivedType(typeof(Chart), "chart")]
[JsonDerivedType(typeof(Map), "map")]
[JsonDerivedType(typeof(Scene), "scene")]
internal abstract record Figure(string Title)
{
    public string? Note { get; init; }
}

internal sealed record Axis(string Name, string Unit = "");

/// <summary>Curves over the input.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, List<Series> Series) : Figure(Title)
{
    /// <summary>Values of y that get a line.</summary>
    public double[] Rules { get; init; } = [];

    /// <summary>Stretches of x to shade, each as its two ends.</summary>
    public double[][] Windows { get; init; } = [];

    /// <summary>The ends of the y axis, if the curves are not to set them.</summary>
    public double[]? Range { get; init; }

    /// <summary>Whether the curves may grow without bound, as at a dead centre, and so are cut off.</summary>
    public bool Peaks { get; init; }

    /// <summary>
    /// After how much of the input the motion repeats, if the chart reaches past the ends of the run.
    /// </summary>
    public double? Period { get; init; }
}

/// <summary>The style is a class in figures.css. One without a name has no entry in the legend.</summary>
internal sealed record Series(string? Name, string Style, double[] X, double[] Y, bool Dots = false);

/// <summary>
/// A coloured grid, with a row of values for each y. Values are signed, or else positive and on a logarithmic scale.
/// </summary>
internal sealed record Map(
    string Title,
    Axis X,
    Axis Y,
    double[] Xs,
    double[] Ys,
    double[][] Values,
    string Unit,
    bool Signed
) : Figure(Title)
{
    public List<MapMark> Marks { get; init; } = [];
}

internal sealed record MapMark(string Label, double X, double Y);

/// <summary>A drawing to scale. It has no grid if the unit is null.</summary>
internal sealed record Scene(string Title, string? Unit, Skeleton? Linkage, SceneShape[] Shapes) : Figure(Title);

/// <summary>
/// Each item is [x, y] for a "curve" or "dots", [x, y, rotation] for "poses", and for "circles" a point of it, the
/// direction to its centre and its curvature. Angles are radians. An item that does not exist is null.
/// </summary>
internal sealed record SceneShape(string Kind, string? Name, string Style, double[]?[] Items)
{
    /// <summary>Whether the view is chosen to hold it.</summary>
    public bool Framed { get; init; }

    /// <summary>
    /// If not 0, the view also holds those items that lie within this many times the size of what is framed.
    /// </summary>
    public double Near { get; init; }

    /// <summary>Whether there is an item for each step of the run, of which only the present one shows.</summary>
    public bool Moves { get; init; }

    /// <summary>The [x, y, rotation] at each step of the plane on which it is drawn, if that moves.</summary>
    public double[][]? Carrier { get; init; }

    public string[]? Labels { get; init; }
}

/// <summary>A linkage as it is drawn.</summary>
internal sealed record Skeleton(List<Joint> Points, List<Link> Links, List<Slider> Sliders, bool Spatial = false);

/// <summary>A point's coordinates at each step, or only once if it is fixed.</summary>
internal sealed record Joint(string Name, bool Fixed, double[][] Path);

/// <summary>Its points are indices, and its role is "input", "output", "coupler" or "cylinder".</summary>
internal sealed record Link(int[] Points, string Role);

/// <summary>
/// A block at a point, in a guide whose two ends are given at each step, or once if it is fixed. A moving guide hangs
/// on the holder.
/// </summary>
internal sealed record Slider(int Point, double[][] From, double[][] To, int? Holder = null);
