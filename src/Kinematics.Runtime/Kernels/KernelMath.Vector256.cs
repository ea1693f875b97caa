using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Fused = System.Runtime.Intrinsics.X86.Fma;
using V = System.Runtime.Intrinsics.Vector256<double>;

namespace Kinematics.Kernels;

// The build copies this file for the other widths by renaming the vector type.
public static partial class KernelMath
{
    /// <inheritdoc cref="SinCos(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static (V Sin, V Cos) SinCos(V x) => IsHuge(x) ? HugeSinCos(x) : SinCos(Reduce(x));

    /// <summary>Whether any angle is too large for <c>Reduce</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsHuge(V x) => Vector256.GreaterThanAny(Abs(x), Vector256.Create(LargestReducedAngle));

    /// <summary>
    /// The first half of a sine: what is left of an angle after the nearest whole quarter turns, and their count in the
    /// lowest bits.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Remainder, V Quarters) Reduce(V x)
    {
        var shifted = Fma(x, Vector256.Create(2 / Math.PI), Vector256.Create(Rounder));
        var quarters = shifted - Vector256.Create(Rounder);

        var r = Fma(quarters, Vector256.Create(-HalfPiHigh), x);
        r = Fma(quarters, Vector256.Create(-HalfPiMiddle), r);
        return (Fma(quarters, Vector256.Create(-HalfPiLow), r), shifted);
    }

    /// <summary>The second half.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Sin, V Cos) SinCos((V Remainder, V Quarters) angle)
    {
        var (r, count) = (angle.Remainder, angle.Quarters.AsInt64());
        var z = r * r;
        var odd = Horner(Horner(Line(z, Sin13, Sin11), z, Sin9, Sin7), z, Sin5, Sin3);
        var even = Horner(Horner(Line(z, Cos14, Cos12), z, Cos10, Cos8), z, Cos6, Cos4);
        var (sin, cos) = (Fma(odd, r * z, r), Horner(even, z, -0.5, 1));

        // An odd count of quarter turns swaps the two, and a half turn negates them.
        var swapped = (count << 63).AsDouble();
        var half = (count << 62).AsDouble();
        var sign = Vector256.Create(-0.0);
        var turnedSin = BySign(swapped, cos, sin) ^ (half & sign);
        return (turnedSin, BySign(swapped, sin, cos) ^ ((half ^ swapped) & sign));
    }

    /// <summary>
    /// Fills scratch, which has one vector to spare for alignment, with the sines and cosines of 0, step, 2 step and so
    /// on.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static ref V Turns(double step, Span<V> scratch)
    {
        ref var first = ref MemoryMarshal.GetReference(scratch);
        ref var turns = ref Unsafe.AddByteOffset(
            ref first,
            Unsafe.ByteOffset(ref first, ref Unsafe.NullRef<V>()) & (Unsafe.SizeOf<V>() - 1)
        );
        for (int j = 0; j < scratch.Length / 2; j++)
        {
            (Unsafe.Add(ref turns, 2 * j), Unsafe.Add(ref turns, 2 * j + 1)) = SinCos(
                (V.Indices + Vector256.Create((double)(j * V.Count))) * step
            );
        }

        return ref turns;
    }

    /// <summary>
    /// The sine and cosine of an angle plus one of those turns. Each start is computed afresh, so no error builds up.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (V Sin, V Cos) Turn((V Sin, V Cos) start, ref V turns, uint index)
    {
        var (sin, cos) = (Unsafe.Add(ref turns, 2 * index), Unsafe.Add(ref turns, 2 * index + 1));
        return (Fma(start.Sin, cos, start.Cos * sin), Fnma(start.Sin, sin, start.Cos * cos));
    }

    /// <inheritdoc cref="Sin(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Sin(V x) => SinCos(x).Sin;

    /// <inheritdoc cref="Cos(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Cos(V x) => SinCos(x).Cos;

    /// <inheritdoc cref="Tan(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Tan(V x)
    {
        var (sin, cos) = SinCos(x);
        return sin / cos;
    }

    /// <inheritdoc cref="Asin(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Asin(V x) => Atan2(x, Leg(x));

    /// <inheritdoc cref="Acos(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Acos(V x) => Atan2(Leg(x), x);

    /// <inheritdoc cref="Atan(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Atan(V x) => Atan2(x, V.One);

    /// <inheritdoc cref="Atan2(double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Atan2(V y, V x) => Unfold(Fold(y, x));

    /// <inheritdoc cref="Sqrt(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Sqrt(V x) => Vector256.Sqrt(x);

    /// <inheritdoc cref="Root(double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Root(V x, V slack) => Root(x, V.One, slack);

    /// <summary>The same with the slack as a share of a size.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Root(V x, V share, V size) =>
        Sqrt(Vector256.MaxNative(Vector256.MinNative(Fma(share, size, x), V.Zero), x));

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
        series = Fma(series, z * z, Line(z, 1 / 362880.0, 1 / 5040.0));
        series = Fma(series, z * z, Line(z, 1 / 120.0, 1 / 6.0));
        var (rising, falling) = Halves(x);
        return Vector256.ConditionalSelect(
            Vector256.LessThan(z, Vector256.Create(0.25)),
            Fma(series, x * z, x),
            Vector256.CopySign(rising - falling, x)
        );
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
    [MethodImpl(AggressiveInlining)]
    public static V Abs(V x) => Vector256.Abs(x);

    /// <inheritdoc cref="Sign(double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Sign(V x) => IfNegative(x, -V.One, V.One);

    /// <inheritdoc cref="Min(double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Min(V a, V b) => Vector256.Min(a, b);

    /// <inheritdoc cref="Max(double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Max(V a, V b) => Vector256.Max(a, b);

    /// <inheritdoc cref="IfNegative(double, double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V IfNegative(V test, V then, V otherwise) =>
        Vector256.ConditionalSelect(Vector256.LessThan(test, V.Zero), then, otherwise);

    /// <inheritdoc cref="Provided(double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Provided(V x, V condition) => Fma(V.Zero, condition, x);

    /// <inheritdoc cref="Fma(double, double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static V Fma(V a, V b, V c) => Vector256.MultiplyAddEstimate(a, b, c);

    /// <summary>c - a b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Fnma(V a, V b, V c) => Fused.IsSupported ? Fused.MultiplyAddNegated(a, b, c) : Fma(-a, b, c);

    /// <summary>a b - c.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Fms(V a, V b, V c) => Fused.IsSupported ? Fused.MultiplySubtract(a, b, c) : Fma(a, b, -c);

    [MethodImpl(NoInlining)]
    private static (V Sin, V Cos) HugeSinCos(V x) => Vector256.SinCos(x);

    /// <summary>
    /// Chooses by the sign bit. AVX2 has one instruction for that, and AVX-512 one for a choice bit by bit.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static V BySign(V signs, V ifSet, V ifClear) =>
        Fused.IsSupported && V.Count < 8
            ? Fused.BlendVariable(ifClear, ifSet, signs)
            : Vector256.ConditionalSelect((signs.AsInt64() >> 63).AsDouble(), ifSet, ifClear);

    /// <summary>Two more steps of Horner's rule.</summary>
    [MethodImpl(AggressiveInlining)]
    private static V Horner(V sum, V x, double a, double b) =>
        Fma(Fma(sum, x, Vector256.Create(a)), x, Vector256.Create(b));

    [MethodImpl(AggressiveInlining)]
    private static V Line(V x, double slope, double intercept) =>
        Vector256.MultiplyAddEstimate(x, Vector256.Create(slope), Vector256.Create(intercept));

    [MethodImpl(AggressiveInlining)]
    private static V Leg(V x) => Root((V.One - x) * (V.One + x), Vector256.Create(2 * Overshoot));

    // e^|x| / 2 and e^-|x| / 2, by way of a square so that nothing overflows before the result does.
    private static (V Rising, V Falling) Halves(V x)
    {
        var root = Exp(Abs(x) * 0.5);
        var rising = root * 0.5 * root;
        return (rising, Vector256.Create(0.25) / rising);
    }
}
