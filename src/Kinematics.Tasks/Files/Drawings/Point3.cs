namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A point or a direction of a drawing. It has a z, so that a curve out of the plane can be told.</summary>
internal readonly record struct Point3(double X, double Y, double Z = 0)
{
    public static Point3 UnitX => new(1, 0);

    public static Point3 UnitY => new(0, 1);

    public static Point3 UnitZ => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Point3 Direction => this / Length;

    public Complex Plane => new(X, Y);

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point3 operator /(Point3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The sides of the upright box around some points.</summary>
    public static Point3 Extent(IEnumerable<Point3> points)
    {
        var low = new Point3(double.MaxValue, double.MaxValue, double.MaxValue);
        var high = -1 * low;
        foreach (var (x, y, z) in points)
        {
            low = new Point3(Math.Min(low.X, x), Math.Min(low.Y, y), Math.Min(low.Z, z));
            high = new Point3(Math.Max(high.X, x), Math.Max(high.Y, y), Math.Max(high.Z, z));
        }

        return low.X <= high.X ? high - low : default;
    }

    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Point3 other) => (this - other).Length;

    public double DistanceToSegment(Point3 from, Point3 to)
    {
        var along = to - from;
        double squared = along.Dot(along);
        double share = squared > 0 ? Math.Clamp((this - from).Dot(along) / squared, 0, 1) : 0;
        return DistanceTo(from + share * along);
    }
}
