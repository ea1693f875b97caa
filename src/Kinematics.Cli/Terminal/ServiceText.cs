namespace Kinematics.Cli.Terminal;

/// <summary>What a builder needs to know of a design: its forces, and its error within any tolerances.</summary>
internal static class ServiceText
{
    /// <summary>Rounding the printed dimensions is worth a row if it adds more than this share of the error.</summary>
    private const double NotableRounding = 1e-4;

    /// <summary>The design's cells in the summary, by the names of their rows.</summary>
    public static OrderedDictionary<string, string> Cells(DesignRecord design, MechanismInfo info)
    {
        var cells = new OrderedDictionary<string, string>();
        var forces = design.Forces!;
        void AddExtreme(string name, ExtremeRecord? extreme)
        {
            if (extreme is var (value, input))
            {
                cells[name] = double.IsInfinity(value) ? "unbounded" : Show.Number(value, 4);
                if (forces.Torque is not null)
                {
                    cells[$"{name} at"] = info.Input.Kind.Text(input, 5);
                }
            }
        }

        string effort = info.Input.Kind == QuantityKind.Angle ? "input torque" : "input force";
        AddExtreme("least advantage", forces.LeastAdvantage);
        AddExtreme($"least {effort}", forces.LeastTorque);
        AddExtreme($"greatest {effort}", forces.GreatestTorque);

        // An exact design's error is the computer's rounding, which no printed design can match.
        var performance = design.Performance;
        if (
            performance is FunctionRecord or GuidanceRecord
            && design.RoundingError > NotableRounding * performance.WorstError
        )
        {
            cells["printed digits add up to"] = design.ErrorKind.Text(design.RoundingError, 2);
        }

        if (design.Tolerance is { } tolerance)
        {
            AddTolerance(cells, design, tolerance);
        }

        return cells;
    }

    /// <summary>In what way the tolerances jam the linkage.</summary>
    public static string Jam(ToleranceRecord tolerance, MechanismInfo info)
    {
        if (double.IsNaN(tolerance.JamsAt))
        {
            return "The linkage does not assemble even as designed.";
        }

        string place = $"near {info.Input.Name} = {info.Input.Kind.Text(tolerance.JamsAt, 5)}";
        string[] deviations =
        [
            .. from dimension in info.Dimensions
            let deviation = tolerance.Deviations!.GetValueOrDefault(dimension.Name)
            where deviation != 0
            select $"{dimension.Name} {(deviation > 0 ? "+" : "")}{dimension.Kind.Text(deviation, 3)}",
        ];
        return deviations is []
            ? $"Even as designed, the linkage meets a singular pose {place}."
            : $"With {string.Join(", ", deviations)}, the linkage jams {place}.";
    }

    private static void AddTolerance(
        OrderedDictionary<string, string> cells,
        DesignRecord design,
        ToleranceRecord tolerance
    )
    {
        var kind = design.ErrorKind;
        string what = design.Performance switch
        {
            AnalysisRecord or GoalRecord => $"departure of {tolerance.Of}",
            DwellRecord => "ripple",
            GuidanceRecord => "distance",
            _ => "error",
        };
        cells[$"worst-case {what}"] = kind.Text(tolerance.WorstCase, 4);
        cells[$"statistical {what}"] = kind.Text(tolerance.Statistical, 4);
        if (tolerance.Angle is { } angle)
        {
            cells["worst-case angle error"] = Show.Angle(angle.WorstCase, 4);
            cells["statistical angle error"] = Show.Angle(angle.Statistical, 4);
        }

        if (tolerance.WithSavedError is { } total)
        {
            cells["with its saved error, up to"] = kind.Text(total, 4);
        }

        cells["assembles in tolerance"] = tolerance.Assembles == true ? "yes" : "no";
        foreach (var (dimension, rate) in design.Sensitivities!)
        {
            cells[$"sensitivity to {dimension}"] = double.IsFinite(rate) ? kind.Text(rate, 4) : "unbounded";
        }
    }
}
