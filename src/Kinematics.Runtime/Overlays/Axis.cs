namespace Kinematics.Overlays;

/// <summary>The values of one start along a side of the map. On a whole turn, indices run on past either end.</summary>
internal sealed class Axis
{
    /// <summary>A start without bounds that is no angle is mapped over this many of its ranges to each side.</summary>
    private const double UsualReach = 4;

    private readonly double first;
    private readonly double last;
    private readonly bool wraps;

    public Axis(Quantity variable, Bounds start, double centre, double range, int steps)
    {
        double reach = variable.Kind == QuantityKind.Angle ? Math.PI : UsualReach * Math.Abs(range);
        wraps = variable.IsPeriodic && start == Bounds.Free;
        first =
            wraps ? 0
            : double.IsFinite(start.Low) ? start.Low
            : double.IsFinite(start.High) ? start.High - 2 * reach
            : centre - reach;
        last = double.IsFinite(start.High) ? start.High : first + 2 * reach;
        Count =
            start.IsFixed ? 1
            : wraps ? steps
            : steps + 1;
    }

    public int Count { get; }

    public double[] Values => [.. Enumerable.Range(0, Count).Select(At)];

    public double At(int index) =>
        Count == 1 ? first : double.Lerp(first, last, (double)index / (wraps ? Count : Count - 1));

    /// <summary>The index within the axis, or -1 if it lies beyond an end.</summary>
    public int Place(int index) =>
        wraps ? (index % Count + Count) % Count
        : index < Count ? Math.Max(-1, index)
        : -1;

    /// <summary>Whether a start lies within bounds, in any turn.</summary>
    public bool Holds(Bounds bounds, double start) =>
        bounds.Contains(
            wraps ? start - Angle.WholeTurns(start - (bounds.Low + bounds.High) / 2) : start,
            1e-9 * (last - first)
        );

    /// <summary>From the index before the first of some to the one after their last.</summary>
    public Bounds Around(int low, int high) =>
        wraps
            ? new Bounds(At(low - 1), At(high + 1))
            : new Bounds(At(Math.Max(0, low - 1)), At(Math.Min(Count - 1, high + 1)));
}
