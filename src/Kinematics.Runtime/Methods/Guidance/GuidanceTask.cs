using System.Numerics;

namespace Kinematics;

/// <summary>A rectangle, a line or a point of the task's plane.</summary>
/// <param name="X">The values of x.</param>
/// <param name="Y">The values of y.</param>
public readonly record struct Region(Bounds X, Bounds Y)
{
    /// <summary>The whole plane.</summary>
    public static Region Anywhere => new(Bounds.Free, Bounds.Free);

    internal Complex? Point => X.IsFixed && Y.IsFixed ? new Complex(X.Low, Y.Low) : null;

    /// <summary>Exactly this point.</summary>
    public static implicit operator Region(Complex point) => new(point.Real, point.Imaginary);
}

/// <summary>
/// Places through which a planar linkage should guide a point or a body, in order. Angles are radians.
/// </summary>
public abstract record GuidanceTask
{
    private protected GuidanceTask() { }

    /// <summary>
    /// The spec's point that is guided. If neither it nor a link is given, it is P, or failing that any point of the
    /// only link without a fixed pivot.
    /// </summary>
    public string? Point { get; init; }

    /// <summary>
    /// Two points of the link that is guided. Without <see cref="Point"/>, the guided point may lie anywhere on that
    /// link's plane.
    /// </summary>
    public (string From, string To)? Link { get; init; }

    /// <summary>
    /// The timing: the input at each target, of which only the differences count. Empty leaves it free.
    /// </summary>
    public IReadOnlyList<double> Inputs { get; init; } = [];

    /// <summary>
    /// The input's constant speed. Its sign is the direction in which the targets are met. Null leaves that free,
    /// unless there are velocities: then it is 1.
    /// </summary>
    public double? InputSpeed { get; init; }

    /// <summary>Whether the motion goes on from the last target to the first, within one turn of the input.</summary>
    public bool Closed { get; init; }

    /// <summary>The input at the first target.</summary>
    public Bounds InputStart { get; init; } = Bounds.Free;

    /// <summary>Where the spec's origin may lie.</summary>
    public Region Origin { get; init; } = Region.Anywhere;

    /// <summary>The direction of the spec's x axis.</summary>
    public Bounds Rotation { get; init; } = Bounds.Free;

    /// <summary>Where points of the spec may lie at the first target, by name.</summary>
    public IReadOnlyDictionary<string, Region> Pivots { get; init; } = ReadOnlyDictionary<string, Region>.Empty;

    /// <summary>
    /// Values or bounds of dimensions. One that is left out is free, unless it is a number with a default, such as a
    /// gear ratio.
    /// </summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to, from the first target to the last.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Checks the task against a mechanism without solving it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        _ = new Guidance.GuidanceTargets(this, mechanism);
    }
}

/// <summary>Path generation: points for a point of the linkage to pass through.</summary>
public sealed record PathTask : GuidanceTask
{
    /// <summary>The points, in order.</summary>
    public required IReadOnlyList<Complex> Points { get; init; }

    /// <summary>
    /// The velocity at each point, at the input's speed, or null where it is free. Empty leaves all free.
    /// </summary>
    public IReadOnlyList<Complex?> Velocities { get; init; } = [];
}

/// <summary>
/// Path generation for a whole curve. The path must follow all of it, in order, and go nowhere else. It has no timing.
/// </summary>
public sealed record CurveTask : GuidanceTask
{
    /// <summary>The points of the curve, which is the polyline through them.</summary>
    public required IReadOnlyList<Complex> Curve { get; init; }
}

/// <summary>Motion generation: poses for a body that is fixed to a link.</summary>
public sealed record MotionTask : GuidanceTask
{
    /// <summary>The poses, in order.</summary>
    public required IReadOnlyList<Frame> Poses { get; init; }

    /// <summary>
    /// The distance that counts as much as an error of one radian. If not given, it is how far the poses reach from
    /// their centre.
    /// </summary>
    public double? AngleWeight { get; init; }
}
