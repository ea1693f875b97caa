using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The straight line between two points, which may be one.</summary>
internal readonly record struct Segment(Complex From, Complex To)
{
    public Complex Span => To - From;

    public double Length => Plane.Length(Span);

    public Complex At(double share) => From + share * Span;

    /// <summary>The share of the way at which it comes nearest to a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(Complex point)
    {
        double along = Plane.Dot(point - From, Span);
        double square = Plane.Dot(Span, Span);
        if (along <= 0)
        {
            return 0;
        }

        return along < square ? along / square : 1;
    }

    /// <summary>The vector to a point from the nearest of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Away(Complex point) => point - From - ShareOf(point) * Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(Complex point) => Plane.Length(Away(point));
}
