namespace Kinematics.Tasks.Atlas;

/// <summary>
/// Places a chain's joints for a diagram: by stress majorisation from a few starts, of which the clearest are then
/// untangled joint by joint. An edge joins two joints of one link, and is best of length 1.
/// </summary>
internal sealed class ChainLayout
{
    /// <summary>With so few starts there is no time to untangle.</summary>
    public const int FewestStarts = 3;

    private const int StartsPerUntangling = 30;
    private const int MovesPerStart = 30;
    private const int RelaxingSweeps = 40;
    private const double LongestMove = 2.5;

    /// <summary>Keeps the direction between two joints finite if they coincide.</summary>
    private const double Softening = 1e-12;

    /// <summary>An edge whose ends are no further across another than this only touches it.</summary>
    private const double Touching = 1e-9;

    // What clutters a diagram, and how much. A joint crowds an edge from the clearance inwards.
    private const double UnevenCost = 0.5;
    private const double CrowdingCost = 4;
    private const double CrossingCost = 1.5;
    private const double Clearance = 0.5;

    private readonly int count;
    private readonly Random random;
    private readonly List<(int A, int B)> edges = [];

    /// <summary>The fewest edges between each two joints.</summary>
    private readonly int[,] hops;

    public ChainLayout(Chain chain)
    {
        count = chain.Joints.Count;
        random = new Random(chain.Number);
        hops = new int[count, count];
        foreach (var (a, (first, second)) in chain.Joints.Index())
        {
            foreach (var (b, other) in chain.Joints.Take(a).Index())
            {
                bool shareLink = new[] { first, second }.Intersect([other.First, other.Second]).Any();
                hops[a, b] = hops[b, a] = shareLink ? 1 : count;
                if (shareLink)
                {
                    edges.Add((a, b));
                }
            }
        }

        // Floyd and Warshall's shortest paths.
        for (int via = 0; via < count; via++)
        {
            for (int pair = 0; pair < count * count; pair++)
            {
                var (a, b) = Math.DivRem(pair, count);
                hops[a, b] = Math.Min(hops[a, b], hops[a, via] + hops[via, b]);
            }
        }
    }

    /// <summary>The places, within the unit circle.</summary>
    public Complex[] Places(int starts)
    {
        int moves = starts > FewestStarts ? MovesPerStart * starts : 0;
        var clearest = Enumerable
            .Range(0, starts)
            .Select(Relax)
            .OrderBy(Clutter)
            .Take(1 + starts / StartsPerUntangling);
        var best = clearest.Select(places => Untangle(places, moves)).MinBy(Clutter)!;

        var box = Box.Around(best);
        var centre = new Complex(box.Left + box.Right, box.Bottom + box.Top) / 2;
        double radius = best.Max(place => (place - centre).Magnitude);
        return Array.ConvertAll(best, place => (place - centre) / radius);
    }

    /// <summary>Whether an edge crosses the x axis between 0 and a length.</summary>
    private static bool Crosses(Complex from, Complex to, double length) =>
        from.Imaginary * to.Imaginary < -Touching
        && double.Lerp(from.Real, to.Real, from.Imaginary / (from.Imaginary - to.Imaginary)) / length is > 0 and < 1;

    /// <summary>From random places, moves each joint in turn to where the others would have it.</summary>
    private Complex[] Relax(int start)
    {
        // Far pairs count for less in some starts, which lets a loop lie inside another instead of across it.
        double[] weights = [0, .. Enumerable.Range(1, count).Select(distance => Math.Pow(distance, -2 - start % 3))];
        Complex[] places =
        [
            .. Enumerable.Range(0, count).Select(_ => new Complex(random.NextDouble(), random.NextDouble())),
        ];
        for (int turn = 0; turn < RelaxingSweeps * count; turn++)
        {
            int a = turn % count;
            var sum = Complex.Zero;
            double total = 0;
            for (int b = 0; b < count; b++)
            {
                var apart = places[a] - places[b];
                double distance = Math.Sqrt(apart.Real * apart.Real + apart.Imaginary * apart.Imaginary + Softening);
                double weight = weights[hops[a, b]];
                sum += weight * (places[b] + apart * (hops[a, b] / distance));
                total += weight;
            }

            places[a] = sum / total;
        }

        return places;
    }

    /// <summary>Simulated annealing: random moves, of which at first some are kept although they add clutter.</summary>
    private Complex[] Untangle(Complex[] places, int moves)
    {
        double clutter = Clutter(places);
        for (int move = 0; move < moves; move++)
        {
            var edge = edges[random.Next(edges.Count)];
            var (joint, neighbour) = move % 4 < 2 ? edge : (edge.B, edge.A);
            double reach = LongestMove * Math.Pow(random.NextDouble(), 2);
            var shift = Complex.FromPolarCoordinates(reach, Math.Tau * random.NextDouble());
            Complex[] trial = [.. places];
            trial[joint] += shift;

            // Half of the moves take a neighbour along, since a binary link often has to move as a whole.
            trial[neighbour] += move % 2 * shift;

            double temperature = Math.Max(0, 0.6 - 0.8 * move / moves);
            double tried = Clutter(trial);
            if (tried < clutter + temperature * random.NextDouble())
            {
                places = trial;
                clutter = tried;
            }
        }

        return places;
    }

    /// <summary>Uneven edges, joints that lie near another edge, and crossings.</summary>
    private double Clutter(Complex[] places)
    {
        double clutter = 0;

        // The joints in the frame of one edge.
        Span<Complex> local = stackalloc Complex[count];
        foreach (var (a, b) in edges)
        {
            var along = places[b] - places[a];
            double length = along.Magnitude;
            var turn = Complex.Conjugate(along) / length;
            clutter += UnevenCost * (length - 1) * (length - 1) / length;
            for (int k = 0; k < count; k++)
            {
                local[k] = (places[k] - places[a]) * turn;
                double x = local[k].Real - Math.Clamp(local[k].Real, 0, length);
                double y = local[k].Imaginary;
                double crowding = Math.Max(0, Clearance - Math.Sqrt(x * x + y * y));
                clutter += k == a || k == b ? 0 : CrowdingCost * crowding;
            }

            foreach (var (c, d) in edges)
            {
                clutter += Crosses(local[c], local[d], length) ? CrossingCost : 0;
            }
        }

        return clutter;
    }
}
