namespace Kinematics.Tasks.Report.Sheets;

// What a function's method adds: precision points, the steps of Remez's exchange, and those of respacing.
internal sealed partial class FunctionSheet
{
    private const int MostEarlierCurves = 4;

    /// <summary>
    /// An earlier step that errs by this many times the design's error is taken for another assembly.
    /// </summary>
    private const double MostEarlierError = 20;

    private PositionRecord[] Positions => function.Positions ?? [];

    private ExchangeRecord[] Exchanges => function.Steps ?? [];

    private RespacingRecord[] Respacings => function.Respacing ?? [];

    private void AddMethodTables()
    {
        AddTable("Precision points", ["x", Input.Name, Output.Name, "Exact in"], Positions.Select(PositionRow));
        AddTable(
            "Remez steps",
            ["Step", "Level L", .. Info.Dimensions.Select(d => d.Name)],
            Exchanges.Select(ExchangeRow)
        );
        AddTable("Respacing", ["Step", "Least extremum", "Greatest extremum"], Respacings.Select(RespacingRow));
    }

    private string[] PositionRow(PositionRecord position) =>
        [
            ShowSample(position.X, Xs, 6),
            Show(Input.Kind, position.Input, 7),
            Show(Output.Kind, position.Output, 7),
            string.Join(", ", position.Match),
        ];

    private string[] ExchangeRow(ExchangeRecord step, int k)
    {
        // The level has the linear form's own unit. It is rounding at every step if the target is met exactly.
        bool isExact = Resolution.Clean(Output.Kind, function.Error.Max) == 0;
        var dimensions = Info.Dimensions.Select(dimension => Show(dimension, step.Dimensions, 6));
        return [$"{k + 1}", Wording.Plain(isExact ? 0 : step.Level, 5), .. dimensions];
    }

    private string[] RespacingRow(RespacingRecord step, int k)
    {
        var sizes = step.Samples(step.Extrema).Select(Math.Abs);
        return [$"{k}", Show(Output.Kind, sizes.Min(), 5), Show(Output.Kind, sizes.Max(), 5)];
    }

    /// <summary>The precision points, or the last points of the exchange, on the error curve.</summary>
    private IEnumerable<Series> Marks(Series error)
    {
        // A point that is met only in a derivative, or on another assembly, does not lie at zero.
        Series OnCurve(string name, double[] inputs) =>
            new(name, "second", inputs, Array.ConvertAll(inputs, error.At), Dots: true);

        if (Positions.Length > 0)
        {
            yield return OnCurve("precision points", Array.ConvertAll(Positions, position => position.Input));
        }

        if (Exchanges is [.., var last])
        {
            yield return OnCurve("Remez points", last.Points);
        }
    }

    /// <summary>
    /// The error of the linkage that each of the first exchanges gave, if that is one of this assembly.
    /// </summary>
    private IEnumerable<Series> EarlierErrors(Series target)
    {
        static bool IsPossible(Quantity dimension, double value) =>
            double.IsFinite(value) && (dimension.Kind != QuantityKind.Length || value > 0);

        var errors =
            from step in Exchanges.SkipLast(1).Take(MostEarlierCurves)
            where Info.Dimensions.All(dimension => IsPossible(dimension, step.Dimensions.ValueOf(dimension)))
            let earlier = new DesignResult(Record with { Dimensions = step.Dimensions }, Design.Type)
            let error = new FunctionSheet(Result, earlier, function).Error(target, Record.Travel)
            where error.Y.All(value => Math.Abs(value) < MostEarlierError * function.Error.Max)
            select error;
        return errors.NamedOnce("earlier steps", "faint");
    }

    /// <summary>Where the points lay at each step of an exchange or a respacing.</summary>
    private IEnumerable<Chart> StepCharts()
    {
        Chart StepChart(string title, IEnumerable<double[]> steps, double firstStep)
        {
            double[] inputs = [.. steps.SelectMany(points => points)];
            double[] numbers = [.. steps.SelectMany((points, k) => points.Select(_ => firstStep + k))];
            return Chart(title, new Axis("step"), new Series(null, "second", inputs, numbers, Dots: true));
        }

        double InputAt(double x) => function.Datum.Input + function.Range.Input * (x - Xs[0]) / (Xs[^1] - Xs[0]);

        if (Exchanges.Length > 0)
        {
            yield return StepChart("Remez points at each step", Exchanges.Select(step => step.Points), 1);
        }

        if (Respacings.Length > 0)
        {
            var inputs = Respacings.Select(step => Array.ConvertAll(step.Points, InputAt));
            yield return StepChart("Precision points at each respacing", inputs, 0);
        }
    }
}
