namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A curve of a drawing, by a name that it has or by its number from 1.</summary>
internal sealed record ShapeKey(string? Name, int Number = 0);

/// <summary>What a task says about its drawing.</summary>
internal sealed record DrawingOptions
{
    /// <summary>The task's unit.</summary>
    public LengthUnit? Unit { get; init; }

    public string? Layer { get; init; }

    /// <summary>The parts of the curve. Empty takes all.</summary>
    public List<ShapeKey> Shapes { get; init; } = [];

    /// <summary>The widest gap to bridge, in the task's unit.</summary>
    public double Join { get; init; }

    /// <summary>What one of the drawing's numbers is in the task's unit, whatever the file says.</summary>
    public double? Scale { get; init; }

    public bool Reverse { get; init; }
}
