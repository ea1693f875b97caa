using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal sealed class DwellResult(IReadOnlyList<Outcome> outcomes) : Result(outcomes)
{
    public override void WriteFields(JsonFields json, Design design)
    {
        var dwell = (DwellDesign)design;
        json.Object("datum", () => json.Number("input", dwell.InputStart, Info.Input.Kind));
        json.Number("ripple", dwell.Ripple, Info.Output.Kind);
        json.Number("stroke", dwell.Stroke, Info.Output.Kind);
        json.Number("extreme", dwell.OtherExtreme, Info.Input.Kind);
        json.Rows(
            "windows",
            dwell.Windows.Select(window =>
                new[] { window.Low, window.High }.Select(end => Units.ToFile(Info.Output.Kind, end))
            )
        );
    }

    public override void AddRows(Summary summary)
    {
        summary.Starts(Info.AllVariables());
        summary.Gap();
        summary.Figure<DwellDesign>("ripple", Info.Output.Kind, d => d.Ripple);
        summary.Figure<DwellDesign>("stroke", Info.Output.Kind, d => d.Stroke, 6);
        summary.Figure<DwellDesign>("other extreme at", Info.Input.Kind, d => d.OtherExtreme, 5);
    }
}
