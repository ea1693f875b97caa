using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>What a builder needs to know of one design: its sensitivity, its error within any tolerances, and its forces.</summary>
internal sealed record Appraisal(Design Design, Sensitivity Sensitivity, ToleranceAnalysis? Tolerance, Forces Forces)
{
    /// <summary>The point whose departure an analysis measures, if it is not the output's.</summary>
    public string? Point { get; init; }

    /// <summary>The own error of the saved design that is analysed.</summary>
    public double? SavedError { get; init; }

    private MechanismInfo Info => Design.Mechanism;

    public static Appraisal Of(
        Outcome outcome,
        Tolerances? tolerances = null,
        string? point = null,
        Load? load = null
    ) => outcome.Type.Accept(new Appraiser(outcome.Design, tolerances, point, load));

    /// <summary>The rows of the summary for some designs side by side.</summary>
    public static void AddRows(Summary summary, Appraisal[] page)
    {
        var cells = page.Select(appraisal => new OrderedDictionary<string, string>(
                appraisal.Cells().Select(cell => KeyValuePair.Create(cell.Name, cell.Text))
            ))
            .ToList();
        summary.Gap();
        summary.Rows.AddRange(
            cells
                .SelectMany(column => column.Keys)
                .Distinct()
                .Select(name => (string[])[name, .. cells.Select(column => column.GetValueOrDefault(name, "-"))])
        );
    }

    public void WriteFields(JsonFields json)
    {
        json.Number("digits", Sensitivity.Digits);
        json.Object("sensitivities", Info.Dimensions, d => json.Number(d.Name, InFileUnits(d)));
        if (Tolerance is { } tolerance)
        {
            json.Object("tolerance", () => WriteTolerance(json, tolerance));
        }

        json.Object("forces", () =>
        {
            void Write(string name, Extreme extreme) => json.Object(name, () =>
                {
                    json.Number("value", extreme.Value);
                    json.Number("input", extreme.Input, Info.Input.Kind);
                });

            json.Numbers("inputs", Forces.Inputs, Info.Input.Kind);
            json.Numbers("advantage", Forces.Advantage);
            Write("leastAdvantage", Forces.LeastAdvantage);
            if (Forces.Effort.Count > 0)
            {
                json.Numbers("torque", Forces.Effort);
                Write("leastTorque", Forces.LeastEffort);
                Write("greatestTorque", Forces.GreatestEffort);
            }
        });
    }

    /// <summary>In what way the tolerances jam the linkage, or null if they do not.</summary>
    public string? Jam()
    {
        if (Tolerance is not { JamsAt: { } input, Deviations: var deviations })
        {
            return null;
        }

        string place = $"near {Info.Input.Name} = {Units.Show(Info.Input.Kind, input, 5)}";
        var offs = Info
            .Dimensions.Where(d => deviations.GetValueOrDefault(d.Name) != 0)
            .Select(d => $"{d.Name} {(deviations[d.Name] > 0 ? "+" : "")}{Units.Show(d.Kind, deviations[d.Name], 3)}")
            .ToList();
        return double.IsNaN(input) ? "The linkage does not assemble even as designed."
            : offs.Count == 0 ? $"Even as designed, the linkage meets a singular pose {place}."
            : $"With {string.Join(", ", offs)}, the linkage jams {place}.";
    }

    private double InFileUnits(Quantity dimension) =>
        Units.ToFile(Sensitivity.Kind, Sensitivity.Dimensions[dimension.Name]) / Units.ToFile(dimension.Kind, 1);

    private void WriteTolerance(JsonFields json, ToleranceAnalysis tolerance)
    {
        void WriteErrors(ToleranceAnalysis errors, QuantityKind kind)
        {
            json.Number("worstCase", errors.WorstCase, kind);
            json.Number("statistical", errors.Statistical, kind);
            json.Named("deviations", Info.Dimensions, errors.Deviations);
            json.Numbers("band", errors.Band, kind);
        }

        json.Named("given", Info.Dimensions, tolerance.Given);
        json.Flag("assembles", tolerance.Assembles);
        json.Number("jamsAt", tolerance.JamsAt, Info.Input.Kind);
        json.Number("clearance", tolerance.Clearance, QuantityKind.Angle);
        json.Numbers("inputs", tolerance.Inputs, Info.Input.Kind);
        WriteErrors(tolerance, Sensitivity.Kind);
        if (tolerance.BodyAngle is { } angle)
        {
            json.Object("angle", () => WriteErrors(angle, QuantityKind.Angle));
        }

        if (Design is Motion)
        {
            json.Text("of", Point ?? Info.Output.Name);
        }

        if (SavedError is { } saved)
        {
            json.Number("withSavedError", tolerance.WorstCase + saved, Sensitivity.Kind);
        }
    }

    private IEnumerable<(string Name, string Text)> Cells()
    {
        var (kind, effort) = (Sensitivity.Kind, Info.Input.Kind == QuantityKind.Angle ? "input torque" : "input force");
        (string, Extreme)[] efforts =
            Forces.Effort.Count == 0
                ? []
                : [($"least {effort}", Forces.LeastEffort), ($"greatest {effort}", Forces.GreatestEffort)];
        foreach (var (name, extreme) in efforts.Prepend(("least advantage", Forces.LeastAdvantage)))
        {
            yield return (
                name,
                double.IsInfinity(extreme.Value) ? "unbounded" : Units.Show(QuantityKind.Number, extreme.Value, 4)
            );
            if (efforts.Length > 0)
            {
                yield return ($"{name} at", Units.Show(Info.Input.Kind, extreme.Input, 5));
            }
        }

        // An exact design's error is the computer's rounding, which no printed design can match.
        if (
            Sensitivity.Rounding
            > 1e-4
                * Design switch
                {
                    GuidanceDesign guide => guide.MaxError,
                    FunctionDesign function => function.MaxError,
                    _ => double.NaN,
                }
        )
        {
            yield return ("printed digits add up to", Units.Show(kind, Sensitivity.Rounding, 2));
        }

        if (Tolerance is not { } tolerance)
        {
            yield break;
        }

        string what = Design switch
        {
            Motion => $"departure of {Point ?? Info.Output.Name}",
            DwellDesign => "ripple",
            GuidanceDesign => "distance",
            _ => "error",
        };
        yield return ($"worst-case {what}", Units.Show(kind, tolerance.WorstCase, 4));
        yield return ($"statistical {what}", Units.Show(kind, tolerance.Statistical, 4));
        if (tolerance.BodyAngle is { } angle)
        {
            yield return ("worst-case angle error", Units.Show(QuantityKind.Angle, angle.WorstCase, 4));
            yield return ("statistical angle error", Units.Show(QuantityKind.Angle, angle.Statistical, 4));
        }

        if (SavedError is { } saved)
        {
            yield return ("with its saved error, up to", Units.Show(kind, tolerance.WorstCase + saved, 4));
        }

        yield return ("assembles in tolerance", tolerance.Assembles ? "yes" : "no");
        foreach (var dimension in Info.Dimensions)
        {
            string value =
                Units.Show(QuantityKind.Number, InFileUnits(dimension), 4) + (kind == QuantityKind.Angle ? "°" : "");
            yield return (
                $"sensitivity to {dimension.Name}",
                double.IsFinite(InFileUnits(dimension)) ? value : "unbounded"
            );
        }
    }

    private sealed class Appraiser(Design design, Tolerances? tolerances, string? point, Load? load)
        : IMechanismVisitor<Appraisal>
    {
        public Appraisal Visit<T>()
            where T : struct, IMechanism<T> =>
            new(
                design,
                Sensitivity.Of<T>(design, point),
                tolerances is null ? null : ToleranceAnalysis.Of<T>(design, tolerances, point),
                Forces.Of<T>(design, load)
            );
    }
}
