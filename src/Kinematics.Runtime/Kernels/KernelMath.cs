namespace Kinematics.Kernels;

/// <summary>
/// The functions that generated kernels call. Each takes a number, a <see cref="Jet"/> or a vector of any width,
/// so that one program reads the same for all of them.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class KernelMath
{
    /// <summary>How far rounding alone may carry a sine or a cosine past 1.</summary>
    private const double Overshoot = 1e-14;

    /// <summary>
    /// Up to here the vector sine reduces its argument exactly. Beyond, it leaves that to the base library.
    /// </summary>
    private const double LargestReducedAngle = 1e6;

    /// <summary>Adding this, 1.5 × 2^52, rounds to a whole number and leaves it in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    // π/2 in three parts. The first two are short enough that their products with a count of quarter turns are exact.
    private const double HalfPiHigh = 1.5707963267341256,
        HalfPiMiddle = 6.077100506303966e-11,
        HalfPiLow = 2.0222662487959506e-21;

    // The coefficients of r to each power in the sine and the cosine: Chebyshev fits in r² up to (π/4)².
    private const double Sin3 = -0.16666666666666666,
        Sin5 = 0.008333333333330948,
        Sin7 = -0.00019841269836756774,
        Sin9 = 2.7557316101617874e-06,
        Sin11 = -2.505113165023518e-08,
        Sin13 = 1.5918115263265974e-10;
    private const double Cos4 = 0.041666666666666664,
        Cos6 = -0.0013888888888887398,
        Cos8 = 2.480158729876456e-05,
        Cos10 = -2.7557317271145144e-07,
        Cos12 = 2.087614614655861e-09,
        Cos14 = -1.1382623647474604e-11;

    /// <summary>The sine and the cosine.</summary>
    public static (double Sin, double Cos) SinCos(double x) => Math.SinCos(x);

    /// <summary>The sine.</summary>
    public static double Sin(double x) => Math.Sin(x);

    /// <summary>The cosine.</summary>
    public static double Cos(double x) => Math.Cos(x);

    /// <summary>The tangent.</summary>
    public static double Tan(double x) => Math.Tan(x);

    /// <summary>The arc sine. An argument that only rounding has carried past 1 counts as 1.</summary>
    public static double Asin(double x) => Math.Asin(WithinOne(x));

    /// <summary>The arc cosine. An argument that only rounding has carried past 1 counts as 1.</summary>
    public static double Acos(double x) => Math.Acos(WithinOne(x));

    /// <summary>The arc tangent.</summary>
    public static double Atan(double x) => Math.Atan(x);

    /// <summary>The direction of (x, y), from -π to π.</summary>
    public static double Atan2(double y, double x) => Math.Atan2(y, x);

    /// <summary>The square root.</summary>
    public static double Sqrt(double x) => Math.Sqrt(x);

    /// <summary>The square root, or 0 if x is negative by no more than the slack.</summary>
    public static double Root(double x, double slack) => Math.Sqrt(x < 0 && x >= -slack ? 0 : x);

    /// <summary>The exponential.</summary>
    public static double Exp(double x) => Math.Exp(x);

    /// <summary>The natural logarithm.</summary>
    public static double Ln(double x) => Math.Log(x);

    /// <summary>The decimal logarithm.</summary>
    public static double Log10(double x) => Math.Log10(x);

    /// <summary>The hyperbolic sine.</summary>
    public static double Sinh(double x) => Math.Sinh(x);

    /// <summary>The hyperbolic cosine.</summary>
    public static double Cosh(double x) => Math.Cosh(x);

    /// <summary>The hyperbolic tangent.</summary>
    public static double Tanh(double x) => Math.Tanh(x);

    /// <summary>x to the power y.</summary>
    public static double Power(double x, double y) => Math.Pow(x, y);

    /// <summary>The absolute value.</summary>
    public static double Abs(double x) => Math.Abs(x);

    /// <summary>-1 for a negative number, else 1.</summary>
    public static double Sign(double x) => x < 0 ? -1 : 1;

    /// <summary>The lesser value, or NaN if either is.</summary>
    public static double Min(double a, double b) => Math.Min(a, b);

    /// <summary>The greater value, or NaN if either is.</summary>
    public static double Max(double a, double b) => Math.Max(a, b);

    /// <summary>One of two values, by the sign of a third.</summary>
    public static double IfNegative(double test, double then, double otherwise) => test < 0 ? then : otherwise;

    /// <summary>x if the condition is finite, else NaN.</summary>
    public static double Provided(double x, double condition) => x + 0 * condition;

    /// <summary>a b + c, with one rounding where the processor offers that.</summary>
    public static double Fma(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);

    private static double WithinOne(double x) => Math.Abs(x) is > 1 and <= 1 + Overshoot ? Math.Sign(x) : x;
}
