using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>A function generator against its target, of one input or two.</summary>
internal static class FunctionFigures
{
    /// <summary>The values of a second input at which the linkage can be watched.</summary>
    private const int Held = 5;

    public static void Describe(Subject subject)
    {
        var (fields, info, words) = (subject.Fields, subject.Info, subject.Words);
        subject.CleanFact("Worst error", info.Output.Kind, fields["error"].Optional("max"));
        subject.CleanFact("RMS error", info.Output.Kind, fields["error"].Optional("rms"));
        string[] Scale(Quantity variable, double start, double range) =>
            [
                variable.Name,
                subject.Show(variable.Kind, start, subject.Digits),
                words.Show(variable.Kind, range, subject.Digits),
            ];
        subject.Table(
            "Scales",
            ["Variable", "Start", "Range"],
            [
                Scale(info.Input, fields["datum"].Optional("input"), fields["range"].Optional("input")),
                .. info.SecondInput is { } other
                    ? [Scale(other, fields["datum"].Optional("input2"), subject.Target.Optional("range2"))]
                    : Array.Empty<string[]>(),
                Scale(info.Output, fields["datum"].Optional("output"), fields["range"].Optional("output")),
            ],
            $"For x from {Wording.Plain(subject.Target["x"].Samples()[0], 6)} to {Wording.Plain(subject.Target["x"].Samples()[^1], 6)}."
        );
        FunctionMethods.AddTables(subject);
        if (info.SecondInput is { } second)
        {
            DescribeSurface(subject, second);
        }
        else if (subject.Trace() is { } motion)
        {
            var target = Ideal(subject, subject.Target["progress"].Samples());
            var error = WithEnds(Error(subject, target), motion.Curve(info.Output), target);
            subject.AddRun(
                motion,
                [
                    LinkageScene.Of(subject, motion),
                    Against(subject, motion, target),
                    ErrorChart(
                        subject,
                        [
                            .. FunctionMethods.EarlierErrors(subject, target),
                            error,
                            .. FunctionMethods.Marks(subject, error),
                        ]
                    ),
                    .. MotionCharts.Of(subject, motion),
                    .. FunctionMethods.Steps(subject),
                ]
            );
        }
    }

    /// <summary>The error at the target's own samples, since interpolating between them could err by more than the linkage does.</summary>
    public static Series Error(Subject subject, Series target, double? secondInput = null)
    {
        double[] travel = secondInput is null ? subject.Fields["travel"].Numbers(2) : [target.X[0], target.X[^1]];
        double slack = 1e-9 * Math.Abs(target.X[^1] - target.X[0]);
        int[] reached =
        [
            .. Enumerable
                .Range(0, target.X.Length)
                .Where(k => target.X[k] >= travel.Min() - slack && target.X[k] <= travel.Max() + slack),
        ];
        double[] outputs =
            reached.Length == 0
                ? []
                : subject
                    .Trace(target.X[reached[0]], target.X[reached[^1]], reached.Length - 1, secondInput)
                    ?.Values(subject.Info.Output)
                    ?? [];
        int first = reached.FirstOrDefault();
        double Output(int k) => k >= first && k - first < outputs.Length ? outputs[k - first] : double.NaN;
        return new Series("error", "generated", target.X, [.. target.Y.Select((ideal, k) => Output(k) - ideal)]);
    }

    public static Chart Against(Subject subject, Motion motion, Series target)
    {
        var output = subject.Info.Output;
        var generated = motion.Curve(output, name: "generated");
        var chart = subject.Chart("Target and generated output", subject.Words.Axis(output), generated, target);
        return subject.Clean(output.Kind, chart);
    }

    /// <summary>A value of the target's x or y, which has no unit, so that only its range can tell rounding.</summary>
    public static string Sample(double value, double[] range, int digits) =>
        Wording.Plain(Resolution.Zeroed(value, Resolution.Rounding * Math.Abs(range[^1] - range[0])), digits);

    /// <summary>A motion that jams ends between two samples of the target, and often errs most just there.</summary>
    private static Series WithEnds(Series error, Series output, Series target)
    {
        var samples = error.X.Zip(error.Y).Where(sample => double.IsFinite(sample.Second)).ToList();
        var ends = new[] { 0, output.X.Length - 1 }.Select(k => (output.X[k], output.Y[k] - target.At(output.X[k])));
        samples =
        [
            .. (samples.Count == target.X.Length ? samples : samples.Concat(ends)).OrderBy(sample => sample.Item1),
        ];
        return error with
        {
            X = [.. samples.Select(sample => sample.First)],
            Y = [.. samples.Select(sample => sample.Second)],
        };
    }

    private static Chart ErrorChart(Subject subject, IEnumerable<Series> series)
    {
        double worst = subject.Fields["error"].Optional("max");
        return subject.Clean(
            subject.ErrorKind,
            subject.Chart("Output error", subject.ErrorAxis(""), series) with
            {
                Rules = [-worst, worst],
                Peaks = subject.Fields.List("defects").Exists(defect => defect["kind"].Text() == "dead-centre"),
                Note = "The dotted lines are the worst error.",
            }
        );
    }

    private static Series Ideal(Subject subject, double[] progress)
    {
        var (datum, range) = (subject.Fields["datum"], subject.Fields["range"]);
        var (first, span, origin, rise) = (
            datum["input"].Number(),
            range["input"].Number(),
            datum["output"].Number(),
            range["output"].Number()
        );
        return new Series(
            "target",
            "target",
            [.. progress.Select((_, k) => first + span * k / (progress.Length - 1))],
            [.. progress.Select(share => origin + rise * share)]
        );
    }

    private static void DescribeSurface(Subject subject, Quantity second)
    {
        if (subject.Design.Start.Count == 0)
        {
            return;
        }

        double[] xs = subject.Target["x"].Samples(),
            ys = subject.Target["y"].Samples();
        var lines = subject
            .Target["progress"]
            .Exactly(ys.Length)
            .Select(
                (row, k) =>
                {
                    double held =
                        subject.Fields["datum"]["input2"].Number(second.Kind)
                        + subject.Target["range2"].Number(second.Kind) * k / (ys.Length - 1);
                    var target = Ideal(subject, row.Numbers(xs.Length));
                    return (Y: ys[k], Held: held, Target: target, Error: Error(subject, target, held));
                }
            )
            .ToList();
        double[] Cleaned(double[] values) => Array.ConvertAll(values, value => subject.Clean(subject.ErrorKind, value));
        double[][] errors = [.. lines.Select(line => Cleaned(line.Error.Y))];
        string unit = subject.ErrorAxis().Unit;
        var map = new Map("Error over both inputs", new Axis("x"), new Axis("y"), xs, ys, errors, unit, Signed: true)
        {
            Marks =
            [
                new MapMark("×", subject.Fields["error"].Optional("maxAt"), subject.Fields["error"].Optional("maxAtY")),
            ],
            Note = "The cross is the worst error.",
        };
        var shown = lines.Thinned(Held);
        foreach (var (y, held, target, error) in shown)
        {
            if (subject.Trace(target.X[0], target.X[^1], Subject.Steps / 2, held) is { } motion)
            {
                string heldAt = subject.Show(second.Kind, Units.ToFile(second.Kind, held));
                var others = shown
                    .Where(line => line.Held != held)
                    .Select((line, k) => line.Error with { Name = k == 0 ? "at other y" : null, Style = "faint" });
                subject.AddRun(
                    motion,
                    [
                        LinkageScene.Of(subject, motion),
                        Against(subject, motion, target),
                        ErrorChart(subject, [.. others, error]),
                        map,
                        .. MotionCharts.Of(subject, motion),
                    ],
                    $"y = {Sample(y, ys, 4)}, {second.Name} = {heldAt}"
                );
            }
        }
    }
}
