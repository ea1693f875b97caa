namespace Kinematics.Roots;

/// <summary>
/// The real roots of one polynomial, of any sizes. At most one lies between two neighbouring roots of its derivative.
/// </summary>
internal static class Univariate
{
    /// <summary>What Horner's rule loses, as a share of the sum of the terms' sizes.</summary>
    private const double Rounding = 4e-16;

    /// <summary>
    /// Writes the roots in rising order, and returns their number. The coefficients come by rising power.
    /// </summary>
    public static int Roots(ReadOnlySpan<double> coefficients, Span<double> roots)
    {
        coefficients = coefficients.TrimEnd(0.0);
        int degree = coefficients.Length - 1,
            found = 0;
        if (degree < 1)
        {
            return 0;
        }

        Span<double> derivative = stackalloc double[degree];
        Span<double> turns = stackalloc double[degree + 1];
        double bound = 0;
        for (int k = 0; k < degree; k++)
        {
            derivative[k] = (k + 1) * coefficients[k + 1];
            // Fujiwara's bound on the roots has the factor 2. With 3, none lies on it.
            double share = Math.Abs(coefficients[k] / coefficients[degree]);
            bound = Math.Max(bound, 3 * Math.Pow(share, 1.0 / (degree - k)));
        }

        int count = Roots(derivative, turns);
        turns[count] = bound;
        var (low, below) = (-bound, bound > 0 ? SignAt(coefficients, -bound) : 0);
        for (int k = 0; k <= count; k++)
        {
            var (high, above) = (turns[k], SignAt(coefficients, turns[k]));
            if (below * above < 0 || (above == 0 && (found == 0 || roots[found - 1] < high)))
            {
                roots[found++] = above == 0 ? high : Bisect(coefficients, low, high, below);
            }

            (low, below) = (high, above);
        }

        return found;
    }

    // 0 where the value is lost in rounding, which at a turning point is a double root.
    private static int SignAt(ReadOnlySpan<double> coefficients, double x, double rounding = Rounding)
    {
        double value = 0,
            size = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            value = value * x + coefficients[k];
            size = size * Math.Abs(x) + Math.Abs(coefficients[k]);
        }

        return value > rounding * size ? 1
            : value < -rounding * size ? -1
            : 0;
    }

    private static double Bisect(ReadOnlySpan<double> coefficients, double low, double high, int below)
    {
        while ((low + high) / 2 is var middle && middle > low && middle < high)
        {
            int sign = SignAt(coefficients, middle, rounding: 0);
            (low, high) =
                sign == 0 ? (middle, middle)
                : sign == below ? (middle, high)
                : (low, middle);
        }

        return high;
    }
}
