using Spectre.Console;

namespace Kinematics.Cli.Terminal;

/// <summary>The designs of a result side by side, then what their kind of task adds, and then their faults.</summary>
/// <typeparam name="T">What that kind adds to a design.</typeparam>
internal abstract class DesignText<T>(Screen screen, TaskResult result)
    where T : Performance
{
    private const int LabelWidth = 30;
    private const int LeastColumnWidth = 15;
    private const int MostColumns = 6;

    /// <summary>What a column needs beside a number's digits: a sign, a point, a mark and the gap.</summary>
    private const int Margin = 7;

    protected Screen Screen => screen;

    protected ResultRecord Result => result.Record;

    protected MechanismInfo Info { get; } = result.TypeOf(result.Record.Designs[0]).Info;

    protected QuantityKind Input => Info.Input.Kind;

    protected QuantityKind Output => Info.Output.Kind;

    protected IEnumerable<(DesignRecord Design, T Performance)> Designs =>
        Result.Designs.Select(design => (design, (T)design.Performance));

    protected T Best => (T)Result.Designs[0].Performance;

    public void Print()
    {
        var designs = Result.Designs;
        int columnWidth = Math.Max(LeastColumnWidth, designs.Max(design => design.Digits ?? 0) + Margin);
        foreach (var page in designs.Chunk(Math.Clamp((screen.Width - LabelWidth) / columnWidth, 1, MostColumns)))
        {
            screen.Table(["", .. page.Select(Label)], Summarise(page));
        }

        if (designs[0].Tolerance is not null)
        {
            screen.Line(
                "Statistical figures are at 3σ, for independent normal dimensions with tolerances of 3σ. "
                    + "A sensitivity is for one unit of its dimension."
            );
        }

        PrintDetail();
        Array.ForEach(designs, PrintFaults);
    }

    protected virtual string Label(DesignRecord design) => $"design {Array.IndexOf(Result.Designs, design) + 1}";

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
        foreach (var measure in Info.Measures)
        {
            Bounds Range(DesignRecord design) => design.Measures.GetValueOrDefault(measure.Name, double.NaN);

            summary.Row($"least {measure.Name}", design => measure.Kind.Text(Range(design).Low, 4));
            summary.Row($"greatest {measure.Name}", design => measure.Kind.Text(Range(design).High, 4));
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

        summary.Row("defects", design => design.Defects is [] ? "none" : $"{design.Defects.Length}");
        summary.Gap();

        var cells = Array.ConvertAll(page, design => ServiceText.Cells(design, Info));
        foreach (string name in cells.SelectMany(column => column.Keys).Distinct())
        {
            summary.Rows.Add([name, .. cells.Select(column => column.GetValueOrDefault(name, "-"))]);
        }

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

        foreach (string warning in design.Warnings)
        {
            screen.Line($"{Label(design)}, warning: {warning}", Color.Olive);
        }
    }
}
