namespace Kinematics;

/// <summary>How a design stands to one requirement of a goal. Angles are radians.</summary>
public sealed class Requirement
{
    internal Requirement() { }

    /// <summary>The requirement as it was written.</summary>
    public string Text { get; internal init; } = "";

    /// <summary>How <see cref="Value"/> must compare with <see cref="Bound"/>.</summary>
    public Relation Relation { get; internal init; }

    /// <summary>What both measure. A distance is an offset, and a rate is no angle.</summary>
    public QuantityKind Kind { get; internal init; }

    /// <summary>The side that the linkage decides. If it varies, this is where the requirement is tightest.</summary>
    public double Value { get; internal init; }

    /// <summary>The other side, at the same pose.</summary>
    public double Bound { get; internal init; }

    /// <summary>The input at that pose, if the requirement varies.</summary>
    public double? Input { get; internal init; }

    /// <summary>Whether it holds, to about seven digits.</summary>
    public bool IsMet { get; internal init; }

    /// <summary>Its place among the goal's demands.</summary>
    internal int Demand { get; init; }

    /// <summary>By how much it is broken. It is negative if there is room.</summary>
    internal double Excess { get; init; }

    /// <summary>The name by which a defect refers to it.</summary>
    internal string Quoted => $"'{Text}'";

    /// <summary>Its value for a message, with its bound if that varies too.</summary>
    internal string Reached(MechanismInfo info)
    {
        string place = Input is { } input ? $" at {info.Input.Named(input)}" : "";
        return $"{Quantity.Show(Kind, Value)} against {Quantity.Show(Kind, Bound)}{place}";
    }
}
