namespace Kinematics.Synthesis;

/// <summary>
/// The Euler–Savary equation (A − O)(A − J) = (A − P)², in complex numbers. It binds four points of one path normal:
/// the pole P, a moving point A, its centre of curvature O, and its inflection point J. Any of them may be at infinity.
/// </summary>
/// <remarks>
/// Each method throws <see cref="InvalidTaskException"/> if the given points are not on one line, to a thousandth of
/// their spread, and <see cref="NoDesignException"/> if they fit every point of that line or none.
/// </remarks>
public static class EulerSavary
{
    /// <summary>
    /// How far off one line the points may be, as a share of their spread. They are often read off a drawing.
    /// </summary>
    private const double Straightness = 1e-3;

    // Points are the same within these shares of their distance from the origin, and of their spread.
    private const double CoordinateRounding = 1e-14;
    private const double SpreadRounding = 1e-12;

    /// <summary>The centre of curvature of a point's path.</summary>
    public static PlanePoint Centre(PlanePoint pole, PlanePoint point, PlanePoint inflection) =>
        Conjugate(pole, point, inflection, "centre of curvature");

    /// <summary>Where a point's path normal meets the inflection circle again.</summary>
    public static PlanePoint Inflection(PlanePoint pole, PlanePoint point, PlanePoint centre) =>
        Conjugate(pole, point, centre, "inflection point");

    /// <summary>The moving point that has a given centre of curvature.</summary>
    public static PlanePoint Point(PlanePoint pole, PlanePoint centre, PlanePoint inflection)
    {
        var ray = new Ray(pole, centre, inflection);
        if (ray.Same(pole, centre) && ray.Same(pole, inflection))
        {
            throw Undetermined("moving point", "the other three coincide");
        }

        return (pole.Position, centre.Position, inflection.Position) switch
        {
            (null, null, _) or (null, _, null) => throw Undetermined(
                "moving point",
                "the pole and another point are at infinity"
            ),
            (null, _, _) => pole,
            (_, null, _) => inflection,
            (_, _, null) => centre,
            ({ } p, { } o, { } j) when ray.Same(p, (o + j) / 2) => ray.End,
            ({ } p, { } o, { } j) => p + FromPole(o - p, j - p) ?? ray.End,
        };
    }

    /// <summary>The poles that fit: in general two, at equal distances on both sides of the point.</summary>
    public static IReadOnlyList<PlanePoint> Poles(PlanePoint point, PlanePoint centre, PlanePoint inflection)
    {
        var ray = new Ray(point, centre, inflection);
        if (
            (centre.Position is null && ray.Same(point, inflection))
            || (inflection.Position is null && ray.Same(point, centre))
        )
        {
            throw Undetermined(
                "pole",
                "one of the centre and the inflection point is at infinity and the other is the point itself"
            );
        }

        if (centre.Position is not { } o || inflection.Position is not { } j)
        {
            return [ray.End];
        }

        if (point.Position is not { } a)
        {
            return [(o + j) / 2, point];
        }

        if (ray.Same(a, o) || ray.Same(a, j))
        {
            return [point];
        }

        return
            Plane.Dot(a - o, a - j) > 0
            && new EulerSavaryPole(a.Real, a.Imaginary, o.Real, o.Imaginary, j.Real, j.Imaginary).Solve() is [var found]
            ? [new Complex(found.P1X, found.P1Y), new Complex(found.P2X, found.P2Y)]
            : throw new NoDesignException(
                "No pole fits: the centre of curvature and the inflection point "
                    + "always lie on the same side of the moving point."
            );
    }

    // The equation is symmetric in O and J.
    private static PlanePoint Conjugate(PlanePoint pole, PlanePoint point, PlanePoint other, string sought)
    {
        var ray = new Ray(pole, point, other);
        if (ray.Same(pole, point))
        {
            return ray.Same(point, other) ? throw Undetermined(sought, "the other three coincide") : point;
        }

        return (pole.Position, point.Position, other.Position) switch
        {
            (null, _, var x) when x is null || ray.Same(point, other) => throw Undetermined(
                sought,
                "with the pole at infinity the equation holds for any"
            ),
            (null, _, _) => pole,
            _ when ray.Same(point, other) => ray.End,
            (_, _, null) => point,
            ({ } p, null, { } x) => 2 * p - x,
            ({ } p, { } a, { } x) => a + FromPoint(p - a, x - a) ?? ray.End,
        };
    }

    /// <summary>The moving point, with all points counted from the pole.</summary>
    private static Complex? FromPole(Complex centre, Complex inflection) =>
        new EulerSavaryPoint(0, 0, centre.Real, centre.Imaginary, inflection.Real, inflection.Imaginary).Solve()
            is [var found]
            ? new(found.Ax, found.Ay)
            : null;

    /// <summary>The conjugate, with all points counted from the moving point.</summary>
    private static Complex? FromPoint(Complex pole, Complex other) =>
        new EulerSavaryCentre(pole.Real, pole.Imaginary, 0, 0, other.Real, other.Imaginary).Solve() is [var found]
            ? new(found.Ox, found.Oy)
            : null;

    private static NoDesignException Undetermined(string sought, string cause) =>
        new($"The given points do not settle the {sought}: {cause}.");

    /// <summary>The line through the given points.</summary>
    private readonly struct Ray
    {
        private readonly Complex along;
        private readonly double rounding;

        public Ray(params PlanePoint[] points)
        {
            Complex[] finite = [.. points.Select(point => point.Position).OfType<Complex>()];
            Require.That(
                finite.All(point => point.Magnitude < 1e100),
                "points",
                "The coordinates must be numbers below 1e100. Give a point at infinity by its direction."
            );

            Complex[] spans = [.. from a in finite from b in finite select b - a];
            Complex[] directions = [.. points.Select(point => point.Direction).OfType<Complex>()];
            var widest = spans.DefaultIfEmpty().MaxBy(Complex.Abs);
            rounding =
                CoordinateRounding * finite.DefaultIfEmpty().Max(Complex.Abs) + SpreadRounding * widest.Magnitude;
            var unit = along = directions.FirstOrDefault(widest == 0 ? 1 : widest / widest.Magnitude);
            double slack = Straightness * widest.Magnitude + rounding;
            double Across(Complex vector) => Math.Abs(Plane.Cross(unit, vector));
            Require.That(
                spans.All(span => Across(span) <= slack) && directions.All(other => Across(other) <= Straightness),
                "points",
                "The three points are not on one line. The Euler-Savary equation binds points of one path normal."
            );
        }

        public PlanePoint End => PlanePoint.AtInfinity(along);

        public bool Same(PlanePoint a, PlanePoint b) =>
            a.Position - b.Position is { } gap ? gap.Magnitude <= rounding : a.Position is null && b.Position is null;
    }
}
