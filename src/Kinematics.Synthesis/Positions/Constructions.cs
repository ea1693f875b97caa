namespace Kinematics.Synthesis;

/// <summary>
/// What a construction needs besides a task's pivots. Each pair is for the input's dyad and then the output's.
/// </summary>
public sealed record ConstructionChoices
{
    /// <summary>
    /// For two poses: how far each fixed pivot lies along its midnormal, to the left of its moving pivot's way.
    /// </summary>
    public (double Input, double Output)? Offsets { get; init; }

    /// <summary>For four poses: how far each link turns from the first pose to the second, in radians.</summary>
    public (double Input, double Output)? Turns { get; init; }
}

/// <summary>
/// The classical constructions of any spec that is a <see cref="FourBar"/>: through two to five poses, and through
/// three points with or without timing. Five poses also give any <see cref="SliderCrank"/>. The chosen pivots are those
/// that the task holds at a point.
/// </summary>
public static class Constructions
{
    /// <summary>
    /// Every linkage that the construction gives, simulated: the sound ones first, and then by transmission angle.
    /// Bounds and limits play no part until then.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or no construction fits it.</exception>
    /// <exception cref="NoDesignException">The construction gives no linkage of this type.</exception>
    public static IReadOnlyList<GuidanceDesign> Solve<T>(GuidanceTask task, ConstructionChoices? choices = null)
        where T : struct, IMechanism<T> => Solve(MechanismType.Of<T>(), task, choices ?? new());

    internal static IReadOnlyList<GuidanceDesign> Solve(
        MechanismType type,
        GuidanceTask task,
        ConstructionChoices choices
    )
    {
        ArgumentNullException.ThrowIfNull(task);
        Validate(type, task, choices);
        var guidance = Recognise(type, new GuidanceTargets(task, type.Info))!;
        return task is MotionTask motion
            ? MotionConstructions.Solve(guidance, motion.Poses, choices)
            : PathConstructions.ThreePoints(guidance);
    }

    /// <summary>Whether a construction fits the task, which has all its choices.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal static bool Fit(MechanismType type, GuidanceTask task, ConstructionChoices choices)
    {
        var targets = new GuidanceTargets(task, type.Info);
        return targets.Points.Length <= 5
            && Recognise(type, targets) is { } guidance
            && Lack(guidance, choices) is null;
    }

    /// <exception cref="InvalidTaskException">No construction fits the task, or it lacks a choice.</exception>
    internal static void Validate(MechanismType type, GuidanceTask task, ConstructionChoices choices)
    {
        var targets = new GuidanceTargets(task, type.Info);
        targets.RefuseCurve();
        string? lack = Recognise(type, targets) is { } guidance
            ? Lack(guidance, choices)
            : "The constructions guide the coupler of any spec that is a FourBar, or through five poses a SliderCrank. "
                + $"{CouplerGuidance.WhyNot(type, targets)} Use another method.";
        Require.That(lack is null, "method", lack!);
    }

    private static CouplerGuidance? Recognise(MechanismType type, GuidanceTargets targets) =>
        CouplerGuidance.Of(type, targets, ClassicalType.FourBar)
        ?? (targets.Turns.Length == 5 ? CouplerGuidance.Of(type, targets, ClassicalType.SliderCrank) : null);

    private static string? Lack(CouplerGuidance guidance, ConstructionChoices choices)
    {
        var targets = guidance.Targets;
        int count = targets.Points.Length;
        int poses = targets.Turns.Length;
        if (targets.Velocities.Any(velocity => velocity is not null))
        {
            return "The constructions prescribe no velocities. Use another method.";
        }

        if ((choices.Offsets is not null && poses != 2) || (choices.Turns is not null && poses != 4))
        {
            return "Offsets belong to two poses, and turns to four.";
        }

        if (poses > 0 && targets.IsTimed)
        {
            return "The constructions for poses leave the timing free. Use another method.";
        }

        if (poses > 0 && targets.Returns)
        {
            return "A closed motion returns to its first pose by itself. Leave the last one out.";
        }

        if (poses == 5)
        {
            return null;
        }

        bool Has(params string[] pins) => pins.All(pin => guidance.Chosen(pin) is not null);
        var (o2, a) = (guidance.NameOf("O2"), guidance.NameOf("A"));
        var (o4, b) = (guidance.NameOf("O4"), guidance.NameOf("B"));
        var (isComplete, advice) = (poses, count) switch
        {
            (2, _) => (
                Has("A", "B") && choices.Offsets is not null,
                $"For two poses, give the pivots {a} and {b}, and the offsets of {o2} and {o4} along their midnormals."
            ),
            (3, _) => (
                Has("A") != Has("O2") && Has("B") != Has("O4"),
                $"For three poses, give one of the pivots {a} and {o2}, and one of {b} and {o4}."
            ),
            (4, _) => (
                choices.Turns is not null,
                "For four poses, give the turns of both links from the first pose to the second."
            ),
            (_, 3) when targets.IsTimed => (Has("O2", "O4"), $"For three timed points, give the pivots {o2} and {o4}."),
            (_, 3) => (Has("O2", "A", "O4"), $"For three points without timing, give the pivots {o2}, {a} and {o4}."),
            _ => (
                false,
                $"There are constructions for two to five poses and for three points, not for {count}. "
                    + "Use another method."
            ),
        };
        return isComplete ? null : advice;
    }
}
