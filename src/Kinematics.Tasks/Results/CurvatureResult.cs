using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal sealed class CurvatureResult(CurvatureDesign design, CurvatureTask task)
    : Result([new Outcome(design, design.Type, Grashof.Of(design))])
{
    private const QuantityKind Plain = QuantityKind.Number;
    private const QuantityKind Angle = QuantityKind.Angle;

    private QuantityKind ErrorKind => task is CurvaturePathTask ? Plain : Angle;

    /// <summary>The quantities of the inversion, each with its field and its name for people.</summary>
    private (string Field, string Name, QuantityKind Kind, double Value)[] Steps =>
        design.Inversion is not { } steps
            ? []
            :
            [
                ("ratio", "velocity ratio λ", Plain, steps.Ratio),
                ("ratioRate", "dλ/dφ", Plain, steps.RatioRate),
                ("poleDistance", "pole from O2", Plain, steps.PoleDistance),
                ("gamma", "pole normal γ", Angle, steps.Gamma),
                ("groundInflection", "inflection point of O4, PJ0", Plain, steps.GroundInflection),
                ("inflectionDiameter", "inflection diameter", Plain, steps.InflectionDiameter),
                ("pivotDistance", "distance of B", Plain, steps.PivotDistance),
                ("pivotAngle", "angle of B", Angle, steps.PivotAngle),
                ("pivotInflection", "inflection point of B, PJB", Plain, steps.PivotInflection),
            ];

    /// <summary>The simulated output's velocity and acceleration at the task's input rates.</summary>
    private (double Velocity, double Acceleration)? Rates =>
        task is CurvatureFunctionTask { InputVelocity: var omega, InputAcceleration: var alpha }
            ? (
                design.Output.Velocity * omega,
                design.Output.Acceleration * omega * omega + design.Output.Velocity * alpha
            )
            : null;

    public override void WriteFields(JsonFields json, Design _)
    {
        json.Frame("placement", design.Placement);
        json.Object("pivots", design.Pivots, pivot => json.Point(pivot.Key, pivot.Value));
        json.Place("pole", design.Instant.Pole);
        json.Point("poleTangent", design.Instant.PoleTangent);
        json.Place("inflectionPole", design.Instant.InflectionPole);
        json.Circle("inflectionCircle", design.Instant.InflectionCircle);
        if (Rates is var (velocity, acceleration))
        {
            json.Object("inversion", Steps, step => json.Number(step.Field, step.Value, step.Kind));
            json.Object("output", () =>
            {
                json.Number("velocity", velocity);
                json.Number("acceleration", acceleration);
            });
        }
        else
        {
            json.Circle("osculatingCircle", design.Circle);
        }

        json.Range("reach", design.Reach, Angle);
        json.Object("error", () => json.Number("max", design.MaxError, ErrorKind));
        json.Range("accurateRange", design.AccurateRange, Angle);
    }

    public override void AddRows(Summary summary)
    {
        void Row(string name, string text) => summary.Rows.Add([name, text]);
        static string Range(Bounds range) => $"{Units.Show(Angle, range.Low, 5)} to {Units.Show(Angle, range.High, 5)}";
        foreach (var variable in Info.Variables)
        {
            summary.Value<Design>($"{variable.Name} in the design position", Angle, d => d.Start[variable.Name]);
        }

        if (task is CurvaturePathTask)
        {
            summary.Placement<CurvatureDesign>(d => d.Placement);
        }

        summary.Gap();
        if (Rates is var (velocity, acceleration))
        {
            Row("output velocity, rad/s", Units.Show(Plain, Math.Round(velocity, 11), 8));
            Row("output acceleration, rad/s²", Units.Show(Plain, Math.Round(acceleration, 11), 8));
        }
        else
        {
            Row("radius of the path", PlaneFields.Length(design.Circle?.Radius, 8));
        }

        Row($"error under 1% for {Info.Input.Name}", Range(design.AccurateRange));
        Row($"working range of {Info.Input.Name}", Range(design.Reach));
        Row("worst error in it", Units.Show(ErrorKind, design.MaxError, 4));
    }

    public override void WriteDetail(Screen screen)
    {
        double size = design.Ground;
        string[] Place(string name, PlanePoint? point) => [name, PlaneFields.Show(point, 7, size)];
        screen.Table([
            ["Construction", ""],
            .. Steps.Select(step => new[] { step.Name, Units.Show(step.Kind, step.Value, 6) }),
            Place("pole", design.Instant.Pole),
            Place("inflection pole", design.Instant.InflectionPole),
            .. design
                .Pivots.Where(pivot => task is CurvaturePathTask || pivot.Key != "P")
                .Select(pivot => Place(pivot.Key, pivot.Value)),
        ]);
    }
}
