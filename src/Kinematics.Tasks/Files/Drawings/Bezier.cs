namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A control point of a rational curve. Its weight is positive.</summary>
internal readonly record struct ControlPoint(Point3 At, double Weight = 1)
{
    /// <summary>The point at a share of the way to another, in homogeneous coordinates.</summary>
    public ControlPoint Towards(ControlPoint other, double share)
    {
        double weight = double.Lerp(Weight, other.Weight, share);
        return new ControlPoint(At + share * other.Weight / weight * (other.At - At), weight);
    }
}

/// <summary>
/// A rational Bézier curve. Lines, arcs and splines are all made of these exactly, and stay so under any transform.
/// Each lies within the hull of its control points, which bounds the error of flattening it.
/// </summary>
internal sealed class Bezier(ControlPoint[] controls)
{
    /// <summary>After so many halvings, what is left of a curve's bend is rounding.</summary>
    private const int MostHalvings = 40;

    public Point3 Start => controls[0].At;

    public Point3 End => controls[^1].At;

    /// <summary>Its start, and unless it is a line, its points at the quarters of its parameter.</summary>
    public Point3[] Outline
    {
        get
        {
            if (controls.Length == 2)
            {
                return [Start];
            }

            var (first, second) = Halves();
            return [Start, first.Halves().First.End, first.End, second.Halves().First.End];
        }
    }

    public IEnumerable<Point3> Hull => controls.Select(control => control.At);

    /// <summary>A line, a parabola or a cubic.</summary>
    public static Bezier Of(params Point3[] points) => new(Array.ConvertAll(points, at => new ControlPoint(at)));

    /// <summary>The points centre + u cos t + v sin t, as t runs from a start through a sweep of either sign.</summary>
    public static List<Bezier> Arc(Point3 centre, Point3 u, Point3 v, double start, double sweep)
    {
        // The margin keeps a quarter turn in one part, whatever its rounding.
        int parts = Math.Max(1, (int)Math.Ceiling(Math.Abs(sweep) / (Math.PI / 2) - 1e-9));
        double step = sweep / parts;
        double weight = Math.Cos(step / 2);
        Point3 Radius(double part) => Math.Cos(start + part * step) * u + Math.Sin(start + part * step) * v;
        Bezier Part(int k) =>
            new([new(centre + Radius(k)), new(centre + Radius(k + 0.5) / weight, weight), new(centre + Radius(k + 1))]);

        return [.. Enumerable.Range(0, parts).Select(Part)];
    }

    public Bezier Mapped(Affine map) =>
        new(Array.ConvertAll(controls, control => control with { At = map.Place(control.At) }));

    public Bezier Reversed() => new([.. Enumerable.Reverse(controls)]);

    /// <summary>Adds the corners, after the start, of a polyline that keeps within a tolerance of the curve.</summary>
    public void Flatten(double tolerance, List<Point3> corners, int halvings = 0)
    {
        bool IsNearChord(ControlPoint control) => control.At.DistanceToSegment(Start, End) <= tolerance;
        if (halvings == MostHalvings || Array.TrueForAll(controls, IsNearChord))
        {
            corners.Add(End);
            return;
        }

        var (first, second) = Halves();
        first.Flatten(tolerance, corners, halvings + 1);
        second.Flatten(tolerance, corners, halvings + 1);
    }

    // De Casteljau's construction.
    private (Bezier First, Bezier Second) Halves()
    {
        var first = new ControlPoint[controls.Length];
        ControlPoint[] second = [.. controls];
        for (int level = 0; level < controls.Length; level++)
        {
            first[level] = second[0];
            for (int k = 0; k < controls.Length - level - 1; k++)
            {
                second[k] = second[k].Towards(second[k + 1], 0.5);
            }
        }

        return (new Bezier(first), new Bezier(second));
    }
}
