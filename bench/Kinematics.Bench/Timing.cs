using System.Diagnostics;

namespace Kinematics.Bench;

internal static class Timing
{
    /// <summary>The best of 30 rounds, as the C baselines take it, and all that those rounds allocate.</summary>
    public static (double Nanoseconds, long Bytes) Best(int repeats, Action<int> work)
    {
        work(0);
        var (best, before) = (double.PositiveInfinity, GC.GetAllocatedBytesForCurrentThread());
        for (int round = 0; round < 30; round++)
        {
            long start = Stopwatch.GetTimestamp();
            for (int k = 0; k < repeats; k++)
            {
                work(k);
            }

            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalNanoseconds / repeats);
        }

        return (best, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
