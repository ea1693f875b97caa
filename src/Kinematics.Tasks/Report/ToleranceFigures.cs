using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>Sensitivities, tolerances and forces, where a design has them.</summary>
internal static class ToleranceFigures
{
    private const int MostSamples = 1500;

    public static void Describe(Subject subject)
    {
        var (words, sheet, tolerance) = (subject.Words, subject.Sheet, subject.Fields.Find("tolerance"));
        var (sensitivities, given) = (subject.Fields.Find("sensitivities"), tolerance?.Find("given"));
        string[] Row(Quantity dimension)
        {
            var (slope, width, unit) = (
                sensitivities?.Optional(dimension.Name) ?? double.NaN,
                given?.Optional(dimension.Name) ?? double.NaN,
                words.Unit(dimension.Kind)
            );
            var resolution = subject.Resolution();
            slope = Resolution.Zeroed(slope, resolution.Floor(subject.ErrorKind) / resolution.Scale(dimension.Kind));
            string[] row =
            [
                dimension.Name,
                words.Show(subject.ErrorKind, slope) + (unit.Length > 0 && double.IsFinite(slope) ? "/" + unit : ""),
            ];
            return given is null
                ? row
                :
                [
                    .. row,
                    (double.IsFinite(width) ? "±" : "") + words.Show(dimension.Kind, width),
                    words.Show(subject.ErrorKind, slope * width),
                ];
        }

        if ((sensitivities ?? given) is not null)
        {
            subject.Table(
                "Sensitivities",
                ["Dimension", "Error per unit", .. given is null ? [] : (string[])["Tolerance", "Its error"]],
                subject.Info.Dimensions.Select(Row),
                "The most that the error changes with each dimension, anywhere in the range."
            );
        }

        var figures = new List<Figure>();
        if (tolerance is { } study)
        {
            bool assembles = study.Flag("assembles");
            subject.Table(
                "With the tolerances",
                ["Figure", "Value"],
                [
                    ["Worst-case error", subject.Show(subject.ErrorKind, study.Optional("worstCase"))],
                    ["Statistical error", subject.Show(subject.ErrorKind, study.Optional("statistical"))],
                    ["Still assembles", assembles ? "yes" : "no"],
                ]
            );
            if (!assembles)
            {
                sheet.Remarks.Add(
                    new Remark("warning", "Tolerances", "Within the given tolerances it may fail to assemble.")
                );
            }

            if (Curve(study, "band", "worst-case half-width", "second") is { } band)
            {
                var chart = subject.Clean(
                    subject.ErrorKind,
                    subject.Chart("Tolerance band", subject.ErrorAxis(""), band)
                );
                figures.Add(
                    chart with
                    {
                        Rules = [0],
                        Note = "How far the tolerances can move the error, to each side.",
                    }
                );
            }
        }

        foreach (
            var (key, title) in new[]
            {
                ("advantage", "Mechanical advantage"),
                ("torque", subject.Info.Input.Kind == QuantityKind.Angle ? "Input torque" : "Input force"),
            }
        )
        {
            if (subject.Fields.Find("forces") is { } forces && Curve(forces, key, key, "generated") is { } curve)
            {
                figures.Add(
                    subject.Chart(title, new Axis(""), key == "advantage" ? Bounded(curve) : curve) with
                    {
                        Peaks = true,
                    }
                );
            }
        }

        // They are saved for one motion, which is that of a second input's start.
        sheet.Runs.FirstOrDefault()?.Figures.AddRange(figures);
    }

    /// <summary>
    /// Where the output stands still, the advantage is the reciprocal of rounding. It has no bound there, and so no
    /// value.
    /// </summary>
    private static Series Bounded(Series advantage)
    {
        double[] sorted = [.. advantage.Y.Where(value => value > 0).Order().DefaultIfEmpty()];
        double greatest = sorted[sorted.Length / 2] / Resolution.Rounding;
        return advantage with { Y = Array.ConvertAll(advantage.Y, value => value > greatest ? double.NaN : value) };
    }

    private static Series? Curve(Field study, string key, string name, string style) =>
        study.Find(key) is { } values && study["inputs"].Numbers() is { Length: > 0 } inputs
            ? new Series(
                name,
                style,
                [.. inputs.Thinned(MostSamples)],
                [.. values.Numbers(inputs.Length).Thinned(MostSamples)]
            )
            : null;
}
