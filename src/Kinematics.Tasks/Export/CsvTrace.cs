namespace Kinematics.Tasks.Export;

/// <summary>
/// A row for each step. The only text is the header, whose names begin with a letter or an underscore, so no cell is a
/// formula.
/// </summary>
internal sealed class CsvTrace(DesignExport export, Trajectories traced)
{
    /// <summary>An input within this share of a step from one of the target's samples is at that sample.</summary>
    private const double SameStep = 1e-6;

    private readonly MechanismInfo info = export.Design.Info;
    private readonly List<(string Name, Func<int, double> Value)> columns = [];

    public string Text()
    {
        foreach (var quantity in info.Variables.Concat(info.Measures))
        {
            Add(quantity.Name, quantity.Kind, step => traced.Value(quantity, step));
        }

        foreach (var output in info.Outputs)
        {
            AddRates(output, info.Input);
        }

        if (export.Design.Record.Performance is FunctionRecord function && info.HeldInputs is [])
        {
            AddTarget(function, info.Output, info.Input);
        }

        traced.Tracks.ForEach(AddPoint);
        foreach (var (name, values) in ForceColumns.Of(export, traced))
        {
            Add(name, QuantityKind.Number, step => values[step]);
        }

        string header = string.Join(',', columns.Select(column => column.Name));
        string Row(int step) => string.Join(',', columns.Select(column => Cell(column.Value(step)))) + "\n";

        // Spreadsheets read Greek names as UTF-8 only after a byte-order mark.
        string mark = header.All(char.IsAscii) ? "" : "\uFEFF";
        return $"{mark}{header}\n{string.Concat(traced.EachStep.Select(Row))}";
    }

    // Adding 0 turns -0 into 0.
    private static string Cell(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";

    /// <summary>
    /// Adds a column of values in the runtime's units. Those of the kind number are written as they are.
    /// </summary>
    private void Add(string name, QuantityKind kind, Func<int, double> value)
    {
        string? unit = kind switch
        {
            QuantityKind.Angle => "deg",
            QuantityKind.Number => null,
            _ => export.Unit?.Name,
        };
        string heading = unit is null ? name : $"{name} ({unit})";
        columns.Add((heading, step => kind.ToFile(value(step))));
    }

    private void AddRates(Quantity output, Quantity input)
    {
        var jets = traced.Motion.Trace[output.Name];
        double perInput = input.Kind.FromFile(1);
        double Velocity(int step) => output.Kind.ToFile(jets[step].Velocity) * perInput;
        double Acceleration(int step) => output.Kind.ToFile(jets[step].Acceleration) * perInput * perInput;
        Add($"d{output.Name}/d{input.Name}", QuantityKind.Number, Velocity);
        Add($"d2{output.Name}/d{input.Name}2", QuantityKind.Number, Acceleration);
    }

    private void AddTarget(FunctionRecord function, Quantity output, Quantity input)
    {
        var result = export.Result.Record;
        var target = result.Required(result.Target);
        double[] xs = target.Exactly(target.X, TargetRecord.Steps + 1);
        double[] progress = target.Exactly(target.ProgressOfCurve, xs.Length, nameof(target.Progress));

        // The target is saved at the steps of the whole range, which a design that jams does not have.
        double Saved(double[] values, int step)
        {
            double moved = traced.Value(input, step) - input.Kind.FromFile(function.Datum.Input);
            double share = moved / input.Kind.FromFile(function.Range.Input);
            return Math.Abs(share * TargetRecord.Steps - step) < SameStep ? values[step] : double.NaN;
        }

        double start = output.Kind.FromFile(function.Datum.Output);
        double range = output.Kind.FromFile(function.Range.Output);
        double Ideal(int step) => start + range * Saved(progress, step);
        Add("target x", QuantityKind.Number, step => Saved(xs, step));
        Add($"ideal {output.Name}", output.Kind, Ideal);
        Add("output error", output.Kind, step => traced.Value(output, step) - Ideal(step));
    }

    private void AddPoint(Track track)
    {
        foreach (var (axis, letter) in (traced.IsSpatial ? "xyz" : "xy").Index())
        {
            Add($"{track.Name}.{letter}", QuantityKind.Offset, step => track.Places[step].Coordinates[axis]);
        }
    }
}
