using System.Runtime.CompilerServices;
using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>
/// Minimises ½ zᵀ H z + gᵀ z subject to aᵢᵀ z ≤ bᵢ, by Goldfarb and Idnani's dual method.
/// It suits few unknowns under many constraints, and allocates nothing after construction.
/// </summary>
internal sealed class QuadraticProgram(int n, int constraints)
{
    private const double Tolerance = 1e-10;

    // Row k of the basis is column k of the method's J: orthonormal in the metric of H, the active normals' span first.
    private readonly double[] basis = new double[n * n];
    private readonly double[] triangle = new double[n * n];
    private readonly double[] factor = new double[n * n];
    private readonly double[] dual = new double[n + 1];
    private readonly int[] active = new int[n + 1];
    private readonly double[] excess = new double[constraints];
    private readonly int[] usual = new int[n];
    private int activeCount;
    private int usualCount;

    public double[] Hessian { get; } = new double[n * n];

    public double[] Gradient { get; } = new double[n];

    public double[] Limits { get; } = new double[constraints];

    public double[] Solution { get; } = new double[n];

    public double[] Multipliers { get; } = new double[constraints];

    private double[] Normals { get; } = new double[n * constraints];

    /// <summary>The coefficient of one unknown in every constraint.</summary>
    public Span<double> Coefficients(int unknown) => Normals.AsSpan(unknown * constraints, constraints);

    /// <summary>Forgets earlier programs, which can change the rounding of the next.</summary>
    public void Reset() => usualCount = 0;

    /// <summary>False if the constraints contradict each other, or rounding defeats the method.</summary>
    public bool Solve()
    {
        if (!StartUnconstrained())
        {
            return false;
        }

        for (int round = 0; round < 20 * n + 40; round++)
        {
            int worst = UsualSuspect() is >= 0 and var suspect ? suspect : MostViolated();
            if (worst < 0)
            {
                Array.Clear(Multipliers);
                Array.Copy(active, usual, usualCount = activeCount);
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
    private int UsualSuspect()
    {
        var (worst, most) = (-1, Tolerance);
        foreach (int i in usual.AsSpan(0, usualCount))
        {
            double over = -Limits[i];
            for (int p = 0; p < n; p++)
            {
                over += Normals[p * constraints + i] * Solution[p];
            }

            if (over > most && !active.AsSpan(0, activeCount).Contains(i))
            {
                (worst, most) = (i, over);
            }
        }

        return worst;
    }

    [MethodImpl(Hot.Loop)]
    private int MostViolated()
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

        var (worst, most) = (-1, Tolerance);
        while (Dense.NextAbove(excess, worst + 1, most) is var next && next < excess.Length)
        {
            (worst, most) = (next, excess[next]);
        }

        return worst;
    }

    // Raises one constraint's multiplier until it holds, releasing any other whose multiplier falls to zero on the way.
    [MethodImpl(Hot.Loop)]
    private bool Enforce(int constraint)
    {
        Span<double> normal = stackalloc double[n];
        Span<double> projected = stackalloc double[n];
        Span<double> yield = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            normal[p] = Normals[p * constraints + constraint];
        }

        (active[activeCount], dual[activeCount]) = (constraint, 0);
        while (true)
        {
            for (int k = 0; k < n; k++)
            {
                projected[k] = Dense.Dot(normal, Basis(k));
            }

            var (leaving, partial) = (-1, double.PositiveInfinity);
            for (int k = activeCount - 1; k >= 0; k--)
            {
                yield[k] =
                    (projected[k] - Dense.Dot(yield[(k + 1)..activeCount], triangle.AsSpan(k * n + k + 1)))
                    / triangle[k * n + k];
                if (yield[k] > 0 && dual[k] / yield[k] < partial)
                {
                    (leaving, partial) = (k, dual[k] / yield[k]);
                }
            }

            double free = Dense.Dot(projected[activeCount..], projected[activeCount..]);
            bool independent = free > 1e-26 * Dense.Dot(projected, projected);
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

            Dense.AddScaled(yield, -step, dual.AsSpan(0, activeCount));
            dual[activeCount] += step;
            if (full <= partial)
            {
                Admit(projected);
                return true;
            }

            Release(leaving);
        }
    }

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

    [MethodImpl(Hot.Loop)]
    private void Release(int leaving)
    {
        Array.Copy(active, leaving + 1, active, leaving, activeCount - leaving);
        Array.Copy(dual, leaving + 1, dual, leaving, activeCount - leaving);
        for (int row = 0; row < activeCount; row++)
        {
            Array.Copy(triangle, row * n + leaving + 1, triangle, row * n + leaving, activeCount - leaving - 1);
        }

        activeCount--;
        for (int k = leaving; k < activeCount; k++)
        {
            var (cos, sin) = Givens(triangle[k * n + k], triangle[(k + 1) * n + k]);
            Rotate(triangle.AsSpan(k * n + k, activeCount - k), triangle.AsSpan((k + 1) * n + k), cos, sin);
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
            (a[i], b[i]) = (cos * a[i] + sin * b[i], cos * b[i] - sin * a[i]);
        }
    }
}
