using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Search;

internal static class Freedom
{
    private const int MostStarts = 2000;

    /// <summary>
    /// How many of a fit's parameters act on its errors independently: the rank of its Jacobian at random starts.
    /// The scale of a function generator does not count, nor does a link that the guided point does not depend on.
    /// </summary>
    /// <exception cref="NoDesignException">No start closes.</exception>
    public static int Of<T, TFit>(TFit fit)
        where T : struct, IMechanism<T>
        where TFit : struct, ISearchFit<T> => TryCount<T, TFit>(fit, MostStarts) ?? throw NothingCloses();

    /// <summary>The same from at most so many starts. Null if none of them closes.</summary>
    public static int? TryCount<T, TFit>(TFit fit, int starts)
        where T : struct, IMechanism<T>
        where TFit : struct, ISearchFit<T>
    {
        var (residuals, x, rank, found) = (fit.Residuals, new double[fit.Residuals.Parameters], 0, 0);
        for (int start = 0; start < starts && found < 16 && rank < x.Length; start++)
        {
            var random = new RandomSequence((ulong)start);
            if (
                fit.Linkage.Draw(ref random, x, start % Math.Max(1, T.Info.Kernels.Assemblies)) == fit.Linkage.Samples
                && fit.Evaluate(x)
            )
            {
                var sizes = Newton.SingularValues(residuals);
                (rank, found) = (Math.Max(rank, sizes.Count(size => size > 1e-11 * sizes[0])), found + 1);
            }
        }

        return found > 0 || x.Length == 0 ? rank : null;
    }

    public static NoDesignException NothingCloses() =>
        new(
            "No design was found: within the bounds on its dimensions and its start, the linkage does not assemble over the input's range."
        );
}
