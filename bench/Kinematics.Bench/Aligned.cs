using System.Runtime.InteropServices;

namespace Kinematics.Bench;

/// <summary>Numbers that begin on a cache line, as gcc lays out the peers' arrays.</summary>
internal readonly struct Aligned
{
    private readonly ArraySegment<double> numbers;

    public Aligned(int count)
    {
        double[] pinned = GC.AllocateArray<double>(count + 7, pinned: true);
        numbers = new(pinned, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0) & 63) / 8, count);
    }

    public ref double this[int index] => ref numbers.AsSpan()[index];

    public static implicit operator Span<double>(Aligned aligned) => aligned.numbers;

    public static implicit operator ReadOnlySpan<double>(Aligned aligned) => aligned.numbers;

    /// <summary>The inputs of the C programs.</summary>
    public static Aligned Turn(int count)
    {
        var inputs = new Aligned(count);
        for (int i = 0; i < count; i++)
        {
            inputs[i] = 6.283 * i / count;
        }

        return inputs;
    }
}
