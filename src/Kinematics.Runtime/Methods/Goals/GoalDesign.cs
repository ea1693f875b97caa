namespace Kinematics;

/// <summary>A linkage for a goal. <see cref="Design.Requirements"/> has the value of each requirement.</summary>
public sealed class GoalDesign : Design
{
    internal GoalDesign(Findings findings)
        : base(findings) { }

    /// <summary>The value that the objective reaches, on a fresh simulation. NaN if the goal only requires.</summary>
    public double Objective { get; internal init; }

    /// <summary>What the objective measures. A distance is an offset, and a rate is no angle.</summary>
    public QuantityKind ObjectiveKind { get; internal init; }

    /// <summary>The warning that nothing but the search's own reach has stopped the objective, if that is so.</summary>
    internal string? Runaway { get; init; }

    /// <summary>The limits and bounds that hold the objective back.</summary>
    internal string[] HeldBackBy { get; set; } = [];
}
