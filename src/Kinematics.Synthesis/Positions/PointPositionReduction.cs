namespace Kinematics.Synthesis;

/// <summary>The pivot of the output link that lies at a pole of the coupler.</summary>
public enum PoleAt
{
    /// <summary>O4.</summary>
    FixedPivot,

    /// <summary>B.</summary>
    MovingPivot,
}

/// <summary>
/// The choices of <see cref="PointPositionReduction"/>, besides the task's pivot O2 and its dimension crank.
/// </summary>
public sealed record ReductionChoices
{
    /// <summary>Which pivot lies at the pole. Null tries both.</summary>
    public PoleAt? Pivot { get; init; }

    /// <summary>The two points, counted from 0, whose positions of the coupler have that pole.</summary>
    public (int First, int Second) Pair { get; init; } = (0, 3);

    /// <summary>
    /// How far the pole lies along their midnormal, to the left of the way from the first to the second.
    /// </summary>
    public Bounds Offset { get; init; } = Bounds.Free;
}

/// <summary>
/// A four-bar through four points without timing. A pivot at a pole makes two of its four relative positions one, and
/// three give a circle.
/// </summary>
public static class PointPositionReduction
{
    /// <summary>
    /// With O2, the crank and the offset all held, every <see cref="FourBar"/> that the construction gives, the sound
    /// ones first. Otherwise the open choices are searched for sound linkages with the best transmission angle.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid, or has not four points without timing.</exception>
    /// <exception cref="NoDesignException">The choices give no linkage.</exception>
    public static IReadOnlyList<GuidanceDesign> Solve(
        PathTask task,
        ReductionChoices? choices = null,
        SearchOptions? options = null,
        CancellationToken cancellation = default
    ) => Solve<FourBar>(task, choices, options, cancellation);

    /// <summary>The same for any spec that is a <see cref="FourBar"/>, with the task in its own names.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or the spec is of another type.</exception>
    /// <exception cref="NoDesignException">The choices give no linkage.</exception>
    public static IReadOnlyList<GuidanceDesign> Solve<T>(
        PathTask task,
        ReductionChoices? choices = null,
        SearchOptions? options = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return new Reduction(MechanismType.Of<T>(), task, choices ?? new()).Solve(options ?? new(), cancellation);
    }
}
