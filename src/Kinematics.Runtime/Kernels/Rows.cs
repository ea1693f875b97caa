using System.Runtime.Intrinsics;

namespace Kinematics.Kernels;

/// <summary>
/// Kernels read and write tables that hold one quantity a row and one pose a column:
/// quantity r of pose i is at <c>r * count + i</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Rows
{
    /// <summary>Checks the tables once, so that the loops need not, and settles the width to use.</summary>
    /// <exception cref="ArgumentException">A table is too short.</exception>
    public static VectorWidth Prepare(
        int fromLength,
        int fromRows,
        int toLength,
        int toRows,
        int count,
        VectorWidth width
    )
    {
        if (count < 0 || fromLength < (long)fromRows * count || toLength < (long)toRows * count)
        {
            ThrowTooShort(count);
        }

        return count < 2 ? VectorWidth.Scalar
            : width != VectorWidth.Widest ? width
            : Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
            : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
            : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
            : VectorWidth.Scalar;
    }

    /// <summary>
    /// The bytes of stack that the caller should skip, so that the vectors in the frames below it are aligned.
    /// </summary>
    /// <remarks>
    /// The JIT aligns vectors within a frame but not the frame. One that straddles a cache line or a page slows a
    /// kernel up to threefold, in some processes and not in others. Only speed depends on the result.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static int StackSlack() =>
        Vector512.IsHardwareAccelerated ? Slack<Vector512<byte>>() : Slack<Vector256<byte>>();

    /// <summary>The signs that an assembly's number encodes: -1 where the bit is set, else +1.</summary>
    public static double SignOf(int assembly, int bit) => 1 - 2 * (assembly >> bit & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slack<TVector>()
        where TVector : struct
    {
        TVector probe = default;
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<TVector>(), ref probe);
        return (int)(address & (Unsafe.SizeOf<TVector>() - 1));
    }

    private static void ThrowTooShort(int count) =>
        throw new ArgumentException($"A span is too short for {count} poses.");
}
