namespace Kinematics.Numerics;

/// <summary>Hermite's cubic, which has given values and slopes at 0 and 1.</summary>
internal readonly struct Cubic(double first, double leaving, double last, double arriving)
{
    private readonly double square = 3 * (last - first) - 2 * leaving - arriving;
    private readonly double cube = 2 * (first - last) + leaving + arriving;
    private readonly double start = first;
    private readonly double slope = leaving;

    public double At(double share) => start + share * (slope + share * (square + share * cube));

    public double SlopeAt(double share) => slope + share * (2 * square + share * 3 * cube);

    /// <summary>The minimum of one that leaves falling and arrives rising.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Peak Dip()
    {
        double root = Math.Sqrt(Math.Max(0, square * square - 3 * cube * slope));
        double share = Math.Clamp(-slope / (square + root), 0, 1);
        return new Peak(share, At(share));
    }
}
