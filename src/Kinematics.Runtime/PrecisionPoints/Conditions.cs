namespace Kinematics.PrecisionPoints;

/// <summary>One derivative of the error that must vanish at a share of the range. Order 0 is the error itself.</summary>
/// <param name="Share">Where.</param>
/// <param name="Order">Which derivative.</param>
/// <param name="Progress">The target there, with its derivatives by the share.</param>
internal readonly record struct Condition(double Share, int Order, Jet Progress)
{
    /// <summary>The jet's term in Taylor's series over half the range, which makes all orders comparable.</summary>
    public double Of(Jet jet) =>
        Order switch
        {
            0 => jet.Value,
            1 => jet.Velocity / 2,
            2 => jet.Acceleration / 8,
            _ => jet.Jerk / 48,
        };
}

/// <summary>What a design must meet exactly.</summary>
internal sealed class Conditions
{
    public Conditions(Target target, (double Share, Matching Match)[] points)
    {
        Points = points;
        All =
        [
            .. points.SelectMany(point =>
            {
                var progress =
                    point.Match == Matching.Position ? target.Progress(point.Share) : Series(target, point.Share);
                return Enumerable
                    .Range(0, 4)
                    .Where(order => ((int)point.Match >> order & 1) != 0)
                    .Select(order => new Condition(point.Share, order, progress));
            }),
        ];
    }

    public (double Share, Matching Match)[] Points { get; }

    public Condition[] All { get; }

    /// <summary>Whether no point skips an order. Only then is the pose known at which a derivative is asked for, as the linear form needs.</summary>
    public bool AreConsecutive => Array.TrueForAll(Points, point => int.IsPow2((int)point.Match + 1));

    private static Jet Series(Target target, double share)
    {
        const double step = 1e-4;
        var series = target.Series(share);
        return Array.TrueForAll([-step, step], h =>
            share + h is < 0 or > 1 || Math.Abs(series.After(h) - target.Progress(share + h)) < 1e-3 * step
        )
            ? series
            : throw new InvalidTaskException(
                "precision.points",
                FormattableString.Invariant(
                    $"The target has a corner or a vertical tangent at x = {target.X(share):G6}, so it has no derivatives to match there."
                )
            );
    }
}
