namespace Kinematics.Tasks.Files.Drawings;

/// <summary>An entity's curve in its own coordinates, and the map from those to its block's.</summary>
internal sealed record DxfCurve(IEnumerable<Bezier> Segments, bool IsClosed, Affine Map, string? Remark = null);

/// <summary>The geometry of lines, arcs and polylines, by the group codes of the DXF reference.</summary>
internal static class DxfCurves
{
    private const int ClosedFlag = 1;
    private const int SpatialFlag = 8;
    private const int MeshFlags = 16 | 64;

    /// <summary>A vertex with this flag steers a smoothed polyline, and does not lie on it.</summary>
    private const int FrameFlag = 16;

    /// <summary>Files round a full turn to as few as four decimals.</summary>
    private const double TurnRounding = 1e-4;

    /// <summary>With less bulge, an arc's centre is lost in rounding sooner than its rise.</summary>
    private const double LeastBulge = 1e-8;

    /// <summary>Null for an entity that is not a curve.</summary>
    public static DxfCurve? Of(DxfRecord entity, Drawing drawing) =>
        entity.Kind switch
        {
            "LINE" => new([Bezier.Of(entity.Point(10, "start"), entity.Point(11, "end"))], false, Affine.Identity),
            "CIRCLE" => Circular(entity, 0, 360),
            "ARC" => Circular(entity, entity.Required(50, "start angle"), entity.Required(51, "end angle")),
            "ELLIPSE" => Ellipse(entity),
            "LWPOLYLINE" => Flat(entity, entity.Split(10), entity.Number(38)),
            "POLYLINE" when (entity.Flags & MeshFlags) == 0 => Polyline(entity),
            "SPLINE" => DxfSpline.Of(entity, drawing),
            _ => null,
        };

    /// <summary>The anticlockwise angle from one direction to another.</summary>
    private static double Sweep(double start, double end)
    {
        double sweep = end - start;
        return Math.Abs(Math.Abs(sweep) - Math.Tau) < TurnRounding
            ? Math.Tau
            : Math.Clamp(sweep - Math.Tau * Math.Floor(sweep / Math.Tau), 0, Math.Tau);
    }

    private static DxfCurve Circular(DxfRecord entity, double startDegrees, double endDegrees)
    {
        double radius = entity.Required(40, "radius");
        double start = double.DegreesToRadians(startDegrees);
        double sweep = Sweep(start, double.DegreesToRadians(endDegrees));
        var arcs = Bezier.Arc(entity.Point(10, "centre"), radius * Point3.UnitX, radius * Point3.UnitY, start, sweep);
        return new DxfCurve(sweep > 0 ? arcs : [], sweep == Math.Tau, entity.OwnPlane);
    }

    // Unlike an arc, it is given in the world's coordinates, and its normal only says which way it turns.
    private static DxfCurve Ellipse(DxfRecord entity)
    {
        var major = entity.Point(11, "major axis");
        var minor = entity.Required(40, "ratio of its axes") * entity.Normal.Cross(major);
        double start = entity.Number(41);
        double sweep = Sweep(start, entity.Number(42, Math.Tau)) is > 0 and var part ? part : Math.Tau;
        var arcs = Bezier.Arc(entity.Point(10, "centre"), major, minor, start, sweep);
        return new DxfCurve(arcs, sweep == Math.Tau, Affine.Identity);
    }

    private static DxfCurve Polyline(DxfRecord entity)
    {
        var vertices = entity.Children.FindAll(vertex => (vertex.Flags & FrameFlag) == 0);
        return (entity.Flags & SpatialFlag) == 0
            ? Flat(entity, vertices, entity.Number(30))
            : Edges(entity, vertices, vertex => vertex.Point(10, "x and y of a vertex"), Affine.Identity);
    }

    private static DxfCurve Flat(DxfRecord entity, List<DxfRecord> vertices, double elevation) =>
        Edges(
            entity,
            vertices,
            vertex => vertex.Point(10, "x and y of a vertex") with { Z = elevation },
            entity.OwnPlane
        );

    private static DxfCurve Edges(DxfRecord entity, List<DxfRecord> vertices, Func<DxfRecord, Point3> place, Affine map)
    {
        bool isClosed = (entity.Flags & ClosedFlag) != 0;
        var ends = vertices.Skip(1).Concat(vertices.Take(isClosed ? 1 : 0));
        var edges = vertices.Zip(ends, (from, to) => Edge(place(from), place(to), from.Number(42)));
        return new DxfCurve(edges.SelectMany(edge => edge), isClosed, map);
    }

    /// <summary>The bulge is the tangent of a quarter of the arc's angle, and is positive anticlockwise.</summary>
    private static List<Bezier> Edge(Point3 from, Point3 to, double bulge)
    {
        if (Math.Abs(bulge) < LeastBulge || from == to)
        {
            return [Bezier.Of(from, to)];
        }

        var centre = (from + to) / 2 + (1 / bulge - bulge) / 4 * Point3.UnitZ.Cross(to - from);
        return Bezier.Arc(centre, from - centre, Point3.UnitZ.Cross(from - centre), 0, 4 * Math.Atan(bulge));
    }
}
