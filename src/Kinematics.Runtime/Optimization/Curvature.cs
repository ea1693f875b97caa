using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>A positive definite estimate of a Hessian.</summary>
internal sealed class Curvature(int n)
{
    private readonly double[] matrix = new double[n * n];

    public ReadOnlySpan<double> Row(int p) => matrix.AsSpan(p * n, n);

    public void Reset(double diagonal)
    {
        Array.Clear(matrix);
        for (int p = 0; p < n; p++)
        {
            matrix[p * n + p] = diagonal;
        }
    }

    /// <summary>The BFGS update for a move and the change of gradient that it brought.</summary>
    public bool Learn(ReadOnlySpan<double> move, Span<double> change)
    {
        Span<double> expected = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            expected[p] = Dense.Dot(move, Row(p));
        }

        double modelled = Dense.Dot(move, expected),
            found = Dense.Dot(move, change);
        if (!(modelled > 0 && double.IsFinite(found)))
        {
            return false;
        }

        // Where the true curvature is negative, only soften the estimate along the move. Mixing the change in would stiffen it across.
        double trust = found >= 0.2 * modelled ? 1 : 0;
        Dense.Scale(change, trust, change);
        Dense.AddScaled(expected, 0.2 * (1 - trust), change);
        found = Dense.Dot(move, change);
        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(change, change[p] / found, matrix.AsSpan(p * n, n));
            Dense.AddScaled(expected, -expected[p] / modelled, matrix.AsSpan(p * n, n));
        }

        return true;
    }
}
