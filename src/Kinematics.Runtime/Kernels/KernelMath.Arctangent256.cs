using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector256<double>;

namespace Kinematics.Kernels;

// The build copies this file for 128 bits by renaming the vector type.
public static partial class KernelMath
{
    /// <summary>
    /// The first half of an arctangent: a known angle near it, and the tangent of what is left, by one division.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Slope, V Offset) Fold(V y, V x)
    {
        // Some processors' least and greatest pass on only the second operand's NaN, so each gets one. The least high
        // keeps 0/0 from being one.
        var (across, up, sign) = (Abs(x), Abs(y), Vector256.Create(-0.0));
        var (high, low) = (
            Vector256.MaxNative(Vector256.MaxNative(up, Vector256.Create(double.Epsilon)), across),
            Vector256.MinNative(across, up)
        );
        var upper = Vector256.GreaterThan(low, high * 0.41421356237309503);
        var slope = (low - (upper & high)) / (high + (upper & low));

        // Mirrored in the diagonal where it is steep, in the y axis on the left, and in the x axis below.
        var steep = Vector256.GreaterThan(up, across);
        var offset = BySign(upper, Vector256.Create(Math.PI / 4), steep & Vector256.Create(Math.PI / 2));
        offset = BySign(x, Vector256.Create(Math.PI) - offset, offset);
        return (slope ^ ((steep ^ x ^ y) & sign), offset ^ (y & sign));
    }

    /// <summary>The second half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Unfold((V Slope, V Offset) angle)
    {
        // A Chebyshev fit in the slope's square up to tan²(π/8), as two chains that do not wait for each other.
        var z = angle.Slope * angle.Slope;
        var z2 = z * z;
        var even = Horner(
            Horner(
                Line(z2, -0.019175404711104935, -0.050854078345894844),
                z2,
                -0.06664510525508936,
                -0.0909090457530649
            ),
            z2,
            -0.14285714284665682,
            -0.3333333333333333
        );
        var odd = Horner(
            Horner(Vector256.Create(0.03923044778479309), z2, 0.05858140904866328, 0.07692183125376892),
            z2,
            0.11111111015187018,
            0.19999999999995516
        );
        return (angle.Offset + Fma(Fma(odd, z, even), angle.Slope * z, angle.Slope))
            | (angle.Offset & Vector256.Create(-0.0));
    }
}
