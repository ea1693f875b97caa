using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>The compass work of the constructions.</summary>
internal static class Circles
{
    /// <summary>A radius of more than this many times a figure's size counts as a straight line.</summary>
    public const double Straight = 1e5;

    public static Complex OnMidnormal(Complex from, Complex to, double offset) =>
        (from + to) / 2 + offset * Plane.Left(to - from) / (to - from).Magnitude;

    /// <summary>The centre of the circle through three places, or the direction of their line. Null if two of them coincide.</summary>
    public static (Complex? Centre, double Line)? Through(Complex[] places)
    {
        var (b, c) = (places[1] - places[0], places[2] - places[0]);
        double[] sides = [b.Magnitude, c.Magnitude, (c - b).Magnitude];
        return !(sides.Min() > PoseSet.Coincident * (sides.Max() + 1e-3 * places[0].Magnitude)) ? null
            : new Midnormals(0, 0, b.Real, b.Imaginary, c.Real, c.Imaginary).Solve() is [var centre]
            && double.Hypot(centre.X, centre.Y) < Straight * sides.Max()
                ? (places[0] + new Complex(centre.X, centre.Y), double.NaN)
            : (null, (sides[0] > sides[1] ? b : c).Phase);
    }

    /// <summary>The three places whose nearest two are furthest apart, which settle a circle best.</summary>
    public static Complex[] FurthestApart(Complex[] places) =>
        (
            from a in Enumerable.Range(0, places.Length)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            select new[] { places[c], places[b], places[a] }
        ).MaxBy(three =>
            Math.Min(
                (three[1] - three[0]).Magnitude,
                Math.Min((three[2] - three[0]).Magnitude, (three[2] - three[1]).Magnitude)
            )
        )!;

    /// <summary>The places of a crank's pin from which a point is at the given reach.</summary>
    public static IEnumerable<Complex> Pins(Complex pivot, double crank, Complex point, double reach) =>
        new CrankPin(crank, reach, (point - pivot).Real, (point - pivot).Imaginary)
            .Solve()
            .Select(pin => pivot + crank * Plane.Turn(pin.Phi));
}
