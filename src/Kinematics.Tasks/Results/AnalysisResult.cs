using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>What a table of an analysis task finds out about one motion.</summary>
internal interface IStudy
{
    void WriteFields(JsonFields json);

    void WriteDetail(Screen screen, string label);
}

internal sealed class AnalysisResult(IReadOnlyList<Outcome> outcomes, IReadOnlyDictionary<Motion, IStudy[]> studies)
    : Result(outcomes)
{
    private const int MostTraceRows = 24;

    public override string Tally => Outcomes.Count == 1 ? "1 assembly" : $"{Outcomes.Count} assemblies";

    public override string Label(Design design) => $"assembly {design.Assembly}";

    public override bool? Meets(Design design) => null;

    public override void WriteFields(JsonFields json, Design design)
    {
        var motion = (Motion)design;
        json.Number("circuit", motion.Circuit);
        json.Range("branch", motion.Branch, Info.Input.Kind);
        json.Number("stopsAt", motion.StopsAt, Info.Input.Kind);
        WriteTrace(json, "trace", motion, jet => jet.Value);
        WriteTrace(json, "velocity", motion, jet => jet.Velocity);
        WriteTrace(json, "acceleration", motion, jet => jet.Acceleration);
        WriteTrace(json, "jerk", motion, jet => jet.Jerk);
        Array.ForEach(studies[motion], study => study.WriteFields(json));
    }

    public override void AddRows(Summary summary)
    {
        string Limit(double input) => double.IsFinite(input) ? Units.Show(Info.Input.Kind, input, 7) : "none";
        summary.Starts(Info.AllVariables());
        summary.Gap();
        summary.Text<Motion>("circuit", d => $"{d.Circuit}");
        summary.Text<Motion>("branch's lower limit", d => Limit(d.Branch.Low));
        summary.Text<Motion>("branch's upper limit", d => Limit(d.Branch.High));
    }

    public override void WriteDetail(Screen screen)
    {
        foreach (var motion in Designs<Motion>())
        {
            WriteTrace(screen, motion);
            Array.ForEach(studies[motion], study => study.WriteDetail(screen, Label(motion)));
        }
    }

    private void WriteTrace(JsonFields json, string name, Motion motion, Func<Jet, double> part) =>
        json.Object(name, () =>
        {
            foreach (var quantity in Info.Variables.Concat(Info.Measures))
            {
                json.Numbers(quantity.Name, motion.Trace[quantity.Name].Select(part), quantity.Kind);
            }

            foreach (var (point, axes) in motion.Points)
            {
                json.Rows(
                    point,
                    Enumerable.Range(0, axes[0].Count).Select(step => axes.Select(axis => part(axis[step])))
                );
            }
        });

    private void WriteTrace(Screen screen, Motion motion)
    {
        var output = Info.Output;
        var excerpt = new Excerpt(motion.Trace[Info.Input.Name].Count, MostTraceRows);
        Quantity[] columns = [.. Info.Variables, .. Info.Measures];
        string[] Row(int step)
        {
            var (_, velocity, acceleration, jerk) = motion.Trace[output.Name][step];
            return
            [
                .. columns.Select(q => Units.Show(q.Kind, motion.Trace[q.Name][step].Value, 6)),
                .. new[] { velocity, acceleration, jerk }.Select(Rate),
            ];
        }

        string Rate(double value) =>
            Units.Show(QuantityKind.Number, Math.Round(Units.ToFile(output.Kind, value), 14), 4);
        string unit = output.Kind == QuantityKind.Angle ? "°" : "";
        screen.Heading(
            $"Motion of {Label(motion)}{(excerpt.Stride > 1 ? $", one step in {excerpt.Stride}; --json has them all" : "")}"
        );
        screen.Table([
            [
                .. columns.Select(q => q.Name),
                $"{output.Name}' {unit}/s",
                $"{output.Name}'' {unit}/s²",
                $"{output.Name}''' {unit}/s³",
            ],
            .. excerpt.Steps.Select(Row),
        ]);
    }
}
