using Kinematics.Guidance;

namespace Kinematics;

/// <summary>
/// Finds path and motion generators of any planar mechanism. Each method returns distinct designs without defects, the
/// best first, and needs no design to start from. Progress runs from 0 to 1, and may be reported from any thread.
/// </summary>
public static class GuidanceSynthesis
{
    /// <summary>Where a task leaves choices open, the best transmission alone would take any proportions.</summary>
    internal const double UsualRatio = Practice.UsualRatio;

    /// <summary>The same for the distance of the pivots from the targets' centre, in sizes of the targets.</summary>
    internal const double UsualReach = 4;

    /// <summary>By the least sum of the squared misses, or for a curve by the least chamfer distance.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No design within the bounds keeps to the limits.</exception>
    public static IReadOnlyList<GuidanceDesign> LeastSquares<T>(
        GuidanceTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        Search(MechanismType.Of<T>(), task, Aim.LeastSquares, new(options, progress, cancellation));

    /// <summary>By the least worst miss.</summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> Minimax<T>(
        GuidanceTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        Search(MechanismType.Of<T>(), task, Aim.Minimax, new(options, progress, cancellation));

    /// <summary>By the least worst miss of any linkage within the tolerances, all of which assemble.</summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> RobustMinimax<T>(
        GuidanceTask task,
        Tolerances tolerances,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        SearchRobust(MechanismType.Of<T>(), task, tolerances, new(options, progress, cancellation));

    /// <summary>
    /// Designs that meet every target exactly, by the best transmission angle. Choices that the task leaves open are
    /// searched for it, first among linkages with a length ratio of up to 6 whose points lie within 4 times the
    /// targets' reach from their centre.
    /// </summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> Precision<T>(
        GuidanceTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        SearchExact(MechanismType.Of<T>(), task, new(options, progress, cancellation));

    /// <summary>
    /// The free parameters less the conditions. If it is negative, the task cannot in general be met.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public static int FreeChoices<T>(GuidanceTask task)
        where T : struct, IMechanism<T> => Guidance.FreeChoices.Of(MechanismType.Of<T>(), task);

    internal static IReadOnlyList<GuidanceDesign> Search(
        MechanismType type,
        GuidanceTask task,
        Aim aim,
        Workers workers
    ) => MultiStart.Run<GuidanceDesign>(new GuidanceFormulation(SpaceOf(type, task), aim), workers);

    /// <inheritdoc cref="RobustMinimax"/>
    internal static IReadOnlyList<GuidanceDesign> SearchRobust(
        MechanismType type,
        GuidanceTask task,
        Tolerances tolerances,
        Workers workers
    )
    {
        var space = SpaceOf(type, task);
        Require.That(
            space.Targets.Velocities.All(velocity => velocity is null),
            "target.velocities",
            "Tolerances are analysed for places and angles, so their error cannot be minimised for velocities."
        );
        var plain = new GuidanceFormulation(space, Aim.Robust);
        var robust = new TolerancedFormulation(plain, tolerances) { AngleWeight = space.Targets.AngleWeight };
        return MultiStart.Run<GuidanceDesign>(robust, workers);
    }

    /// <inheritdoc cref="Precision"/>
    internal static IReadOnlyList<GuidanceDesign> SearchExact(MechanismType type, GuidanceTask task, Workers workers)
    {
        int spare = Guidance.FreeChoices.Of(type, task);
        var targets = new GuidanceTargets(task, type.Info);
        Require.That(
            spare >= 0,
            targets.Key,
            $"The task sets {-spare} more condition{(spare < -1 ? "s" : "")} than {type.Info.Name} has free parameters "
                + "for it, so it cannot be met exactly. "
                + "Give fewer targets, free a value, or use least-squares or minimax."
        );
        if (spare == 0)
        {
            return [.. Search(type, task, Aim.Exact, workers).OrderByDescending(design => design.Transmission)];
        }

        try
        {
            return Search(type, Modest(task, targets), Aim.Transmission, workers);
        }
        catch (NoDesignException) when (!workers.IsStopped)
        {
            return Search(type, task, Aim.Transmission, workers.Within());
        }
    }

    internal static GuidanceSpace SpaceOf(MechanismType type, GuidanceTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        int count = (task as PathTask)?.Points.Count ?? (task as MotionTask)?.Poses.Count ?? 0;
        var limits = task.Limits.Searched();
        limits = count < StrayRule.TargetsOfCurve ? limits : limits with { ForbidsStraying = true };
        return new GuidanceSpace(type, new GuidanceTargets(task with { Limits = limits }, type.Info));
    }

    /// <summary>The task with the usual ratio and reach, wherever it sets none of its own.</summary>
    private static GuidanceTask Modest(GuidanceTask task, GuidanceTargets targets)
    {
        double reach = UsualReach * targets.Size;
        Bounds Near(Bounds given, double centre) => given == Bounds.Free ? new(centre - reach, centre + reach) : given;
        Region RegionOf(PointInfo point)
        {
            var (x, y) = task.Pivots.GetValueOrDefault(point.Name, Region.Anywhere);
            return new Region(Near(x, targets.Centre.Real), Near(y, targets.Centre.Imaginary));
        }

        return task with
        {
            Limits = task.Limits with { LengthRatio = task.Limits.LengthRatio ?? UsualRatio },
            Pivots = targets.Info.Points.ToDictionary(point => point.Name, RegionOf),
        };
    }
}
