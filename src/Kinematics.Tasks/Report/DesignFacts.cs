using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>What is said of every design, whatever its task.</summary>
internal static class DesignFacts
{
    private static readonly Dictionary<string, (string Heading, string Meaning)> Defects = new()
    {
        ["assembly"] = ("It does not fit together", ""),
        ["dead-centre"] = ("It jams", "There the input cannot drive the other links."),
        ["change-point"] = ("It may flip", "Nothing in the links decides which way it goes on."),
        ["branch"] = ("A position is on another branch", "The input alone cannot drive the linkage there."),
        ["circuit"] = ("A position is on another circuit", "No motion leads there."),
        ["order"] = ("The order is wrong", "It reaches the positions, but not in turn."),
        ["limit"] = ("It breaks a limit of the task", ""),
    };

    public static void AddDimensions(Subject subject)
    {
        var (fields, info) = (subject.Fields, subject.Info);
        string[] Row(Quantity quantity, Field values) =>
            [quantity.Name, subject.Show(quantity.Kind, values.Optional(quantity.Name), subject.Digits)];
        subject.Table(
            "Dimensions",
            ["Name", "Value"],
            info.Dimensions.Select(dimension => Row(dimension, fields["dimensions"]))
        );
        subject.Table(
            "Start position",
            ["Variable", "Value"],
            subject.Design.Start.Count == 0
                ? []
                : info.AllVariables().Select(variable => Row(variable, fields["start"])),
            "It fixes the assembly."
        );

        var pivots = fields.Find("pivots").Members().ConvertAll(pivot => (pivot.Name, Place: pivot.Value?.Place()));
        subject.Table(
            "Points at the start",
            ["Point", "(x, y)"],
            pivots.Select(pivot => new[] { pivot.Name, subject.Resolution().Place(pivot.Place, subject.Digits) }),
            "In the task's plane."
        );
    }

    public static void AddFindings(Subject subject)
    {
        var (fields, sheet, words) = (subject.Fields, subject.Sheet, subject.Words);
        var measures = subject
            .Info.Measures.Select(measure =>
                (Of: measure, Ends: fields["measures"].Find(measure.Name)?.Numbers(2) ?? [double.NaN, double.NaN])
            )
            .ToList();
        if (measures.FindAll(measure => measure.Of.IsTransmission) is { Count: > 0 } angles)
        {
            sheet.Facts.Add(
                new Fact(
                    "Transmission angle",
                    words.Range(
                        QuantityKind.Angle,
                        [Math.Round(angles.Min(angle => angle.Ends[0]), 4), angles.Max(angle => angle.Ends[1])]
                    )
                )
            );
        }

        subject.Fact("Clearance", QuantityKind.Angle, fields.Optional("clearance"), 3);
        if (fields.Find("grashof") is { } type)
        {
            sheet.Facts.Add(new Fact("Grashof type", type.Text()));
        }

        subject.Table(
            "Measures",
            ["Measure", "Least", "Greatest"],
            measures.Select(measure =>
                (string[])
                    [
                        measure.Of.Name,
                        .. measure.Ends.Select(end =>
                            subject.Show(
                                measure.Of.Kind,
                                measure.Of.Kind == QuantityKind.Angle ? Math.Round(end, 5) : end,
                                5
                            )
                        ),
                    ]
            )
        );

        var defects = fields["defects"].Items();
        sheet.Facts.Add(
            new Fact(
                "Defects",
                string.Join(", ", defects.Select(defect => defect["kind"].Text()).Distinct().DefaultIfEmpty("none"))
            )
        );
        foreach (var defect in defects)
        {
            var (heading, meaning) = Defects.GetValueOrDefault(
                defect["kind"].Text(),
                (Wording.Capital(defect["kind"].Text()), "")
            );
            sheet.Remarks.Add(
                new Remark("defect", heading, defect["message"].Text(), meaning, defect.Optional("input"))
            );
        }

        if (defects.Count == 0)
        {
            sheet.Remarks.Add(
                new Remark(
                    "sound",
                    "No defects",
                    "In simulation it covers its whole range on one assembly, and does not jam."
                )
            );
        }

        sheet.Remarks.AddRange(
            fields.List("warnings").Select(warning => new Remark("warning", "Warning", warning.Text()))
        );
    }
}
