namespace Kinematics.PrecisionPoints;

/// <summary>One derivative of the error that must vanish at a share of the range.</summary>
/// <param name="Share">Where.</param>
/// <param name="Order">Which derivative. Order 0 is the error itself.</param>
/// <param name="Progress">The target there, with its derivatives by the share.</param>
internal readonly record struct Condition(double Share, int Order, Jet Progress)
{
    /// <summary>A jet's term in Taylor's series over half the range, which makes all orders comparable.</summary>
    /// <param name="jet">A quantity in motion.</param>
    /// <param name="range">The input's range if the jet's derivatives are by the input, and not by the share.</param>
    public double Of(Jet jet, double range = 1) =>
        Order switch
        {
            0 => jet.Value,
            1 => jet.Velocity * range / 2,
            2 => jet.Acceleration * range * range / 8,
            _ => jet.Jerk * range * range * range / 48,
        };
}

/// <summary>What a design must meet exactly.</summary>
internal sealed class Conditions(Target target, (double Share, Matching Match)[] points)
{
    /// <summary>A smooth target follows its series over this share of the range, to a thousandth of it.</summary>
    private const double Step = 1e-4,
        Smooth = Step / 1000;

    private const int Orders = 4;

    public (double Share, Matching Match)[] Points { get; } = points;

    public Condition[] All { get; } =
    [
        .. from point in points
        let progress = point.Match == Matching.Position ? target.Progress(point.Share) : Series(target, point.Share)
        from order in Enumerable.Range(0, Orders)
        where point.Match.HasFlag((Matching)(1 << order))
        select new Condition(point.Share, order, progress),
    ];

    public IEnumerable<double> Shares => Points.Select(point => point.Share);

    /// <summary>
    /// Whether no point skips an order. Only then is the pose known at which a derivative is asked for, as the linear
    /// form needs.
    /// </summary>
    public bool AreConsecutive => Array.TrueForAll(Points, point => int.IsPow2((int)point.Match + 1));

    private static Jet Series(Target target, double share)
    {
        var series = target.Series(share);
        bool Follows(double step) =>
            share + step is < 0 or > 1 || Math.Abs(series.After(step) - target.Progress(share + step)) < Smooth;
        string x = Quantity.Show(QuantityKind.Number, target.X(share));
        Require.That(
            Follows(-Step) && Follows(Step),
            "precision.points",
            $"The target has a corner or a vertical tangent at x = {x}, so it has no derivatives to match there."
        );
        return series;
    }
}
