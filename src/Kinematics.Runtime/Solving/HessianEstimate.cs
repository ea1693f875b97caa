namespace Kinematics.Solving;

/// <summary>A positive definite estimate of a Hessian, by the BFGS update.</summary>
internal sealed class HessianEstimate(int n)
{
    /// <summary>One update lowers the second derivative along a move to this share at most, as Powell's does.</summary>
    private const double LeastShare = 0.2;

    private readonly double[] matrix = new double[n * n];

    public Span<double> Row(int p) => matrix.AsSpan(p * n, n);

    public void Reset(double diagonal)
    {
        Array.Clear(matrix);
        for (int p = 0; p < n; p++)
        {
            Row(p)[p] = diagonal;
        }
    }

    /// <summary>Learns from a move and the change of gradient that it brought. False if there was nothing to.</summary>
    public bool Update(ReadOnlySpan<double> move, Span<double> change)
    {
        Span<double> expected = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            expected[p] = Dense.Dot(move, Row(p));
        }

        double modelled = Dense.Dot(move, expected);
        double found = Dense.Dot(move, change);
        if (!(modelled > 0 && double.IsFinite(found)))
        {
            return false;
        }

        // Only soften the estimate along the move. Mixing the change in, as Powell does, would stiffen it across.
        if (found < LeastShare * modelled)
        {
            Dense.Scale(expected, LeastShare, change);
            found = Dense.Dot(move, change);
        }

        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(change, change[p] / found, Row(p));
            Dense.AddScaled(expected, -expected[p] / modelled, Row(p));
        }

        return true;
    }
}
