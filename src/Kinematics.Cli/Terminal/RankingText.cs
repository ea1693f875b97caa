using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Terminal;

/// <summary>A search across types: a row for each type, and then the best design in full.</summary>
internal static class RankingText
{
    /// <summary>As many as a number has.</summary>
    private const int AllDigits = 17;

    public static void Print(Screen screen, ResultRecord result)
    {
        var criterion = result.Designs.SelectMany(design => Ranking.Criteria(design, result.Method)).FirstOrDefault();
        string Figure(DesignRecord? design) =>
            design is null || criterion is null ? "-" : criterion.Kind.Text(Ranking.Figure(design, result.Method), 4);

        string[] Row(string label, TypeRecord type, DesignRecord? design) =>
            [
                design is null ? "-" : label,
                type.Family,
                type.Mechanism,
                Figure(design),
                design is null ? "-" : Show.Angle(Ranking.PoorestTransmission(design), 3),
                $"{type.Effort}",
                design switch
                {
                    null => type.Effort == 0 ? "lacks names" : "no design",
                    { Met: false } => "not exact",
                    { Drawbacks: [_, ..] } => "impractical",
                    _ => "none",
                },
            ];

        // The types that have a design come first, in the order of the designs.
        var types = result.Types!;
        var rows = types.Select((type, k) => Row($"{k + 1}", type, result.Designs.ElementAtOrDefault(k)));
        var recommended = result.Recommended;
        if (Array.Find(types, type => type.Mechanism == recommended?.Mechanism) is { } leader)
        {
            rows = rows.Prepend(Row("rec.", leader, recommended));
        }

        string figure = criterion?.Name.Replace("output ", "", StringComparison.Ordinal) ?? "figure";
        screen.Heading($"{result.Task}, {types.Length} of {result.Search!.Types} types, best first");
        ResultText.PrintAdvice(screen, result);
        screen.Table(["design", "type", "mechanism", figure, "transmission", "effort", "defects"], rows);
        if (recommended is not null)
        {
            PrintBest(screen, recommended, "The recommended design", "recommended");
        }

        if (result.Designs is [var best, ..] && (recommended is null || screen.InDetail))
        {
            PrintBest(screen, best, "Design 1", "design 1");
        }
    }

    private static void PrintBest(Screen screen, DesignRecord best, string subject, string label)
    {
        string[] Row(string name, double value) => [name, Show.Number(value, best.Digits ?? AllDigits)];

        string[][] mounting = best.Performance switch
        {
            FunctionRecord { Datum: var datum } => [Row("datum input", datum.Input), Row("datum output", datum.Output)],
            DwellRecord dwell => [Row("datum input", dwell.Datum.Input)],
            GuidanceRecord { Placement: var (x, y, rotation) } =>
            [
                Row("placement x", x),
                Row("placement y", y),
                Row("placement rotation", rotation),
            ],
            _ => [],
        };
        screen.Heading($"{subject}, with angles in degrees");
        screen.Table(
            ["", "value"],
            [
                .. best.Dimensions.Select(dimension => Row(dimension.Key, dimension.Value)),
                .. best.Start.Select(variable => Row($"start {variable.Key}", variable.Value)),
                .. mounting,
                .. RequirementText.Cells(best).Select(cell => new[] { cell.Key, cell.Value }),
            ]
        );
        RequirementText.PrintLegend(screen, best);
        screen.Verbatim($"{best.Spec}");
        foreach (string warning in best.Warnings)
        {
            screen.Line($"{label}, warning: {warning}");
        }
    }
}
