using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>Places of a curve in order, measured from the targets' centre, with their shares of its length.</summary>
internal sealed record Stations(Complex[] Places, double[] Shares);

/// <summary>A curve as one stage of a search sees it, measured from the targets' centre.</summary>
/// <param name="Line">The curve, without its finest detail, and with a point at each end of every step.</param>
/// <param name="Ends">The indices of those points.</param>
/// <param name="Steps">Those points, which cut the curve into equal lengths.</param>
/// <param name="WithExtremes">The same, and the points at which a path is likely to miss the curve by most.</param>
internal sealed record Outline(Polyline Line, int[] Ends, Stations Steps, Stations WithExtremes);

/// <summary>The polyline that a path must follow. Threads share it.</summary>
internal sealed class TargetCurve
{
    /// <summary>The most points of its own that an outline keeps, for each of its steps.</summary>
    private const int DetailPerStep = 4;

    /// <summary>
    /// A step that ends within this share of the length from a point of the curve ends at that point.
    /// </summary>
    private const double SamePlace = 1e-12;

    /// <summary>A curve is noisy if so many equal steps along it cut off more than this share of its length.</summary>
    private const int StepsOfShape = 256;

    private const double MostCutOff = 0.05;

    /// <summary>A noisy curve is averaged over ever fewer equal stretches, from the most to the fewest.</summary>
    private const int MostStretches = 1 << 15,
        FewestStretches = 64;

    /// <summary>The noise is gone when halving their number takes less than this share off the length.</summary>
    private const double Smoothed = 0.005;

    private readonly Complex centre;
    private readonly Dictionary<int, Outline> outlines = [];

    /// <param name="points">Its points. One that repeats the one before it changes nothing.</param>
    /// <param name="closed">Whether it goes on from the last to the first.</param>
    /// <param name="centre">The targets' centre.</param>
    public TargetCurve(Complex[] points, bool closed, Complex centre)
    {
        this.centre = centre;
        Complex[] all = closed ? [.. points, points[0]] : points;
        Line = new Polyline([.. all.Where((point, k) => k == 0 || point != all[k - 1])]);
        bool isNoisy =
            Line.Segments > FewestStretches
            && new Polyline(Line.Evenly(StepsOfShape)).Length < (1 - MostCutOff) * Line.Length;
        Backbone = isNoisy ? Averaged(Line) : Line;
    }

    /// <summary>The whole curve, in the task's plane.</summary>
    public Polyline Line { get; }

    /// <summary>
    /// The same without noise, which a search follows. The length of a noisy curve says more of how densely it was
    /// measured than of its shape.
    /// </summary>
    public Polyline Backbone { get; }

    /// <summary>The outline with so many steps, which is made only once.</summary>
    public Outline Outline(int steps)
    {
        lock (outlines)
        {
            return outlines.TryGetValue(steps, out var known) ? known : outlines[steps] = Draw(steps);
        }
    }

    /// <summary>The line through its ends, and through the means of equal stretches of it.</summary>
    private static Polyline Averaged(Polyline line)
    {
        Complex[] Halved(Complex[] means) => [.. means.Chunk(2).Select(pair => (pair[0] + pair[1]) / 2)];
        Polyline Through(Complex[] means) => new([line.Points[0], .. means, line.Points[^1]]);

        // Samples that lie closer than the noisy points lose little length at first, so this goes from coarse to fine.
        List<Complex[]> levels = [Halved(line.Evenly(2 * MostStretches - 1))];
        while (levels[^1].Length > FewestStretches)
        {
            levels.Add(Halved(levels[^1]));
        }

        var smooth = Through(levels[^1]);
        for (int k = levels.Count - 2; k >= 0; k--)
        {
            var finer = Through(levels[k]);
            if (smooth.Length < (1 - Smoothed) * finer.Length)
            {
                break;
            }

            smooth = finer;
        }

        return smooth;
    }

    private Outline Draw(int steps)
    {
        double[] salient = [.. Backbone.Salient(DetailPerStep * steps).Select(k => Backbone.Arcs[k] / Backbone.Length)];
        double[] even = [.. Enumerable.Range(0, steps + 1).Select(k => (double)k / steps)];
        double[] sorted = [.. salient, .. even];
        Array.Sort(sorted);
        double[] shares = [.. sorted.Where((share, k) => k == 0 || share - sorted[k - 1] > SamePlace)];
        int IndexOf(double share) => Array.BinarySearch(shares, share) is var k && k < 0 ? ~k - 1 : k;

        var stations = even.Select(OnBackbone).ToList();
        var extremes = Backbone == Line ? salient.Take(steps / 2).Select(OnBackbone) : Outliers(steps / 2);
        return new Outline(
            new Polyline([.. shares.Select(share => OnBackbone(share).Place)]),
            Array.ConvertAll(even, IndexOf),
            InOrder(stations),
            InOrder(stations.Concat(extremes))
        );
    }

    private static Stations InOrder(IEnumerable<Waypoint> places)
    {
        var ordered = places.OrderBy(place => place.At).ToList();
        return new([.. ordered.Select(place => place.Place)], [.. ordered.Select(place => place.At)]);
    }

    private Waypoint OnBackbone(double share) => new(share, Backbone.At(share * Backbone.Length) - centre);

    /// <summary>
    /// Of each of so many stretches, the noisy points that lie furthest to the left and to the right.
    /// </summary>
    private IEnumerable<Waypoint> Outliers(int stretches)
    {
        // The backbone's points are the means of equal stretches of the whole curve, between its two ends.
        (Waypoint Point, double Side) Placed(Complex point, int k)
        {
            int near = (int)(Line.Arcs[k] / Line.Length * (Backbone.Segments - 1) + 0.5);
            var foot = Backbone.NearestAmong(point, Math.Max(0, near - 2), Math.Min(Backbone.Segments, near + 3));
            var segment = Backbone[foot.Segment];
            double share = (Backbone.Arcs[foot.Segment] + foot.Share * segment.Length) / Backbone.Length;
            double side = Math.CopySign(foot.Distance, Plane.Cross(segment.Span, point - segment.From));
            return (new Waypoint(share, point - centre), side);
        }

        return Line
            .Points.Select(Placed)
            .GroupBy(point => (int)(point.Point.At * stretches))
            .SelectMany(near => new[] { near.MinBy(point => point.Side).Point, near.MaxBy(point => point.Side).Point });
    }
}
