namespace Kinematics.Problems;

/// <summary>How far an unknown or a measure lies above a level at each sample, times a factor.</summary>
internal sealed class ColumnBlock(SampleGrid grid, int column, double level, double factor) : MotionBlock(grid)
{
    /// <summary>Whether it is that quantity's derivative by the input instead.</summary>
    public bool OfRate { get; init; }

    [MethodImpl(Hot.Loop)]
    protected override void Evaluate(SampledMotion motion, Span<double> values)
    {
        Dense.Shift(OfRate ? motion.Table.ByInput(column) : motion.Table.Values(column), -level, values);
        Dense.Scale(values, factor, values);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives) =>
        motion.Differentiate(column, by, factor, derivatives, OfRate);
}
