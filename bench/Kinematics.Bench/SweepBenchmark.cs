using System.Runtime.Intrinsics;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>Generated code against the C programs in bench/baselines, on the same inputs and in turns.</summary>
internal static class SweepBenchmark
{
    private const double Step = 6.283 / 4096;

    /// <summary>One repetition, which changes a dimension a little so that no work can be kept from the last.</summary>
    private delegate void Sweep(int repetition, Aligned inputs, Aligned outputs, VectorWidth width);

    private static VectorWidth[] Accelerated =>
        [
            .. new[]
            {
                (VectorWidth.Bits512, Vector512.IsHardwareAccelerated),
                (VectorWidth.Bits256, Vector256.IsHardwareAccelerated),
                (VectorWidth.Scalar, true),
            }
                .Where(width => width.Item2)
                .Select(width => width.Item1),
        ];

    public static void FourBar()
    {
        Compare(
            "sweep",
            4096,
            200,
            Accelerated,
            (k, inputs, outputs, width) => new FourBar(1 + k * 1e-9, 3.5, 3, 4).Sweep(inputs, outputs, 0, width),
            (k, _, outputs, width) => new FourBar(1 + k * 1e-9, 3.5, 3, 4).SweepEvenly(0, Step, outputs, 0, width)
        );
        Compare(
            "rtsr",
            4096,
            200,
            Accelerated,
            (k, inputs, outputs, width) => new Rtsr(3, 1, 2, 0.5 + k * 1e-9, 4, 2).Sweep(inputs, outputs, 0, width),
            (k, _, outputs, width) => new Rtsr(3, 1, 2, 0.5 + k * 1e-9, 4, 2).SweepEvenly(0, Step, outputs, 0, width)
        );
    }

    public static void Jansen()
    {
        var walking = new AnalysisTask
        {
            Range = 0,
            Steps = 0,
            Assembly = new Dictionary<string, double>
            {
                ["upper"] = 1.2,
                ["lower"] = -1.3,
                ["psi"] = -1.9,
            },
        };
        int assembly = Analysis.Trace(new Jansen(), walking)[0].Assembly;
        Compare(
            "jansen",
            4096,
            100,
            Accelerated,
            (k, inputs, outputs, width) => new Jansen(m: 15 + k * 1e-9).Sweep(inputs, outputs, assembly, width),
            (k, _, outputs, width) => new Jansen(m: 15 + k * 1e-9).SweepEvenly(0, Step, outputs, assembly, width)
        );

        var (angles, shins) = (Aligned.Turn(4096), new Aligned(4096));
        var (joints, written) = Timing.InTurns(
            Timing.Turns,
            () => Timing.Best(100, k => new JansenLeg(crank: 15 + k * 1e-9).Sweep(angles, shins)).Nanoseconds,
            () => Timing.Best(100, k => new Jansen(m: 15 + k * 1e-9).Sweep(angles, shins, assembly)).Nanoseconds
        );
        Console.WriteLine(
            $"The spec of links and joints takes {joints / written:F2} times as long as the written one."
        );
    }

    public static void Stephenson() =>
        Compare("stephenson", 360, 100, [VectorWidth.Widest], (k, inputs, outputs, _) =>
            Analysis.Follow(
                new StephensonIII(
                    100 + k * 1e-9,
                    199.4223,
                    151.8803,
                    134.247864,
                    120.970529,
                    154,
                    185,
                    -40,
                    265.3148,
                    252.5217,
                    double.DegreesToRadians(-11.8053)
                ),
                [0, -0.8575, -2.0246],
                inputs,
                outputs
            )
        );

    private static void Compare(
        string source,
        int count,
        int repeats,
        VectorWidth[] widths,
        Sweep sweep,
        Sweep? evenly = null
    )
    {
        var (inputs, outputs) = (Aligned.Turn(count), new Aligned(count));
        (string Name, Peer Program)[] peers =
        [
            ("C, vector flags", new Peer(source, Peer.Vector)),
            ("C, scalar", new Peer(source, Peer.Scalar)),
        ];
        var runs = new List<(string Name, double Nanoseconds, long? Bytes, double Answer)>();
        for (int turn = 0; turn < Timing.Turns; turn++)
        {
            runs.AddRange(
                peers
                    .Select(peer => (peer.Name, Result: peer.Program.Run()))
                    .Select(run => (run.Name, run.Result[0], (long?)null, run.Result[1]))
            );
            foreach (
                var (name, work, width) in widths
                    .Select(w => ("Sweep", sweep, w))
                    .Concat(
                        widths
                            .Where(w => evenly is not null && w >= VectorWidth.Bits256)
                            .Select(w => ("SweepEvenly", evenly!, w))
                    )
            )
            {
                var (nanoseconds, bytes) = Timing.Best(repeats, k => work(k, inputs, outputs, width));
                runs.Add(($"{name}, {width}", nanoseconds / count, bytes, outputs[100]));
            }
        }

        if (runs.Exists(run => !(Math.Abs(run.Answer - runs[0].Answer) < 1e-11)))
        {
            throw new BenchmarkException(
                $"The answers differ: {string.Join(", ", runs.Select(run => $"{run.Name} {run.Answer}"))}."
            );
        }

        var best = runs.GroupBy(run => run.Name)
            .Select(group =>
                (Name: group.Key, Time: group.Min(run => run.Nanoseconds), Bytes: group.Max(run => run.Bytes))
            )
            .ToList();
        Console.WriteLine($"{source + ".c", -22}{"ns/position", 12}{"× vector C", 12}{"× scalar C", 12}{"bytes", 8}");
        best.ForEach(row =>
            Console.WriteLine(
                $"{row.Name, -22}{row.Time, 12:F2}{best[0].Time / row.Time, 12:F2}{best[1].Time / row.Time, 12:F2}{row.Bytes, 8}"
            )
        );
        foreach (var (name, target) in evenly is null ? [] : new[] { ("Sweep", 2), ("SweepEvenly", 3) })
        {
            Score.Faster(
                $"{name}, {source}.c",
                best.Find(row => row.Name == $"{name}, {widths[0]}").Time,
                best[0].Time,
                "ns/position",
                target
            );
        }
    }
}
