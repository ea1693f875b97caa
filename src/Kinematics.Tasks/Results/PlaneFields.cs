using System.Numerics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>Writes points that may be at infinity. Such a point is null, and the field beside it has its direction.</summary>
internal static class PlaneFields
{
    public static void Place(this JsonFields json, string name, PlanePoint? point)
    {
        json.Point(name, point?.Position);
        json.Point($"{name}Direction", point?.Direction);
    }

    public static void Places(this JsonFields json, string name, IEnumerable<PlanePoint?> points)
    {
        json.Points(name, points.Select(point => point?.Position));
        json.Points($"{name}Direction", points.Select(point => point?.Direction));
    }

    public static void Circle(this JsonFields json, string name, PlaneCircle? circle) => json.Object(name, () =>
        {
            json.Place("centre", circle?.Centre);
            json.Number("radius", circle?.Radius);
            json.Point("through", circle?.Through);
        });

    public static void Circles(this JsonFields json, string name, IEnumerable<PlaneCircle?> circles) =>
        json.Object(name, () =>
        {
            json.Places("centre", circles.Select(circle => circle?.Centre));
            json.Numbers("radius", circles.Select(circle => circle?.Radius ?? double.NaN));
            json.Points("through", circles.Select(circle => circle?.Through));
        });

    public static string Show(PlanePoint? point, int digits, double size = 0) =>
        point?.Position is { } place ? Units.Show(place, size, part => Units.Show(QuantityKind.Number, part, digits))
        : point?.Direction is { } direction ? $"∞ at {Slope(direction, digits)}"
        : "-";

    /// <summary>The direction of a line, from 0° up to 180°.</summary>
    public static string Slope(Complex? direction, int digits) =>
        Units.Show(
            QuantityKind.Angle,
            double.DegreesToRadians(Math.Round(double.RadiansToDegrees(direction?.Phase ?? double.NaN) + 180, 9) % 180),
            digits
        );

    public static string Length(double? length, int digits) =>
        length is double.PositiveInfinity ? "∞" : Units.Show(QuantityKind.Number, length ?? double.NaN, digits);
}
