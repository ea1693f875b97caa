using System.Globalization;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>A row for each step. The only text is the header, whose names begin with a letter or an underscore, so no cell is a formula.</summary>
internal static class CsvTrace
{
    public static string Of(
        SavedResult result,
        SavedDesign design,
        Motion motion,
        Trajectories film,
        LengthUnit? unit,
        Action<string> warn
    )
    {
        var (info, columns) = (design.Info, new List<(string Name, Func<int, double> Value)>());
        var (input, output) = (info.Input, info.Output);
        string Unit(QuantityKind kind) =>
            kind == QuantityKind.Angle ? " (deg)"
            : kind != QuantityKind.Number && unit is not null ? $" ({unit.Name})"
            : "";
        void Add(string name, QuantityKind kind, Func<int, double> value) =>
            columns.Add((name + Unit(kind), step => Units.ToFile(kind, value(step))));

        foreach (var quantity in info.Variables.Concat(info.Measures))
        {
            Add(quantity.Name, quantity.Kind, step => motion.Trace[quantity.Name][step].Value);
        }

        var (outputs, perInput) = (motion.Trace[output.Name], Units.FromFile(input.Kind, 1));
        columns.Add(
            ($"d{output.Name}/d{input.Name}", step => Units.ToFile(output.Kind, outputs[step].Velocity) * perInput)
        );
        columns.Add(
            ($"d2{output.Name}/d{input.Name}2", step =>
                Units.ToFile(output.Kind, outputs[step].Acceleration) * perInput * perInput
            )
        );
        if (result.Task == "function" && info.SecondInput is null)
        {
            var (target, datum, range) = (result.Document["target"], design.Fields["datum"], design.Fields["range"]);
            var (xs, progress) = (
                target["x"].Numbers(TargetFields.Steps + 1),
                target["progress"].Numbers(TargetFields.Steps + 1)
            );

            // The target is saved at the steps of the whole range, which a design that jams does not have.
            double Saved(double[] values, int step) =>
                Math.Abs(
                    (motion.Trace[input.Name][step].Value - datum["input"].Number(input.Kind))
                        / range["input"].Number(input.Kind)
                        * TargetFields.Steps
                        - step
                ) < 1e-6
                    ? values[step]
                    : double.NaN;
            double Ideal(int step) =>
                datum["output"].Number(output.Kind) + range["output"].Number(output.Kind) * Saved(progress, step);
            columns.Add(("target x", step => Saved(xs, step)));
            Add($"ideal {output.Name}", output.Kind, Ideal);
            Add("output error", output.Kind, step => outputs[step].Value - Ideal(step));
        }

        foreach (var track in film.Tracks)
        {
            Add($"{track.Name}.x", QuantityKind.Offset, step => track.Places[step].Plane.Real);
            Add($"{track.Name}.y", QuantityKind.Offset, step => track.Places[step].Plane.Imaginary);
            if (film.IsSpatial)
            {
                Add($"{track.Name}.z", QuantityKind.Offset, step => track.Places[step].Height);
            }
        }

        foreach (var (name, values) in ForceColumns.Of(design, motion, film, warn))
        {
            columns.Add((name, step => values[step]));
        }

        static string Cell(double value) =>
            double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
        string header = string.Join(',', columns.Select(column => column.Name));

        // Spreadsheets read Greek names as UTF-8 only after a byte-order mark.
        return string.Concat(
            Enumerable
                .Range(0, film.Steps)
                .Select(step => string.Join(',', columns.Select(column => Cell(column.Value(step)))) + "\n")
                .Prepend($"{(header.All(char.IsAscii) ? "" : "\uFEFF")}{header}\n")
        );
    }
}
