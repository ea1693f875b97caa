using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector256<double>;

namespace Kinematics.Kernels;

// The build copies this file for the other widths by renaming the vector type.
public static partial class KernelMath
{
    /// <inheritdoc cref="SinCos(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Sin, V Cos) SinCos(V x)
    {
        if (Vector256.GreaterThanAny(Abs(x), Vector256.Create(LargestReducedAngle)))
        {
            return Vector256.SinCos(x);
        }

        // Adding 1.5 * 2^52 rounds to whole quarter turns and leaves their count in the lowest bits.
        var shifted = Fma(x, Vector256.Create(2 / Math.PI), Vector256.Create(6755399441055744.0));
        var quarters = shifted - Vector256.Create(6755399441055744.0);

        // π/2 in three parts. The first two are short enough that their products are exact.
        var r = Fma(quarters, Vector256.Create(-1.5707963267341256), x);
        r = Fma(quarters, Vector256.Create(-6.077100506303966e-11), r);
        r = Fma(quarters, Vector256.Create(-2.0222662487959506e-21), r);

        // Chebyshev fits in r² up to (π/4)².
        var z = r * r;
        var z2 = z * z;
        var odd = Fma(Fma(Line(z, 1.5918115263265974e-10, -2.505113165023518e-08), z2,
            Line(z, 2.7557316101617874e-06, -0.00019841269836756774)), z2, Line(z, 0.008333333333330948, -0.16666666666666666));
        var even = Fma(Fma(Line(z, -1.1382623647474604e-11, 2.087614614655861e-09), z2,
            Line(z, -2.7557317271145144e-07, 2.480158729876456e-05)), z2, Line(z, -0.0013888888888887398, 0.041666666666666664));
        var sin = Fma(odd, r * z, r);
        var cos = Fma(even, z2, Line(z, -0.5, 1));

        var count = shifted.AsInt64();
        var kept = Vector256.Equals(count & Vector256<long>.One, Vector256<long>.Zero).AsDouble();
        var sinSign = (count << 62).AsDouble() & Vector256.Create(-0.0);
        return (Vector256.ConditionalSelect(kept, sin, cos) ^ sinSign, Vector256.ConditionalSelect(kept, cos, sin) ^ sinSign ^ (count << 63).AsDouble());
    }

    /// <summary>Writes the sines and then the cosines of 0, step, 2 step and so on, for this many vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Turns(double step, ref V turns, int vectors)
    {
        for (int j = 0; j < vectors; j++)
        {
            (Unsafe.Add(ref turns, 2 * j), Unsafe.Add(ref turns, 2 * j + 1)) = SinCos((V.Indices + Vector256.Create((double)(j * V.Count))) * step);
        }
    }

    /// <summary>The sine and cosine of an angle plus a turn. Each start is computed afresh, so no error builds up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Sin, V Cos) Turn((V Sin, V Cos) start, V sin, V cos) => (Fma(start.Sin, cos, start.Cos * sin), Fma(-start.Sin, sin, start.Cos * cos));

    /// <inheritdoc cref="Sin(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Sin(V x) => SinCos(x).Sin;

    /// <inheritdoc cref="Cos(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Cos(V x) => SinCos(x).Cos;

    /// <inheritdoc cref="Tan(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Tan(V x)
    {
        var (sin, cos) = SinCos(x);
        return sin / cos;
    }

    /// <inheritdoc cref="Asin(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Asin(V x) => Atan2(x, Leg(x));

    /// <inheritdoc cref="Acos(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Acos(V x) => Atan2(Leg(x), x);

    /// <inheritdoc cref="Atan(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Atan(V x) => Atan2(x, V.One);

    /// <inheritdoc cref="Atan2(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Atan2(V y, V x)
    {
        var (slope, offset) = Fold(y, x);
        return Unfold(slope, offset);
    }

    /// <summary>The first half of an arctangent: the nearest multiple of π/4, and the tangent of what is left, by one division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Slope, V Offset) Fold(V y, V x)
    {
        // Some processors' least and greatest pass on only the second operand's NaN, so each gets one. The least high keeps 0/0 from being one.
        var (across, up, sign) = (Abs(x), Abs(y), Vector256.Create(-0.0));
        var (high, low) = (Vector256.MaxNative(Vector256.MaxNative(up, Vector256.Create(double.Epsilon)), across), Vector256.MinNative(across, up));
        var upper = Vector256.GreaterThan(low, high * 0.41421356237309503);
        var slope = Vector256.ConditionalSelect(upper, low - high, low) / Vector256.ConditionalSelect(upper, high + low, high);

        // Mirrored in the diagonal where it is steep, in the y axis on the left, and in the x axis below.
        var steep = Vector256.GreaterThan(up, across);
        var offset = Vector256.ConditionalSelect(upper, Vector256.Create(Math.PI / 4), steep & Vector256.Create(Math.PI / 2));
        offset = Vector256.ConditionalSelect(Vector256.IsNegative(x), Vector256.Create(Math.PI) - offset, offset);
        return (slope ^ ((steep ^ x ^ y) & sign), offset ^ (y & sign));
    }

    /// <summary>The second half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Unfold(V slope, V offset)
    {
        // A Chebyshev fit in the slope's square up to tan²(π/8), in Estrin's order to shorten the chain of dependent steps.
        var z = slope * slope;
        var z2 = z * z;
        var z4 = z2 * z2;
        var head = Fma(Line(z, 0.11111111015187018, -0.14285714284665682), z2, Line(z, 0.19999999999995516, -0.3333333333333333));
        var middle = Fma(Line(z, 0.05858140904866328, -0.06664510525508936), z2, Line(z, 0.07692183125376892, -0.0909090457530649));
        var tail = Fma(Vector256.Create(-0.019175404711104935), z2, Line(z, 0.03923044778479309, -0.050854078345894844));
        return (offset + Fma(Fma(Fma(tail, z4, middle), z4, head), slope * z, slope)) | (offset & Vector256.Create(-0.0));
    }

    /// <inheritdoc cref="Sqrt(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Sqrt(V x) => Vector256.Sqrt(x);

    /// <inheritdoc cref="Root(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Root(V x, V slack) => Sqrt(Vector256.ConditionalSelect(Vector256.GreaterThanOrEqual(x, -slack), Vector256.MaxNative(x, V.Zero), x));

    /// <inheritdoc cref="Exp(double)"/>
    public static V Exp(V x) => Vector256.Exp(x);

    /// <inheritdoc cref="Ln(double)"/>
    public static V Ln(V x) => Vector256.Log(x);

    /// <inheritdoc cref="Log10(double)"/>
    public static V Log10(V x) => Ln(x) * 0.4342944819032518;

    /// <inheritdoc cref="Sinh(double)"/>
    public static V Sinh(V x)
    {
        // Near zero the exponentials cancel, so the series takes over.
        var z = x * x;
        var series = Line(z, 1 / 6227020800.0, 1 / 39916800.0);
        series = Fma(Fma(series, z * z, Line(z, 1 / 362880.0, 1 / 5040.0)), z * z, Line(z, 1 / 120.0, 1 / 6.0));
        var (rising, falling) = Halves(x);
        return Vector256.ConditionalSelect(Vector256.LessThan(z, Vector256.Create(0.25)), Fma(series, x * z, x), Vector256.CopySign(rising - falling, x));
    }

    /// <inheritdoc cref="Cosh(double)"/>
    public static V Cosh(V x)
    {
        var (rising, falling) = Halves(x);
        return rising + falling;
    }

    /// <inheritdoc cref="Tanh(double)"/>
    public static V Tanh(V x)
    {
        var bounded = Vector256.Clamp(x, Vector256.Create(-20.0), Vector256.Create(20.0));
        var sinh = Sinh(bounded);
        return sinh / Sqrt(Fma(sinh, sinh, V.One));
    }

    /// <inheritdoc cref="Power(double, double)"/>
    public static V Power(V x, V y)
    {
        // Lane by lane, since exp(y ln x) loses digits and has no answer for a negative x.
        var result = x;
        for (int lane = 0; lane < V.Count; lane++)
        {
            result = result.WithElement(lane, Math.Pow(x[lane], y[lane]));
        }

        return result;
    }

    /// <inheritdoc cref="Abs(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Abs(V x) => Vector256.Abs(x);

    /// <inheritdoc cref="Sign(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Sign(V x) => IfNegative(x, -V.One, V.One);

    /// <inheritdoc cref="IfNegative(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V IfNegative(V test, V then, V otherwise) => Vector256.ConditionalSelect(Vector256.LessThan(test, V.Zero), then, otherwise);

    /// <inheritdoc cref="Provided(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Provided(V x, V condition) => Fma(V.Zero, condition, x);

    /// <inheritdoc cref="Fma(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Fma(V a, V b, V c) => Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Line(V x, double slope, double intercept) => Vector256.MultiplyAddEstimate(x, Vector256.Create(slope), Vector256.Create(intercept));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Leg(V x) => Root((V.One - x) * (V.One + x), Vector256.Create(2 * Overshoot));

    // e^|x| / 2 and e^-|x| / 2, by way of a square so that nothing overflows before the result does.
    private static (V Rising, V Falling) Halves(V x)
    {
        var root = Exp(Abs(x) * 0.5);
        var rising = root * 0.5 * root;
        return (rising, Vector256.Create(0.25) / rising);
    }
}
