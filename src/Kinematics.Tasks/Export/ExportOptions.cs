namespace Kinematics.Tasks;

/// <summary>A file that a design is exported as.</summary>
public enum ExportFormat
{
    /// <summary>A table of its motion.</summary>
    Csv,

    /// <summary>An animated picture.</summary>
    Svg,

    /// <summary>A drawing of the assembly, and of the parts to cut.</summary>
    Dxf,
}

/// <summary>Which design of a result is exported, and how.</summary>
public sealed record ExportOptions
{
    /// <summary>The design's number, from 1. Unless it is set, any recommended design is exported too.</summary>
    public int Design
    {
        get => Number ?? 1;
        init => Number = value;
    }

    /// <summary>Whether to export the recommended design instead, which is design 1 if that is practical.</summary>
    public bool Recommended { get; init; }

    /// <summary>The files to make; all by default.</summary>
    public IReadOnlyList<ExportFormat> Formats { get; init; } = Enum.GetValues<ExportFormat>();

    /// <summary>The unit of the distances, if the task gave none: mm, cm, m, in or ft.</summary>
    public string? Unit { get; init; }

    /// <summary>The diameter of the parts' holes. If it is not given, it is chosen to suit the linkage.</summary>
    public double? Hole { get; init; }

    /// <summary>
    /// The width of the parts around their holes. If it is not given, it is chosen to suit the holes.
    /// </summary>
    public double? Width { get; init; }

    /// <summary>The number that was set, if any.</summary>
    internal int? Number { get; init; }
}
