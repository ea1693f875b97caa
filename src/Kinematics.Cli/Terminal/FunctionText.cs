namespace Kinematics.Cli.Terminal;

internal sealed class FunctionText(Screen screen, TaskResult result) : DesignText<FunctionRecord>(screen, result)
{
    protected override void AddRows(Summary<FunctionRecord> summary)
    {
        summary.Value($"input start ({Info.Input.Name})", Input, d => d.Datum.Input);
        summary.Value($"output start ({Info.Output.Name})", Output, d => d.Datum.Output);

        // Only precision points may leave the ranges to be found.
        if (Result.Precision is not null)
        {
            summary.Value("input range", Input, d => d.Range.Input);
            summary.Value("output range", Output, d => d.Range.Output);
        }

        summary.Starts(Info.AllVariables().Except([Info.Input, Info.Output]));
        summary.Gap();
        summary.Figure("worst output error", Output, d => d.Error.Max);
        summary.Figure("rms output error", Output, d => d.Error.Rms);
    }

    protected override void PrintDetail()
    {
        if (Result.Precision is { } precision)
        {
            PrintPrecisionPoints(precision);
        }

        if (Result.Overlay is { } overlay)
        {
            OverlayText.Print(Screen, overlay, Info);
        }

        foreach (var (design, function) in Designs)
        {
            if (function.Steps is { } steps)
            {
                Screen.Heading("Exchanges");
                Screen.Table(
                    ["step", "level L", .. design.Dimensions.Keys, $"points ({Info.Input.Name})"],
                    steps.Select(ExchangeRow)
                );
            }

            if (design.Defects.Any(defect => defect.Kind == Units.Word(DefectKind.DeadCentre)))
            {
                string reach = Show.Range(Input, function.Reach, 6);
                Screen.Line($"{Label(design)}: The figures cover only {Info.Input.Name} from {reach}.");
            }
        }
    }

    private void PrintPrecisionPoints(PrecisionRecord precision)
    {
        var (conditions, parameters, isComplete) = precision;
        string coverage = (isComplete, parameters - conditions) switch
        {
            (true, _) => "These are all real solutions.",
            (_, > 0) => "What is left over was searched for the least worst error.",
            _ => "These are the best solutions that a search found; there may be others.",
        };
        Screen.Line($"Conditions: {conditions}. Free parameters: {parameters}. {coverage}");
        Screen.Heading("Precision points of design 1");
        Screen.Table(["x", Info.Input.Name, Info.Output.Name, "exact in"], Best.Positions!.Select(PositionRow));
        foreach (var (design, function) in Designs)
        {
            if (function.Respacing is { } steps)
            {
                Screen.Heading($"Respacing of {Label(design)}");
                Screen.Table(["step", "least extremum", "greatest extremum", "points (x)"], steps.Select(RespacingRow));
            }
        }
    }

    private string[] PositionRow(PositionRecord position) =>
        [
            Show.Number(position.X, 6),
            Input.Text(position.Input, 7),
            Output.Text(position.Output, 7),
            string.Join(", ", position.Match),
        ];

    private string[] RespacingRow(RespacingRecord step, int index) =>
        [
            $"{index}",
            Output.Text(step.Extrema.Min(Math.Abs), 5),
            Output.Text(step.Extrema.Max(Math.Abs), 5),
            string.Join(' ', step.Points.Select(x => Show.Number(x, 6))),
        ];

    private string[] ExchangeRow(ExchangeRecord step, int index) =>
        [
            $"{index + 1}",
            Show.Number(step.Level, 5),
            .. Info.Dimensions.Select(d => d.Kind.Text(step.Dimensions.GetValueOrDefault(d.Name, double.NaN), 6)),
            string.Join(' ', step.Points.Select(input => Input.Text(input, 5))),
        ];
}
