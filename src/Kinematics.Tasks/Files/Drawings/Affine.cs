namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A change of coordinates, given by where the axes and the origin go.</summary>
internal sealed record Affine(Point3 X, Point3 Y, Point3 Z, Point3 Origin)
{
    public static Affine Identity { get; } = Scaling(1, 1);

    /// <summary>First the right one, then the left.</summary>
    public static Affine operator *(Affine outer, Affine inner) =>
        new(outer.Turn(inner.X), outer.Turn(inner.Y), outer.Turn(inner.Z), outer.Place(inner.Origin));

    /// <summary>A map of the plane, in the order of SVG's matrix.</summary>
    public static Affine Matrix(double a, double b, double c, double d, double e = 0, double f = 0) =>
        new(new Point3(a, b), new Point3(c, d), Point3.UnitZ, new Point3(e, f));

    public static Affine Scaling(double x, double y, double z = 1) =>
        new(x * Point3.UnitX, y * Point3.UnitY, z * Point3.UnitZ, default);

    public static Affine Shift(Point3 by) => Identity with { Origin = by };

    public static Affine Rotation(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return Matrix(cos, sin, -sin, cos);
    }

    public Point3 Place(Point3 point) => Origin + Turn(point);

    public Point3 Turn(Point3 direction) => direction.X * X + direction.Y * Y + direction.Z * Z;
}
