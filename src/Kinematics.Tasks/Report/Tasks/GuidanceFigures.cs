using System.Numerics;
using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>A guided point or body against its targets.</summary>
internal static class GuidanceFigures
{
    private const int MostPoints = 1000;
    private const int MostPoses = 40;
    private const int MostNumbered = 12;

    public static void Describe(Subject subject)
    {
        var (fields, error) = (subject.Fields, subject.Fields["error"]);
        subject.ErrorKind = QuantityKind.Length;
        subject.CleanFact("Worst distance", QuantityKind.Length, error.Optional("max"));
        double floor = subject.Resolution().Floor(QuantityKind.Length);
        double leastSum = fields["inputs"].Items().Count * floor * floor;
        double sum = Resolution.Zeroed(error.Optional("sumOfSquares"), leastSum);
        subject.Fact("Sum of squares", QuantityKind.Number, sum);
        if (error.Find("angle") is { } angle)
        {
            subject.CleanFact("Worst angle error", QuantityKind.Angle, angle.Number());
        }

        if (error.Find("velocity") is { } velocity)
        {
            subject.Fact("Worst velocity error", QuantityKind.Number, Resolution.Zeroed(velocity.Number(), floor));
        }

        double[] inputs = fields["inputs"].Samples(),
            distances = error["distances"].Numbers(inputs.Length);
        distances = Array.ConvertAll(distances, distance => subject.Clean(QuantityKind.Length, distance));
        AddTables(subject, inputs, distances);
        if (subject.Trace() is not { } motion)
        {
            return;
        }

        var body = Guided(subject, motion);
        Complex[] path = [.. body.Select(pose => pose.Origin)];
        bool hasPoses = subject.Target.Find("poses") is not null;
        var targets = Targets(subject.Target);
        SceneShape[] shapes =
        [
            new("curve", "generated path", "generated", path.Items()) { Framed = true },
            targets,
            new(hasPoses ? "poses" : "dots", null, "generated", [.. body.Select(Plotted.Item)]) { Moves = true },
        ];
        string? thinned =
            targets.Items.Length < inputs.Length
                ? FormattableString.Invariant($"{targets.Items.Length:N0} of the {inputs.Length:N0} targets are drawn.")
                : null;

        // The worst of each stretch, so that thinning hides no peak.
        int[] worst =
        [
            .. Enumerable
                .Range(0, inputs.Length)
                .Chunk((inputs.Length + MostPoints - 1) / MostPoints)
                .Select(stretch => stretch.MaxBy(k => distances[k])),
        ];
        var misses = new Series(
            "distance",
            "generated",
            [.. worst.Select(k => inputs[k])],
            [.. worst.Select(k => distances[k])],
            Dots: worst.Length <= 100
        );
        subject.AddRun(
            motion,
            [
                LinkageScene.Of(subject, motion, shapes),
                new Scene("Targets and generated path", subject.Words.Length, null, [.. shapes]) { Note = thinned },
                subject.Chart("Distance from each target", subject.ErrorAxis(""), misses) with
                {
                    Rules = [0],
                    Note = worst.Length < inputs.Length ? "The worst of each few neighbours." : null,
                },
                .. MotionCharts.Of(subject, motion),
            ]
        );
    }

    public static SceneShape Targets(Field target)
    {
        var poses = target.Find("poses")?.Items();
        double[]?[] items = poses is null
            ? target["points"].Items().Thinned(MostPoints).Select(point => point.Place()).Items()
            : [.. poses.Thinned(MostPoses).Select(pose => pose.Pose().Item())];
        return new SceneShape(
            poses is null ? "dots" : "poses",
            poses is null ? "target points" : "target poses",
            "second",
            items
        )
        {
            Framed = true,
            Labels = items.Length <= MostNumbered ? [.. items.Select((_, k) => $"{k + 1}")] : null,
        };
    }

    /// <summary>The guided body at each step, in the task's plane.</summary>
    private static Frame[] Guided(Subject subject, Motion motion)
    {
        if (subject.Fields.Find("link")?.Exactly(2) is not [var from, var to])
        {
            var path = subject.Target.Find("point") is { } named
                ? subject.Path(motion, named)
                : subject.Path(motion, "P");
            return [.. path.Select(point => new Frame(point, 0))];
        }

        var attachment = subject.Fields["attachment"].Frame();
        return
        [
            .. subject
                .Path(motion, from)
                .Zip(subject.Path(motion, to), (a, b) => new Frame(a, (b - a).Phase))
                .Select(link => new Frame(link.Place(attachment.Origin), link.Rotation + attachment.Rotation)),
        ];
    }

    private static void AddTables(Subject subject, double[] inputs, double[] distances)
    {
        var (fields, words, info) = (subject.Fields, subject.Words, subject.Info);
        string Cell(Field frame, string key, QuantityKind kind) =>
            subject.Show(kind, frame.Optional(key), subject.Digits);
        string[] Row(string name, Field frame) =>
            [
                name,
                Cell(frame, "x", QuantityKind.Offset),
                Cell(frame, "y", QuantityKind.Offset),
                Cell(frame, "rotation", QuantityKind.Angle),
            ];
        subject.Table(
            "Placement",
            ["", "x", "y", "Rotation"],
            [
                Row("The spec's frame", fields["placement"]),
                .. fields.Find("link")?.Exactly(2) is [var from, var to]
                    ? [Row($"Guided, on {from.Text()}–{to.Text()}", fields["attachment"])]
                    : Array.Empty<string[]>(),
            ]
        );
        subject.Table(
            "Targets",
            ["Target", info.Input.Name, "Distance"],
            inputs.Length > MostNumbered
                ? []
                : inputs.Select(
                    (input, k) =>
                        new[]
                        {
                            $"{k + 1}",
                            subject.Show(info.Input.Kind, input, 7),
                            words.Show(QuantityKind.Length, distances[k], 3),
                        }
                )
        );

        var cognates = fields.List("cognates");
        string[] Across(string name, Func<Field, string> cell) => [name, .. cognates.Select(cell)];
        subject.Table(
            "Roberts cognates",
            ["", .. cognates.Select((_, k) => $"Cognate {k + 1}")],
            cognates.Count == 0
                ? []
                :
                [
                    .. info.Dimensions.Select(d =>
                        Across(d.Name, cognate =>
                            subject.Show(d.Kind, cognate["dimensions"].Optional(d.Name), subject.Digits)
                        )
                    ),
                    .. info.Points.Select(point =>
                        Across(point.Name, cognate =>
                            subject.Resolution().Place(cognate["pivots"].Find(point.Name)?.Place(), subject.Digits)
                        )
                    ),
                    Across("Defects", cognate =>
                        string.Join(
                            ", ",
                            cognate
                                .List("defects")
                                .Select(defect => defect["kind"].Text())
                                .Distinct()
                                .DefaultIfEmpty("none")
                        )
                    ),
                ],
            "Other four-bars that draw the same path."
        );
    }
}
