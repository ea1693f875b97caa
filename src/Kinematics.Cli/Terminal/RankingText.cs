using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Terminal;

/// <summary>A search across types: a row for each type, and then the best design in full.</summary>
internal static class RankingText
{
    /// <summary>As many as a number has.</summary>
    private const int AllDigits = 17;

    public static void Print(Screen screen, ResultRecord result)
    {
        // The output of every type that a search makes is an angle.
        bool isPath = result.Task == "path";
        var errorKind = isPath ? QuantityKind.Offset : QuantityKind.Angle;
        string norm = result.Method == "minimax" ? "worst" : "rms";
        string error = isPath ? $"{norm} distance" : $"{norm} error";

        string[] Row(string label, TypeRecord type, DesignRecord? design) =>
            [
                design is null ? "-" : label,
                type.Family,
                type.Mechanism,
                errorKind.Text(design is null ? double.NaN : Ranking.Figure(design, result.Method), 4),
                design is null ? "-" : Show.Angle(Ranking.PoorestTransmission(design), 3),
                $"{type.Effort}",
                design switch
                {
                    null => "no design",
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

        string figure = result.Task == "dwell" ? "ripple" : error;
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
            ]
        );
        screen.Verbatim($"{best.Spec}");
        foreach (string warning in best.Warnings)
        {
            screen.Line($"{label}, warning: {warning}");
        }
    }
}
