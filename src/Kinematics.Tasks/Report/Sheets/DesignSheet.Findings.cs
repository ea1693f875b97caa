namespace Kinematics.Tasks.Report.Sheets;

// What the simulation of a design found: the ranges of its measures, and its defects.
internal abstract partial class DesignSheet
{
    /// <summary>The kinds of a design's defects, for a table.</summary>
    protected static string DefectKinds(DesignRecord design) =>
        string.Join(", ", design.Defects.Select(defect => defect.Kind).Distinct().DefaultIfEmpty("none"));

    private static Remark Explain(DefectRecord defect)
    {
        var (heading, meaning) = defect.Kind switch
        {
            "assembly" => ("It does not fit together", ""),
            "dead-centre" => ("It jams", "There the input cannot drive the other links."),
            "change-point" => ("It may flip", "Nothing in the links decides which way it goes on."),
            "branch" => ("A position is on another branch", "The input alone cannot drive the linkage there."),
            "circuit" => ("A position is on another circuit", "No motion leads there."),
            "order" => ("The order is wrong", "It reaches the positions, but not in turn."),
            "limit" => ("It breaks a limit of the task", ""),
            _ => (Wording.Capital(defect.Kind), ""),
        };
        return new Remark("defect", heading, defect.Message, meaning, defect.Input);
    }

    // Angles are rounded to some decimals, since at a dead centre one that is 0 comes out as the root of rounding.
    private void AddMeasures()
    {
        Bounds RangeOf(Quantity measure) => Record.Measures.GetValueOrDefault(measure.Name, double.NaN);

        var transmissions = Info.Measures.Where(measure => measure.IsTransmission).Select(RangeOf).ToList();
        if (transmissions.Count > 0)
        {
            double least = Math.Round(transmissions.Min(range => range.Low), 4);
            double greatest = transmissions.Max(range => range.High);
            AddFact("Transmission angle", Words.Range(QuantityKind.Angle, least, greatest));
        }

        AddFact("Clearance", Wording.Angle(Record.Clearance, 3));
        if (Record.Grashof is { } type)
        {
            AddFact("Grashof type", type);
        }

        string[] Row(Quantity measure)
        {
            string Cell(double end) =>
                Show(measure.Kind, measure.Kind == QuantityKind.Angle ? Math.Round(end, 5) : end, 5);
            var (low, high) = RangeOf(measure);
            return [measure.Name, Cell(low), Cell(high)];
        }

        AddTable("Measures", ["Measure", "Least", "Greatest"], Info.Measures.Select(Row));
    }

    private void AddDrawbacks()
    {
        if (Record.Drawbacks is not { } drawbacks)
        {
            return;
        }

        AddFact("Practical", drawbacks is [] ? "yes" : "no");
        if (drawbacks is not [] && Record.Defects is [])
        {
            remarks.Add(
                new Remark("warning", "It is not practical", $"{Wording.Capital(string.Join("; ", drawbacks))}.")
            );
        }
    }

    private void AddDefects(bool isMet)
    {
        // Green would take back what a poor verdict has just said.
        var none = new Remark(
            isMet ? "sound" : "plain",
            "No defects",
            "In simulation it covers its whole range on one assembly, and does not jam."
        );
        AddFact("Defects", DefectKinds(Record));
        remarks.AddRange(Record.Defects.Select(Explain).DefaultIfEmpty(none));
        remarks.AddRange(Record.Warnings.Select(warning => new Remark("warning", "Warning", warning)));
    }
}
