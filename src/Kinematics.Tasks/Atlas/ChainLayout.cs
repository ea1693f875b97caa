using System.Numerics;
using Kinematics.Synthesis;

namespace Kinematics.Tasks.Atlas;

/// <summary>Places a chain's joints for a diagram: by stress majorisation from a few starts, of which the clearest is then untangled joint by joint.</summary>
internal static class ChainLayout
{
    /// <summary>The places, within the unit circle.</summary>
    public static Complex[] Of(Chain chain, int starts)
    {
        int n = chain.Joints.Count;
        bool Share(int a, int b) =>
            a != b
            && new[] { chain.Joints[a].First, chain.Joints[a].Second }
                .Intersect([chain.Joints[b].First, chain.Joints[b].Second])
                .Any();
        var edges = Enumerable
            .Range(0, n)
            .SelectMany(a => Enumerable.Range(0, a).Where(b => Share(a, b)), (a, b) => (A: a, B: b))
            .ToList();
        double[] steps =
        [
            .. Enumerable
                .Range(0, n * n)
                .Select(k =>
                    k / n == k % n ? 0
                    : Share(k / n, k % n) ? 1.0
                    : n
                ),
        ];
        for (int k = 0; k < n * n * n; k++)
        {
            var (via, a, b) = (k / (n * n), k / n % n, k % n);
            steps[a * n + b] = Math.Min(steps[a * n + b], steps[a * n + via] + steps[via * n + b]);
        }

        var random = new Random(chain.Number);
        var best = Enumerable
            .Range(0, starts)
            .Select(start =>
                Relax(
                    steps,
                    [.. chain.Joints.Select(_ => new Complex(random.NextDouble(), random.NextDouble()))],
                    start
                )
            )
            .OrderBy(places => Clutter(edges, places))
            .Take(1 + starts / 30)
            .Select(places => Untangle(edges, places, random, starts > 3 ? 30 * starts : 0))
            .MinBy(places => Clutter(edges, places))!;
        var centre =
            new Complex(
                best.Min(p => p.Real) + best.Max(p => p.Real),
                best.Min(p => p.Imaginary) + best.Max(p => p.Imaginary)
            ) / 2;
        double radius = best.Max(p => (p - centre).Magnitude);
        return [.. best.Select(p => (p - centre) / radius)];
    }

    // Far pairs count for less in later starts, which lets a loop lie inside another instead of across it.
    private static Complex[] Relax(double[] steps, Complex[] places, int start)
    {
        int n = places.Length;
        double[] weights = Array.ConvertAll(steps, step => step == 0 ? 0 : Math.Pow(step, -2 - start % 3));
        for (int k = 0; k < 40 * n; k++)
        {
            var (a, sum, total) = (k % n, Complex.Zero, 0.0);
            for (int b = 0; b < n; b++)
            {
                var apart = places[a] - places[b];
                sum +=
                    weights[a * n + b]
                    * (
                        places[b]
                        + apart
                            * (
                                steps[a * n + b]
                                / Math.Sqrt(apart.Real * apart.Real + apart.Imaginary * apart.Imaginary + 1e-12)
                            )
                    );
                total += weights[a * n + b];
            }

            places[a] = sum / total;
        }

        return places;
    }

    private static Complex[] Untangle(List<(int A, int B)> edges, Complex[] places, Random random, int moves)
    {
        double least = Clutter(edges, places);
        for (int move = 0; move < moves; move++)
        {
            // Half of the moves take a neighbour along, since a binary link often has to move as a whole.
            var (a, b) = edges[random.Next(edges.Count)] is var edge && move % 4 < 2 ? edge : (edge.B, edge.A);
            var (shift, trial) = (
                Complex.FromPolarCoordinates(2.5 * Math.Pow(random.NextDouble(), 2), Math.Tau * random.NextDouble()),
                places.ToArray()
            );
            (trial[a], trial[b]) = (trial[a] + shift, trial[b] + move % 2 * shift);
            double clutter = Clutter(edges, trial);
            (places, least) =
                clutter < least + Math.Max(0, 0.6 - 0.8 * move / moves) * random.NextDouble()
                    ? (trial, clutter)
                    : (places, least);
        }

        return places;
    }

    /// <summary>Crossings, joints that lie near another edge, and uneven edges.</summary>
    private static double Clutter(List<(int A, int B)> edges, Complex[] places)
    {
        double clutter = 0;
        Span<Complex> local = stackalloc Complex[places.Length];
        foreach (var (a, b) in edges)
        {
            var along = places[b] - places[a];
            var (length, turn) = (along.Magnitude, Complex.Conjugate(along) / along.Magnitude);
            clutter += 0.5 * (length - 1) * (length - 1) / length;
            for (int k = 0; k < local.Length; k++)
            {
                var (x, y) = (local[k] = (places[k] - places[a]) * turn) is var p
                    ? (p.Real - Math.Clamp(p.Real, 0, length), p.Imaginary)
                    : default;
                clutter += k == a || k == b ? 0 : 4 * Math.Max(0, 0.5 - Math.Sqrt(x * x + y * y));
            }

            foreach (var (c, d) in edges)
            {
                var (from, to) = (local[c], local[d]);
                clutter +=
                    from.Imaginary * to.Imaginary < -1e-9
                    && double.Lerp(from.Real, to.Real, from.Imaginary / (from.Imaginary - to.Imaginary)) / length
                        is > 0
                            and < 1
                        ? 1.5
                        : 0;
            }
        }

        return clutter;
    }
}
