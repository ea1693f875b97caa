using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;
using Spectre.Console;

namespace Kinematics.Tasks.Output;

/// <summary>A result as tables for people.</summary>
internal static class TextResult
{
    private const int LeastColumnWidth = 15;

    public static void Write(Host host, Job job, Result result)
    {
        var screen = new Screen(host);
        if (job.Title is { } title)
        {
            screen.Heading(string.Concat(title.Select(c => char.IsControl(c) ? ' ' : c)));
        }

        screen.Heading(
            $"{(job.MechanismOf(result)?.Name is { } name ? name + ", " : "")}{result.Method ?? job.Method ?? job.Task}: {result.Tally}"
        );
        var appraisals = result.Outcomes.Select(result.AppraisalOf).ToList();
        int columnWidth = Math.Max(
            LeastColumnWidth,
            appraisals.Select(appraisal => appraisal.Sensitivity.Digits + 7).DefaultIfEmpty().Max()
        );
        foreach (var page in result.Outcomes.Chunk(Math.Clamp((screen.Width - 30) / columnWidth, 1, 6)))
        {
            screen.Table(Summarise(result, page).Rows);
        }

        if (appraisals.Exists(appraisal => appraisal.Tolerance is not null))
        {
            screen.Line(
                "Statistical figures are at 3σ, for independent normal dimensions with tolerances of 3σ. A sensitivity is for one unit of its dimension."
            );
        }

        result.WriteDetail(screen);
        appraisals.ForEach(appraisal => WriteRemarks(screen, result.Label(appraisal.Design), appraisal));
    }

    private static Summary Summarise(Result result, Outcome[] page)
    {
        var (appraisals, info) = (Array.ConvertAll(page, result.AppraisalOf), page[0].Design.Mechanism);
        var summary = new Summary(
            page.Select(outcome => result.Label(outcome.Design)),
            [.. page.Select(outcome => outcome.Design)],
            design => appraisals.First(a => a.Design == design).Sensitivity.Digits
        );
        foreach (var dimension in info.Dimensions)
        {
            summary.Value<Design>(dimension.Name, dimension.Kind, d => d.Dimensions[dimension.Name]);
        }

        result.AddRows(summary);
        foreach (var measure in info.Measures)
        {
            summary.Figure<Design>($"least {measure.Name}", measure.Kind, d =>
                d.Measures.GetValueOrDefault(measure.Name, double.NaN).Low
            );
            summary.Figure<Design>($"greatest {measure.Name}", measure.Kind, d =>
                d.Measures.GetValueOrDefault(measure.Name, double.NaN).High
            );
        }

        summary.Figure<Design>("clearance", QuantityKind.Angle, d => d.Clearance);
        if (page.Any(outcome => outcome.Grashof is not null))
        {
            summary.Rows.Add([
                "Grashof type",
                .. page.Select(outcome => outcome.Grashof is { } type ? Units.Word(type) : "-"),
            ]);
        }

        if (result.Substitution is not null)
        {
            summary.Text<Design>("task", _ => "not met");
        }

        summary.Text<Design>("defects", d => d.Defects.Count == 0 ? "none" : $"{d.Defects.Count}");
        Appraisal.AddRows(summary, appraisals);
        return summary;
    }

    private static void WriteRemarks(Screen screen, string label, Appraisal appraisal)
    {
        var design = appraisal.Design;
        foreach (var defect in design.Defects)
        {
            screen.Line($"{label}, {Units.Word(defect.Kind)} defect: {defect.Message}", new Style(Color.Red));
        }

        if (appraisal.Jam() is { } jam)
        {
            screen.Line($"{label}, tolerances: {jam}", new Style(Color.Red));
        }

        foreach (string warning in design.Warnings)
        {
            screen.Line($"{label}, warning: {warning}", new Style(Color.Olive));
        }
    }
}
