using System.Text.Json;

namespace Kinematics.Tasks.Output;

/// <summary>Files and the terminal use degrees, and the runtime radians.</summary>
internal static class Units
{
    /// <summary>The relative error of converting an angle there and back: a few units of the last place.</summary>
    private const double ConversionError = 8e-16;

    /// <summary>A coordinate below this share of the other, or of its figure's size, is only rounding.</summary>
    private const double Negligible = 1e-11;

    public static double FromFile(this QuantityKind kind, double value) =>
        kind == QuantityKind.Angle ? double.DegreesToRadians(value) : value;

    public static double ToFile(this QuantityKind kind, double value) =>
        kind == QuantityKind.Angle ? Degrees(value) : value;

    public static double[] ToFile(this QuantityKind kind, IEnumerable<double> values) =>
        [.. values.Select(value => kind.ToFile(value))];

    public static Bounds ToFile(this QuantityKind kind, Bounds range) =>
        new(kind.ToFile(range.Low), kind.ToFile(range.High));

    /// <summary>The values of those quantities that have one, in the quantities' order.</summary>
    public static Dictionary<string, double> ToFile(
        this IEnumerable<Quantity> quantities,
        IReadOnlyDictionary<string, double> values
    ) =>
        quantities.Where(q => values.ContainsKey(q.Name)).ToDictionary(q => q.Name, q => q.Kind.ToFile(values[q.Name]));

    /// <summary>Rounded so that the 72 of a task does not come back as 72.00000000000001.</summary>
    public static double Degrees(double radians)
    {
        double degrees = double.RadiansToDegrees(radians);
        double round = Math.Round(degrees, 9);
        return Math.Abs(degrees - round) <= ConversionError * Math.Abs(degrees) ? round : degrees;
    }

    /// <summary>A value in the runtime's units, to some significant digits.</summary>
    public static string Show(QuantityKind kind, double value, int digits) => kind.Text(kind.ToFile(value), digits);

    /// <summary>The same for a value in the units of files.</summary>
    public static string Text(this QuantityKind kind, double value, int digits)
    {
        // Adding 0 turns -0 into 0.
        string number = (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e');
        string mark = kind == QuantityKind.Angle ? "°" : "";
        return double.IsFinite(value) ? number + mark : "-";
    }

    /// <summary>A point of a figure of some size. A coordinate that is only rounding shows as 0.</summary>
    public static string Show(Complex? point, double size, Func<double, string> coordinate)
    {
        if (point is not { } place)
        {
            return "at infinity";
        }

        double least = Negligible * Math.Max(size, place.Magnitude);
        string Cleaned(double value) => coordinate(Math.Abs(value) < least ? 0 : value);

        return $"({Cleaned(place.Real)}, {Cleaned(place.Imaginary)})";
    }

    public static IEnumerable<Quantity> AllVariables(this MechanismInfo info) => info.Variables.Concat(info.HeldInputs);

    /// <summary>The kind that a result names. One that a later version may add counts as a number.</summary>
    public static QuantityKind KindOf(string word) =>
        Enum.GetValues<QuantityKind>().FirstOrDefault(kind => Word(kind) == word, QuantityKind.Number);

    /// <summary>An enumeration's member as files spell it: DeadCentre is dead-centre.</summary>
    public static string Word(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
