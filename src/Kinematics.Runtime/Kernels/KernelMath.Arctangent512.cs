using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Kinematics.Kernels;

// AVX-512 can look up a table in its registers, which leaves a far shorter polynomial.
public static partial class KernelMath
{
    /// <inheritdoc cref="Fold(Vector256{double}, Vector256{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Slope, V Offset) Fold(V y, V x)
    {
        if (!Avx512DQ.IsSupported)
        {
            var lower = Atan2(y.GetLower(), x.GetLower());
            return (V.Zero, Vector512.Create(lower, Atan2(y.GetUpper(), x.GetUpper())));
        }

        // The least and the greatest pass on only the second operand's NaN, so each gets one.
        const byte zeroOrInfinite = 0x0E;
        var (across, up) = (Abs(x), Abs(y));
        var sign = Vector512.Create(-0.0);
        var rounder = Vector512.Create(Rounder / 8);
        var (high, low) = (Avx512F.Max(up, across), Avx512F.Min(across, up));
        var inverse = Avx512F.Reciprocal14(high);
        var eighths = Fma(low, inverse, rounder);
        if (Avx512DQ.Classify(inverse, zeroOrInfinite).ExtractMostSignificantBits() != 0)
        {
            high = Avx512F.Min(Vector512.Create(double.MaxValue), Avx512F.Max(Vector512.Create(double.Epsilon), high));
            (low, high) = (low / high, high / high);
            eighths = low + rounder;
        }

        var near = eighths - rounder;
        var slope = Fnma(near, high, low) / Fma(near, low, high);
        // The arctangents of 0, 1/8, 2/8 and so on.
        var known = Vector512.Create(
            0,
            0.12435499454676144,
            0.24497866312686414,
            0.35877067027057225,
            0.4636476090008061,
            0.5585993153435624,
            0.6435011087932844,
            0.7188299996216245
        );
        var offset = Avx512F.PermuteVar8x64x2(known, eighths.AsInt64(), Vector512.Create(Math.PI / 4));

        // Mirrored in the diagonal where it is steep, in the y axis on the left, and in the x axis below.
        var lead = across - up;
        offset = Vector512.ConditionalSelect(
            Vector512.IsNegative(lead),
            Vector512.Create(Math.PI / 2) - offset,
            offset
        );
        offset = Vector512.ConditionalSelect(Vector512.IsNegative(x), Vector512.Create(Math.PI) - offset, offset);
        return (slope ^ ((lead ^ x ^ y) & sign), offset ^ (y & sign));
    }

    /// <summary>The second half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Unfold((V Slope, V Offset) angle)
    {
        // A Chebyshev fit in the slope's square up to 1/16².
        var z = angle.Slope * angle.Slope;
        var series = Horner(
            Horner(Vector512.Create(-0.09015604690388888), z, 0.11110852117691596, -0.14285713921787327),
            z,
            0.19999999999820942,
            -0.3333333333333332
        );
        return (angle.Offset + Fma(series, angle.Slope * z, angle.Slope)) | (angle.Offset & Vector512.Create(-0.0));
    }
}
