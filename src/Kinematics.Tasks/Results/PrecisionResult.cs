using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal sealed class PrecisionResult(IReadOnlyList<Outcome> outcomes, PrecisionDesignCollection solutions)
    : FunctionResult(outcomes)
{
    public static PrecisionResult Of<T>(PrecisionDesignCollection solutions)
        where T : struct, IMechanism<T> => new(Outcome.Of<T>(solutions), solutions);

    public override void WriteFields(JsonFields json, Design design)
    {
        base.WriteFields(json, design);
        var function = (FunctionDesign)design;
        json.Numbers("precisionPoints", function.PrecisionPoints);
        json.Objects("positions", function.Positions, position =>
        {
            json.Number("x", position.X);
            json.Number("input", position.Input, Info.Input.Kind);
            json.Number("output", position.Output, Info.Output.Kind);
            json.List("match", Words(position.Match), word => json.Text(null, word));
        });
        if (function.Respacing.Count > 0)
        {
            json.Objects("respacing", function.Respacing, step =>
            {
                json.Numbers("points", step.Points);
                json.Numbers("extrema", step.Extrema, Info.Output.Kind);
            });
        }
    }

    public override void WriteFields(JsonFields json) => json.Object("precision", () =>
        {
            json.Number("conditions", solutions.Conditions);
            json.Number("parameters", solutions.Parameters);
            json.Flag("complete", solutions.IsComplete);
        });

    public override void WriteDetail(Screen screen)
    {
        var best = solutions[0];
        int spare = solutions.Parameters - solutions.Conditions;
        screen.Line(
            $"Conditions: {solutions.Conditions}. Free parameters: {solutions.Parameters}. "
                + (
                    solutions.IsComplete ? "These are all real solutions."
                    : spare > 0 ? "What is left over was searched for the least worst error."
                    : "These are the best solutions that a search found; there may be others."
                )
        );
        screen.Heading($"Precision points of {Label(best)}");
        screen.Table([
            ["x", Info.Input.Name, Info.Output.Name, "exact in"],
            .. best.Positions.Select(p =>
                (string[])
                    [
                        Units.Show(QuantityKind.Number, p.X, 6),
                        Units.Show(Info.Input.Kind, p.Input, 7),
                        Units.Show(Info.Output.Kind, p.Output, 7),
                        string.Join(", ", Words(p.Match)),
                    ]
            ),
        ]);
        foreach (var design in solutions.Where(design => design.Respacing.Count > 0))
        {
            screen.Heading($"Respacing of {Label(design)}");
            screen.Table([
                ["step", "least extremum", "greatest extremum", "points (x)"],
                .. design.Respacing.Select(
                    (step, k) =>
                        (string[])
                            [
                                $"{k}",
                                Units.Show(Info.Output.Kind, step.Extrema.Min(Math.Abs), 5),
                                Units.Show(Info.Output.Kind, step.Extrema.Max(Math.Abs), 5),
                                string.Join(' ', step.Points.Select(x => Units.Show(QuantityKind.Number, x, 6))),
                            ]
                ),
            ]);
        }

        base.WriteDetail(screen);
    }

    protected override void AddRanges(Summary summary)
    {
        summary.Value<FunctionDesign>("input range", Info.Input.Kind, d => d.InputRange);
        summary.Value<FunctionDesign>("output range", Info.Output.Kind, d => d.OutputRange);
    }

    private static IEnumerable<string> Words(Matching match) =>
        Enum.GetValues<Matching>().Where(member => (match & member) != 0).Select(member => Units.Word(member));
}
