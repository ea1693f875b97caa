using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// Each miss's components along a fan of directions, as shares of the targets' size. Two give its square. The greatest
/// of more is its distance, in a form that keeps its curvature in a linear model.
/// </summary>
internal sealed class MissBlock : Block
{
    private readonly TargetMisses misses;
    private readonly Complex[] fan;

    /// <summary>How far each miss's fan is turned, as a unit vector.</summary>
    private readonly Complex[] turns;

    public MissBlock(TargetMisses misses, double size, int directions)
        : base(misses.Errors * directions)
    {
        Source = this.misses = misses;
        Weights = EqualWeights(Count);
        fan = [.. Enumerable.Range(0, directions).Select(k => Plane.Turn(k * Math.PI / directions) / size)];
        turns = [.. Enumerable.Repeat(Complex.One, misses.Errors)];
    }

    /// <summary>Whether each fan turns with its miss, so that its first component is the distance exactly.</summary>
    /// <remarks>The derivatives then hold the fan still, so they are not those of the other components.</remarks>
    public bool FollowsMisses { get; init; }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        for (int j = 0; FollowsMisses && j < turns.Length; j++)
        {
            double distance = misses.Values[j].Magnitude;
            turns[j] = distance > 0 ? misses.Values[j] / distance : Complex.One;
        }

        WriteComponents(misses.Values, values);
    }

    public override void Differentiate(Parameter by, Span<double> derivatives) =>
        WriteComponents(misses.Derivatives(by), derivatives);

    public override void DifferentiateAsBuilt(Parameter dimension, Span<double> derivatives) =>
        WriteComponents(misses.DerivativesAsBuilt(dimension), derivatives);

    [MethodImpl(Hot.Loop)]
    private void WriteComponents(Complex[] vectors, Span<double> rows)
    {
        for (int j = 0, row = 0; j < turns.Length; j++)
        {
            var vector = FollowsMisses ? vectors[j] * Complex.Conjugate(turns[j]) : vectors[j];
            foreach (var direction in fan)
            {
                rows[row++] = Plane.Dot(direction, vector);
            }
        }
    }
}
