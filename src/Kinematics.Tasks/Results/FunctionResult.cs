using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal class FunctionResult(IReadOnlyList<Outcome> outcomes) : Result(outcomes)
{
    public override void WriteFields(JsonFields json, Design design)
    {
        var (function, input, output) = ((FunctionDesign)design, Info.Input.Kind, Info.Output.Kind);
        json.Object("datum", () =>
        {
            json.Number("input", function.InputStart, input);
            json.Number("output", function.OutputStart, output);
            if (Info.SecondInput is { } second)
            {
                json.Number("input2", design.Start[second.Name], second.Kind);
            }
        });
        json.Object("range", () =>
        {
            json.Number("input", function.InputRange, input);
            json.Number("output", function.OutputRange, output);
        });
        json.Object("error", () =>
        {
            json.Number("max", function.MaxError, output);
            json.Number("rms", function.RmsError, output);
            json.Number("maxAt", function.MaxErrorAt);
            if (Info.SecondInput is not null)
            {
                json.Number("maxAtY", function.MaxErrorAtY);
            }
        });
        json.Range("reach", function.Reach, input);
        if (function.Steps.Count > 0)
        {
            json.Number("level", function.Steps[^1].Level);
            json.Objects("steps", function.Steps, step =>
            {
                json.Numbers("points", step.Inputs, input);
                json.Number("level", step.Level);
                json.Named("dimensions", Info.Dimensions, step.Dimensions);
            });
        }
    }

    public override void AddRows(Summary summary)
    {
        summary.Value<FunctionDesign>($"input start ({Info.Input.Name})", Info.Input.Kind, d => d.InputStart);
        summary.Value<FunctionDesign>($"output start ({Info.Output.Name})", Info.Output.Kind, d => d.OutputStart);
        AddRanges(summary);
        summary.Starts(Info.AllVariables().Skip(2));
        summary.Gap();
        summary.Figure<FunctionDesign>("worst output error", Info.Output.Kind, d => d.MaxError);
        summary.Figure<FunctionDesign>("rms output error", Info.Output.Kind, d => d.RmsError);
    }

    public override void WriteDetail(Screen screen)
    {
        foreach (var design in Designs<FunctionDesign>())
        {
            if (design.Steps.Count > 0)
            {
                WriteExchanges(screen, design);
            }

            if (design.Defects.Any(defect => defect.Kind == DefectKind.DeadCentre))
            {
                screen.Line(
                    $"{Label(design)}: The figures cover only {Info.Input.Name} from "
                        + $"{Units.Show(Info.Input.Kind, design.Reach.Low, 6)} to {Units.Show(Info.Input.Kind, design.Reach.High, 6)}."
                );
            }
        }
    }

    /// <summary>Rows for ranges that the method may have found.</summary>
    protected virtual void AddRanges(Summary summary) { }

    private void WriteExchanges(Screen screen, FunctionDesign design)
    {
        screen.Heading("Exchanges");
        screen.Table([
            ["step", "level L", .. Info.Dimensions.Select(d => d.Name), $"points ({Info.Input.Name})"],
            .. design.Steps.Select(
                (step, k) =>
                    (string[])
                        [
                            $"{k + 1}",
                            Units.Show(QuantityKind.Number, step.Level, 5),
                            .. Info.Dimensions.Select(d =>
                                Units.Show(d.Kind, step.Dimensions.GetValueOrDefault(d.Name, double.NaN), 6)
                            ),
                            string.Join(' ', step.Inputs.Select(input => Units.Show(Info.Input.Kind, input, 5))),
                        ]
            ),
        ]);
    }
}
