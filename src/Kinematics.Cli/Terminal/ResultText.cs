using Kinematics.Tasks.Results;

namespace Kinematics.Cli.Terminal;

/// <summary>A fresh result as tables for people.</summary>
internal static class ResultText
{
    public static void Print(Screen screen, TaskResult result)
    {
        var record = result.Record;
        if (record.Types is not null)
        {
            RankingText.Print(screen, record);
            return;
        }

        // Poses have their poles even without a design.
        if (record.Obstacle is not null && record.Task != "motion")
        {
            return;
        }

        if (record.Title is { } title)
        {
            screen.Heading(string.Concat(title.Select(c => char.IsControl(c) ? ' ' : c)));
        }

        string mechanism = record.Mechanism is null ? "" : $"{record.Mechanism}, ";
        screen.Heading($"{mechanism}{record.Method ?? record.Task}: {Tally(record)}");
        PrintAdvice(screen, record);
        switch (record)
        {
            case { Linkages: { } linkages }:
                PrintAssociated(screen, linkages);
                break;
            case { Solutions: { } solutions }:
                PrintEulerSavary(screen, solutions, record.Sought);
                break;
            case { Designs: [] }:
                GuidanceText.PrintPoles(screen, record);
                break;
            case { Task: "function" }:
                new FunctionText(screen, result).Print();
                break;
            case { Task: "dwell" }:
                new DwellText(screen, result).Print();
                break;
            case { Task: "design" }:
                new GoalText(screen, result).Print();
                break;
            case { Task: "curvature" }:
                new CurvatureText(screen, result).Print();
                break;
            case { Task: "analysis" }:
                new AnalysisText(screen, result).Print();
                break;
            default:
                new GuidanceText(screen, result).Print();
                break;
        }
    }

    public static void PrintAdvice(Screen screen, ResultRecord result)
    {
        if (result.Advice is { } advice)
        {
            screen.Line(advice);
        }
    }

    private static string Tally(ResultRecord result) =>
        result switch
        {
            { Linkages: { } linkages } => AssociatedResults.Tally(linkages),
            { Solutions: { } solutions } => $"{ChainText.Count(solutions.Length, "solution")} for the {result.Sought}",
            { Task: "analysis", Designs: [_] } => "1 assembly",
            { Task: "analysis" } => $"{result.Designs.Length} assemblies",
            { Designs: [] } => "no design",
            { Designs: [_], Recommended: not null } => "a recommended design, and the best of all",
            { Recommended: not null } => $"a recommended design, then {result.Designs.Length} designs, best first",
            { Designs: [_] } => "1 design",
            _ => $"{result.Designs.Length} designs, best first",
        };

    private static void PrintAssociated(Screen screen, AssociatedRecord[] linkages)
    {
        static string Replacement(ReplacementRecord part) => $"{part.Kind} {string.Join('-', part.Between)}";

        static string[] Row(AssociatedRecord linkage, int index) =>
            [
                $"{index + 1}",
                linkage.Family,
                ChainText.Show(linkage.Joints),
                string.Join(", ", linkage.Roles.Select(role => $"{role.Key} {role.Value}")),
                string.Join(", ", linkage.Replacements.Select(Replacement)),
                ChainText.Show(linkage.Passive),
            ];

        const int Most = AssociatedResults.MostShown;
        screen.Table(
            ["", "chain", "joints", "roles", "derived with", "passive links"],
            linkages.Take(Most).Select(Row),
            numeric: false
        );
        string more = linkages.Length > Most ? $"These are the first {Most}; --json has them all. " : "";
        screen.Line($"{more}Types have no dimensions, so no defects are checked.");
    }

    private static void PrintEulerSavary(Screen screen, EulerSavaryRecord[] solutions, string? sought)
    {
        static (string Name, Complex? Place, Complex? Direction)[] Points(EulerSavaryRecord solution) =>
            [
                ("pole", solution.Pole, solution.PoleDirection),
                ("point", solution.Point, solution.PointDirection),
                ("centre", solution.Centre, solution.CentreDirection),
                ("inflection", solution.Inflection, solution.InflectionDirection),
            ];

        var points = Points(solutions[0]);
        double size = points.Where(point => point.Name != sought).Max(point => point.Place?.Magnitude ?? 0);
        string[] Row(EulerSavaryRecord solution) =>
            [
                .. Points(solution).Select(point => Show.Place(point.Place, point.Direction, 8, size)),
                Show.Length(solution.Radius, 8),
            ];

        screen.Table([.. points.Select(point => point.Name), "radius"], solutions.Select(Row));
        screen.Line("These are points, not a linkage, so no defects are checked.");
    }
}
