using System.Numerics;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;

namespace Kinematics.Tasks.Report;

/// <summary>Writes numbers that are in the units of files, with the task's unit of length if it has one.</summary>
internal sealed class Wording(string lengthUnit)
{
    public string Length => lengthUnit;

    public static string Plain(double value, int digits = 4) =>
        double.IsFinite(value) ? Units.Show(QuantityKind.Number, value, digits).Replace('-', '−') : "–";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Place(Complex? point, int digits = 6, double size = 0) =>
        Units.Show(point, size, part => Plain(part, digits));

    public string Unit(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Angle => "°",
            QuantityKind.Number => "",
            _ => lengthUnit,
        };

    public Axis Axis(Quantity quantity) => new(quantity.Name, Unit(quantity.Kind));

    /// <summary>
    /// An angle that is only rounding shows as 0. Other kinds need a <see cref="Resolution"/> to tell.
    /// </summary>
    public string Show(QuantityKind kind, double value, int digits = 4)
    {
        if (kind == QuantityKind.Angle && double.IsFinite(value))
        {
            return Plain(default(Resolution).Clean(kind, value), digits) + "°";
        }

        return Plain(value, digits) + (double.IsFinite(value) && Unit(kind).Length > 0 ? "\u00a0" + lengthUnit : "");
    }

    public string Range(QuantityKind kind, double[] ends, int digits = 4) =>
        $"{Show(kind, ends[0], digits)} to {Show(kind, ends[1], digits)}";
}
