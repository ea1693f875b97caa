namespace Kinematics.Guidance;

/// <summary>The distances between a path and its target curve as they are, for the least worst of them.</summary>
internal sealed class CurveBlock : Block
{
    private readonly CurveMisses misses;

    public CurveBlock(CurveMisses misses)
        : base(misses.Values.Length)
    {
        Source = this.misses = misses;
        Weights = EqualWeights(Count);
    }

    public override void Evaluate(Span<double> values) => misses.Values.CopyTo(values);

    public override void Differentiate(Parameter by, Span<double> derivatives) => misses.Differentiate(by, derivatives);
}
