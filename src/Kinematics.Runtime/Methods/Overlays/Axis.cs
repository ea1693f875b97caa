namespace Kinematics.Overlays;

/// <summary>The values of one start along a side of the map. On a whole turn, indices run on past either end.</summary>
internal sealed class Axis
{
    /// <summary>A start without bounds that is no angle is mapped over this many of its ranges to each side.</summary>
    private const double UsualReach = 4;

    /// <summary>The share of the axis by which a start may lie outside bounds.</summary>
    private const double Slack = 1e-9;

    private readonly double first;
    private readonly double last;
    private readonly bool wraps;

    public Axis(FunctionTask.Side side, double centre, int steps)
    {
        var (low, high) = side.Start;
        double reach = side.Variable.Kind == QuantityKind.Angle ? Math.PI : UsualReach * Math.Abs(side.Range.Low);
        double open = double.IsFinite(high) ? high - 2 * reach : centre - reach;
        wraps = side.Variable.IsPeriodic && side.Start == Bounds.Free;
        first = double.IsFinite(low) ? low : (wraps ? 0 : open);
        last = double.IsFinite(high) ? high : first + 2 * reach;
        Count = side.Start.IsFixed ? 1 : steps + (wraps ? 0 : 1);
    }

    public int Count { get; }

    public double[] Values => [.. Enumerable.Range(0, Count).Select(At)];

    public double At(int index) =>
        Count == 1 ? first : double.Lerp(first, last, (double)index / (wraps ? Count : Count - 1));

    public bool Has(int index) => wraps || (index >= 0 && index < Count);

    /// <summary>The index within the first turn.</summary>
    public int Wrap(int index) => (index % Count + Count) % Count;

    /// <summary>Whether a start lies within bounds, in any turn.</summary>
    public bool Holds(Bounds bounds, double start) =>
        bounds.Contains(wraps ? bounds.InNearestTurn(start) : start, Slack * (last - first));

    /// <summary>From the index before the first of some to the one after their last.</summary>
    public Bounds Around(IEnumerable<int> indices)
    {
        double Beyond(int end, int step) => At(Has(end + step) ? end + step : end);
        return new Bounds(Beyond(indices.Min(), -1), Beyond(indices.Max(), 1));
    }
}
