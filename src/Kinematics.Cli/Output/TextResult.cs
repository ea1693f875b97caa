using Kinematics.Cli.Tasks;
using Spectre.Console;

namespace Kinematics.Cli.Output;

/// <summary>A result as tables for people.</summary>
internal sealed class TextResult(Screen screen, MechanismInfo info)
{
    private const int DimensionDigits = 8;
    private const int FigureDigits = 4;
    private const int MostTraceRows = 24;
    private const int ColumnWidth = 15;

    public static void Write(Host host, Job job, IReadOnlyList<Outcome> outcomes)
    {
        var screen = new Screen(host);
        string noun = job.Task == "analysis" ? "assembly" : "design";
        string count = outcomes.Count == 1 ? $"1 {noun}" : job.Task == "analysis" ? $"{outcomes.Count} assemblies" : $"{outcomes.Count} designs, best first";
        screen.Heading($"{job.Mechanism.Name}, {job.Method ?? job.Task}: {count}");

        var result = new TextResult(screen, job.Mechanism);
        var labelled = outcomes.Select((outcome, k) => (Label: $"{noun} {(outcome.Design is Motion ? outcome.Design.Assembly : k + 1)}", Outcome: outcome)).ToList();
        foreach (var page in labelled.Chunk(Math.Clamp((screen.Width - 26) / ColumnWidth, 1, 6)))
        {
            result.WriteSummary([.. page.Select(p => p.Label)], [.. page.Select(p => p.Outcome)]);
        }

        labelled.ForEach(p => result.WriteDetail(p.Label, p.Outcome.Design));
        labelled.ForEach(p => result.WriteRemarks(p.Label, p.Outcome.Design));
    }

    private void WriteSummary(string[] labels, Outcome[] outcomes)
    {
        List<string[]> rows = [["", .. labels]];
        void Row(string name, Func<Design, string> cell) => rows.Add([name, .. outcomes.Select(outcome => cell(outcome.Design))]);
        void Function(string name, QuantityKind kind, Func<FunctionDesign, double> value, int digits) => Row(name, d => Units.Show(kind, value((FunctionDesign)d), digits));

        foreach (var dimension in info.Dimensions)
        {
            Row(dimension.Name, d => Units.Show(dimension.Kind, d.Dimensions[dimension.Name], DimensionDigits));
        }

        bool isFunction = outcomes[0].Design is FunctionDesign;
        if (isFunction)
        {
            Function($"input start ({info.Input.Name})", info.Input.Kind, d => d.InputStart, DimensionDigits);
            Function($"output start ({info.Output.Name})", info.Output.Kind, d => d.OutputStart, DimensionDigits);
        }

        foreach (var variable in info.AllVariables().Skip(isFunction ? 2 : 0))
        {
            Row($"{variable.Name} at the start", d => Units.Show(variable.Kind, d.Start.GetValueOrDefault(variable.Name, double.NaN), DimensionDigits));
        }

        rows.Add([]);
        if (isFunction)
        {
            Function("worst output error", info.Output.Kind, d => d.MaxError, FigureDigits);
            Function("rms output error", info.Output.Kind, d => d.RmsError, FigureDigits);
        }
        else if (outcomes[0].Design is DwellDesign)
        {
            Row("ripple", d => Units.Show(info.Output.Kind, ((DwellDesign)d).Ripple, FigureDigits));
            Row("stroke", d => Units.Show(info.Output.Kind, ((DwellDesign)d).Stroke, 6));
            Row("other extreme at", d => Units.Show(info.Input.Kind, ((DwellDesign)d).OtherExtreme, 5));
        }
        else
        {
            string Limit(double input) => double.IsFinite(input) ? Units.Show(info.Input.Kind, input, 7) : "none";
            Row("circuit", d => $"{((Motion)d).Circuit}");
            Row("branch's lower limit", d => Limit(((Motion)d).Branch.Low));
            Row("branch's upper limit", d => Limit(((Motion)d).Branch.High));
        }

        foreach (var measure in info.Measures)
        {
            Row($"least {measure.Name}", d => Units.Show(measure.Kind, d.Measures.GetValueOrDefault(measure.Name, double.NaN).Low, FigureDigits));
            Row($"greatest {measure.Name}", d => Units.Show(measure.Kind, d.Measures.GetValueOrDefault(measure.Name, double.NaN).High, FigureDigits));
        }

        Row("clearance", d => Units.Show(QuantityKind.Angle, d.Clearance, FigureDigits));
        if (outcomes.Any(outcome => outcome.Grashof is not null))
        {
            rows.Add(["Grashof type", .. outcomes.Select(outcome => outcome.Grashof is { } type ? Units.Word(type) : "-")]);
        }

        Row("defects", d => d.Defects.Count == 0 ? "none" : $"{d.Defects.Count}");
        screen.Table(rows);
    }

    private void WriteDetail(string label, Design design)
    {
        if (design is Motion motion)
        {
            WriteTrace(label, motion);
        }
        else if (design is FunctionDesign { Steps.Count: > 0 } chebyshev)
        {
            screen.Heading("Exchanges");
            screen.Table([
                ["step", "level L", .. info.Dimensions.Select(d => d.Name), $"points ({info.Input.Name})"],
                .. chebyshev.Steps.Select((step, k) => (string[])[
                    $"{k + 1}",
                    Units.Show(QuantityKind.Number, step.Level, 5),
                    .. info.Dimensions.Select(d => Units.Show(d.Kind, step.Dimensions.GetValueOrDefault(d.Name, double.NaN), 6)),
                    string.Join(' ', step.Inputs.Select(input => Units.Show(info.Input.Kind, input, 5)))]),
            ]);
        }
        else if (design is FunctionDesign { PrecisionPoints.Count: > 0 } precision)
        {
            screen.Line($"Exact at x = {string.Join(", ", precision.PrecisionPoints.Select(x => Units.Show(QuantityKind.Number, x, 6)))}.");
        }
    }

    private void WriteTrace(string label, Motion motion)
    {
        int count = motion.Trace[info.Input.Name].Count, stride = Math.Max(1, (count + MostTraceRows - 2) / MostTraceRows);
        Quantity[] columns = [.. info.Variables, .. info.Measures];
        string[] Row(int step)
        {
            var (_, velocity, acceleration, jerk) = motion.Trace[info.Output.Name][step];
            return [.. columns.Select(q => Units.Show(q.Kind, motion.Trace[q.Name][step].Value, 6)), .. new[] { velocity, acceleration, jerk }.Select(Rate)];
        }

        string Rate(double value) => Units.Show(QuantityKind.Number, Math.Round(Units.ToFile(info.Output.Kind, value), 14), FigureDigits);
        string unit = info.Output.Kind == QuantityKind.Angle ? "°" : "";
        screen.Heading($"Motion of {label}{(stride > 1 ? $", one step in {stride}; --json has them all" : "")}");
        screen.Table([
            [.. columns.Select(q => q.Name), $"{info.Output.Name}' {unit}/s", $"{info.Output.Name}'' {unit}/s²", $"{info.Output.Name}''' {unit}/s³"],
            .. Enumerable.Range(0, count).Where(step => step % stride == 0 || step == count - 1).Select(Row),
        ]);
    }

    private void WriteRemarks(string label, Design design)
    {
        foreach (var defect in design.Defects)
        {
            screen.Line($"{label}, {Units.Word(defect.Kind)} defect: {defect.Message}", new Style(Color.Red));
        }

        if (design is FunctionDesign { Reach: var (low, high) } && design.Defects.Any(defect => defect.Kind == DefectKind.DeadCentre))
        {
            screen.Line($"{label}: The figures cover only {info.Input.Name} from {Units.Show(info.Input.Kind, low, 6)} to {Units.Show(info.Input.Kind, high, 6)}.");
        }

        foreach (string warning in design.Warnings)
        {
            screen.Line($"{label}, warning: {warning}", new Style(Color.Olive));
        }
    }
}
