using System.Runtime.Intrinsics;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>The generated FourBar sweep against baselines/sweep.c, on the same inputs and in turns.</summary>
internal static class SweepBenchmark
{
    private const int Count = 4096;
    private const int Repeats = 200;
    private const int Turns = 3;

    public static void Run()
    {
        double[] inputs = [.. Enumerable.Range(0, Count).Select(i => 6.283 * i / Count)], outputs = new double[Count];
        (string Name, Peer Program)[] peers = [("C, vectorised", new Peer("sweep", Peer.Vector)), ("C, scalar", new Peer("sweep", Peer.Scalar))];
        var widths = new[]
        {
            (VectorWidth.Bits512, Vector512.IsHardwareAccelerated), (VectorWidth.Bits256, Vector256.IsHardwareAccelerated),
            (VectorWidth.Bits128, Vector128.IsHardwareAccelerated), (VectorWidth.Scalar, true),
        }.Where(width => width.Item2).Select(width => width.Item1).ToList();

        var runs = new List<(string Name, double Nanoseconds, long? Bytes, double Answer)>();
        for (int turn = 0; turn < Turns; turn++)
        {
            runs.AddRange(peers.Select(peer => (peer.Name, Result: peer.Program.Run())).Select(run => (run.Name, run.Result[0], (long?)null, run.Result[1])));
            foreach (var width in widths)
            {
                var (nanoseconds, bytes) = Timing.Best(Repeats, k => new FourBar(1 + k * 1e-9, 3.5, 3, 4).Sweep(inputs, outputs, 0, width));
                runs.Add(($"generated, {width}", nanoseconds / Count, bytes, outputs[100]));
            }
        }

        if (runs.Exists(run => !(Math.Abs(run.Answer - runs[0].Answer) < 1e-11)))
        {
            throw new BenchmarkException($"The answers differ: {string.Join(", ", runs.Select(run => $"{run.Name} {run.Answer}"))}.");
        }

        var best = runs.GroupBy(run => run.Name).Select(group => (Name: group.Key, Time: group.Min(run => run.Nanoseconds), Bytes: group.Max(run => run.Bytes))).ToList();
        Console.WriteLine($"{"",-22}{"ns/position",12}{"× vector C",12}{"× scalar C",12}{"bytes",8}");
        best.ForEach(row => Console.WriteLine($"{row.Name,-22}{row.Time,12:F2}{best[0].Time / row.Time,12:F2}{best[1].Time / row.Time,12:F2}{row.Bytes,8}"));
    }
}
