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
        string error = isPath ? $"{norm} distance" : $"{norm} output error";

        // The types that have a design come first, in the order of the designs.
        string[] Row(TypeRecord type, int index)
        {
            var design = result.Designs.ElementAtOrDefault(index);
            return
            [
                design is null ? "-" : $"{index + 1}",
                type.Family,
                type.Mechanism,
                $"{type.Links}",
                errorKind.Text(type.Figure, 4),
                design is null ? "-" : Show.Angle(Ranking.PoorestTransmission(design), 3),
                $"{type.Effort}",
                design switch
                {
                    null => "no design",
                    { Met: false } => "none, but not exact",
                    _ => "none",
                },
            ];
        }

        string figure = result.Task == "dwell" ? "ripple" : error;
        screen.Heading($"{result.Task}, {result.Types!.Length} of {result.Search!.Types} types, best first");
        screen.Table(
            ["design", "type", "mechanism", "links", figure, "poorest transmission", "effort", "defects"],
            result.Types.Select(Row)
        );
        if (result.Designs is [var best, ..])
        {
            PrintBest(screen, best);
        }
    }

    private static void PrintBest(Screen screen, DesignRecord best)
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
        screen.Heading("Design 1, with angles in degrees");
        screen.Table(
            ["", "value"],
            [
                .. best.Dimensions.Select(dimension => Row(dimension.Key, dimension.Value)),
                .. best.Start.Select(variable => Row($"start {variable.Key}", variable.Value)),
                .. mounting,
            ]
        );
        screen.Line($"{best.Spec}");
        foreach (string warning in best.Warnings)
        {
            screen.Line($"design 1, warning: {warning}");
        }
    }
}
