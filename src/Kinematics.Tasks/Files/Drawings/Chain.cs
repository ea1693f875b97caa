namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Strokes end to end, each turned to follow the one before.</summary>
internal sealed class Chain(List<Stroke> strokes, List<bool> areReversed, bool isClosed)
{
    /// <summary>The polyline keeps within this share of the curve's size from it.</summary>
    public const double Flatness = 1e-4;

    /// <summary>The part of that tolerance within which two corners are one.</summary>
    private const double SameCorner = 0.01;

    /// <summary>As they were drawn.</summary>
    public List<Stroke> Strokes => strokes;

    public List<bool> AreReversed => areReversed;

    public bool IsClosed => isClosed;

    public Point3 Start => StartOf(0);

    public Point3 End => EndOf(strokes.Count - 1);

    /// <summary>The diagonal of its box, or a little less.</summary>
    public double Size { get; } = Point3.Extent(strokes.SelectMany(stroke => stroke.Outline)).Length;

    public double Tolerance => Flatness * Size;

    /// <summary>The widest gap that it bridges, where that begins, and the shape before it.</summary>
    public (double Width, Point3 At, Shape Shape) WidestGap
    {
        get
        {
            int last = strokes.Count - 1;
            double After(int k) => k < last || isClosed ? EndOf(k).DistanceTo(StartOf(k < last ? k + 1 : 0)) : 0;
            int widest = Enumerable.Range(0, strokes.Count).MaxBy(After);
            return (After(widest), EndOf(widest), strokes[widest].Shape);
        }
    }

    /// <summary>What it is made of, such as "path 'foot' on the layer 'Motion'".</summary>
    public string Title
    {
        get
        {
            var first = strokes[0].Shape;
            string others = strokes.Count switch
            {
                1 => "",
                2 => " and 1 more piece",
                var count => FormattableString.Invariant($" and {count - 1} more pieces"),
            };
            bool sharesLayer = first.Layer != "" && strokes.TrueForAll(stroke => stroke.Shape.Layer == first.Layer);
            return first.Title + others + (sharesLayer ? $" on the layer {Drawing.Quoted(first.Layer)}" : "");
        }
    }

    public static Chain Of(Stroke stroke) => new([stroke], [false], stroke.IsClosed);

    public Chain Reversed() =>
        new([.. Enumerable.Reverse(strokes)], [.. Enumerable.Reverse(areReversed).Select(was => !was)], isClosed);

    /// <summary>
    /// Its polyline, which ends on its start if it is closed. It is cut short once it passes the most corners.
    /// </summary>
    public List<Point3> Flatten(int most)
    {
        List<Point3> corners = [Start];
        List<Point3> next = [];
        var segments = strokes.SelectMany((stroke, k) => (areReversed[k] ? stroke.Reversed() : stroke).Segments);
        foreach (var segment in segments.TakeWhile(_ => corners.Count <= most))
        {
            next.Clear();
            next.Add(segment.Start);
            segment.Flatten((1 - 2 * SameCorner) * Tolerance, next);
            foreach (var corner in next.Where(corner => !IsSame(corner, corners[^1])))
            {
                corners.Add(corner);
            }
        }

        if (isClosed && IsSame(corners[^1], Start))
        {
            corners[^1] = Start;
        }
        else if (isClosed)
        {
            corners.Add(Start);
        }

        return corners;
    }

    private bool IsSame(Point3 a, Point3 b) => a.DistanceTo(b) <= SameCorner * Tolerance;

    private Point3 StartOf(int k) => areReversed[k] ? strokes[k].End : strokes[k].Start;

    private Point3 EndOf(int k) => areReversed[k] ? strokes[k].Start : strokes[k].End;
}
