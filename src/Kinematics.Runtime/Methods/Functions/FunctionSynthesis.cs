using Kinematics.LinearForms;
using Kinematics.Overlays;
using Kinematics.PrecisionPoints;

namespace Kinematics;

/// <summary>
/// Finds the dimensions of a function generator. Every design is simulated afresh before it is returned.
/// Progress runs from 0 to 1, and may be reported from any thread.
/// </summary>
public static class FunctionSynthesis
{
    /// <summary>
    /// Distinct designs without defects, by least worst true output error, over all free dimensions and starts.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No design within the bounds keeps to the limits.</exception>
    public static IReadOnlyList<FunctionDesign> Minimax<T>(
        FunctionTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        Search(MechanismType.Of<T>(), task, Norm.Worst, new(options, progress, cancellation));

    /// <summary>
    /// As <see cref="Minimax"/>, by least <see cref="ToleranceAnalysis.WorstCase"/>. Every design assembles within the
    /// tolerances.
    /// </summary>
    /// <inheritdoc cref="Minimax"/>
    public static IReadOnlyList<FunctionDesign> RobustMinimax<T>(
        FunctionTask task,
        Tolerances tolerances,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(tolerances);
        return Search(MechanismType.Of<T>(), task, Norm.Worst, new(options, progress, cancellation), tolerances);
    }

    /// <summary>As <see cref="Minimax"/>, by least root mean square of the true output error.</summary>
    /// <inheritdoc cref="Minimax"/>
    public static IReadOnlyList<FunctionDesign> LeastSquares<T>(
        FunctionTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        Search(MechanismType.Of<T>(), task, Norm.RootMeanSquare, new(options, progress, cancellation));

    /// <summary>
    /// The design with the least worst residual of the linear form, by Remez exchange. Both starts must be given.
    /// It may have defects.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or not linear.</exception>
    /// <exception cref="NoDesignException">The coefficients belong to no real linkage.</exception>
    public static FunctionDesign Chebyshev<T>(
        FunctionTask task,
        Exchange exchange = Exchange.Full,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> => ChebyshevMethod.Run(MechanismType.Of<T>(), task, exchange, cancellation);

    /// <summary>
    /// The linkages that meet the target exactly at precision points, with any defects. With a linear form and given
    /// ranges these are all real solutions, and otherwise those that a search finds. Parameters that the conditions
    /// leave over are searched for the least worst error.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">
    /// The task is not valid, or has more conditions than parameters.
    /// </exception>
    /// <exception cref="NoDesignException">No real linkage meets the conditions, or none was found.</exception>
    public static PrecisionDesignCollection Precision<T>(
        FunctionTask task,
        Spacing? spacing = null,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        new PrecisionMethod(MechanismType.Of<T>(), task, spacing, new(options, progress, cancellation)).Run();

    /// <summary>
    /// The overlay method: a map of the least worst error over the two starts, at so many steps of each, and a design
    /// for each of its best regions.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or gives both starts.</exception>
    /// <exception cref="NoDesignException">No design within the bounds keeps to the limits.</exception>
    public static OverlayMap Overlay<T>(
        FunctionTask task,
        int? steps = null,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> =>
        new OverlayMethod(MechanismType.Of<T>(), task, steps, new(options, progress, cancellation)).Run();

    /// <summary>Minimax or least squares, and with tolerances minimax on the worst case.</summary>
    internal static IReadOnlyList<FunctionDesign> Search(
        MechanismType type,
        FunctionTask task,
        Norm norm,
        Workers workers,
        Tolerances? tolerances = null
    )
    {
        ArgumentNullException.ThrowIfNull(task);
        task.Validate(type.Info, freeRanges: false);
        Formulation plain = new FunctionFormulation(type, task, norm);
        var formulation = tolerances is null
            ? plain
            : new TolerancedFormulation(plain, tolerances) { InDescents = true };

        // A local optimum that errs by half the range follows nothing, and is no alternative to the best.
        var designs = MultiStart.Run<FunctionDesign>(formulation, workers);
        return [.. designs.Where((design, rank) => rank == 0 || design.RelativeError < 0.5)];
    }
}
