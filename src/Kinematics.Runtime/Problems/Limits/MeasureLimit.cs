namespace Kinematics.Problems;

/// <summary>Bounds on a spec's measures and unknowns, over the working range.</summary>
internal sealed class MeasureLimit : LimitKind
{
    public override IEnumerable<Quantity> Quantities(MechanismInfo info) => info.Shape.Columns;

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid) =>
        from quantity in Quantities(grid.Space.Info)
        let size = quantity.IsDistance ? grid.Space.Extent.Size : 1
        from end in Ends(quantity, BoundsOf(quantity, limits), size)
        select new ColumnBlock(grid, grid.Space.Info.Shape.ColumnOf(quantity), end.Level, end.Factor);

    public override void CheckMotion(Limits limits, Survey survey, Findings findings)
    {
        foreach (var (column, quantity) in findings.Mechanism.Shape.Columns.Index())
        {
            var bounds = BoundsOf(quantity, limits);
            if (bounds != Bounds.Free)
            {
                var extremes = survey.Extremes(column);
                CheckBounds(quantity, extremes, bounds, SizeOf(quantity, extremes.Range), findings);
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

    // A coordinate's own value says where the origin is, and not how finely it is known.
    private static double SizeOf(Quantity quantity, Bounds range)
    {
        double size = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        return quantity.Kind == QuantityKind.Offset ? Math.Max(range.Width, size / Extent.FarFromOrigin) : size;
    }

    private static void WarnIfPoor(Quantity angle, Extremes extremes, Findings findings)
    {
        var (least, greatest) = extremes;
        var worst = least.Value < Math.PI - greatest.Value ? least : greatest;
        if (Math.Min(worst.Value, Math.PI - worst.Value) < Practice.PoorTransmission)
        {
            findings.Warnings.Add(
                $"The {angle.Name} angle is poor: {angle.Show(worst.Value)} at {findings.Place(worst.At)}. "
                    + $"It stays between {angle.Show(least.Value)} and {angle.Show(greatest.Value)}."
            );
        }
    }
}
