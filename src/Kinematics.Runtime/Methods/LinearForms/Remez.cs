namespace Kinematics.LinearForms;

/// <summary>
/// Remez's exchange. The reference is one point more than there are unknowns, on which the residual is levelled.
/// The full exchange is the dual simplex method, so it assumes neither alternating signs nor that the ends are extrema,
/// and works where the functions are no Haar system. Nothing is allocated after construction.
/// </summary>
internal sealed class Remez
{
    /// <summary>The residual is level once no extremum exceeds the level by this share.</summary>
    private const double Levelled = 1e-9;

    /// <summary>The same for the interior exchange, which converges more slowly.</summary>
    private const double InteriorLevelled = 1e-6;

    /// <summary>A pivot below this is only rounding.</summary>
    private const double LeastPivot = 1e-12;

    private readonly LinearProblem problem;
    private readonly Exchange exchange;

    /// <summary>The number of unknowns.</summary>
    private readonly int n;
    private readonly double[] grid;

    /// <summary>The problem's row at each point of the grid, followed by its right side.</summary>
    private readonly double[] gridRows;
    private readonly double[] residuals;
    private readonly List<Peak> extrema;
    private readonly double[] signs;

    // Row j holds sign × (the problem's row) and then -1, so that it times (z, level) is sign × right.
    private readonly double[] matrix;
    private readonly double[] right;

    /// <summary>The residual and its negative, made once so that a step allocates nothing.</summary>
    private readonly Func<double, double> above,
        below;

    public Remez(LinearProblem problem, Exchange exchange)
    {
        above = Residual;
        below = share => -Residual(share);
        this.problem = problem;
        this.exchange = exchange;
        n = problem.Size;
        signs = new double[n + 1];
        right = new double[n + 1];
        Reference = new double[n + 1];
        Solution = new double[n + 1];
        matrix = new double[(n + 1) * (n + 1)];

        grid = Grid.Cosine(problem.Resolution);
        residuals = new double[grid.Length];
        extrema = new(grid.Length);
        gridRows = new double[grid.Length * (n + 1)];
        for (int i = 0; i < grid.Length; i++)
        {
            var row = Row(gridRows, i);
            row[n] = problem.Row(grid[i], row);
        }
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
            double share =
                exchange == Exchange.Interior ? (j + 1.0) / (n + 2) : 0.5 - 0.5 * double.CosPi(j / (n + 0.25));
            Place(j, share, j % 2 == 0 ? 1 : -1);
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

    private Span<double> Row(double[] table, int index) => table.AsSpan(index * (n + 1), n + 1);

    private double Residual(double share)
    {
        Span<double> row = stackalloc double[n];
        double wanted = problem.Row(share, row);
        return Dense.Dot(row, Solution) - wanted;
    }

    private bool Exceeds(double residual, double tolerance) =>
        Math.Abs(residual) > Level * (1 + tolerance) + problem.Noise;

    /// <summary>Makes a point the reference's j-th, with the sign of its residual.</summary>
    private void Place(int j, double share, double sign)
    {
        var row = Row(matrix, j);
        Reference[j] = share;
        signs[j] = sign;
        right[j] = sign * problem.Row(share, row);
        row[n] = -1;
        Dense.Scale(row, sign, row[..n]);
    }

    /// <summary>Levels the residual on the reference.</summary>
    private void Solve()
    {
        right.CopyTo(Solution);
        Solve(Solution, transposed: false);
    }

    /// <summary>The dual solution: the weights, with a sum of 1, under which the reference's rows cancel.</summary>
    private void Weigh(Span<double> weights)
    {
        weights.Clear();
        weights[n] = -1;
        Solve(weights, transposed: true);
    }

    private void Solve(Span<double> values, bool transposed)
    {
        if (!Dense.Solve(matrix, values, transposed))
        {
            throw new NoDesignException(
                "The linear form is singular on this target, so the Chebyshev approximation cannot go on. "
                    + "Try other starts, or minimax."
            );
        }
    }

    // The ends count as extrema, and come first and last.
    private void LocateExtrema()
    {
        for (int i = 0; i < grid.Length; i++)
        {
            var row = Row(gridRows, i);
            residuals[i] = Dense.Dot(row[..n], Solution) - row[n];
        }

        extrema.Clear();
        extrema.Add(new(0, residuals[0]));
        for (int i = 1; i < grid.Length - 1; i++)
        {
            double sign = residuals[i] > residuals[i + 1] ? 1 : -1;
            if (sign * (residuals[i] - residuals[i - 1]) > 0 && sign * residuals[i] > problem.Noise)
            {
                Peak Sample(int k) => new(grid[k], sign * residuals[k]);
                var peak = Peak.Refine(sign > 0 ? above : below, Sample(i - 1), Sample(i), Sample(i + 1));
                extrema.Add(new(peak.At, sign * peak.Value));
            }
        }

        extrema.Add(new(1, residuals[^1]));
    }

    private bool ExchangeInterior()
    {
        int first = 1;
        while (first < extrema.Count - 1 && extrema[first].At <= Reference[0])
        {
            first++;
        }

        // With one extremum too few, the last point stays as well.
        int count = Math.Min(n, extrema.Count - 1 - first);
        bool moves = false;
        for (int j = 0; j < count; j++)
        {
            moves |= Exceeds(extrema[first + j].Value, InteriorLevelled);
        }

        if (moves && count < n - 1)
        {
            throw new NoDesignException(
                $"The residual has {count} interior extrema, but the interior exchange needs at least {n - 1}. "
                    + "Use the full exchange."
            );
        }

        for (int j = 0; j < count && moves; j++)
        {
            Place(j + 1, extrema[first + j].At, signs[j + 1]);
        }

        Solve();
        return moves;
    }

    // Brings in the worst extremum until none exceeds the level, each time for the point whose weight first falls to
    // zero.
    private bool ExchangeFull()
    {
        Span<double> weights = stackalloc double[n + 1];
        Span<double> entering = stackalloc double[n + 1];
        for (int pivot = 0; ; pivot++)
        {
            var worst = default(Peak);
            foreach (var extremum in extrema)
            {
                double residual = Residual(extremum.At);
                worst = Math.Abs(residual) > Math.Abs(worst.Value) ? new Peak(extremum.At, residual) : worst;
            }

            if (!Exceeds(worst.Value, Levelled) || pivot == 10 * n + 10)
            {
                return pivot > 0;
            }

            problem.Row(worst.At, entering);
            Dense.Scale(entering, Math.Sign(worst.Value), entering[..n]);
            entering[n] = -1;
            Solve(entering, transposed: true);
            Weigh(weights);

            var (leaving, least) = (0, double.PositiveInfinity);
            for (int j = 0; j <= n; j++)
            {
                double ratio = weights[j] / entering[j];
                if (entering[j] > LeastPivot && ratio < least)
                {
                    (leaving, least) = (j, ratio);
                }
            }

            Place(leaving, worst.At, Math.Sign(worst.Value));
            Solve();
        }
    }
}
