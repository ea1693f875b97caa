using Kinematics.Symbolic;
using Kinematics.Tasks.Report.Overviews;
using Kinematics.Tasks.Report.Sheets;

namespace Kinematics.Tasks.Report;

/// <summary>
/// Decides what a result's page holds: a sheet for each design, and overviews of the task as a whole.
/// </summary>
internal sealed class Contents(TaskResult result)
{
    private const int MostTypesNamed = 12;

    private readonly ResultRecord record = result.Record;
    private readonly List<MechanismInfo> mechanisms =
    [
        .. Shown(result).Select(design => design.Info).DistinctBy(info => info.Spec),
    ];

    public Page Page()
    {
        var page = Heading();
        page.Notices.AddRange(record.Notices ?? []);
        if (record.Stopped == true && !page.Notices.Contains(Notices.Stopped))
        {
            page.Notices.Add(Notices.Stopped);
        }

        page.Mechanisms.AddRange(mechanisms.Select(Derive));
        page.Designs.AddRange(Shown(result).Select(SheetOf));
        page.Comparison = page.Designs.Count > 1 ? Compare(page.Designs) : null;
        page.Notes.AddRange(Notes());

        var words = new Wording(result);
        if (record.Overlay is { } overlay && mechanisms is [var info, ..])
        {
            page.Figures.Add(OverlayFigure.Of(overlay, info, words));
        }

        new PoseFigures(record, words).Add(page);
        EulerSavaryFigures.Add(page, record, words);
        return page;
    }

    /// <summary>The page leads with any recommended design.</summary>
    private static IEnumerable<DesignResult> Shown(TaskResult result) =>
        result.Recommended is { } recommended ? result.Designs.Prepend(recommended) : result.Designs;

    private static Derivation Derive(MechanismInfo info) =>
        new(info.Name, info.Spec, Spec.Parse(info.Spec).Derive(Notation.MathML));

    private Page Heading()
    {
        string topic = mechanisms switch
        {
            [] => TaskName(),
            [var only] => $"{TaskName()}: {only.Name}",
            _ => $"{TaskName()}: {mechanisms.Count} mechanisms",
        };
        string? title = string.IsNullOrWhiteSpace(record.Title) ? null : record.Title;
        string?[] summary =
        [
            title is null ? null : topic,
            record.Method is null ? null : $"method: {record.Method}",
            Tally(),
            record.Unit is null ? null : $"lengths in {record.Unit}",
        ];
        return new Page(title ?? topic, Wording.Capital(string.Join(" · ", summary.OfType<string>())));
    }

    private string TaskName() =>
        record.Task switch
        {
            "function" => "Function generation",
            "dwell" => "Dwell",
            "design" => "Design for a goal",
            "path" => "Path generation",
            "motion" => "Motion generation",
            "curvature" => "Synthesis by curvature",
            "analysis" => "Analysis",
            "euler-savary" => "The Euler–Savary equation",
            "associated" => throw record.Fault(
                nameof(record.Task),
                "Types without dimensions have no report. 'kin solve --out' draws them in atlas.svg."
            ),
            _ => throw record.Fault(nameof(record.Task), "This version of kin knows no such task."),
        };

    private string? Tally() =>
        (record.Task, record.Designs.Length) switch
        {
            ("euler-savary", _) => null,
            ("analysis", 1) => "1 assembly",
            ("analysis", var count) => $"{count} assemblies",
            (_, 0) => "no design meets the task",
            (_, 1) when record.Recommended is not null => "a recommended design, and the best of all",
            (_, var count) when record.Recommended is not null =>
                $"a recommended design, then {count} designs, best first",
            (_, 1) => "1 design",
            (_, var count) => $"{count} designs, best first",
        };

    private Sheet SheetOf(DesignResult design, int index)
    {
        int number = result.Recommended is null ? index + 1 : index;
        string label = design.Record switch
        {
            _ when number == 0 => "Recommended",
            { Performance: AnalysisRecord, Assembly: { } assembly } => $"Assembly {Wording.Plain(assembly, 9)}",
            _ => $"Design {number}",
        };
        int mechanism = mechanisms.FindIndex(info => info.Spec == design.Info.Spec);
        return DesignSheet.For(result, design).Write(label, mechanism);
    }

    private Table Compare(List<Sheet> sheets)
    {
        // The defects are every design's last fact, and stay the last column.
        var facts = sheets.SelectMany(sheet => sheet.Facts.SkipLast(1)).Append(sheets[0].Facts[^1]);
        string[] names = [.. facts.Select(fact => fact.Name).Distinct()];
        string[] IfTypesDiffer(string cell) => mechanisms.Count > 1 ? [cell] : [];
        string[] Row(Sheet sheet, DesignResult design)
        {
            string type = design.Record.Family is { } family ? $"{family}, {design.Info.Name}" : design.Info.Name;
            var values = names.Select(name => sheet.Facts.Find(fact => fact.Name == name)?.Value ?? "–");
            return [sheet.Label, .. IfTypesDiffer(type), .. values];
        }

        return new Table("Comparison", ["", .. IfTypesDiffer("Mechanism"), .. names], sheets.Zip(Shown(result), Row));
    }

    private IEnumerable<string> Notes()
    {
        if (record.Types?.Where(type => double.IsNaN(type.Figure)).ToList() is [_, ..] failed)
        {
            var names = failed.Take(MostTypesNamed).Select(type => $"{type.Family} ({type.Mechanism})");
            string more = failed.Count > MostTypesNamed ? " and more" : "";
            yield return $"No design was found for {failed.Count} of the types: {string.Join(", ", names)}{more}.";
        }

        if (record.Precision is var (conditions, parameters, isComplete))
        {
            string coverage = isComplete
                ? "These are all real solutions."
                : "These are the best solutions that a search found; there may be others.";
            yield return $"{conditions} conditions on {parameters} free parameters. {coverage}";
        }
    }
}
