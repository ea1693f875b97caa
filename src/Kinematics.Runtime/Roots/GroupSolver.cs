namespace Kinematics.Roots;

/// <summary>
/// All isolated real roots of one group, by the simplest complete method that its shape allows. It allocates nothing.
/// </summary>
internal static class GroupSolver
{
    /// <summary>
    /// A linear system that magnifies a right side of size 1 by more than this is singular but for rounding.
    /// </summary>
    private const double MostGain = 1e12;

    /// <summary>Writes the roots one after another, and returns their number.</summary>
    /// <param name="group">The shape.</param>
    /// <param name="coefficients">The terms' coefficients. They are rescaled in place.</param>
    /// <param name="units">The usual size of each unknown.</param>
    /// <param name="centres">The value about which each is expected.</param>
    /// <param name="roots">Room for the roots.</param>
    public static int Solve(
        PolynomialGroup group,
        Span<double> coefficients,
        ReadOnlySpan<double> units,
        ReadOnlySpan<double> centres,
        Span<double> roots
    )
    {
        bool isFarOff = false;
        for (int j = 0; j < units.Length; j++)
        {
            isFarOff |= !group.Harmonic[j] && Math.Abs(centres[j]) > units[j];
        }

        if (!isFarOff)
        {
            return SolveAboutOrigin(group, coefficients, units, roots);
        }

        var translation = Translation.Of(group);
        Span<double> translated = stackalloc double[translation.Group.Terms];
        translation.Apply(coefficients, centres, translated);
        int found = SolveAboutOrigin(translation.Group, translated, units, roots);
        for (int k = 0; k < found * units.Length; k++)
        {
            roots[k] += group.Harmonic[k % units.Length] ? 0 : centres[k % units.Length];
        }

        return found;
    }

    private static int SolveAboutOrigin(
        PolynomialGroup group,
        Span<double> coefficients,
        ReadOnlySpan<double> units,
        Span<double> roots
    )
    {
        if (!Balance(group, coefficients, units))
        {
            return 0;
        }

        int found =
            group.IsLinear ? SolveLinear(group, coefficients, roots[..units.Length])
            : group.Harmonic is [false] ? SolveSingle(group, coefficients, roots)
            : PathSolver.Solve(group, coefficients, roots);
        for (int k = 0; k < found * units.Length; k++)
        {
            roots[k] *= group.Harmonic[k % units.Length] ? 1 : units[k % units.Length];
        }

        return found;
    }

    private static int SolveLinear(PolynomialGroup group, ReadOnlySpan<double> coefficients, Span<double> root)
    {
        int n = root.Length;
        Span<double> matrix = stackalloc double[n * n];
        Span<double> probe = stackalloc double[n];
        for (int i = 0, next = 0; i < n; i++)
        {
            root[i] = 0;
            probe[i] = Math.Sqrt(i + 2);
            for (int term = 0; term < group.Exponents[i].Length; term += 2 * n, next++)
            {
                var powers = group.Exponents[i].AsSpan(term, 2 * n);
                if (powers.Contains(1))
                {
                    matrix[i * n + powers.IndexOf(1) / 2] = coefficients[next];
                }
                else
                {
                    root[i] = -coefficients[next];
                }
            }
        }

        // Equations that say the same leave a finite root to rounding. Another right side shows that.
        return Dense.Solve(matrix, root) && Dense.Solve(matrix, probe) && Dense.MaxAbs(probe) < MostGain ? 1 : 0;
    }

    private static int SolveSingle(PolynomialGroup group, ReadOnlySpan<double> coefficients, Span<double> roots)
    {
        Span<double> byPower = stackalloc double[group.Orders[0] + 1];
        for (int term = 0; term < coefficients.Length; term++)
        {
            byPower[group.Exponents[0][2 * term]] = coefficients[term];
        }

        return Univariate.Roots(byPower, roots);
    }

    /// <summary>
    /// Scales the unknowns and the equations to size 1. False if an equation vanishes or is not finite.
    /// </summary>
    private static bool Balance(PolynomialGroup group, Span<double> coefficients, ReadOnlySpan<double> units)
    {
        int n = units.Length;
        foreach (int[] exponents in group.Exponents)
        {
            var own = coefficients[..(exponents.Length / (2 * n))];
            for (int k = 0; k < own.Length * n; k++)
            {
                var (term, j) = Math.DivRem(k, n);
                own[term] *= group.Harmonic[j] ? 1 : Math.Pow(units[j], exponents[2 * k]);
            }

            Dense.Scale(own, 1 / Dense.MaxAbs(own), own);
            if (!double.IsFinite(Dense.MaxAbs(own)))
            {
                return false;
            }

            coefficients = coefficients[own.Length..];
        }

        return true;
    }
}
