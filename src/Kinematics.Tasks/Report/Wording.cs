namespace Kinematics.Tasks.Report;

/// <summary>Writes numbers that are in the units of files, with the task's unit of length if it has one.</summary>
internal sealed class Wording(TaskResult result)
{
    public string Length => result.Record.Unit ?? "";

    public static string Plain(double value, int digits = 4) =>
        double.IsFinite(value) ? Units.Show(QuantityKind.Number, value, digits).Replace('-', '−') : "–";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>
    /// An angle that is only rounding shows as 0. Other kinds need a <see cref="Resolution"/> to tell.
    /// </summary>
    public static string Angle(double degrees, int digits = 4) =>
        Plain(default(Resolution).Clean(QuantityKind.Angle, degrees), digits) + (double.IsFinite(degrees) ? "°" : "");

    public string Unit(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Angle => "°",
            QuantityKind.Number => "",
            _ => Length,
        };

    public Axis Axis(Quantity quantity) => new(quantity.Name, Unit(quantity.Kind));

    /// <summary>An axis without a name.</summary>
    public Axis Axis(QuantityKind kind) => new("", Unit(kind));

    public string Show(QuantityKind kind, double value, int digits = 4)
    {
        string unit = double.IsFinite(value) && Unit(kind).Length > 0 ? "\u00a0" + Length : "";
        return kind == QuantityKind.Angle ? Angle(value, digits) : Plain(value, digits) + unit;
    }

    public string Range(QuantityKind kind, double first, double last, int digits = 4) =>
        $"{Show(kind, first, digits)} to {Show(kind, last, digits)}";
}
