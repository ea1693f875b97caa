using Kinematics.Functions;
using Kinematics.LinearForms;
using Kinematics.Optimization;
using Kinematics.Overlays;
using Kinematics.PrecisionPoints;
using Kinematics.Search;
using Kinematics.Tolerancing;

namespace Kinematics;

/// <summary>
/// Finds the dimensions of a function generator. Every design is simulated afresh before it is returned.
/// Progress runs from 0 to 1, and may be reported from any thread.
/// </summary>
public static class FunctionSynthesis
{
    /// <summary>Distinct designs without defects, by least worst true output error, over all free dimensions and starts.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No design within the bounds keeps to the limits.</exception>
    public static IReadOnlyList<FunctionDesign> Minimax<T>(
        FunctionTask task,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T> => Search<T>(task, Norm.Worst, options ?? new(), progress, cancellation);

    /// <summary>As <see cref="Minimax"/>, by least <see cref="ToleranceAnalysis.WorstCase"/>. Every design assembles within the tolerances.</summary>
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
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(tolerances);
        var problem = new RobustProblem<T, FunctionFit<T>, FunctionDesign>(
            new FunctionProblem<T>(task, Norm.Worst),
            tolerances,
            analysis => analysis.WorstCase,
            inDescents: true
        );
        return Alternatives(
            task,
            new GlobalSearch<T, RobustFit<T, FunctionFit<T>>, FunctionDesign>(problem, options ?? new()).Run(
                progress,
                cancellation
            )
        );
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
        Search<T>(task, Norm.RootMeanSquare, options ?? new(), progress, cancellation);

    /// <summary>The design with the least worst residual of the linear form, by Remez exchange. Both starts must be given. It may have defects.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or not linear.</exception>
    /// <exception cref="NoDesignException">The coefficients belong to no real linkage.</exception>
    public static FunctionDesign Chebyshev<T>(
        FunctionTask task,
        Exchange exchange = Exchange.Full,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return LinearMethods.Chebyshev<T>(task, exchange, cancellation);
    }

    /// <summary>
    /// The linkages that meet the target exactly at precision points, with any defects. With a linear form and given ranges these are
    /// all real solutions, and otherwise those that a search finds. Parameters that the conditions leave over are searched for the least worst error.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or has more conditions than free parameters.</exception>
    /// <exception cref="NoDesignException">No real linkage meets the conditions, or none was found.</exception>
    public static PrecisionDesignCollection Precision<T>(
        FunctionTask task,
        Spacing? spacing = null,
        SearchOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return new PrecisionMethod<T>(
            task,
            spacing ?? Spacing.Chebyshev(),
            options ?? new(),
            progress,
            cancellation
        ).Run();
    }

    /// <summary>The overlay method: a map of the least worst error over the two starts, at so many steps of each, and a design for each of its best regions.</summary>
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
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return new OverlayMethod<T>(task, steps, options ?? new(), progress, cancellation).Run();
    }

    private static IReadOnlyList<FunctionDesign> Search<T>(
        FunctionTask task,
        Norm norm,
        SearchOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return Alternatives(
            task,
            new GlobalSearch<T, FunctionFit<T>, FunctionDesign>(new FunctionProblem<T>(task, norm), options).Run(
                progress,
                cancellation
            )
        );
    }

    // A local optimum that errs by half the range follows nothing, and is no alternative to the best.
    private static IReadOnlyList<FunctionDesign> Alternatives(
        FunctionTask task,
        IReadOnlyList<FunctionDesign> designs
    ) => [.. designs.Where((design, rank) => rank == 0 || design.MaxError < Math.Abs(task.OutputTravel) / 2)];
}
