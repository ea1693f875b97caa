using Kinematics.Numerics;

namespace Kinematics.LinearForms;

/// <summary>
/// Remez's exchange. The reference is one point more than there are unknowns, on which the residual is levelled.
/// The full exchange is the dual simplex method, so it assumes neither alternating signs nor that the ends are extrema,
/// and works where the functions are no Haar system. Nothing is allocated after construction.
/// </summary>
internal sealed class Remez<T>
    where T : struct, IMechanism<T>
{
    private readonly LinearProblem<T> problem;
    private readonly Exchange exchange;
    private readonly int n;
    private readonly double[] grid;
    private readonly double[] gridRows;
    private readonly double[] residuals;
    private readonly Peak[] extrema;
    private readonly double[] signs;

    // Row j holds sign × (the problem's row) and then -1, so that it times (z, level) is sign × right.
    private readonly double[] matrix;
    private readonly double[] right;
    private int extremaCount;

    public Remez(LinearProblem<T> problem, Exchange exchange)
    {
        (this.problem, this.exchange, n) = (problem, exchange, problem.Size);
        grid = Grid.Cosine(problem.Resolution);
        (gridRows, residuals, extrema) = (
            new double[grid.Length * (n + 1)],
            new double[grid.Length],
            new Peak[grid.Length]
        );
        for (int i = 0; i < grid.Length; i++)
        {
            gridRows[i * (n + 1) + n] = problem.Row(grid[i], gridRows.AsSpan(i * (n + 1)));
        }

        (signs, matrix, right) = (new double[n + 1], new double[(n + 1) * (n + 1)], new double[n + 1]);
        (Reference, Solution) = (new double[n + 1], new double[n + 1]);
    }

    /// <summary>Shares of the range, in no particular order.</summary>
    public double[] Reference { get; }

    /// <summary>The unknowns, and then the level.</summary>
    public double[] Solution { get; }

    public double Level => Math.Abs(Solution[n]);

    /// <summary>Levels the residual on the first reference.</summary>
    public void Begin()
    {
        // The full exchange starts off centre, since a symmetric reference levels a symmetric problem at zero.
        for (int j = 0; j <= n; j++)
        {
            Place(
                j,
                exchange == Exchange.Interior ? (j + 1.0) / (n + 2) : 0.5 - 0.5 * double.CosPi(j / (n + 0.25)),
                j % 2 == 0 ? 1 : -1
            );
        }

        if (exchange == Exchange.Full)
        {
            // The signs that make the reference optimal for itself are those of the one dependence among its rows.
            Span<double> weights = stackalloc double[n + 1];
            Weigh(weights);
            double flip = Dense.Dot(weights, right) > 0 ? -1 : 1;
            for (int j = 0; j <= n; j++)
            {
                Place(j, Reference[j], signs[j] * flip * (weights[j] < 0 ? -1 : 1));
            }
        }

        Solve();
    }

    /// <summary>Makes one exchange. False, with nothing changed, if the residual is already level.</summary>
    public bool Step()
    {
        LocateExtrema();
        return exchange == Exchange.Interior ? ExchangeInterior() : ExchangeFull();
    }

    private double Residual(double share)
    {
        Span<double> row = stackalloc double[n];
        double wanted = problem.Row(share, row);
        return Dense.Dot(row, Solution) - wanted;
    }

    private bool Exceeds(double residual, double tolerance) =>
        Math.Abs(residual) > Level * (1 + tolerance) + problem.Noise;

    private void Place(int j, double share, double sign)
    {
        var row = matrix.AsSpan(j * (n + 1), n + 1);
        (Reference[j], signs[j], right[j], row[n]) = (share, sign, sign * problem.Row(share, row), -1);
        Dense.Scale(row, sign, row[..n]);
    }

    private void Solve()
    {
        right.CopyTo(Solution, 0);
        Require(Dense.Solve(matrix, Solution));
    }

    private void Weigh(Span<double> weights)
    {
        weights.Clear();
        weights[n] = -1;
        Require(Dense.Solve(matrix, weights, transposed: true));
    }

    private static void Require(bool solved)
    {
        if (!solved)
        {
            throw new NoDesignException(
                "The linear form is singular on this target, so the Chebyshev approximation cannot go on. Try other starts, or minimax."
            );
        }
    }

    // The ends count as extrema, and come first and last.
    private void LocateExtrema()
    {
        for (int i = 0; i < grid.Length; i++)
        {
            residuals[i] = Dense.Dot(gridRows.AsSpan(i * (n + 1), n), Solution) - gridRows[i * (n + 1) + n];
        }

        extremaCount = 0;
        extrema[extremaCount++] = new Peak(0, residuals[0]);
        for (int i = 1; i < grid.Length - 1; i++)
        {
            double sign = residuals[i] > residuals[i + 1] ? 1 : -1;
            if (sign * (residuals[i] - residuals[i - 1]) > 0 && sign * residuals[i] > problem.Noise)
            {
                var signed = new SignedResidual(this, sign);
                var peak = Peak.Refine(
                    ref signed,
                    new(grid[i - 1], sign * residuals[i - 1]),
                    new(grid[i], sign * residuals[i]),
                    new(grid[i + 1], sign * residuals[i + 1])
                );
                extrema[extremaCount++] = peak with { Value = sign * peak.Value };
            }
        }

        extrema[extremaCount++] = new Peak(1, residuals[^1]);
    }

    private bool ExchangeInterior()
    {
        int first = 1;
        while (first < extremaCount - 1 && extrema[first].At <= Reference[0])
        {
            first++;
        }

        // With one extremum too few, the last point stays as well.
        var inner = extrema.AsSpan(first, Math.Min(n, extremaCount - 1 - first));
        bool level = true;
        foreach (var extremum in inner)
        {
            level &= !Exceeds(extremum.Value, 1e-6);
        }

        if (!level && inner.Length < n - 1)
        {
            throw new NoDesignException(
                $"The residual has {inner.Length} interior extrema, but the interior exchange needs at least {n - 1}. Use the full exchange."
            );
        }

        for (int j = 0; j < inner.Length && !level; j++)
        {
            Place(j + 1, inner[j].At, signs[j + 1]);
        }

        Solve();
        return !level;
    }

    // Brings in the worst extremum until none exceeds the level, each time for the point whose weight first falls to zero.
    private bool ExchangeFull()
    {
        Span<double> weights = stackalloc double[n + 1];
        Span<double> entering = stackalloc double[n + 1];
        for (int pivot = 0; ; pivot++)
        {
            var worst = default(Peak);
            foreach (var extremum in extrema.AsSpan(0, extremaCount))
            {
                double residual = Residual(extremum.At);
                worst = Math.Abs(residual) > Math.Abs(worst.Value) ? new Peak(extremum.At, residual) : worst;
            }

            if (!Exceeds(worst.Value, 1e-9) || pivot == 10 * n + 10)
            {
                return pivot > 0;
            }

            problem.Row(worst.At, entering);
            Dense.Scale(entering, Math.Sign(worst.Value), entering[..n]);
            entering[n] = -1;
            Require(Dense.Solve(matrix, entering, transposed: true));
            Weigh(weights);

            var (leaving, least) = (0, double.PositiveInfinity);
            for (int j = 0; j <= n; j++)
            {
                (leaving, least) =
                    entering[j] > 1e-12 && weights[j] / entering[j] < least
                        ? (j, weights[j] / entering[j])
                        : (leaving, least);
            }

            Place(leaving, worst.At, Math.Sign(worst.Value));
            Solve();
        }
    }

    private readonly struct SignedResidual(Remez<T> remez, double sign) : IFunction
    {
        public double At(double x) => sign * remez.Residual(x);
    }
}
