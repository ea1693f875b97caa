namespace Kinematics;

/// <summary>The ways in which a linkage can fail its task.</summary>
public enum DefectKind
{
    /// <summary>The links cannot be joined at some input.</summary>
    Assembly,

    /// <summary>The input meets a limit position and can go no further.</summary>
    DeadCentre,

    /// <summary>Two assemblies cross, so a real linkage may go on along either.</summary>
    ChangePoint,

    /// <summary>A wanted position lies beyond a dead centre.</summary>
    Branch,

    /// <summary>A wanted position is reached only by taking the linkage apart.</summary>
    Circuit,

    /// <summary>A wanted position is met, but a whole turn early or late.</summary>
    Order,

    /// <summary>A bound or limit of the task is broken.</summary>
    Limit,
}

/// <summary>One fault of a design.</summary>
public sealed class Defect
{
    internal Defect(DefectKind kind, double? input, string message, string? limit = null) =>
        (Kind, Input, Message, Limit) = (kind, input, message, limit);

    /// <summary>What sort of fault it is.</summary>
    public DefectKind Kind { get; }

    /// <summary>The input at which it occurs, unless it belongs to the dimensions alone.</summary>
    public double? Input { get; }

    /// <summary>The fault and its place in plain words, with angles in degrees.</summary>
    public string Message { get; }

    /// <summary>The name of the limit that is broken.</summary>
    internal string? Limit { get; }

    /// <summary>The share of their ranges at which the other inputs are held when it occurs.</summary>
    internal double HeldShare { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
