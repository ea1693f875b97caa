using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal sealed class GuidanceResult(IReadOnlyList<Outcome> outcomes, GuidanceTask task) : Result(outcomes)
{
    private readonly PoseGeometry? geometry = task is MotionTask { Poses.Count: <= 5 } motion
        ? new PoseGeometry(motion.Poses)
        : null;
    private readonly Dictionary<GuidanceDesign, IReadOnlyList<Outcome>> knownCognates = [];

    public override void WriteFields(JsonFields json, Design design)
    {
        var guide = (GuidanceDesign)design;
        json.Frame("placement", guide.Placement);
        json.Numbers("inputs", guide.Inputs, Info.Input.Kind);
        json.Object("error", () =>
        {
            json.Number("sumOfSquares", guide.SumOfSquares);
            json.Number("max", guide.MaxError);
            json.Numbers("distances", guide.Distances);
            json.Number("angle", guide.MaxAngleError, QuantityKind.Angle);
            json.Number("velocity", guide.MaxVelocityError);
        });
        json.Object("pivots", guide.Pivots, pivot => json.Point(pivot.Key, pivot.Value));
        if (guide.Link is var (from, to))
        {
            json.List("link", [from, to], name => json.Text(null, name));
            json.Frame("attachment", guide.Attachment);
        }

        if (Outcomes.Any(outcome => outcome.Design == design) && Cognates(guide) is { Count: > 0 } cognates)
        {
            json.Objects("cognates", cognates, cognate => JsonResult.WriteDesign(json, this, cognate));
        }
    }

    public override void WriteFields(JsonFields json) => geometry?.WriteFields(json);

    public override void AddRows(Summary summary)
    {
        summary.Placement<GuidanceDesign>(d => d.Placement);
        if (Designs<GuidanceDesign>().First().Link is var (from, to))
        {
            summary.Value<GuidanceDesign>($"guided point along {from}-{to}", QuantityKind.Offset, d => d.Attachment.X);
            summary.Value<GuidanceDesign>($"guided point left of {from}-{to}", QuantityKind.Offset, d =>
                d.Attachment.Y
            );
        }

        if (task is MotionTask)
        {
            summary.Value<GuidanceDesign>("body's angle to its link", QuantityKind.Angle, d => d.Attachment.Rotation);
        }

        summary.Starts(Info.Variables);
        summary.Value<GuidanceDesign>($"{Info.Input.Name} at the end", Info.Input.Kind, d => d.Inputs[^1]);
        summary.Gap();
        summary.Figure<GuidanceDesign>("sum of squared distances", QuantityKind.Number, d => d.SumOfSquares);
        summary.Figure<GuidanceDesign>("worst distance", QuantityKind.Offset, d => d.MaxError);
        if (task is MotionTask)
        {
            summary.Figure<GuidanceDesign>("worst angle error", QuantityKind.Angle, d => d.MaxAngleError);
        }

        if (task is PathTask path && path.Velocities.Any(velocity => velocity is not null))
        {
            summary.Figure<GuidanceDesign>("worst velocity error", QuantityKind.Number, d => d.MaxVelocityError);
        }
    }

    public override void WriteDetail(Screen screen)
    {
        geometry?.WriteDetail(screen);
        if (Outcomes.Count == 0)
        {
            return;
        }

        List<(string Label, GuidanceDesign Design)> rows =
        [
            .. Designs<GuidanceDesign>()
                .SelectMany(design =>
                    Cognates(design)
                        .Select((cognate, k) => ($"  cognate {k + 1}", (GuidanceDesign)cognate.Design))
                        .Prepend((Label(design), design))
                ),
        ];
        double size = rows[0].Design.Pivots.Values.Max(point => point.Magnitude);
        screen.Heading("Points at the first target");
        screen.Table([
            ["", .. Info.Points.Select(point => point.Name), "defects"],
            .. rows.Select(row =>
                (string[])
                    [
                        row.Label,
                        .. row.Design.Pivots.Values.Select(point => Units.Show(point, size)),
                        string.Join(
                            ", ",
                            row.Design.Defects.Select(d => Units.Word(d.Kind)).Distinct().DefaultIfEmpty("none")
                        ),
                    ]
            ),
        ]);
    }

    private IReadOnlyList<Outcome> Cognates(GuidanceDesign design) =>
        task is not PathTask path
            ? []
            : knownCognates.GetValueOrDefault(design)
                ?? (
                    knownCognates[design] = [
                        .. Roberts
                            .Cognates(design, path)
                            .Select(cognate => new Outcome(cognate, cognate.Type, Grashof.Of(cognate))),
                    ]
                );
}
