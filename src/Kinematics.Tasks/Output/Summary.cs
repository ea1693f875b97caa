namespace Kinematics.Tasks.Output;

/// <summary>A table with a column for each design.</summary>
internal sealed class Summary(IEnumerable<string> labels, IReadOnlyList<Design> designs, Func<Design, int> digitsOf)
{
    /// <summary>An angle below this, in radians, is what rounding leaves of 0.</summary>
    private const double AngleRounding = 1e-13;

    public List<string[]> Rows { get; } =
    [
        ["", .. labels],
    ];

    public void Text<TDesign>(string name, Func<TDesign, string> cell)
        where TDesign : Design => Rows.Add([name, .. designs.Cast<TDesign>().Select(cell)]);

    /// <summary>A value that a builder needs, with the digits that keep its design's error.</summary>
    public void Value<TDesign>(string name, QuantityKind kind, Func<TDesign, double> value)
        where TDesign : Design =>
        Text<TDesign>(name, design => Units.Show(kind, WithoutRounding(kind, value(design)), digitsOf(design)));

    /// <summary>A value by which a design is judged.</summary>
    public void Figure<TDesign>(string name, QuantityKind kind, Func<TDesign, double> value, int digits = 4)
        where TDesign : Design => Text<TDesign>(name, design => Units.Show(kind, value(design), digits));

    public void Starts(IEnumerable<Quantity> variables)
    {
        foreach (var variable in variables)
        {
            Value<Design>($"{variable.Name} at the start", variable.Kind, d =>
                d.Start.GetValueOrDefault(variable.Name, double.NaN)
            );
        }
    }

    public void Placement<TDesign>(Func<TDesign, Frame> placement)
        where TDesign : Design
    {
        Value<TDesign>("placement x", QuantityKind.Offset, d => placement(d).X);
        Value<TDesign>("placement y", QuantityKind.Offset, d => placement(d).Y);
        Value<TDesign>("placement rotation", QuantityKind.Angle, d => placement(d).Rotation);
    }

    public void Gap() => Rows.Add([]);

    private static double WithoutRounding(QuantityKind kind, double value) =>
        kind == QuantityKind.Angle && Math.Abs(value) < AngleRounding ? 0 : value;
}
