using System.Diagnostics;

namespace Kinematics.Bench;

internal static class Timing
{
    /// <summary>How often a kernel and its peer each run. On a shared host a busy spell can outlast several turns.</summary>
    public const int Turns = 10;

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

    public static (double Milliseconds, T Result) Once<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        var result = work();
        return (Stopwatch.GetElapsedTime(start).TotalMilliseconds, result);
    }

    /// <summary>The least of each of two times, taken in turns so that a busy spell slows both.</summary>
    public static (double First, double Second) InTurns(int turns, Func<double> first, Func<double> second) =>
        Enumerable
            .Range(0, turns)
            .Select(_ => (first(), second()))
            .Aggregate((best, turn) => (Math.Min(best.Item1, turn.Item1), Math.Min(best.Item2, turn.Item2)));
}
