using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>
/// The output and its derivatives by the input and every dimension, against SymPy's C and Ceres.
/// The error differs from the output by the target alone, so this is its gradient too.
/// </summary>
internal static class GradientBenchmark
{
    // At a power of two, all rows would compete for one set of the cache.
    private const int Count = 1000;

    public static void Run()
    {
        Compare<Rtsr>([0.3, 0.4, 2, 0.5, 2.3, 1.1], (linkage, inputs, rows, assembly) =>
            linkage.SweepGradient(inputs, rows, assembly)
        );
        Compare<WattII>([1, 3.5, 3, 2, 4, 3, 4, 4.5, -0.4], (linkage, inputs, rows, assembly) =>
            linkage.SweepGradient(inputs, rows, assembly)
        );
    }

    private static void Compare<T>(double[] dimensions, Action<T, Aligned, Aligned, int> differentiate)
        where T : struct, IMechanism<T>
    {
        string name = T.Info.Name;
        File.WriteAllText(
            Command.Baseline($"sympy-{name}.c"),
            Command.Run(Command.Python, Command.Baseline("sympy_gradient.py"), name)
        );
        (string Name, double Target, Peer Program)[] peers =
        [
            ("SymPy's C", 2, new Peer($"sympy-{name}", Peer.Vector)),
            (
                "Ceres",
                10,
                new Peer(
                    "g++",
                    "ceres_gradient.cc",
                    $"ceres-{name}",
                    $"{Peer.Vector} -std=c++17 -DNDEBUG -DMECHANISM={name} -I/usr/include/eigen3"
                )
            ),
        ];

        var linkage = T.FromDimensions(dimensions);
        var (inputs, table) = (Aligned.Turn(Count), new Aligned((dimensions.Length + 2) * Count));

        // The peers number no assemblies, so ours is the one that starts where theirs does.
        double first = peers[0].Program.Run(dimensions)[1];
        int assembly = Enumerable
            .Range(0, 1 << (T.Info.Variables.Count - 1))
            .MinBy(candidate =>
            {
                differentiate(linkage, inputs, table, candidate);
                return Math.Abs(Angle.Wrap(table[0] - first));
            });

        var turns = Enumerable
            .Range(0, Timing.Turns)
            .Select(_ =>
                (
                    Ours: Timing.Best(200, _ => differentiate(linkage, inputs, table, assembly)).Nanoseconds / Count,
                    Peers: peers.Select(peer => peer.Program.Run(dimensions)).ToList()
                )
            )
            .ToList();
        foreach (var (index, peer) in peers.Index())
        {
            double[] theirs = turns[0].Peers[index][1..];
            for (int i = 0; i < (dimensions.Length + 2) * Count; i++)
            {
                Score.Agree($"row {i / Count} of {name} by {peer.Name}", table[i], theirs[i], 1e-10);
            }

            Score.Faster(
                $"{name}, {peer.Name}",
                turns.Min(turn => turn.Ours),
                turns.Min(turn => turn.Peers[index][0]),
                "ns/position",
                peer.Target
            );
        }
    }
}
