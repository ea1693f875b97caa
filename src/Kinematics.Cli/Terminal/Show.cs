namespace Kinematics.Cli.Terminal;

/// <summary>The values of a result as text, each to some significant digits.</summary>
internal static class Show
{
    public static string Number(double value, int digits) => QuantityKind.Number.Text(value, digits);

    public static string Angle(double degrees, int digits) => QuantityKind.Angle.Text(degrees, digits);

    public static string Range(QuantityKind kind, Bounds range, int digits) =>
        $"{kind.Text(range.Low, digits)} to {kind.Text(range.High, digits)}";

    public static string Length(double? length, int digits) =>
        length is double.PositiveInfinity ? "∞" : Number(length ?? double.NaN, digits);

    public static string Point(Complex? point, int digits = 6, double size = 0) =>
        Units.Show(point, size, coordinate => Number(coordinate, digits));

    /// <summary>A point that may lie at infinity in some direction, or not exist.</summary>
    public static string Place(Complex? point, Complex? direction, int digits, double size) =>
        (point, direction) switch
        {
            (not null, _) => Point(point, digits, size),
            (_, not null) => $"∞ at {Slope(direction, digits)}",
            _ => "-",
        };

    /// <summary>The direction of a line, from 0° up to 180°.</summary>
    public static string Slope(Complex? direction, int digits) =>
        Angle(Math.Round(double.RadiansToDegrees(direction?.Phase ?? double.NaN) + 180, 9) % 180, digits);
}
