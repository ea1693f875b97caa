namespace Kinematics.Tasks.Files.Drawings;

/// <summary>An element of an SVG file or an entity of a DXF file, with all by which a task may choose it.</summary>
/// <param name="Kind">Such as "path" or "LINE".</param>
/// <param name="Place">In the file, as "(12)" or "(12,5)". A binary file has none.</param>
internal sealed record Shape(string Kind, string Place)
{
    /// <summary>Its own names, the most telling first.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The names of the groups or blocks that hold it.</summary>
    public string[] Groups { get; init; } = [];

    /// <summary>The name of its layer, and then other names of that and of the layers that hold it.</summary>
    public string[] Layers { get; init; } = [];

    public bool IsHidden { get; init; }

    /// <summary>Why it cannot be read, which matters only if it may be the curve.</summary>
    public string? Flaw { get; init; }

    /// <summary>What the reader had to assume about it.</summary>
    public string? Remark { get; init; }

    public string Layer => Layers.FirstOrDefault("");

    public string Title => Names is [var name, ..] ? $"{Kind} {Drawing.Quoted(name)}" : Kind;
}

/// <summary>What is drawn without lifting the pen.</summary>
internal sealed class Stroke(Shape shape, List<Bezier> segments, bool isClosed)
{
    public Shape Shape => shape;

    public List<Bezier> Segments => segments;

    /// <summary>Whether the file says so. Others may close too, by ending where they began.</summary>
    public bool IsClosed => isClosed;

    public Point3 Start => segments[0].Start;

    public Point3 End => segments[^1].End;

    /// <summary>Points on it that outline it roughly.</summary>
    public Point3[] Outline => field ??= [.. segments.SelectMany(segment => segment.Outline), End];

    public double Size => Point3.Extent(Outline).Length;

    public Stroke Reversed() => new(shape, [.. Enumerable.Reverse(segments).Select(part => part.Reversed())], isClosed);
}
