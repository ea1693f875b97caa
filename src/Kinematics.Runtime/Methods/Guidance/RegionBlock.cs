using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>Keeps some of the misses' vectors within rectangles, by a constraint for each side.</summary>
internal sealed class RegionBlock : Block
{
    /// <summary>The slack of an equation whose two sides would otherwise contradict each other by rounding.</summary>
    private const double Play = 1e-9;

    private readonly TargetMisses misses;
    private readonly Side[] sides;

    private RegionBlock(TargetMisses misses, Side[] sides)
        : base(sides.Length)
    {
        Source = this.misses = misses;
        this.sides = sides;
    }

    /// <summary>Each pivot lies in its region.</summary>
    public static RegionBlock OfPivots(TargetMisses misses, GuidanceTargets targets) =>
        new(
            misses,
            [
                .. targets.Task.Pivots.Values.SelectMany(
                    (region, k) => Sides(misses.Errors + k, region, targets.Centre, targets.Size)
                ),
            ]
        );

    /// <summary>Each target is met exactly.</summary>
    public static RegionBlock OfTargets(TargetMisses misses, GuidanceTargets targets) =>
        new(
            misses,
            [.. Enumerable.Range(0, misses.Errors).SelectMany(miss => Sides(miss, Complex.Zero, 0, targets.Size))]
        );

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        for (int k = 0; k < sides.Length; k++)
        {
            values[k] = Plane.Dot(sides[k].Normal, misses.Values[sides[k].Miss]) - sides[k].Bound;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        var changes = misses.Derivatives(by);
        for (int k = 0; k < sides.Length; k++)
        {
            derivatives[k] = Plane.Dot(sides[k].Normal, changes[sides[k].Miss]);
        }
    }

    private static IEnumerable<Side> Sides(int miss, Region region, Complex origin, double size)
    {
        Side Facing(Complex outwards, double bound, Bounds bounds) =>
            new(miss, outwards / size, (bound - Plane.Dot(outwards, origin)) / size + (bounds.IsFixed ? Play : 0));
        var (x, y) = region;
        var up = Complex.ImaginaryOne;
        Side[] sides = [Facing(-1, -x.Low, x), Facing(1, x.High, x), Facing(-up, -y.Low, y), Facing(up, y.High, y)];
        return sides.Where(side => double.IsFinite(side.Bound));
    }

    private sealed record Side(int Miss, Complex Normal, double Bound);
}
