using Kinematics.Symbolic;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Report.Tasks;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>Decides what a result's page holds.</summary>
internal static class Contents
{
    public static Page Of(SavedResult result)
    {
        var (document, words) = (result.Document, new Wording(result.Unit?.Name ?? ""));
        var (kind, describe) = KindOf(result);
        var mechanisms = result.Designs.Select(design => design.Info).DistinctBy(info => info.Spec).ToList();
        string topic = mechanisms switch
        {
            [] => kind,
            [var only] => $"{kind}: {only.Name}",
            _ => $"{kind}: {mechanisms.Count} mechanisms",
        };
        string? title = string.IsNullOrWhiteSpace(result.Title) ? null : result.Title;
        string?[] summary =
        [
            title is null ? null : topic,
            document.Find("method") is { } method ? $"method: {method.Text()}" : null,
            Tally(result),
            result.Unit is { } unit ? $"lengths in {unit.Name}" : null,
        ];
        var page = new Page(title ?? topic, Wording.Capital(string.Join(" · ", summary.OfType<string>())));
        page.Notices.AddRange(document.List(Notices.Field).Select(notice => notice.Text()));
        if (document.Flag("stopped") && !page.Notices.Contains(Notices.Stopped))
        {
            page.Notices.Add(Notices.Stopped);
        }

        page.Mechanisms.AddRange(
            mechanisms.Select(info => new Derivation(
                info.Name,
                info.Spec,
                Spec.Parse(info.Spec).Derive(Notation.MathML)
            ))
        );
        foreach (var (index, design) in result.Designs.Index())
        {
            string label =
                result.Task == "analysis" && design.Fields.Find("assembly") is { } number
                    ? $"Assembly {Wording.Plain(number.Number(), 9)}"
                    : $"Design {index + 1}";
            var subject = new Subject(
                design,
                document,
                words,
                new Sheet(label, mechanisms.FindIndex(info => info.Spec == design.Info.Spec))
            );
            DesignFacts.AddDimensions(subject);
            describe(subject);
            DesignFacts.AddFindings(subject);
            ToleranceFigures.Describe(subject);
            Verdict.Add(subject, result.Task);
            page.Designs.Add(subject.Sheet);
        }

        page.Comparison = page.Designs.Count > 1 ? Compare(page, result) : null;
        var barren = document
            .Find("types")
            ?.Items()
            .Where(type => type.Find("figure") is null)
            .Select(type => $"{type["family"].Text()} ({type["mechanism"].Text()})")
            .ToList()
            ?? [];
        if (barren.Count > 0)
        {
            page.Notes.Add(
                $"No design was found for {barren.Count} of the types: {string.Join(", ", barren.Take(12))}{(barren.Count > 12 ? " and more" : "")}."
            );
        }

        FunctionMethods.DescribeTask(page, result, words);
        PoseFigures.DescribeTask(page, document, words);
        EulerSavaryFigures.DescribeTask(page, document, words);
        return page;
    }

    private static (string Name, Action<Subject> Describe) KindOf(SavedResult result) =>
        result.Task switch
        {
            "function" => ("Function generation", FunctionFigures.Describe),
            "dwell" => ("Dwell", DwellFigures.Describe),
            "path" => ("Path generation", GuidanceFigures.Describe),
            "motion" => ("Motion generation", GuidanceFigures.Describe),
            "curvature" => ("Synthesis by curvature", CurvatureFigures.Describe),
            "analysis" => ("Analysis", AnalysisFigures.Describe),
            "euler-savary" => ("The Euler–Savary equation", _ =>
                throw result.Document["designs"].Fault("This task has no designs.")
            ),
            "associated" => throw result
                .Document["task"]
                .Fault("Types without dimensions have no report. 'kin solve --out' draws them in atlas.svg."),
            _ => throw result.Document["task"].Fault("This version of kin knows no such task."),
        };

    private static string? Tally(SavedResult result) =>
        (result.Task, result.Designs.Count) switch
        {
            ("euler-savary", _) => null,
            ("analysis", var count) => count == 1 ? "1 assembly" : $"{count} assemblies",
            (_, 0) => "no design meets the task",
            (_, var count) => count == 1 ? "1 design" : $"{count} designs, best first",
        };

    private static Table Compare(Page page, SavedResult result)
    {
        // The defects are every design's last fact, and stay the last column.
        string[] names =
        [
            .. page.Designs.SelectMany(sheet => sheet.Facts.SkipLast(1)).Select(fact => fact.Name).Distinct(),
            page.Designs[0].Facts[^1].Name,
        ];
        string[] Mechanism(string text) => page.Mechanisms.Count > 1 ? [text] : [];
        static string Family(SavedDesign design) =>
            design.Fields.Find("family") is { } family ? $"{family.Text()}, {design.Info.Name}" : design.Info.Name;
        return new Table(
            "Comparison",
            ["", .. Mechanism("Mechanism"), .. names],
            [
                .. page.Designs.Zip(result.Designs, (sheet, design) =>
                    (string[])
                        [
                            sheet.Label,
                            .. Mechanism(Family(design)),
                            .. names.Select(name => sheet.Facts.Find(fact => fact.Name == name)?.Value ?? "–"),
                        ]
                ),
            ]
        );
    }
}
