namespace Kinematics.Cli.Terminal;

/// <summary>The rows of a table with a column for each design.</summary>
/// <typeparam name="T">What their kind of task adds to the designs.</typeparam>
internal sealed class Summary<T>(DesignRecord[] designs)
    where T : Performance
{
    /// <summary>An angle below this, in radians, is what rounding leaves of 0.</summary>
    private const double AngleRounding = 1e-13;

    /// <summary>The same for what a search leaves of it, where a requirement asks for 0.</summary>
    private const double SearchRounding = 1e-8;

    public List<string[]> Rows { get; } = [];

    public void Row(string name, Func<DesignRecord, string> cell) => Rows.Add([name, .. designs.Select(cell)]);

    public void Text(string name, Func<T, string> cell) => Row(name, design => cell((T)design.Performance));

    /// <summary>A value by which a design is judged.</summary>
    public void Figure(string name, QuantityKind kind, Func<T, double> value, int digits = 4) =>
        Text(name, performance => kind.Text(value(performance), digits));

    /// <summary>A value that a builder needs, with the digits that keep its design's error.</summary>
    public void Value(string name, QuantityKind kind, Func<T, double> value) =>
        Row(name, design => Precisely(design, kind, value((T)design.Performance)));

    public void Dimension(Quantity dimension) =>
        Row(dimension.Name, design => Precisely(design, dimension.Kind, design.Dimensions[dimension.Name]));

    public void Starts(IEnumerable<Quantity> variables, string when = "at the start")
    {
        foreach (var variable in variables)
        {
            Row($"{variable.Name} {when}", design =>
                Precisely(design, variable.Kind, design.Start.GetValueOrDefault(variable.Name, double.NaN))
            );
        }
    }

    public void Placement(Func<T, FrameRecord> placement)
    {
        Value("placement x", QuantityKind.Offset, d => placement(d).X);
        Value("placement y", QuantityKind.Offset, d => placement(d).Y);
        Value("placement rotation", QuantityKind.Angle, d => placement(d).Rotation);
    }

    /// <summary>A row for each name under which any design has a cell.</summary>
    public void Cells(Func<DesignRecord, IEnumerable<KeyValuePair<string, string>>> cellsOf)
    {
        var columns = Array.ConvertAll(designs, design => new OrderedDictionary<string, string>(cellsOf(design)));
        foreach (string name in columns.SelectMany(column => column.Keys).Distinct())
        {
            Rows.Add([name, .. columns.Select(column => column.GetValueOrDefault(name, "-"))]);
        }
    }

    public void Gap() => Rows.Add([]);

    private static string Precisely(DesignRecord design, QuantityKind kind, double value)
    {
        double rounding = design.Requirements is null ? AngleRounding : SearchRounding;
        bool isRounding = kind == QuantityKind.Angle && Math.Abs(kind.FromFile(value)) < rounding;
        return kind.Text(isRounding ? 0 : value, design.Digits!.Value);
    }
}
