namespace Kinematics.Synthesis;

/// <summary>
/// A link that guides a body, in the body's first pose. One pivot may lie at infinity, which makes that joint a slider.
/// </summary>
public sealed class Dyad
{
    /// <summary>A direction this share of a half turn short of π is 0 but for rounding.</summary>
    private const double Rounding = 1e-12;

    internal Dyad(Complex? fixedPivot, Complex? movingPivot, double slide = double.NaN)
    {
        (Fixed, Moving) = (fixedPivot, movingPivot);
        Slide = slide - Math.PI * Math.Floor(slide / Math.PI + Rounding);
    }

    /// <summary>The centre point. Null if the moving pivot slides along a line of the ground.</summary>
    public Complex? Fixed { get; }

    /// <summary>The circle point. Null if a line of the body slides through the fixed pivot.</summary>
    public Complex? Moving { get; }

    /// <summary>The direction of that line, from 0 to π. NaN for a link with two pivots.</summary>
    public double Slide { get; }

    /// <summary>The distance between the pivots, which is infinite for a slider.</summary>
    public double Length => (Fixed - Moving)?.Magnitude ?? double.PositiveInfinity;

    internal bool IsLink => double.IsFinite(Length);
}
