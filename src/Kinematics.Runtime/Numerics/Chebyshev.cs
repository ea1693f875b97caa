namespace Kinematics.Numerics;

internal static class Chebyshev
{
    private const int Degree = 16;

    /// <summary>The windows to try, each half as wide as the one before.</summary>
    private const int Windows = 10;

    /// <summary>No interpolant errs less than this, so of two that are exact the wider wins.</summary>
    private const double Rounding = 1e-16;

    /// <summary>
    /// The derivatives of a function on [0, 1] that is known only by its values. They are those of a Chebyshev
    /// interpolant, on the window about the point whose last coefficients promise the least error.
    /// </summary>
    public static Jet Derivatives(Func<double, double> function, double at)
    {
        var fits = Enumerable
            .Range(0, Windows)
            .Select(halvings => Interpolate(function, at, Math.ScaleB(1, -halvings)));
        return fits.MinBy(fit => fit.Error).Series with { Value = function(at) };
    }

    private static (Jet Series, double Error) Interpolate(Func<double, double> function, double at, double width)
    {
        double low = Math.Clamp(at - width / 2, 0, 1 - width);
        double tail = Rounding;
        double[] values = [.. Grid.Cosine(Degree + 1).Select(share => function(low + width * share))];
        var t = new Jet(1 - 2 * (at - low) / width, -2 / width, 0, 0);
        (Jet sum, Jet current, Jet earlier) = (0, 1, t);
        for (int k = 0; k <= Degree; k++)
        {
            static double Half(int index) => index is 0 or Degree ? 0.5 : 1;
            var terms = values.Select((value, j) => Half(j) * value * double.CosPi((double)j * k / Degree));
            double coefficient = 2 * Half(k) / Degree * terms.Sum();
            tail += k >= Degree - 1 ? Math.Abs(coefficient) : 0;
            sum += coefficient * current;
            (current, earlier) = (2 * t * current - earlier, current);
        }

        return (sum, tail / (width * width * width));
    }
}
