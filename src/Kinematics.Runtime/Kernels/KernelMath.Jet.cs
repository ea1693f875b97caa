namespace Kinematics.Kernels;

public static partial class KernelMath
{
    /// <inheritdoc cref="SinCos(double)"/>
    public static (Jet Sin, Jet Cos) SinCos(Jet x)
    {
        var (sin, cos) = Math.SinCos(x.Value);
        return (x.Through(sin, cos, -sin, -cos), x.Through(cos, -sin, -cos, sin));
    }

    /// <inheritdoc cref="Sin(double)"/>
    public static Jet Sin(Jet x) => SinCos(x).Sin;

    /// <inheritdoc cref="Cos(double)"/>
    public static Jet Cos(Jet x) => SinCos(x).Cos;

    /// <inheritdoc cref="Tan(double)"/>
    public static Jet Tan(Jet x) => Sin(x) / Cos(x);

    /// <inheritdoc cref="Asin(double)"/>
    public static Jet Asin(Jet x) => Atan2(x, Root((1 - x) * (1 + x), 2 * Overshoot));

    /// <inheritdoc cref="Acos(double)"/>
    public static Jet Acos(Jet x) => Atan2(Root((1 - x) * (1 + x), 2 * Overshoot), x);

    /// <inheritdoc cref="Atan(double)"/>
    public static Jet Atan(Jet x) => Atan2(x, 1);

    /// <inheritdoc cref="Atan2(double, double)"/>
    public static Jet Atan2(Jet y, Jet x)
    {
        var rate = (x * y.Derivative - y * x.Derivative) / (x * x + y * y);
        return new Jet(Math.Atan2(y.Value, x.Value), rate.Value, rate.Velocity, rate.Acceleration);
    }

    /// <inheritdoc cref="Sqrt(double)"/>
    public static Jet Sqrt(Jet x)
    {
        double root = Math.Sqrt(x.Value),
            slope = 0.5 / root,
            inverse = 1 / x.Value;
        return x.Through(root, slope, -0.5 * slope * inverse, 0.75 * slope * inverse * inverse);
    }

    /// <inheritdoc cref="Root(double, double)"/>
    public static Jet Root(Jet x, Jet slack)
    {
        bool isRounding = x.Value < 0 && x.Value >= -slack.Value;
        return Sqrt(isRounding ? x - x.Value : x);
    }

    /// <inheritdoc cref="Exp(double)"/>
    public static Jet Exp(Jet x)
    {
        double value = Math.Exp(x.Value);
        return x.Through(value, value, value, value);
    }

    /// <inheritdoc cref="Ln(double)"/>
    public static Jet Ln(Jet x)
    {
        double inverse = 1 / x.Value;
        return x.Through(Math.Log(x.Value), inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    /// <inheritdoc cref="Log10(double)"/>
    public static Jet Log10(Jet x) => Ln(x) * (1 / Math.Log(10));

    /// <inheritdoc cref="Sinh(double)"/>
    public static Jet Sinh(Jet x) => Hyperbolic(x, Math.Sinh(x.Value), Math.Cosh(x.Value));

    /// <inheritdoc cref="Cosh(double)"/>
    public static Jet Cosh(Jet x) => Hyperbolic(x, Math.Cosh(x.Value), Math.Sinh(x.Value));

    /// <inheritdoc cref="Tanh(double)"/>
    public static Jet Tanh(Jet x)
    {
        double value = Math.Tanh(x.Value),
            slope = 1 - value * value;
        return x.Through(value, slope, -2 * value * slope, slope * (6 * value * value - 2));
    }

    /// <inheritdoc cref="Power(double, double)"/>
    public static Jet Power(Jet x, Jet y)
    {
        if (y.Derivative != default)
        {
            return Exp(y * Ln(x));
        }

        var (u, n) = (x.Value, y.Value);
        return x.Through(
            Math.Pow(u, n),
            n * Math.Pow(u, n - 1),
            n * (n - 1) * Math.Pow(u, n - 2),
            n * (n - 1) * (n - 2) * Math.Pow(u, n - 3)
        );
    }

    /// <inheritdoc cref="Abs(double)"/>
    public static Jet Abs(Jet x) => x.Value < 0 ? -x : x;

    /// <inheritdoc cref="Sign(double)"/>
    public static Jet Sign(Jet x) => Sign(x.Value);

    /// <inheritdoc cref="Min(double, double)"/>
    public static Jet Min(Jet a, Jet b) => a.Value < b.Value || double.IsNaN(a.Value) ? a : b;

    /// <inheritdoc cref="Max(double, double)"/>
    public static Jet Max(Jet a, Jet b) => a.Value >= b.Value || double.IsNaN(a.Value) ? a : b;

    /// <inheritdoc cref="Fma(double, double, double)"/>
    public static Jet Fma(Jet a, Jet b, Jet c) => a * b + c;

    /// <summary>A function that is its own second derivative.</summary>
    private static Jet Hyperbolic(Jet x, double value, double slope) => x.Through(value, slope, value, slope);
}
