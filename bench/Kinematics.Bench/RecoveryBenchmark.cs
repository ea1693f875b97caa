using System.Diagnostics;
using System.Numerics;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>How often poses or points taken from a random four-bar give that linkage back, or for points one of its cognates.</summary>
internal static class RecoveryBenchmark
{
    private const int Linkages = 200;

    public static void Poses()
    {
        var cases = Draw(5, anyType: true);
        MotionTask[] tasks = [.. cases.Select(c => new MotionTask { Poses = c.Poses })];
        int found = cases
            .Zip(tasks)
            .Count(c =>
                Constructions
                    .Solve<FourBar>(c.Second)
                    .Any(design => design.Defects.Count == 0 && Matches(design, c.First.Lengths, 1e-6))
            );
        Console.WriteLine($"Five poses: {found} of {Linkages} linkages come back without a defect.");
        Console.WriteLine(
            $"All dyads: {Timing.Best(Linkages, k => Burmester.Dyads(cases[k].Poses)).Nanoseconds / 1e6:F3} ms a task."
        );
        Console.WriteLine(
            $"All dyads, paired and simulated: {Timing.Best(Linkages / 4, k => Constructions.Solve<FourBar>(tasks[k])).Nanoseconds / 1e6:F3} ms a task."
        );
    }

    public static void Points()
    {
        foreach (bool anyType in new[] { false, true })
        {
            var (found, clock) = (0, Stopwatch.StartNew());
            foreach (var (lengths, poses) in Draw(12, anyType))
            {
                var task = new PathTask { Points = [.. poses.Select(pose => pose.Origin)] };
                var best = GuidanceSynthesis.LeastSquares<FourBar>(task)[0];
                found += Roberts
                    .Cognates(best, task)
                    .Prepend(best)
                    .Any(design =>
                        Matches(design, lengths, 1e-3)
                        || Matches(design, [lengths[2], lengths[1], lengths[0], lengths[3]], 1e-3)
                    )
                    ? 1
                    : 0;
            }

            Console.WriteLine(
                $"Twelve untimed points, {(anyType ? "any four-bar over part of its range" : "cranks over a turn")}: "
                    + $"{found} of {Linkages} best designs are the linkage or a cognate, in {clock.Elapsed.TotalSeconds / Linkages:F2} s each."
            );
        }
    }

    /// <summary>The worst error of the constructions for the first few sets of poses.</summary>
    public static double SomePoses() =>
        Draw(5, anyType: true, linkages: 20)
            .Max(drawn => Constructions.Solve<FourBar>(new MotionTask { Poses = drawn.Poses })[0].MaxError);

    /// <summary>The worst error of the searches for the first few sets of points.</summary>
    public static double SomePoints(SearchOptions options) =>
        Draw(12, anyType: false, linkages: 2)
            .Select(drawn => new PathTask { Points = [.. drawn.Poses.Select(pose => pose.Origin)] })
            .Max(task => GuidanceSynthesis.LeastSquares<FourBar>(task, options)[0].MaxError);

    private static bool Matches(Design design, double[] lengths, double tolerance) =>
        design.Dimensions.Values.Zip(lengths).All(pair => Math.Abs(pair.First / pair.Second - 1) < tolerance);

    // Links from 1 to 5, uneven steps of the input, and a transmission angle of at least 10° throughout.
    private static List<(double[] Lengths, Frame[] Poses)> Draw(int count, bool anyType, int linkages = Linkages)
    {
        var (random, cases) = (new Random(count), new List<(double[], Frame[])>());
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        while (cases.Count < linkages)
        {
            double[] lengths = [Between(1, 5), Between(1, 5), Between(1, 5), Between(1, 5)];
            var (linkage, assembly) = (new FourBar(lengths[0], lengths[1], lengths[2], lengths[3]), random.Next(2));
            var (start, range) = (
                Between(0, Math.Tau),
                (anyType ? Between(2, Math.Tau) : Math.Tau) * (2 * random.Next(2) - 1)
            );
            var (placement, point) = (
                new Frame(Between(-9, 9), Between(-9, 9), Between(0, Math.Tau)),
                new Complex(Between(-4, 6), Between(-4, 4))
            );
            (Complex A, Complex B) Pins(double share) =>
                (
                    Complex.FromPolarCoordinates(lengths[0], start + share * range),
                    lengths[3]
                        + Complex.FromPolarCoordinates(lengths[2], linkage.Solve(start + share * range, assembly))
                );
            if (
                Enumerable
                    .Range(0, 721)
                    .Select(k => Pins(k / 720.0))
                    .All(pins =>
                        Math.Abs(Math.Sin(((pins.A - pins.B) / (lengths[3] - pins.B)).Phase)) > Math.Sin(Math.PI / 18)
                    )
            )
            {
                cases.Add(
                    (
                        lengths,
                        [
                            .. Enumerable
                                .Range(0, count)
                                .Select(k => Pins((k + Between(0.2, 0.8)) / count))
                                .Select(pins =>
                                {
                                    var place = placement.Place(
                                        new Frame(pins.A.Real, pins.A.Imaginary, (pins.B - pins.A).Phase).Place(point)
                                    );
                                    return new Frame(
                                        place.Real,
                                        place.Imaginary,
                                        placement.Rotation + (pins.B - pins.A).Phase
                                    );
                                }),
                        ]
                    )
                );
            }
        }

        return cases;
    }
}
