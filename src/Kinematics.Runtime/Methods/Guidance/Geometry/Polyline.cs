using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The place on a polyline that is nearest to some point.</summary>
/// <param name="Segment">The index of its segment.</param>
/// <param name="Share">The share of the way along that.</param>
/// <param name="Distance">How far the point is.</param>
internal readonly record struct Foot(int Segment, double Share, double Distance);

/// <summary>Straight lines through two points or more. It never changes, so threads share it.</summary>
internal sealed class Polyline
{
    /// <summary>So few segments are quicker to try one by one than to halve again.</summary>
    private const int LeafSegments = 4;

    /// <summary>
    /// A binary tree of stretches, in which node n has the halves 2n and 2n + 1. Each holds how far its points lie
    /// from its chord, so that a search can pass over whole stretches.
    /// </summary>
    private readonly double[] widths;

    public Polyline(Complex[] points)
    {
        Points = points;
        Arcs = new double[points.Length];
        for (int k = 0; k < Segments; k++)
        {
            Arcs[k + 1] = Arcs[k] + this[k].Length;
        }

        widths = new double[2 * BitOperations.RoundUpToPowerOf2((uint)(Segments / LeafSegments + 1))];
        MeasureWidths(node: 1, 0, Segments);
    }

    public Complex[] Points { get; }

    /// <summary>The length from the first point to each.</summary>
    public double[] Arcs { get; }

    public int Segments => Points.Length - 1;

    public double Length => Arcs[^1];

    public Segment this[int segment] => new(Points[segment], Points[segment + 1]);

    public Complex this[Foot foot] => this[foot.Segment].At(foot.Share);

    /// <summary>The place at a length from the first point.</summary>
    public Foot FootAt(double arc)
    {
        int found = Array.BinarySearch(Arcs, arc);
        int k = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Segments - 1);
        double length = Arcs[k + 1] - Arcs[k];
        return new Foot(k, length > 0 ? (arc - Arcs[k]) / length : 0, Distance: 0);
    }

    /// <inheritdoc cref="FootAt"/>
    public Complex At(double arc) => this[FootAt(arc)];

    /// <summary>The ends of so many steps of equal length.</summary>
    public Complex[] Evenly(int steps)
    {
        var places = new Complex[steps + 1];
        for (int k = 0; k <= steps; k++)
        {
            places[k] = At(Length * k / steps);
        }

        return places;
    }

    /// <summary>The nearest place to a point, or else the first that is found to be near enough.</summary>
    public Foot Nearest(Complex point, double enough = 0)
    {
        var best = new Foot(0, 0, double.PositiveInfinity);
        Search(point, enough, node: 1, 0, Segments, ref best);
        return best;
    }

    /// <summary>The nearest place to a point on the segments from the first up to the end.</summary>
    [MethodImpl(Hot.Loop)]
    public Foot NearestAmong(Complex point, int first, int end)
    {
        int nearest = first;
        double least = double.PositiveInfinity;
        for (int k = first; k < end; k++)
        {
            var away = this[k].Away(point);
            double square = Plane.Dot(away, away);
            (nearest, least) = square < least ? (k, square) : (nearest, least);
        }

        return new Foot(nearest, this[nearest].ShareOf(point), Math.Sqrt(least));
    }

    /// <summary>Of the points between two others, the one that is furthest from their chord.</summary>
    [MethodImpl(Hot.Loop)]
    public (int Index, double Distance) Bulge(int first, int last)
    {
        var chord = new Segment(Points[first], Points[last]);
        var furthest = (Index: first, Distance: 0.0);
        for (int k = first + 1; k < last; k++)
        {
            double distance = chord.DistanceTo(Points[k]);
            furthest = distance > furthest.Distance ? (k, distance) : furthest;
        }

        return furthest;
    }

    /// <summary>
    /// The indices of up to so many inner points, those first that do most for its shape, as Douglas and Peucker
    /// choose them.
    /// </summary>
    public List<int> Salient(int most)
    {
        List<int> chosen = [];
        var stretches = new PriorityQueue<(int First, int Furthest, int Last), double>();
        void Offer(int first, int last)
        {
            if (Bulge(first, last) is (var furthest, > 0 and var distance))
            {
                stretches.Enqueue((first, furthest, last), -distance);
            }
        }

        Offer(0, Segments);
        while (chosen.Count < most && stretches.TryDequeue(out var stretch, out _))
        {
            chosen.Add(stretch.Furthest);
            Offer(stretch.First, stretch.Furthest);
            Offer(stretch.Furthest, stretch.Last);
        }

        return chosen;
    }

    private void MeasureWidths(int node, int first, int last)
    {
        widths[node] = Bulge(first, last).Distance;
        if (last - first > LeafSegments)
        {
            MeasureWidths(2 * node, first, (first + last) / 2);
            MeasureWidths(2 * node + 1, (first + last) / 2, last);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Search(Complex point, double enough, int node, int first, int last, ref Foot best)
    {
        if (last - first <= LeafSegments)
        {
            var foot = NearestAmong(point, first, last);
            best = foot.Distance < best.Distance ? foot : best;
            return;
        }

        int middle = (first + last) / 2;
        var near = Stretch(point, 2 * node, first, middle);
        var far = Stretch(point, 2 * node + 1, middle, last);
        (near, far) = far.Gap < near.Gap ? (far, near) : (near, far);
        if (near.Gap < best.Distance)
        {
            Search(point, enough, near.Node, near.First, near.Last, ref best);
        }

        if (far.Gap < best.Distance && best.Distance > enough)
        {
            Search(point, enough, far.Node, far.First, far.Last, ref best);
        }
    }

    /// <summary>A stretch, with the least distance that a point can have from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Node, int First, int Last, double Gap) Stretch(Complex point, int node, int first, int last) =>
        (node, first, last, new Segment(Points[first], Points[last]).DistanceTo(point) - widths[node]);
}
