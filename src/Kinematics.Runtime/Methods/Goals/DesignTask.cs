namespace Kinematics;

/// <summary>A task in the user's own terms: a goal over one motion of the input. Angles are radians.</summary>
public sealed record DesignTask
{
    /// <summary>The samples of a search grow with the range, so it has a limit.</summary>
    private const int MostTurns = 10;

    private const double LongestRange = 1e30;

    /// <summary>What is to be least or greatest, and what is required.</summary>
    public required Goal Goal { get; init; }

    /// <summary>How far the input moves, with its sign. A whole turn or more means that it turns on and on.</summary>
    public required double InputRange { get; init; }

    /// <summary>The input at which the motion starts. Null is that of the spec's sketch, or free without one.</summary>
    public Bounds? InputStart { get; init; }

    /// <summary>The same for the value at which a second input is held.</summary>
    public Bounds? SecondInput { get; init; }

    /// <summary>
    /// Values or bounds of dimensions. One that is left out keeps the spec's default, or is free if it has none.
    /// </summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to besides the goal's requirements.</summary>
    public Limits Limits { get; init; } = new();

    internal static Bounds StartOf(Quantity input, Bounds? given) => given ?? input.Default ?? Bounds.Free;

    /// <summary>The limits of a search, with the goal among them.</summary>
    internal Limits AllLimits(MechanismInfo info) =>
        Limits.Searched() with
        {
            Requirements = Goal,
            Pursued = Goal.Objective,
            FullTurn =
                Limits.FullTurn
                || (info.Input.IsPeriodic && Math.Abs(InputRange) >= Math.Tau * (1 - GoalWindows.Rounding)),
        };

    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo info)
    {
        ArgumentNullException.ThrowIfNull(Goal);
        Require.That(
            Limits.Requirements is null,
            "goal",
            "A design task has its requirements in its goal, not in its limits."
        );
        bool isAngle = info.Input.Kind == QuantityKind.Angle;
        double longest = isAngle ? MostTurns * Math.Tau * (1 + GoalWindows.Rounding) : LongestRange;
        string most = isAngle ? $"{MostTurns} turns" : "1e30";
        bool isProper = Math.Abs(InputRange) > 1 / LongestRange && Math.Abs(InputRange) <= longest;
        Require.That(isProper, "input.range", $"The input must move, and by at most {most}.");
        Require.InputStart(StartOf(info.Input, InputStart), isAngle ? 1 : Math.Abs(InputRange));
        Require.That(SecondInput is null || info.SecondInput is not null, "input2", $"{info.Name} has only one input.");
        foreach (var held in info.HeldInputs)
        {
            Require.Ordered(StartOf(held, SecondInput), "input2.start", "The low bound lies above the high bound.");
        }

        LimitKind.ValidateAll(AllLimits(info), info);
        ParameterSpace.DimensionBounds(info, Dimensions);
    }
}
