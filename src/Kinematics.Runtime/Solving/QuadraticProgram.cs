namespace Kinematics.Solving;

/// <summary>
/// Minimises ½ zᵀ H z + gᵀ z subject to aᵢᵀ z ≤ bᵢ, by Goldfarb and Idnani's dual method.
/// It suits few unknowns under many constraints, and allocates nothing after construction.
/// </summary>
internal sealed class QuadraticProgram(int n, int constraints)
{
    /// <summary>A constraint that is exceeded by no more than this holds.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>
    /// A normal depends on the active ones if less than this share of its square lies outside their span.
    /// </summary>
    private const double Dependent = 1e-26;

    /// <summary>
    /// Row k is column k of the method's J: orthonormal in the metric of H, the active normals' span first.
    /// </summary>
    private readonly double[] basis = new double[n * n];

    /// <summary>The method's R: the active normals in that basis, one a column.</summary>
    private readonly double[] triangle = new double[n * n];

    /// <summary>The Cholesky factor of H.</summary>
    private readonly double[] factor = new double[n * n];

    /// <summary>The active constraints, then the one that is being enforced, and the multipliers of these.</summary>
    private readonly int[] active = new int[n + 1];
    private readonly double[] dual = new double[n + 1];

    /// <summary>The constraints that were active at the last solution.</summary>
    private readonly int[] lastActive = new int[n];
    private readonly double[] normals = new double[n * constraints];
    private readonly double[] excess = new double[constraints];
    private int activeCount;
    private int lastCount;

    public double[] Hessian { get; } = new double[n * n];

    public double[] Gradient { get; } = new double[n];

    /// <summary>Each constraint's b.</summary>
    public double[] Limits { get; } = new double[constraints];

    public double[] Solution { get; } = new double[n];

    public double[] Multipliers { get; } = new double[constraints];

    /// <summary>The coefficient of one unknown in every constraint.</summary>
    public Span<double> Coefficients(int unknown) => normals.AsSpan(unknown * constraints, constraints);

    /// <summary>Forgets earlier programs, which can change the rounding of the next.</summary>
    public void Reset() => lastCount = 0;

    /// <summary>False if the constraints contradict each other, or rounding defeats the method.</summary>
    public bool Solve()
    {
        if (!StartUnconstrained())
        {
            return false;
        }

        // The method ends within a few rounds for each unknown, unless rounding makes it cycle.
        for (int round = 0; round < 20 * n + 40; round++)
        {
            if ((MostViolatedOfLast() ?? MostViolated()) is not { } worst)
            {
                Array.Clear(Multipliers);
                lastCount = activeCount;
                Array.Copy(active, lastActive, lastCount);
                for (int k = 0; k < activeCount; k++)
                {
                    Multipliers[active[k]] = dual[k];
                }

                return true;
            }

            if (!Enforce(worst))
            {
                return false;
            }
        }

        return false;
    }

    private Span<double> Basis(int row) => basis.AsSpan(row * n, n);

    /// <summary>A row of the triangle, from a column on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Triangle(int row, int column) => triangle.AsSpan(row * n + column, n - column);

    /// <summary>Finds the minimum without constraints, and the first basis, which inverts the factor.</summary>
    [MethodImpl(Hot.Loop)]
    private bool StartUnconstrained()
    {
        Hessian.CopyTo(factor, 0);
        if (!Dense.Factor(factor, n))
        {
            return false;
        }

        Array.Clear(basis);
        for (int i = 0; i < n; i++)
        {
            basis[i * n + i] = 1;
            for (int k = 0; k < i; k++)
            {
                Dense.AddScaled(Basis(k), -factor[i * n + k], Basis(i));
            }

            Dense.Scale(Basis(i), factor[i * n + i], Basis(i));
        }

        Dense.Scale(Gradient, -1, Solution);
        Dense.SolveFactored(factor, Solution);
        activeCount = 0;
        return true;
    }

    // Successive programs are alike, so the constraints that decided the last one are tried first.
    [MethodImpl(Hot.Loop)]
    private int? MostViolatedOfLast()
    {
        int? worst = null;
        double most = Tolerance;
        foreach (int i in lastActive.AsSpan(0, lastCount))
        {
            double over = -Limits[i];
            for (int p = 0; p < n; p++)
            {
                over += normals[p * constraints + i] * Solution[p];
            }

            if (over > most && !active.AsSpan(0, activeCount).Contains(i))
            {
                (worst, most) = (i, over);
            }
        }

        return worst;
    }

    [MethodImpl(Hot.Loop)]
    private int? MostViolated()
    {
        Dense.Scale(Limits, -1, excess);
        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(Coefficients(p), Solution[p], excess);
        }

        for (int k = 0; k < activeCount; k++)
        {
            excess[active[k]] = 0;
        }

        int? worst = null;
        for (
            int i = Dense.NextAbove(excess, 0, Tolerance);
            i < constraints;
            i = Dense.NextAbove(excess, i + 1, excess[i])
        )
        {
            worst = i;
        }

        return worst;
    }

    // Raises one constraint's multiplier until it holds, releasing any other whose multiplier falls to zero on the way.
    [MethodImpl(Hot.Loop)]
    private bool Enforce(int constraint)
    {
        Span<double> normal = stackalloc double[n];
        Span<double> projected = stackalloc double[n];

        // How fast each active multiplier falls as the new one rises.
        Span<double> falls = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            normal[p] = normals[p * constraints + constraint];
        }

        (active[activeCount], dual[activeCount]) = (constraint, 0);
        while (true)
        {
            for (int k = 0; k < n; k++)
            {
                projected[k] = Dense.Dot(normal, Basis(k));
            }

            // The partial step ends where the first multiplier reaches zero.
            int leaving = 0;
            double partial = double.PositiveInfinity;
            for (int k = activeCount - 1; k >= 0; k--)
            {
                var row = Triangle(k, k);
                falls[k] = (projected[k] - Dense.Dot(falls[(k + 1)..activeCount], row[1..])) / row[0];
                if (falls[k] > 0 && dual[k] / falls[k] < partial)
                {
                    (leaving, partial) = (k, dual[k] / falls[k]);
                }
            }

            // The full step ends where the constraint holds.
            double free = Dense.Dot(projected[activeCount..], projected[activeCount..]);
            bool independent = free > Dependent * Dense.Dot(projected, projected);
            double full = independent
                ? Math.Max(0, Dense.Dot(normal, Solution) - Limits[constraint]) / free
                : double.PositiveInfinity;
            double step = Math.Min(partial, full);
            if (!double.IsFinite(step))
            {
                return false;
            }

            for (int k = activeCount; k < n && independent; k++)
            {
                Dense.AddScaled(Basis(k), -step * projected[k], Solution);
            }

            Dense.AddScaled(falls, -step, dual.AsSpan(0, activeCount));
            dual[activeCount] += step;
            if (full <= partial)
            {
                Admit(projected);
                return true;
            }

            Release(leaving);
        }
    }

    /// <summary>
    /// Makes the new constraint active, by turning the free rows of the basis until only one meets its normal.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Admit(Span<double> projected)
    {
        for (int k = n - 1; k > activeCount; k--)
        {
            var (cos, sin) = Givens(projected[k - 1], projected[k]);
            projected[k - 1] = cos * projected[k - 1] + sin * projected[k];
            Rotate(Basis(k - 1), Basis(k), cos, sin);
        }

        for (int k = 0; k <= activeCount; k++)
        {
            triangle[k * n + activeCount] = projected[k];
        }

        activeCount++;
    }

    /// <summary>
    /// Drops an active constraint's column, and turns the rows below until they form a triangle again.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Release(int leaving)
    {
        Array.Copy(active, leaving + 1, active, leaving, activeCount - leaving);
        Array.Copy(dual, leaving + 1, dual, leaving, activeCount - leaving);
        for (int row = 0; row < activeCount; row++)
        {
            Triangle(row, leaving + 1).CopyTo(Triangle(row, leaving));
        }

        activeCount--;
        for (int k = leaving; k < activeCount; k++)
        {
            var upper = Triangle(k, k)[..(activeCount - k)];
            var lower = Triangle(k + 1, k);
            var (cos, sin) = Givens(upper[0], lower[0]);
            Rotate(upper, lower, cos, sin);
            Rotate(Basis(k), Basis(k + 1), cos, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Cos, double Sin) Givens(double a, double b)
    {
        double length = Math.Sqrt(a * a + b * b);
        return length > 0 ? (a / length, b / length) : (1, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(Span<double> a, Span<double> b, double cos, double sin)
    {
        for (int i = 0; i < a.Length; i++)
        {
            var (x, y) = (a[i], b[i]);
            a[i] = cos * x + sin * y;
            b[i] = cos * y - sin * x;
        }
    }
}
