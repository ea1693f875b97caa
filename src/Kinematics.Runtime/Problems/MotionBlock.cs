namespace Kinematics.Problems;

/// <summary>A block with one residual at each sample, which is written one line of the grid at a time.</summary>
/// <param name="grid">The samples.</param>
/// <param name="wholeCycle">Whether it goes on past the working range, where the input must turn further.</param>
internal abstract class MotionBlock(SampleGrid grid, bool wholeCycle = false)
    : Block(wholeCycle ? grid.Count : grid.Lines.Sum(line => line.Working))
{
    private readonly int[] lengths = [.. grid.Lines.Select(line => wholeCycle ? line.Shares.Length : line.Working)];

    protected SampleGrid Grid => grid;

    [MethodImpl(Hot.Loop)]
    public sealed override void Evaluate(Span<double> values)
    {
        foreach (var motion in grid.Motions)
        {
            Evaluate(motion, values[..lengths[motion.Line]]);
            values = values[lengths[motion.Line]..];
        }
    }

    [MethodImpl(Hot.Loop)]
    public sealed override void Differentiate(Parameter by, Span<double> derivatives)
    {
        foreach (var motion in grid.Motions)
        {
            Differentiate(motion, by, derivatives[..lengths[motion.Line]]);
            derivatives = derivatives[lengths[motion.Line]..];
        }
    }

    // Peaks are sought only on grids whose lines are all alike.
    public override IEnumerable<Summit> Peaks(double[] values) =>
        Extrema.Of(grid.Lines[0].Shares, [.. grid.Lines.Select(line => line.HeldShare)], [.. values.Chunk(lengths[0])]);

    /// <inheritdoc cref="Block.Evaluate"/>
    protected abstract void Evaluate(SampledMotion motion, Span<double> values);

    /// <inheritdoc cref="Block.Differentiate"/>
    protected abstract void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives);
}
