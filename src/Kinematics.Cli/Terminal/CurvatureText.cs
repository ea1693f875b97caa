namespace Kinematics.Cli.Terminal;

internal sealed class CurvatureText(Screen screen, TaskResult result) : DesignText<CurvatureRecord>(screen, result)
{
    /// <summary>Beyond so many decimals, a simulated rate is only rounding.</summary>
    private const int RateDecimals = 11;

    private bool IsPath => Best.Output is null;

    protected override void AddRows(Summary<CurvatureRecord> summary)
    {
        summary.Starts(Info.Variables, "in the design position");
        if (Best.Output is var (velocity, acceleration))
        {
            summary.Gap();
            summary.Text("output velocity, rad/s", _ => Show.Number(Math.Round(velocity, RateDecimals), 8));
            summary.Text("output acceleration, rad/s²", _ => Show.Number(Math.Round(acceleration, RateDecimals), 8));
        }
        else
        {
            summary.Placement(d => d.Placement);
            summary.Gap();
            summary.Text("radius of the path", d => Show.Length(d.OsculatingCircle?.Radius, 8));
        }

        summary.Text($"error under 1% for {Info.Input.Name}", d => Show.Range(Input, d.AccurateRange, 5));
        summary.Text($"working range of {Info.Input.Name}", d => Show.Range(Input, d.Reach, 5));
        summary.Figure("worst error in it", IsPath ? QuantityKind.Number : QuantityKind.Angle, d => d.Error.Max);
    }

    protected override void PrintDetail()
    {
        double size = ((Synthesis.CurvatureDesign)Result.Designs[0].Simulated!).Ground;
        string[] Place(string name, Complex? point, Complex? direction = null) =>
            [name, Show.Place(point, direction, 7, size)];

        // A function's linkage has no use for its coupler point.
        var pivots = Best.Pivots.Where(pivot => IsPath || pivot.Key != "P");
        Screen.Table(
            ["Construction", ""],
            [
                .. Best.Inversion is { } inversion ? Steps(inversion) : [],
                Place("pole", Best.Pole, Best.PoleDirection),
                Place("inflection pole", Best.InflectionPole, Best.InflectionPoleDirection),
                .. pivots.Select(pivot => Place(pivot.Key, pivot.Value)),
            ]
        );
    }

    private static string[][] Steps(InversionRecord inversion) =>
        [
            ["velocity ratio λ", Show.Number(inversion.Ratio, 6)],
            ["dλ/dφ", Show.Number(inversion.RatioRate, 6)],
            ["pole from O2", Show.Number(inversion.PoleDistance, 6)],
            ["pole normal γ", Show.Angle(inversion.Gamma, 6)],
            ["inflection point of O4, PJ0", Show.Number(inversion.GroundInflection, 6)],
            ["inflection diameter", Show.Number(inversion.InflectionDiameter, 6)],
            ["distance of B", Show.Number(inversion.PivotDistance, 6)],
            ["angle of B", Show.Angle(inversion.PivotAngle, 6)],
            ["inflection point of B, PJB", Show.Number(inversion.PivotInflection, 6)],
        ];
}
