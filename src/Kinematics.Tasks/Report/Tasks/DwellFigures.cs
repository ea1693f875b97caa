using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>A dwell's stroke over the turn, and each window magnified.</summary>
internal static class DwellFigures
{
    /// <summary>How much of a window's length is shown to each side of it.</summary>
    private const double Margin = 0.15;

    public static void Describe(Subject subject)
    {
        var (fields, output, input) = (subject.Fields, subject.Info.Output, subject.Info.Input);
        subject.CleanFact("Ripple", output.Kind, fields.Optional("ripple"));
        subject.Fact("Stroke", output.Kind, fields.Optional("stroke"), 6);
        if (subject.Trace() is not { } motion)
        {
            return;
        }

        static double Forwards(double angle) => angle - 360 * Math.Floor(angle / 360 + 1e-9);
        var (first, datum, wanted) = (
            motion.Inputs()[0],
            fields["datum"]["input"].Number(),
            subject.Target["dwell"].Items()
        );
        var windows = wanted
            .Zip(fields["windows"].Exactly(wanted.Count), (window, rest) =>
            {
                double[] ends = window.Numbers(2);
                double enter = first + Forwards(datum + ends[0] - first);
                return (Ends: new[] { enter, enter + Forwards(ends[1] - ends[0]) }, Levels: rest.Numbers(2));
            })
            .ToList();
        string Level(double end) => subject.Show(output.Kind, end, subject.Digits);
        subject.Table(
            "Dwell windows",
            [input.Name, $"Least {output.Name}", $"Greatest {output.Name}"],
            windows.Select(window =>
                (string[])[subject.Words.Range(input.Kind, window.Ends, 6), .. window.Levels.Select(Level)]
            ),
            $"The task's angles count from {input.Name} = {subject.Words.Show(input.Kind, datum, subject.Digits)}."
        );

        var curve = motion.Curve(output, name: "generated");
        var rests = windows.Select(
            (window, k) =>
                new Series(
                    k == 0 ? "target" : null,
                    "target",
                    window.Ends,
                    [window.Levels.Average(), window.Levels.Average()]
                )
        );
        bool restsLow = windows.Count > 0 && windows[0].Levels.Average() < (curve.Y.Min() + curve.Y.Max()) / 2;
        double stroke = subject.Target.Optional("stroke");
        var turn = subject.Chart("Output over the turn", subject.Words.Axis(output), [curve, .. rests]) with
        {
            Windows = [.. windows.Select(window => window.Ends)],
            Rules = [restsLow ? curve.Y.Min() + stroke : curve.Y.Max() - stroke],
            Note = "Shaded: the dwell. Dotted: the wanted stroke.",
        };
        var magnified = windows.Select(
            (window, k) =>
                Magnified(
                    subject,
                    windows.Count > 1 ? $"Dwell window {k + 1}, magnified" : "Dwell window, magnified",
                    window.Ends,
                    window.Levels
                )
        );
        var charts = magnified.OfType<Chart>().Prepend(turn).Select(chart => subject.Clean(output.Kind, chart));
        subject.AddRun(motion, [LinkageScene.Of(subject, motion), .. charts, .. MotionCharts.Of(subject, motion)]);
    }

    private static Chart? Magnified(Subject subject, string title, double[] ends, double[] rest)
    {
        var (output, margin, level, ripple) = (
            subject.Info.Output,
            Margin * (ends[1] - ends[0]),
            rest.Average(),
            rest[1] - rest[0]
        );
        return
            double.IsFinite(ripple)
            && (
                subject.Trace(ends[0] - margin, ends[1] + margin, Subject.Steps)
                ?? subject.Trace(ends[0], ends[1], Subject.Steps)
            )
                is { } motion
            ? subject.Chart(
                title,
                subject.ErrorAxis(""),
                new Series(
                    "error",
                    "generated",
                    motion.Inputs(),
                    [.. motion.Values(output).Select(value => value - level)]
                )
            ) with
            {
                Windows = [ends],
                Rules = [-ripple / 2, ripple / 2],
                Range = [-1.5 * ripple, 1.5 * ripple],
                Period = 360,
                Note = $"From {output.Name} = {subject.Show(output.Kind, level, 7)}. Dotted: the ripple.",
            }
            : null;
    }
}
