using Kinematics.Goals;

namespace Kinematics;

/// <summary>Finds and judges linkages for a goal.</summary>
public static class GoalSynthesis
{
    /// <summary>
    /// Distinct designs that meet every requirement, the best first. Without an objective that is the one with the best
    /// transmission angle. It needs no design to start from.
    /// </summary>
    /// <typeparam name="T">The generated mechanism that the goal names.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">None was found. The message says which requirements conflict.</exception>
    public static IReadOnlyList<GoalDesign> Optimize<T>(
        DesignTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> => Search(MechanismType.Of<T>(), task, new(options, progress, cancellation));

    /// <summary>Simulates a given linkage against a task.</summary>
    /// <typeparam name="T">The generated mechanism that the goal names.</typeparam>
    /// <param name="linkage">The linkage.</param>
    /// <param name="task">The task.</param>
    /// <param name="start">The first pose, in the order of <see cref="MechanismInfo.Variables"/>.</param>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">The linkage does not close near the start.</exception>
    public static GoalDesign Evaluate<T>(T linkage, DesignTask task, double[] start)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Length, T.Info.Variables.Count);
        task.Validate(T.Info);
        return Tracker.TryStart(Linkage.Of(linkage), start, out var origin)
            ? GoalError.Verify(task, origin, [])
            : throw new NoDesignException("The linkage does not close at the given start.");
    }

    /// <inheritdoc cref="Optimize"/>
    internal static IReadOnlyList<GoalDesign> Search(MechanismType type, DesignTask task, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(task);
        return MultiStart.Run<GoalDesign>(new GoalFormulation(SpaceOf(type, task)), workers);
    }

    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal static GoalSpace SpaceOf(MechanismType type, DesignTask task)
    {
        task.Validate(type.Info);
        var space = new GoalSpace(type, task);
        _ = space.Windows;
        return space;
    }
}
