using System.Numerics;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using V = System.Numerics.Vector<double>;

namespace Kinematics.Numerics;

// Each checks its lengths once, by slicing, and then reads whole vectors unchecked.
internal static partial class Dense
{
    /// <summary>Over the length of the first.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        b = b[..a.Length];
        var (i, lanes) = (0, V.Zero);
        for (; i <= a.Length - V.Count; i += V.Count)
        {
            lanes += Load(a, i) * Load(b, i);
        }

        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The products of one row with two others, which share its loads.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (double First, double Second) Dots(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second
    )
    {
        first = first[..a.Length];
        second = second[..a.Length];
        var (i, one, other) = (0, V.Zero, V.Zero);
        for (; i <= a.Length - V.Count; i += V.Count)
        {
            var shared = Load(a, i);
            one += shared * Load(first, i);
            other += shared * Load(second, i);
        }

        double x = Vector.Sum(one),
            y = Vector.Sum(other);
        for (; i < a.Length; i++)
        {
            (x, y) = (x + a[i] * first[i], y + a[i] * second[i]);
        }

        return (x, y);
    }

    /// <summary>
    /// Whether the values are so small that their squares are finite too. No step waits for the one before, as it would
    /// in a sum.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        const double most = 1e150;
        var (i, lanes) = (0, Vector<long>.AllBitsSet);
        for (; i <= values.Length - V.Count; i += V.Count)
        {
            lanes &= Vector.LessThan(Vector.Abs(Load(values, i)), new V(most));
        }

        return lanes == Vector<long>.AllBitsSet && (i == values.Length || MaxAbs(values[i..]) < most);
    }

    /// <summary>target = factor × source, over the length of the target.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scale(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        source = source[..target.Length];
        int i = 0;
        for (; i <= target.Length - V.Count; i += V.Count)
        {
            Store(Load(source, i) * factor, target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] = factor * source[i];
        }
    }

    /// <summary>target = source + amount, over the length of the target.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Shift(ReadOnlySpan<double> source, double amount, Span<double> target)
    {
        source = source[..target.Length];
        int i = 0;
        for (; i <= target.Length - V.Count; i += V.Count)
        {
            Store(Load(source, i) + new V(amount), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] = source[i] + amount;
        }
    }

    /// <summary>target += factor × source, over the length of the target.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        source = source[..target.Length];
        int i = 0;
        for (; i <= target.Length - V.Count; i += V.Count)
        {
            Store(Load(target, i) + Load(source, i) * factor, target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>target = a × b, element by element, over the length of the target.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> target)
    {
        a = a[..target.Length];
        b = b[..target.Length];
        int i = 0;
        for (; i <= target.Length - V.Count; i += V.Count)
        {
            Store(Load(a, i) * Load(b, i), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] = a[i] * b[i];
        }
    }

    /// <summary>NaN if any value is.</summary>
    [MethodImpl(Hot.Loop)]
    public static double MaxAbs(ReadOnlySpan<double> values)
    {
        // Sizes rank as their bits do, with NaN above them all.
        long most = 0;
        foreach (long bits in MemoryMarshal.Cast<double, long>(values))
        {
            long gain = (bits & long.MaxValue) - most;
            most += gain & ~(gain >> 63);
        }

        return BitConverter.Int64BitsToDouble(most);
    }

    /// <summary>The sum of the squares of the values that are above zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double SquaresOfPositive(ReadOnlySpan<double> values)
    {
        var (i, lanes) = (0, V.Zero);
        for (; i <= values.Length - V.Count; i += V.Count)
        {
            lanes += Load(values, i) * Vector.MaxNative(Load(values, i), V.Zero);
        }

        double sum = Vector.Sum(lanes);
        foreach (double value in values[i..])
        {
            sum += value * double.MaxNative(value, 0);
        }

        return sum;
    }

    /// <summary>The first place, from the given one on, of a value above a level, or else the length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int NextAbove(ReadOnlySpan<double> values, int from, double level)
    {
        while (from >= 0 && from <= values.Length - V.Count && !Vector.GreaterThanAny(Load(values, from), new V(level)))
        {
            from += V.Count;
        }

        while (from < values.Length && !(values[from] > level))
        {
            from++;
        }

        return from;
    }

    [MethodImpl(AggressiveInlining)]
    private static V Load(ReadOnlySpan<double> values, int i) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)i);

    [MethodImpl(AggressiveInlining)]
    private static void Store(V vector, Span<double> values, int i) =>
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)i);
}
