namespace Kinematics.Cli.Terminal;

internal sealed class AnalysisText(Screen screen, TaskResult result) : DesignText<AnalysisRecord>(screen, result)
{
    private const int MostTraceRows = 24;
    private const int MostPolodeRows = 12;

    // Beyond so many decimals, a rate and a direction in radians are only rounding.
    private const int RateDecimals = 14;
    private const int DirectionDecimals = 12;

    protected override string Label(DesignRecord design) => $"assembly {design.Assembly}";

    protected override void AddRows(Summary<AnalysisRecord> summary)
    {
        string Limit(double input) => double.IsFinite(input) ? Input.Text(input, 7) : "none";

        summary.Starts(Info.AllVariables());
        summary.Gap();
        summary.Text("circuit", d => $"{d.Circuit}");
        summary.Text("branch's lower limit", d => Limit(d.Branch.Low));
        summary.Text("branch's upper limit", d => Limit(d.Branch.High));
    }

    protected override void PrintDetail()
    {
        foreach (var (design, motion) in Designs)
        {
            PrintTrace(motion, Label(design));
            if (motion.Curvature is { } polodes)
            {
                PrintPolodes(polodes, motion.Traced(Info.Input.Name), Label(design));
            }

            if (motion.Study is { } study)
            {
                PrintStraightness(study, Label(design));
            }
        }
    }

    private void PrintTrace(AnalysisRecord motion, string label)
    {
        string output = Info.Output.Name;
        Quantity[] columns = [.. Info.Variables, .. Info.Measures];
        Array[] rates = [motion.Velocity[output], motion.Acceleration[output], motion.Jerk[output]];
        string[] Row(int step) =>
            [
                .. columns.Select(column => column.Kind.Text(motion.Traced(column.Name)[step], 6)),
                .. rates.Cast<double[]>().Select(rate => Show.Number(Math.Round(rate[step], RateDecimals), 4)),
            ];

        var excerpt = new Excerpt(rates[0].Length, MostTraceRows);
        string unit = Output == QuantityKind.Angle ? "°" : "";
        string[] rateNames = [$"{output}' {unit}/s", $"{output}'' {unit}/s²", $"{output}''' {unit}/s³"];
        Screen.Heading($"Motion of {label}{excerpt.Note}{(excerpt.Stride > 1 ? "; --json has them all" : "")}");
        Screen.Table([.. columns.Select(column => column.Name), .. rateNames], excerpt.Steps.Select(Row));
    }

    private void PrintPolodes(PolodesRecord polodes, double[] inputs, string label)
    {
        static double Reach(PoseRow link, PoseRow against) =>
            link.Frame.Origin.Magnitude + against.Frame.Origin.Magnitude;

        double size = polodes.Link.Zip(polodes.Against, Reach).DefaultIfEmpty().Max();
        string[] Row(int step) =>
            [
                Input.Text(inputs[step], 6),
                Show.Place(polodes.Pole[step], polodes.PoleDirection[step], 5, size),
                Show.Length(polodes.PoleVelocity[step]?.Magnitude, 5),
                Show.Slope(polodes.PoleTangent[step], 5),
                Show.Place(polodes.InflectionPole[step], polodes.InflectionPoleDirection[step], 5, size),
                Show.Length(2 * polodes.InflectionCircle.Radius[step], 5),
                .. polodes.OsculatingCircles.Values.Select(circles => Show.Length(circles.Radius[step], 5)),
            ];

        var excerpt = new Excerpt(polodes.Pole.Length, MostPolodeRows);
        string[] names =
        [
            Info.Input.Name,
            "pole",
            "pole speed /s",
            "pole tangent",
            "inflection pole",
            "inflection diameter",
        ];
        Screen.Heading($"Curvature of {polodes.Bodies}, {label}{excerpt.Note}; --json has the polodes");
        Screen.Table(
            [.. names, .. polodes.OsculatingCircles.Keys.Select(point => $"radius at {point}")],
            excerpt.Steps.Select(Row)
        );
    }

    private void PrintStraightness(StraightnessField study, string label)
    {
        string heading = $"Straightness of {study.Point}, {label}";
        if (study.Straightness is not { } band)
        {
            Screen.Heading($"{heading}: the motion covers none of its inputs");
            return;
        }

        double direction = Math.Round(double.DegreesToRadians(band.Direction), DirectionDecimals);
        string[] row =
        [
            Show.Range(Input, band.Reach, 6),
            Show.Point(band.Centre, size: band.Length),
            Units.Show(QuantityKind.Angle, direction, 6),
            Show.Length(band.Length, 6),
            $"±{Show.Length(band.Deviation, 4)}",
            $"{Show.Length(100 * band.Deviation / band.Length, 3)}%",
        ];
        Screen.Heading(heading);
        Screen.Table([Info.Input.Name, "line through", "direction", "length", "deviation", "of the length"], [row]);
    }
}
