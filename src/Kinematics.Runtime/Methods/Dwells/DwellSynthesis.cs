using Kinematics.Dwells;

namespace Kinematics;

/// <summary>Finds and judges dwell linkages of any mechanism whose input turns.</summary>
public static class DwellSynthesis
{
    /// <summary>Distinct designs without defects, by least ripple. It needs no design to start from.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No design within the bounds keeps to the limits.</exception>
    public static IReadOnlyList<DwellDesign> Optimize<T>(
        DwellTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> => Search(MechanismType.Of<T>(), task, new(options, progress, cancellation));

    /// <summary>
    /// Simulates a given linkage against a task. Poses hold the variables in the order of
    /// <see cref="MechanismInfo.Variables"/>.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <param name="linkage">The linkage.</param>
    /// <param name="task">The task.</param>
    /// <param name="start">The pose at the beginning of the first window.</param>
    /// <param name="wanted">Further poses that it is meant to pass through.</param>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">The linkage does not close near the start.</exception>
    public static DwellDesign Evaluate<T>(
        T linkage,
        DwellTask task,
        double[] start,
        params IEnumerable<double[]> wanted
    )
        where T : struct, IMechanism<T> => Verify(Linkage.Of(linkage), task, start, wanted);

    /// <inheritdoc cref="Optimize"/>
    internal static IReadOnlyList<DwellDesign> Search(MechanismType type, DwellTask task, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(task);
        task.Validate(type.Info);
        return MultiStart.Run<DwellDesign>(new DwellFormulation(type, task), workers);
    }

    /// <inheritdoc cref="Evaluate"/>
    internal static DwellDesign Verify(Linkage linkage, DwellTask task, double[] start, IEnumerable<double[]> wanted)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Length, linkage.Info.Variables.Count);
        task.Validate(linkage.Info);
        return Tracker.TryStart(linkage, start, out var origin)
            ? DwellError.Verify(task, start[0] - task.Windows[0].Enter, origin, wanted, [])
            : throw new NoDesignException("The linkage does not close at the given start.");
    }
}
