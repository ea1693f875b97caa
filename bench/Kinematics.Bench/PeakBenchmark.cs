using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kinematics.Bench;

/// <summary>The processor's own speed at multiply-adds, roots and divisions, from which a sweep's operation counts give its limit.</summary>
internal static class PeakBenchmark
{
    private const int Rounds = 10_000;
    private static Vector256<double> kept;

    public static void Run()
    {
        // Some processors run 512 bits at twice this rate, and some at the same.
        static double Each(int operations, Action<int> work) =>
            Timing.Best(20, work).Nanoseconds / Rounds / operations / Vector256<double>.Count;
        Console.WriteLine(
            $"At 256 bits, in ns a position: a multiply-add {Each(10, MultiplyAdd):F4}, a division {Each(4, Divide):F3}, a root {Each(4, Root):F3}."
        );
        GC.KeepAlive(kept);
    }

    // Ten chains keep two multipliers busy through a latency of up to five cycles.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyAdd(int seed)
    {
        var k = Vector256.Create(0.5 + 1e-9 * seed);
        Vector256<double> a = k,
            b = a + k,
            c = b + k,
            d = c + k,
            e = d + k,
            f = e + k,
            g = f + k,
            h = g + k,
            i = h + k,
            j = i + k;
        for (int round = 0; round < Rounds; round++)
        {
            a = Next(a, k);
            b = Next(b, k);
            c = Next(c, k);
            d = Next(d, k);
            e = Next(e, k);
            f = Next(f, k);
            g = Next(g, k);
            h = Next(h, k);
            i = Next(i, k);
            j = Next(j, k);
        }

        kept = a + b + c + d + e + f + g + h + i + j;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(int seed)
    {
        var k = Vector256.Create(1.1 + 1e-9 * seed);
        Vector256<double> a = k + k,
            b = a + k,
            c = b + k,
            d = c + k;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (k / a, k / b, k / c, k / d);
        }

        kept = a + b + c + d;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Root(int seed)
    {
        var k = Vector256.Create(1.1 + 1e-9 * seed);
        Vector256<double> a = k + k,
            b = a + k,
            c = b + k,
            d = c + k;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (Vector256.Sqrt(a + k), Vector256.Sqrt(b + k), Vector256.Sqrt(c + k), Vector256.Sqrt(d + k));
        }

        kept = a + b + c + d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Next(Vector256<double> x, Vector256<double> k) =>
        Vector256.MultiplyAddEstimate(x, k, k);
}
