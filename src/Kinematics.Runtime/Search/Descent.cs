using System.Runtime.CompilerServices;
using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Search;

/// <summary>The cheap first stage of every search: from a seeded start down to the floor of its basin.</summary>
/// <param name="fit">The fit, which belongs to one thread.</param>
/// <param name="choices">The discrete choices that the task adds to the choice of assembly.</param>
/// <param name="seed">Chooses the starts.</param>
internal sealed class Descent<T, TFit>(TFit fit, int choices, int seed)
    where T : struct, IMechanism<T>
    where TFit : struct, ISearchFit<T>
{
    private readonly DesignSpace space = fit.Linkage.Space;
    private readonly int variants = Math.Max(1, T.Info.Kernels.Assemblies) * choices;
    private TFit fit = Lightened(fit);

    /// <summary>The most samples at which any start has closed.</summary>
    public int MostClosed { get; private set; }

    /// <summary>The most evaluations of one descent.</summary>
    public int Budget { get; init; } = 16 * Math.Clamp(fit.Linkage.Space.Count, 1, 6);

    /// <summary>Floors that earlier starts have reached. A descent that comes down on one would only find it again, and is dropped.</summary>
    public List<Candidate> Known { get; init; } = [];

    public Candidate? From(int start)
    {
        var random = new RandomSequence((ulong)seed << 32 | (uint)start);
        double[] x = new double[space.Count];
        int closed = fit.Linkage.Draw(ref random, x, start % variants);
        MostClosed = Math.Max(MostClosed, closed);
        if (closed < fit.Linkage.Samples || !fit.Evaluate(x))
        {
            return null;
        }

        fit.Complete(x);
        var known = Known.FindAll(floor => floor.Variant == start % variants);
        return Descend(x, known.Count == 0 ? null : merit => IsAbove(known, x, merit));
    }

    public Candidate? From(Candidate candidate) =>
        fit.Linkage.Resume(candidate) ? Descend([.. candidate.X], null) : null;

    private static TFit Lightened(TFit fit)
    {
        fit.Residuals.OnlyBroken = true;
        return fit;
    }

    [MethodImpl(Hot.Loop)]
    private bool IsAbove(List<Candidate> floors, double[] x, double merit)
    {
        foreach (var floor in floors)
        {
            if (merit >= floor.Merit && space.Coincide(floor.X, x, Candidate.Basin))
            {
                return true;
            }
        }

        return false;
    }

    private Candidate? Descend(double[] x, Func<double, bool>? isKnown) =>
        fit.Evaluate(x) && LevenbergMarquardt.Descend(ref fit, x, space.Box, Budget, tolerance: 2e-3, isKnown)
            ? fit.Capture(x, LevenbergMarquardt.Merit(fit.Residuals))
            : null;
}
