namespace Kinematics.Cli.Terminal;

internal sealed class GuidanceText(Screen screen, TaskResult result) : DesignText<GuidanceRecord>(screen, result)
{
    /// <summary>The poles of two to five poses, and the dyads of four or five.</summary>
    public static void PrintPoles(Screen screen, ResultRecord result)
    {
        if (result.Poles is null)
        {
            return;
        }

        var poles = result.Poles.Select(pole => $"P{pole.Key} {Show.Point(pole.Value)}");
        screen.Line("Poles: " + string.Join(", ", poles));
        screen.Line();
        if (result.Dyads is [var first, ..] dyads)
        {
            screen.Heading(
                first.Turn is null
                    ? "Burmester dyads"
                    : "Dyads along the centre-point and circle-point curves, by their turn from pose 1 to 2"
            );
            screen.Table(
                [first.Turn is null ? "" : "turn", "fixed pivot", "moving pivot", "length"],
                dyads.Select(DyadRow)
            );
        }
    }

    protected override void AddRows(Summary<GuidanceRecord> summary)
    {
        bool isMotion = Result.Task == "motion";
        summary.Placement(d => d.Placement);
        if (Best.Link is [var from, var to])
        {
            summary.Value($"guided point along {from}-{to}", QuantityKind.Offset, d => d.Attachment!.X);
            summary.Value($"guided point left of {from}-{to}", QuantityKind.Offset, d => d.Attachment!.Y);
        }

        if (isMotion)
        {
            summary.Value("body's angle to its link", QuantityKind.Angle, d => d.Attachment?.Rotation ?? 0);
        }

        summary.Starts(Info.Variables);
        summary.Value($"{Info.Input.Name} at the end", Input, d => d.Inputs[^1]);
        summary.Gap();
        if (Best.Error.Chamfer is null)
        {
            summary.Figure("sum of squared distances", QuantityKind.Number, d => d.Error.SumOfSquares);
        }
        else
        {
            summary.Figure("chamfer distance", QuantityKind.Offset, d => d.Error.Chamfer ?? double.NaN);
        }

        if (Result is { Method: "least-squares", Recommended: not null, Target.Curve: null })
        {
            // The notice gives the recommended design's cost in this figure.
            string name = Best.Criteria(Result.Method, Output)[0].Name;
            summary.Figure(name, QuantityKind.Offset, d => d.Criteria(Result.Method, Output)[0].Value);
        }

        summary.Figure("worst distance", QuantityKind.Offset, d => d.Error.Max);
        summary.Figure("strays by up to", QuantityKind.Offset, d => d.Error.Stray ?? double.NaN);
        if (isMotion)
        {
            summary.Figure("worst angle error", QuantityKind.Angle, d => d.Error.Angle);
        }

        if (Result.Target!.Velocities?.Any(velocity => velocity is not null) == true)
        {
            summary.Figure("worst velocity error", QuantityKind.Number, d => d.Error.Velocity);
        }
    }

    protected override void PrintDetail()
    {
        PrintPoles(Screen, Result);
        if (Screen.InDetail)
        {
            PrintPoints();
        }
    }

    private void PrintPoints()
    {
        double size = Best.Pivots.Values.Max(point => point?.Magnitude ?? 0);
        string[] Row(string label, DesignRecord design) =>
            [
                label,
                .. ((GuidanceRecord)design.Performance).Pivots.Values.Select(point => Show.Point(point, size: size)),
                string.Join(", ", design.Defects.Select(defect => defect.Kind).Distinct().DefaultIfEmpty("none")),
            ];

        var rows = new List<string[]>();
        foreach (var (design, guidance) in Designs)
        {
            rows.Add(Row(Label(design), design));
            rows.AddRange(guidance.Cognates?.Select((cognate, k) => Row($"  cognate {k + 1}", cognate)) ?? []);
        }

        Screen.Heading("Points at the first target");
        Screen.Table(["", .. Info.Points.Select(point => point.Name), "defects"], rows);
    }

    private static string[] DyadRow(DyadRecord dyad, int index) =>
        [
            dyad.Turn is { } turn ? Show.Angle(turn, 4) : $"dyad {index + 1}",
            Show.Point(dyad.Fixed),
            Show.Point(dyad.Moving),
            double.IsNaN(dyad.Direction) ? Show.Number(dyad.Length, 6) : $"slides at {Show.Angle(dyad.Direction, 6)}",
        ];
}
