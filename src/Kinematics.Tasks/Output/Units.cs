using System.Globalization;
using System.Numerics;

namespace Kinematics.Tasks.Output;

/// <summary>Files and the terminal use degrees, and the runtime radians.</summary>
internal static class Units
{
    public static double FromFile(QuantityKind kind, double value) =>
        kind == QuantityKind.Angle ? double.DegreesToRadians(value) : value;

    public static double ToFile(QuantityKind kind, double value)
    {
        if (kind != QuantityKind.Angle)
        {
            return value;
        }

        // So that the 72 of a task does not come back as 72.00000000000001.
        double degrees = double.RadiansToDegrees(value),
            round = Math.Round(degrees, 9);
        return Math.Abs(degrees - round) <= 8e-16 * Math.Abs(degrees) ? round : degrees;
    }

    public static string Show(QuantityKind kind, double value, int digits) =>
        !double.IsFinite(value)
            ? "-"
            : (ToFile(kind, value) + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e')
                + (kind == QuantityKind.Angle ? "°" : "");

    public static string Show(Complex? point, double size = 0) =>
        Show(point, size, part => Show(QuantityKind.Offset, part, 6));

    /// <summary>A place, in which a coordinate that is only rounding beside the other, or beside the size of its figure, shows as 0.</summary>
    public static string Show(Complex? point, double size, Func<double, string> coordinate) =>
        point is not { } p
            ? "at infinity"
            : $"({string.Join(", ", new[] { p.Real, p.Imaginary }.Select(part => coordinate(Math.Abs(part) < 1e-11 * Math.Max(size, p.Magnitude) ? 0 : part)))})";

    public static IEnumerable<Quantity> AllVariables(this MechanismInfo info) =>
        info.SecondInput is { } second ? info.Variables.Append(second) : info.Variables;

    /// <summary>An enumeration's member as files spell it: DeadCentre is dead-centre.</summary>
    public static string Word(Enum member) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
