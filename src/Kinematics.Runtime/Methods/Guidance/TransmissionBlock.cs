namespace Kinematics.Guidance;

/// <summary>How far a transmission angle is from a right angle, or a clearance from its best, as an error.</summary>
internal sealed class TransmissionBlock : MotionBlock
{
    private readonly int column;
    private readonly bool isClearance;

    private TransmissionBlock(SampleGrid grid, int column, bool isClearance)
        : base(grid)
    {
        this.column = column;
        this.isClearance = isClearance;
        Weights = EqualWeights(Count);
    }

    /// <summary>A block for each transmission angle of the spec, or if it has none, for each clearance.</summary>
    public static IEnumerable<Block> Each(SampleGrid grid)
    {
        var info = grid.Space.Info;
        var angles = info.Measures.Where(measure => measure.IsTransmission).Select(info.Shape.ColumnOf).ToList();
        var columns =
            angles.Count > 0 ? angles : Enumerable.Range(0, info.Shape.Groups).Select(info.Shape.ClearanceColumn);
        return columns.Select(column => new TransmissionBlock(grid, column, isClearance: angles.Count == 0));
    }

    // It only ranks designs that all meet the task, for which the samples are close enough.
    public override IEnumerable<Summit> Peaks(double[] values) => [];

    protected override void Evaluate(SampledMotion motion, Span<double> values)
    {
        var sampled = motion.Table.Values(column);
        double best = isClearance ? Math.CopySign(1, sampled[0]) : Math.PI / 2;
        Dense.Shift(sampled, -best, values);
    }

    protected override void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives) =>
        motion.Differentiate(column, by, 1, derivatives);
}
