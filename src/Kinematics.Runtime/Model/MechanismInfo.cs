namespace Kinematics;

/// <summary>What a spec declares.</summary>
public sealed class MechanismInfo
{
    /// <summary>The mechanism's name.</summary>
    public required string Name { get; init; }

    /// <summary>The spec's text.</summary>
    public required string Spec { get; init; }

    /// <summary>The dimensions, as declared.</summary>
    public required IReadOnlyList<Quantity> Dimensions { get; init; }

    /// <summary>The input, the output, and then the joints.</summary>
    public required IReadOnlyList<Quantity> Variables { get; init; }

    /// <summary>The measures, as declared.</summary>
    public required IReadOnlyList<Quantity> Measures { get; init; }

    /// <summary>The points, as declared.</summary>
    public required IReadOnlyList<PointInfo> Points { get; init; }

    /// <summary>Each link's points, by their index in <see cref="Points"/>.</summary>
    public required IReadOnlyList<IReadOnlyList<int>> Links { get; init; }

    /// <summary>The sizes of the generated kernels.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public required KernelInfo Kernels { get; init; }

    /// <summary>The driven variable.</summary>
    public Quantity Input => Inputs[0];

    /// <summary>
    /// The second driven variable, if there is one. It is held while the first moves, and is not among
    /// <see cref="Variables"/>.
    /// </summary>
    public Quantity? SecondInput { get; init; }

    /// <summary>The wanted variable.</summary>
    public Quantity Output => Outputs[0];

    /// <summary>The driven variables. The first moves while the others are held.</summary>
    internal IReadOnlyList<Quantity> Inputs => field ??= [Variables[0], .. HeldInputs];

    /// <summary>All inputs but the first. To the kernels they are like dimensions.</summary>
    internal IReadOnlyList<Quantity> HeldInputs => SecondInput is null ? [] : [SecondInput];

    /// <summary>The wanted variables, which are the first unknowns.</summary>
    internal IReadOnlyList<Quantity> Outputs => field ??= [Variables[1]];

    internal bool IsPlanar => Points.All(point => point.Size == 2);

    internal Shape Shape => field ??= new Shape(this);
}
