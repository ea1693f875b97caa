using System.Numerics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>A linkage that was designed at one position, over its working range.</summary>
internal static class CurvatureFigures
{
    private static readonly (string Field, string Name, QuantityKind Kind)[] Inversion =
    [
        ("ratio", "Velocity ratio λ", QuantityKind.Number),
        ("ratioRate", "dλ/dφ", QuantityKind.Number),
        ("poleDistance", "Pole from O2", QuantityKind.Offset),
        ("gamma", "Pole normal γ", QuantityKind.Angle),
        ("groundInflection", "Inflection point of O4", QuantityKind.Offset),
        ("inflectionDiameter", "Inflection diameter", QuantityKind.Offset),
        ("pivotDistance", "Distance of B", QuantityKind.Offset),
        ("pivotAngle", "Angle of B", QuantityKind.Angle),
        ("pivotInflection", "Inflection point of B", QuantityKind.Offset),
    ];

    public static void Describe(Subject subject)
    {
        var (fields, words, inversion) = (subject.Fields, subject.Words, subject.Fields.Find("inversion"));
        subject.ErrorKind = inversion is null ? QuantityKind.Length : QuantityKind.Angle;
        subject.CleanFact("Worst error", subject.ErrorKind, fields["error"].Optional("max"));
        subject.Sheet.Facts.Add(
            new Fact("Error under 1%", words.Range(QuantityKind.Angle, fields["accurateRange"].Numbers(2)))
        );
        subject.Table(
            "Construction",
            ["Quantity", "Value"],
            [
                .. inversion is { } steps
                    ? Inversion.Select(step =>
                        new[] { step.Name, subject.Show(step.Kind, steps.Optional(step.Field), 6) }
                    )
                    : [],
                ["Pole", subject.Resolution().Place(fields.Find("pole")?.Place())],
                ["Inflection pole", subject.Resolution().Place(fields.Find("inflectionPole")?.Place())],
            ]
        );
        if (subject.Trace() is not { } motion)
        {
            return;
        }

        var (figures, error) = inversion is { } rates ? Function(subject, motion, rates) : Path(subject, motion);
        double worst = fields["error"].Optional("max");
        var design = new Series(
            "design position",
            "second",
            [fields["start"][subject.Info.Input.Name].Number()],
            [0],
            Dots: true
        );
        var chart = subject.Chart(
            inversion is null ? "Distance from the target" : "Output error",
            subject.ErrorAxis(""),
            new Series("error", "generated", motion.Inputs(), error),
            design
        );
        chart = chart with { Rules = [-worst, worst], Note = "The dotted lines are the worst error." };
        chart = subject.Clean(subject.ErrorKind, chart);
        subject.AddRun(motion, [.. figures, chart, .. MotionCharts.Of(subject, motion)]);
    }

    private static (Figure[] Figures, double[] Error) Function(Subject subject, Motion motion, Field rates)
    {
        var (input, output, start) = (subject.Info.Input, subject.Info.Output, subject.Fields["start"]);
        var (ratio, rate, phi, psi) = (
            rates["ratio"].Number(),
            rates.Find("ratioRate")?.Number() ?? 0,
            start[input.Name].Number(),
            start[output.Name].Number()
        );
        double[] ideal =
        [
            .. motion.Inputs().Select(at => psi + (at - phi) * (ratio + rate * double.DegreesToRadians(at - phi) / 2)),
        ];
        var scene = LinkageScene.Of(
            subject,
            motion,
            Rolling(
                subject,
                motion,
                new RelativeMotion(Body.Turning("O4", output.Name), Body.Turning("O2", input.Name))
            )
        );
        return (
            [
                scene with
                {
                    Note = "The polodes are those of the output link against the input link.",
                },
                FunctionFigures.Against(subject, motion, new Series("target", "target", motion.Inputs(), ideal)),
            ],
            [.. motion.Values(output).Zip(ideal, (value, wanted) => value - wanted)]
        );
    }

    private static (Figure[] Figures, double[] Error) Path(Subject subject, Motion motion)
    {
        var (path, circle) = (
            subject.Path(motion, "P"),
            Polodes.Circle(subject.Fields["osculatingCircle"]) ?? [double.NaN, double.NaN, 0, 0]
        );

        // In a frame whose x axis points at the centre. This form holds for a line too.
        var (frame, curvature) = (new Frame(circle[0], circle[1], circle[2]), circle[3]);
        double Distance(Complex p) =>
            (2 * p.Real - curvature * p.Magnitude * p.Magnitude) / (1 + (1 - curvature * p).Magnitude);
        SceneShape[] shapes =
        [
            new("curve", "generated path", "generated", path.Items()) { Framed = true },
            new("circles", "target", "target", [circle]),
            new("dots", null, "generated", path.Items()) { Moves = true },
        ];
        var scene = LinkageScene.Of(
            subject,
            motion,
            [.. Rolling(subject, motion, new RelativeMotion(Body.Link("A", "B"), Body.Ground)), shapes[0], shapes[2]]
        );
        return (
            [scene, new Scene("Target and generated path", subject.Words.Length, null, [.. shapes])],
            [.. path.Select(frame.PointAt).Select(Distance)]
        );
    }

    private static SceneShape[] Rolling(Subject subject, Motion motion, RelativeMotion relative)
    {
        var placement = subject.Design.Placement;
        Complex? Place(Complex? point) => point is { } p ? placement.Place(p) : null;
        Frame Placed(Frame frame) => new(placement.Place(frame.Origin), placement.Rotation + frame.Rotation);
        try
        {
            return Polodes.Shapes([
                .. relative
                    .Instants(motion)
                    .Select(at => new PoleStep(
                        Placed(at.Link),
                        Placed(at.Against),
                        Place(at.Pole?.Position),
                        Polodes.Circle(
                            Place(at.InflectionCircle?.Through),
                            Place(at.InflectionCircle?.Centre.Position),
                            Place(at.InflectionCircle?.Centre.Direction) - placement.Origin
                        )
                    )),
            ]);
        }
        catch (InvalidTaskException fault)
        {
            throw subject.Fields.Fault(fault.Message);
        }
    }
}
