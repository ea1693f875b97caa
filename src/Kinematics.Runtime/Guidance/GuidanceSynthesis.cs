using Kinematics.Guidance;
using Kinematics.Search;
using Kinematics.Tolerancing;

namespace Kinematics;

/// <summary>
/// Finds path and motion generators of any planar mechanism. Each method returns distinct designs without defects, the best first,
/// and needs no design to start from. Progress runs from 0 to 1, and may be reported from any thread.
/// </summary>
public static class GuidanceSynthesis
{
    /// <summary>Where a task leaves choices open, the best transmission alone would take links of any proportions.</summary>
    internal const double UsualRatio = 6;
    internal const double UsualReach = 4;

    /// <summary>A sweep that none of so many starts gets through is too long to learn from.</summary>
    private const int StartsPerSweep = 100;

    /// <summary>By the least sum of the squared misses.</summary>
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
        Search<T>(task, Aim.LeastSquares, exact: false, options, progress, cancellation);

    /// <summary>By the least worst miss.</summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> Minimax<T>(
        GuidanceTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> => Search<T>(task, Aim.Minimax, exact: false, options, progress, cancellation);

    /// <summary>By the least worst miss of any linkage within the tolerances, all of which assemble.</summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> RobustMinimax<T>(
        GuidanceTask task,
        Tolerances tolerances,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(tolerances);
        var goal = Searched(task, T.Info);
        if (goal.Velocities.Any(velocity => velocity is not null))
        {
            throw new InvalidTaskException(
                "target.velocities",
                "Tolerances are analysed for places and angles, so their error cannot be minimised for velocities."
            );
        }

        var problem = new RobustProblem<T, GuidanceFit<T>, GuidanceDesign>(
            new GuidanceProblem<T>(GuidanceSpace.Of<T>(goal), Aim.Robust, exact: false),
            tolerances,
            analysis => Math.Max(analysis.WorstCase, goal.AngleWeight * analysis.BodyAngle?.WorstCase ?? 0),
            inDescents: false
        );
        return new GlobalSearch<T, RobustFit<T, GuidanceFit<T>>, GuidanceDesign>(problem, options ?? new()).Run(
            progress,
            cancellation
        );
    }

    /// <summary>
    /// Designs that meet every target exactly, by the best transmission angle. Choices that the task leaves open are searched for it,
    /// first among linkages with a length ratio of up to 6 whose points lie within 4 times the targets' reach from their centre.
    /// </summary>
    /// <inheritdoc cref="LeastSquares"/>
    public static IReadOnlyList<GuidanceDesign> Precision<T>(
        GuidanceTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        int spare = FreeChoices<T>(task);
        var goal = new Goal(task, T.Info);
        if (spare < 0)
        {
            throw new InvalidTaskException(
                goal.Key,
                $"The task sets {-spare} more condition{(spare < -1 ? "s" : "")} than {T.Info.Name} has free parameters for it, "
                    + "so it cannot be met exactly. Give fewer targets, free a value, or use least-squares or minimax."
            );
        }

        if (spare == 0)
        {
            return
            [
                .. Search<T>(task, Aim.LeastSquares, exact: true, options, progress, cancellation)
                    .OrderByDescending(design => design.Transmission),
            ];
        }

        Bounds Near(Bounds given, double centre) =>
            given == Bounds.Free ? new Bounds(centre - UsualReach * goal.Size, centre + UsualReach * goal.Size) : given;
        var modest = task with
        {
            Limits = task.Limits with { LengthRatio = task.Limits.LengthRatio ?? UsualRatio },
            Pivots = T
                .Info.Points.Select(p => (p.Name, Region: task.Pivots.GetValueOrDefault(p.Name, Region.Anywhere)))
                .ToDictionary(
                    p => p.Name,
                    p => new Region(Near(p.Region.X, goal.Centre.Real), Near(p.Region.Y, goal.Centre.Imaginary))
                ),
        };
        try
        {
            return Search<T>(modest, Aim.Transmission, exact: true, options, progress, cancellation);
        }
        catch (NoDesignException) when (options?.Stop.IsCancellationRequested != true)
        {
            return Search<T>(task, Aim.Transmission, exact: true, options, null, cancellation);
        }
    }

    /// <summary>The free parameters less the conditions. It is negative if the task cannot in general be met exactly.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public static int FreeChoices<T>(GuidanceTask task)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        var goal = new Goal(task, T.Info);

        int parameters = Parameters<T>(task, goal);

        bool returns = task.Closed && goal.Coincide(0, goal.Points.Length - 1);
        int targets = goal.Points.Length - (returns ? 1 : 0);
        int conditions =
            targets * (goal.Turns.Length > 0 ? 3 : 2)
            + 2 * goal.Velocities.Count(v => v is not null)
            + task.Pivots.Where(pivot => GuidedBody.IndexOf(T.Info, pivot.Key, "") != goal.Carrier.Point)
                .Sum(pivot => (pivot.Value.X.IsFixed ? 1 : 0) + (pivot.Value.Y.IsFixed ? 1 : 0));
        return parameters + (goal.IsTimed ? 0 : targets - 1) - conditions;
    }

    /// <summary>
    /// What the parameters can do shows on many timed targets, free of limits. A long sweep shows it best, but held
    /// dimensions may let the input only rock. So the sweep is halved until the linkage gets through it.
    /// </summary>
    private static int Parameters<T>(GuidanceTask task, Goal goal)
        where T : struct, IMechanism<T>
    {
        const int count = 40;
        const double longestSweep = 3;
        var points = Enumerable.Range(0, count).Select(k => goal.Centre + goal.Size * Plane.Turn(k));
        GuidanceTask probe = task is MotionTask motion
            ? motion with
            {
                Poses = [.. points.Select(point => new Frame(point, 0))],
            }
            : (PathTask)task with
            {
                Points = [.. points],
                Velocities = [],
            };
        probe = probe with { InputSpeed = null, Closed = false, Limits = new() };

        // From a given start, the input may be able to move only one way.
        double[] directions = goal.Direction == 0 ? [1, -1] : [goal.Direction];
        for (double sweep = longestSweep; sweep > GuidanceSpace.LeastSpan / 4; sweep /= 2)
        {
            foreach (double direction in directions)
            {
                double step = direction * sweep / count * goal.VelocityWeight;
                var swept = new Goal(
                    probe with
                    {
                        Inputs = [.. Enumerable.Range(0, count).Select(k => k * step)],
                    },
                    T.Info
                );
                var fit = new GuidanceFit<T>(GuidanceSpace.Of<T>(swept), Aim.LeastSquares, Density.Fine, [], 0);
                if (Freedom.TryCount<T, GuidanceFit<T>>(fit, StartsPerSweep) is { } parameters)
                {
                    return parameters;
                }
            }
        }

        throw Freedom.NothingCloses();
    }

    private static Goal Searched(GuidanceTask task, MechanismInfo info) =>
        new(
            task with
            {
                Limits = task.Limits with { Clearance = task.Limits.Clearance ?? Limits.DefaultClearance },
            },
            info
        );

    private static IReadOnlyList<GuidanceDesign> Search<T>(
        GuidanceTask task,
        Aim aim,
        bool exact,
        SearchOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        var goal = Searched(task, T.Info);
        return new GlobalSearch<T, GuidanceFit<T>, GuidanceDesign>(
            new GuidanceProblem<T>(GuidanceSpace.Of<T>(goal), aim, exact),
            options ?? new()
        ).Run(progress, cancellation);
    }
}
