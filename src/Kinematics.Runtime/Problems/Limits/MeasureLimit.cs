namespace Kinematics.Problems;

/// <summary>Bounds on a spec's measures and unknowns, over the working range.</summary>
internal sealed class MeasureLimit : LimitKind
{
    /// <summary>Nearer than this to 0 or π, friction and play usually make a linkage stick.</summary>
    private const double PoorTransmission = 30 * Math.PI / 180;

    /// <summary>A bound this near the most that a formula can give, such as 180°, is that most.</summary>
    private const double Rounding = 1e-12;

    public override IEnumerable<Quantity> Quantities(MechanismInfo info) => info.Shape.Columns;

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid)
    {
        foreach (var (column, quantity) in grid.Space.Info.Shape.Columns.Index())
        {
            var bounds = BoundsOf(quantity, limits);
            double scale = quantity.IsDistance ? 1 / grid.Space.Extent.Size : 1;
            double inset = Math.Min(Inset / scale, bounds.Width / 2);

            // A bound that the formula keeps anyway would only put a kink in the solver's way.
            if (bounds.Low > quantity.Range.Low)
            {
                yield return new ColumnBlock(grid, column, bounds.Low + inset, -scale);
            }

            if (bounds.High < quantity.Range.High - Rounding)
            {
                yield return new ColumnBlock(grid, column, bounds.High - inset, scale);
            }
        }
    }

    public override void CheckMotion(Limits limits, Survey survey, Findings findings)
    {
        foreach (var (column, quantity) in findings.Mechanism.Shape.Columns.Index())
        {
            var bounds = BoundsOf(quantity, limits);
            if (bounds != Bounds.Free)
            {
                CheckBounds(quantity, survey.Extremes(column), bounds, findings);
            }
            else if (quantity.IsTransmission)
            {
                WarnIfPoor(quantity, survey.Extremes(column), findings);
            }
        }
    }

    /// <summary>The task's bounds on a quantity, and the sign that an unknown of kind length must keep.</summary>
    private static Bounds BoundsOf(Quantity quantity, Limits limits)
    {
        var bounds = limits.For(quantity);
        bool isLength = quantity is { Kind: QuantityKind.Length, AffectsMotion: true };
        return isLength ? bounds with { Low = Math.Max(0, bounds.Low) } : bounds;
    }

    private static void CheckBounds(Quantity quantity, Extremes extremes, Bounds bounds, Findings findings)
    {
        var (least, greatest) = extremes;
        double size = Math.Max(Math.Abs(least.Value), Math.Abs(greatest.Value));
        if (quantity.Kind == QuantityKind.Offset)
        {
            // A coordinate's own value says where the origin is, and not how finely it is known.
            size = Math.Max(greatest.Value - least.Value, size / Extent.FarFromOrigin);
        }

        Check(least, bounds.Low, bounds.Low - least.Value, "falls");
        Check(greatest, bounds.High, greatest.Value - bounds.High, "rises");

        void Check(Peak peak, double bound, double excess, string verb)
        {
            if (double.IsFinite(bound) && !(excess <= Slack * size))
            {
                string reached = $"{quantity.Show(peak.Value)} at {findings.Place(peak.At)}";
                string message = $"{quantity.Name} {verb} to {reached}; the limit is {quantity.Show(bound)}.";
                findings.BreaksLimit(quantity.Name, peak.At, message);
            }
        }
    }

    private static void WarnIfPoor(Quantity angle, Extremes extremes, Findings findings)
    {
        var (least, greatest) = extremes;
        var worst = least.Value < Math.PI - greatest.Value ? least : greatest;
        if (Math.Min(worst.Value, Math.PI - worst.Value) < PoorTransmission)
        {
            findings.Warnings.Add(
                $"The {angle.Name} angle is poor: {angle.Show(worst.Value)} at {findings.Place(worst.At)}. "
                    + $"It stays between {angle.Show(least.Value)} and {angle.Show(greatest.Value)}."
            );
        }
    }
}
