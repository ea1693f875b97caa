using Kinematics.Cli.Results;
using Kinematics.Cli.Tasks;
using Spectre.Console;

namespace Kinematics.Cli.Output;

/// <summary>A result as tables for people.</summary>
internal static class TextResult
{
    private const int ColumnWidth = 15;

    public static void Write(Host host, Job job, Result result)
    {
        var screen = new Screen(host);
        if (job.Title is { } title)
        {
            screen.Heading(string.Concat(title.Select(c => char.IsControl(c) ? ' ' : c)));
        }

        screen.Heading($"{(job.MechanismOf(result)?.Name is { } name ? name + ", " : "")}{result.Method ?? job.Method ?? job.Task}: {result.Tally}");
        foreach (var page in result.Outcomes.Chunk(Math.Clamp((screen.Width - 26) / ColumnWidth, 1, 6)))
        {
            screen.Table(Summarise(result, page).Rows);
        }

        result.WriteDetail(screen);
        foreach (var design in result.Outcomes.Select(outcome => outcome.Design))
        {
            WriteRemarks(screen, result.Label(design), design);
        }
    }

    private static Summary Summarise(Result result, Outcome[] page)
    {
        var (summary, info) = (new Summary(page.Select(outcome => result.Label(outcome.Design)), [.. page.Select(outcome => outcome.Design)]), page[0].Design.Mechanism);
        foreach (var dimension in info.Dimensions)
        {
            summary.Value<Design>(dimension.Name, dimension.Kind, d => d.Dimensions[dimension.Name]);
        }

        result.AddRows(summary);
        foreach (var measure in info.Measures)
        {
            summary.Figure<Design>($"least {measure.Name}", measure.Kind, d => d.Measures.GetValueOrDefault(measure.Name, double.NaN).Low);
            summary.Figure<Design>($"greatest {measure.Name}", measure.Kind, d => d.Measures.GetValueOrDefault(measure.Name, double.NaN).High);
        }

        summary.Figure<Design>("clearance", QuantityKind.Angle, d => d.Clearance);
        if (page.Any(outcome => outcome.Grashof is not null))
        {
            summary.Rows.Add(["Grashof type", .. page.Select(outcome => outcome.Grashof is { } type ? Units.Word(type) : "-")]);
        }

        summary.Text<Design>("defects", d => d.Defects.Count == 0 ? "none" : $"{d.Defects.Count}");
        return summary;
    }

    private static void WriteRemarks(Screen screen, string label, Design design)
    {
        foreach (var defect in design.Defects)
        {
            screen.Line($"{label}, {Units.Word(defect.Kind)} defect: {defect.Message}", new Style(Color.Red));
        }

        foreach (string warning in design.Warnings)
        {
            screen.Line($"{label}, warning: {warning}", new Style(Color.Olive));
        }
    }
}
