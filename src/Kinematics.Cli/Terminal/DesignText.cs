using Kinematics.Problems;
using Spectre.Console;

namespace Kinematics.Cli.Terminal;

/// <summary>The designs of a result side by side, then what their kind of task adds, and then their faults.</summary>
/// <typeparam name="T">What that kind adds to a design.</typeparam>
internal abstract class DesignText<T>(Screen screen, TaskResult result)
    where T : Performance
{
    protected Screen Screen => screen;

    protected ResultRecord Result => result.Record;

    protected MechanismInfo Info { get; } = result.TypeOf(result.Record.Designs[0]).Info;

    protected QuantityKind Input => Info.Input.Kind;

    protected QuantityKind Output => Info.Output.Kind;

    protected IEnumerable<(DesignRecord Design, T Performance)> Designs =>
        Columns.Select(design => (design, (T)design.Performance));

    protected T Best => (T)Result.Designs[0].Performance;

    /// <summary>Any recommended design leads, as a column of its own even if it is one of the others.</summary>
    private DesignRecord[] Columns =>
        field ??= Result.Recommended is { } recommended ? [recommended with { }, .. Result.Designs] : Result.Designs;

    public void Print()
    {
        var designs = Columns;
        string[] header = ["", .. designs.Select(Label)];
        var rows = Summarise(designs);

        // Further tables would push the recommended design off the screen. Design 1 is always there to compare.
        bool isBrief = Result.Recommended is not null && !screen.InDetail;
        int shown = isBrief ? Math.Max(2, screen.Pages(header, rows)[0].Length - 1) : designs.Length;
        screen.Table(header[..(1 + shown)], rows);
        if (designs.Length - shown is > 0 and var left)
        {
            screen.Line($"{ChainText.Count(left, "more design")}: see --details, or the report.");
        }

        if (designs[0].Tolerance is not null)
        {
            screen.Line(
                "Statistical figures are at 3σ, for independent normal dimensions with tolerances of 3σ. "
                    + "A sensitivity is for one unit of its dimension."
            );
        }

        RequirementText.PrintLegend(screen, designs[0]);
        PrintDetail();
        Array.ForEach(designs[..shown], PrintFaults);
    }

    protected virtual string Label(DesignRecord design) =>
        Array.FindIndex(Result.Designs, listed => ReferenceEquals(listed, design)) is >= 0 and var index
            ? $"design {index + 1}"
            : "recommended";

    /// <summary>The rows between the dimensions and the measures.</summary>
    protected abstract void AddRows(Summary<T> summary);

    /// <summary>What follows the summary.</summary>
    protected virtual void PrintDetail() { }

    private List<string[]> Summarise(DesignRecord[] page)
    {
        var summary = new Summary<T>(page);
        foreach (var dimension in Info.Dimensions)
        {
            summary.Dimension(dimension);
        }

        AddRows(summary);
        summary.Cells(RequirementText.Cells);
        foreach (var measure in Info.Measures)
        {
            Bounds Range(DesignRecord design) => design.Measures.GetValueOrDefault(measure.Name, double.NaN);

            summary.Row($"least {measure.Name}", design => measure.Kind.Text(Range(design).Low, 4));
            summary.Row($"greatest {measure.Name}", design => measure.Kind.Text(Range(design).High, 4));
        }

        bool isJudged = page[0].Drawbacks is not null;
        if (isJudged && Info.Dimensions.Count(d => d.Kind == QuantityKind.Length) > 1)
        {
            double Ratio(DesignRecord design) =>
                LengthRatioLimit.Of(Info, [.. Info.Dimensions.Select(d => design.Dimensions[d.Name])]);
            summary.Row("length ratio", design => Show.Number(Ratio(design), 4));
        }

        summary.Row("clearance", design => Show.Angle(design.Clearance, 4));
        if (page.Any(design => design.Grashof is not null))
        {
            summary.Row("Grashof type", design => design.Grashof ?? "-");
        }

        if (Result.Substitution is not null)
        {
            summary.Row("task", _ => "not met");
        }

        if (isJudged)
        {
            summary.Row("practical", design => design.Drawbacks is [] ? "yes" : "no");
        }

        summary.Row("defects", design => design.Defects is [] ? "none" : $"{design.Defects.Length}");
        summary.Gap();

        summary.Cells(design => ServiceText.Cells(design, Info));
        return summary.Rows;
    }

    private void PrintFaults(DesignRecord design)
    {
        foreach (var defect in design.Defects)
        {
            screen.Line($"{Label(design)}, {defect.Kind} defect: {defect.Message}", Color.Red);
        }

        if (design.Tolerance is { Assembles: false } tolerance)
        {
            screen.Line($"{Label(design)}, tolerances: {ServiceText.Jam(tolerance, Info)}", Color.Red);
        }

        foreach (string warning in design.Warnings.Where(warning => warning != Result.Runaway))
        {
            screen.Line($"{Label(design)}, warning: {warning}", Color.Olive);
        }
    }
}
