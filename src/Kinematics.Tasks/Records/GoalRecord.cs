namespace Kinematics.Tasks.Records;

/// <summary>What a design makes of its goal's objective. Without one the value is NaN.</summary>
internal sealed record GoalRecord(double Goal, ObjectiveRecord? Objective, string[]? HeldBackBy) : Performance
{
    /// <summary>Says which of the task's limits and bounds to loosen for a better design. Null if none.</summary>
    public string? Restraint =>
        HeldBackBy is [_, ..] ? $"The goal is held back by {Solving.Impasse.Listed(HeldBackBy)}." : null;

    public override Criterion[] Criteria(string? method, QuantityKind output) =>
        Objective is null
            ? []
            : [new("goal value", Goal, Units.KindOf(Objective.Kind)) { LessIsBetter = Objective.IsMinimised }];
}

/// <summary>The objective's text, whether it is to "minimise" or "maximise", and the kind of its value.</summary>
internal sealed record ObjectiveRecord(string Text, string Sense, string Kind) : ResultPart
{
    public bool IsMinimised => Sense == "minimise";
}

/// <summary>
/// One requirement. If it varies, the value and the bound are those at the input where it is tightest.
/// </summary>
internal sealed record RequirementRecord(
    string Text,
    string Relation,
    string Kind,
    double Value,
    double Bound,
    double? Input,
    bool Met
) : ResultPart
{
    /// <summary>The value, without the rounding by which a met equation misses its bound.</summary>
    public double Shown => Met && Relation == "equal" ? Bound : Value;
}

/// <summary>An expression of a goal, at equal steps of the input between two ends.</summary>
internal sealed record ExpressionRecord(
    string Text,
    string Kind,
    Travel Inputs,
    double[] Values,
    MentionRecord[] Mentions
) : ResultPart;

/// <summary>A figure that the goal takes of an expression, or a requirement on it.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="IsRequirement">Whether that is a requirement.</param>
/// <param name="Kind">That of the value.</param>
/// <param name="Value">The figure. A requirement has none.</param>
/// <param name="Window">The inputs between which it counts, unless that is all along.</param>
/// <param name="Points">The poses that decide the figure, each as its input and the expression's value.</param>
/// <param name="Bounds">The lines that the expression is held to, each at equal steps over the window.</param>
internal sealed record MentionRecord(
    string Text,
    bool IsRequirement,
    string Kind,
    double Value,
    Travel? Window,
    Complex[] Points,
    double[][] Bounds
) : ResultPart;
