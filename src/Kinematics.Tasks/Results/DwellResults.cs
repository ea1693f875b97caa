namespace Kinematics.Tasks.Results;

/// <summary>The results of dwell tasks.</summary>
internal static class DwellResults
{
    public static ResultRecord Result(this Recorder recorder, IEnumerable<DwellDesign> designs) =>
        recorder.Result(designs, Performance);

    public static TargetRecord Target(DwellTask task, MechanismInfo info) =>
        new(
            Dwell:
            [
                .. task.Windows.Select(window => new Travel(Units.Degrees(window.Enter), Units.Degrees(window.Leave))),
            ],
            Stroke: info.Output.Kind.ToFile(task.Stroke)
        );

    private static DwellRecord Performance(DwellDesign design)
    {
        var (input, output) = (design.Mechanism.Input.Kind, design.Mechanism.Output.Kind);
        return new DwellRecord(
            new DwellDatumRecord(input.ToFile(design.InputStart)),
            output.ToFile(design.Ripple),
            output.ToFile(design.Stroke),
            input.ToFile(design.OtherExtreme),
            [.. design.Windows.Select(window => output.ToFile(window))]
        );
    }
}
