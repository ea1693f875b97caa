using static System.FormattableString;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>The geometry of a SPLINE. Control points settle it, so fit points count only without them.</summary>
internal static class DxfSpline
{
    private const int ClosedFlag = 1;

    /// <summary>AutoCAD's own limit.</summary>
    private const int HighestDegree = 25;

    /// <summary>A span takes the cube of its degree in steps, and about so many of them count as one part.</summary>
    private const int StepsOfPart = 256;

    /// <summary>The share of the whole within which ends meet, and steps between knots are even.</summary>
    private const double Rounding = 1e-4;

    public static DxfCurve Of(DxfRecord entity, Drawing drawing)
    {
        bool isClosed = (entity.Flags & ClosedFlag) != 0;
        var points = entity.Split(10).ConvertAll(point => point.Point(10, "y of a control point"));
        if (points.Count == 0)
        {
            return Fitted(entity, isClosed);
        }

        int degree = entity.Whole(71, usual: 3);
        Drawing.Require(degree is >= 1 and <= HighestDegree, Invariant($"Its degree must be 1 to {HighestDegree}."));
        Drawing.Require(
            points.Count > degree || (isClosed && points.Count == degree),
            Invariant($"Its {points.Count} control points are too few for the degree {degree}.")
        );
        drawing.Count((long)points.Count * degree * degree * degree / StepsOfPart);

        var controls = Weighted(points, entity.Numbers(41));
        var knots = entity.Numbers(40);
        Drawing.Require(knots.Zip(knots.Skip(1)).All(pair => pair.First <= pair.Second), "Its knots do not rise.");
        int needed = controls.Count + degree + 1;
        Drawing.Require(
            knots.Count == needed || knots.Count == 0,
            Invariant($"It has {knots.Count} knots, but its control points and its degree need {needed}.")
        );
        if (knots.Count == 0)
        {
            knots = [.. Enumerable.Range(-degree, needed).Select(k => (double)Math.Clamp(k, 0, points.Count - degree))];
        }

        List<Bezier> spans = [.. Splines.OfKnots(degree, controls, knots)];
        bool meets =
            spans.Count > 0 && spans[0].Start.DistanceTo(spans[^1].End) <= Rounding * Point3.Extent(points).Length;
        if (isClosed && !meets)
        {
            return Wrapped(degree, controls, knots);
        }

        Drawing.Require(spans.Count > 0, "Its knots do not rise.");
        return new DxfCurve(spans, isClosed, Affine.Identity);
    }

    private static List<ControlPoint> Weighted(List<Point3> points, List<double> weights)
    {
        Drawing.Require(
            weights.Count == 0 || (weights.Count == points.Count && weights.TrueForAll(w => w is >= 1e-6 and <= 1e6)),
            "It needs one positive weight for each control point, from 1e-6 to 1e6, or none."
        );
        return [.. points.Select((point, k) => new ControlPoint(point, weights.Count > 0 ? weights[k] : 1))];
    }

    /// <summary>A closed spline that is saved as its control polygon, with the even knots of an open one.</summary>
    private static DxfCurve Wrapped(int degree, List<ControlPoint> controls, List<double> knots)
    {
        double[] steps = [.. Enumerable.Range(degree, controls.Count - degree).Select(k => knots[k + 1] - knots[k])];
        Drawing.Require(
            steps.Length == 0 || steps.Max() - steps.Min() <= Rounding * steps.Sum(),
            "It is marked as closed, but its ends do not meet. Convert it to a polyline."
        );
        List<ControlPoint> round = [.. controls, .. controls.Take(degree)];
        List<double> even = [.. Enumerable.Range(0, round.Count + degree + 1).Select(k => (double)k)];
        const string remark = "A spline is marked as closed but saved as open, so it is led round its control points.";
        return new DxfCurve(Splines.OfKnots(degree, round, even), IsClosed: true, Affine.Identity, remark);
    }

    private static DxfCurve Fitted(DxfRecord entity, bool isClosed)
    {
        var given = entity.Split(11).ConvertAll(point => point.Point(11, "y of a fit point"));
        given.AddRange(given.GetRange(0, isClosed && given.Count > 0 ? 1 : 0));
        double same = 1e-9 * Point3.Extent(given).Length;
        List<Point3> points = [.. given.Where((point, k) => k == 0 || point.DistanceTo(given[k - 1]) > same)];
        Drawing.Require(points.Count > 1, "It has neither control points nor two fit points.");

        Point3? Tangent(int code) => entity.PointOrZero(code) is { Length: > 0 } tangent ? tangent.Direction : null;
        var (first, last) = (Tangent(12), Tangent(13));
        var spans = Splines.Through(points, isPeriodic: isClosed && first is null && last is null, first, last);
        const string remark =
            "A spline has only fit points, between which CAD programs draw slightly different curves.";
        return new DxfCurve(spans, isClosed, Affine.Identity, remark);
    }
}
