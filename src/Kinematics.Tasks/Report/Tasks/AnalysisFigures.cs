using System.Numerics;
using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>One assembly's motion, with its polodes and straightness if the task asked for them.</summary>
internal static class AnalysisFigures
{
    private const int MostTurns = 12;
    private const int MostPoleSteps = 1440;

    public static void Describe(Subject subject)
    {
        var (fields, info, words) = (subject.Fields, subject.Info, subject.Words);
        double[] travel = fields["travel"].Numbers(2);
        double[] ends = Array.ConvertAll(travel, end => subject.Clean(info.Input.Kind, end));
        subject.Sheet.Facts.Add(new Fact($"Travel of {info.Input.Name}", words.Range(info.Input.Kind, ends, 5)));
        subject.Fact("Circuit", QuantityKind.Number, fields.Optional("circuit"));
        double turns = info.Input.Kind == QuantityKind.Angle ? Math.Abs(travel[1] - travel[0]) / 360 : 1;
        double last = turns > MostTurns ? travel[0] + Math.CopySign(360 * MostTurns, travel[1] - travel[0]) : travel[1];
        if (
            subject.Trace(
                travel[0],
                last,
                (int)Math.Clamp(Math.Round(turns * Subject.Steps / 2), Subject.Steps, MostTurns * Subject.Steps / 2)
            )
            is not { } motion
        )
        {
            return;
        }

        var (drawn, shapes) = fields.Find("curvature") is { } curvature
            ? Rolling(subject, curvature, last) ?? (motion, [])
            : (motion, []);
        var (band, deviation) = fields.Find("straightness") is { } straightness
            ? Straight(subject, straightness)
            : ([], []);
        var scene = LinkageScene.Of(subject, drawn, [.. shapes, .. band]);
        var output = subject.Chart("Output", words.Axis(info.Output), motion.Curve(info.Output));
        subject.AddRun(
            drawn,
            [
                turns > MostTurns
                    ? scene with
                    {
                        Note = $"The first {MostTurns} turns are shown. {scene.Note}",
                    }
                    : scene,
                subject.Clean(info.Output.Kind, output),
                .. deviation,
                .. MotionCharts.Of(subject, motion, subject.Target["speed"].Number(info.Input.Kind)),
            ]
        );
    }

    /// <summary>The poles are saved at the task's own steps, so the linkage is drawn at those.</summary>
    private static (Motion Motion, SceneShape[] Shapes)? Rolling(Subject subject, Field curvature, double last)
    {
        double[] inputs = subject.Fields["trace"][subject.Info.Input.Name].Numbers();
        int count = inputs.Length,
            shown = inputs.Count(input => Math.Abs(input - inputs[0]) <= Math.Abs(last - inputs[0]) * (1 + 1e-9)),
            stride = 1 + Math.Max(0, shown - 2) / MostPoleSteps;
        int[] steps = [.. Enumerable.Range(0, shown).Where(k => k % stride == 0)];
        if (steps.Length == 0 || subject.Trace(inputs[0], inputs[steps[^1]], steps.Length - 1) is not { } motion)
        {
            return null;
        }

        var (links, others, poles) = (
            curvature["link"].Exactly(count),
            curvature["against"].Exactly(count),
            curvature["pole"].Exactly(count)
        );
        var inflection = Polodes.Circles(curvature["inflectionCircle"], count, steps);
        var osculating = curvature
            .Find("osculatingCircles")
            .Members()
            .Where(point => point.Value is not null)
            .Select(point => new SceneShape(
                "circles",
                $"osculating circle of {point.Name}",
                "generated dashed",
                Polodes.Circles(point.Value!.Value, count, steps)
            )
            {
                Moves = true,
            });
        return (
            motion,
            [
                .. Polodes.Shapes([
                    .. steps.Select(
                        (k, n) => new PoleStep(links[k].Pose(), others[k].Pose(), poles[k].Place(), inflection[n])
                    ),
                ]),
                .. osculating,
            ]
        );
    }

    private static (SceneShape[] Band, Figure[] Deviation) Straight(Subject subject, Field band)
    {
        var (centre, length, deviation) = (
            band["centre"].Numbers(2),
            band["length"].Number(),
            band["deviation"].Number()
        );
        var (line, reach) = (
            new Frame(centre[0], centre[1], band["direction"].Number(QuantityKind.Angle)),
            band["reach"].Numbers(2)
        );
        subject.Fact("Straight length", QuantityKind.Length, length);
        subject.CleanFact("Deviation, each way", QuantityKind.Length, deviation);
        var shape = new SceneShape(
            "curve",
            "straight stretch",
            "second",
            new Complex[] { -length / 2, length / 2 }
                .Select(line.Place)
                .Items()
        );
        if (subject.Trace(reach[0], reach[1], Subject.Steps) is not { } motion)
        {
            return ([shape], []);
        }

        var across = new Series(
            "deviation",
            "generated",
            motion.Inputs(),
            [.. subject.Path(motion, band["point"]).Select(place => line.PointAt(place).Imaginary)]
        );
        string title = $"Deviation of {band["point"].Text()} from the line";
        var chart = subject.Chart(title, new Axis("", subject.Words.Length), across);
        return ([shape], [subject.Clean(QuantityKind.Length, chart with { Rules = [-deviation, deviation] })]);
    }
}
