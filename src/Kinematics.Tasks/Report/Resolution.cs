namespace Kinematics.Tasks.Report;

/// <summary>
/// Tells values from the computer's rounding, by the size of the figure that they belong to, and so in any unit.
/// </summary>
/// <param name="Size">How far the figure's points are from each other.</param>
/// <param name="Reach">How far they are from the origin, with which their rounding grows.</param>
internal readonly record struct Resolution(double Size, double Reach)
{
    /// <summary>A solved value is good to about this share of its figure's size.</summary>
    public const double Rounding = 1e-11;

    /// <summary>And a coordinate to this share of itself.</summary>
    private const double CoordinateRounding = 1e-14;

    private const double HalfTurn = 180;

    /// <summary>A double has no more.</summary>
    private const int MostDigits = 15;

    private double Share => Size > 0 ? Math.Max(Rounding, CoordinateRounding * Reach / Size) : Rounding;

    public static Resolution Of(IEnumerable<Complex> points)
    {
        var all = points.DefaultIfEmpty().ToList();
        return new Resolution(all.Max(point => (point - all[0]).Magnitude), all.Max(point => point.Magnitude));
    }

    public static double Zeroed(double value, double floor) => Math.Abs(value) <= floor ? 0 : value;

    public static double[] Zeroed(double[] values, double floor) =>
        Array.ConvertAll(values, value => Zeroed(value, floor));

    /// <summary>The chart with 0 for every value that is no larger than a floor.</summary>
    public static Chart Zeroed(Chart chart, double floor) =>
        chart with
        {
            Series = chart.Series.ConvertAll(series => series with { Y = Zeroed(series.Y, floor) }),
            Rules = Zeroed(chart.Rules, floor),
            Range = chart.Range is null ? null : Zeroed(chart.Range, floor),
        };

    /// <summary>A large value of a kind, in the units of files.</summary>
    public double Scale(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Angle => HalfTurn,
            QuantityKind.Number => 1,
            _ => Size,
        };

    /// <summary>The greatest value of a kind that is only rounding.</summary>
    public double Floor(QuantityKind kind) => Share * Scale(kind);

    public double Clean(QuantityKind kind, double value) => Zeroed(value, Floor(kind));

    public Chart Clean(QuantityKind kind, Chart chart) => Zeroed(chart, Floor(kind));

    /// <summary>A point to some digits of the figure's size, which takes more of them far from the origin.</summary>
    public string Place(Complex? point, int digits = 6)
    {
        int leading = Size > 0 && Reach > Size ? (int)Math.Log10(Reach / Size) : 0;
        double size = Floor(QuantityKind.Offset) / Rounding;
        int shown = Math.Max(digits, Math.Min(MostDigits, digits + leading));
        return Units.Show(point, size, coordinate => Wording.Plain(coordinate, shown));
    }
}
