namespace Kinematics.Synthesis;

/// <summary>The compass work of the constructions.</summary>
internal static class Circles
{
    /// <summary>A radius of more than this many times a figure's size counts as a straight line.</summary>
    public const double Straight = 1e5;

    /// <summary>
    /// Coordinates round in proportion to themselves, so a figure's size counts this share of them too.
    /// </summary>
    private const double ShareOfCoordinates = 1e-3;

    public static Complex OnMidnormal(Complex from, Complex to, double offset) =>
        (from + to) / 2 + offset * Plane.Left(to - from) / (to - from).Magnitude;

    /// <summary>
    /// The centre of the circle through three places, or the direction of their line. Null if two of them coincide.
    /// </summary>
    public static (Complex? Centre, double Line)? Through(Complex[] places)
    {
        var (b, c) = (places[1] - places[0], places[2] - places[0]);
        double[] sides = Sides(places);
        if (!(sides.Min() > PoseSet.Coincident * (sides.Max() + ShareOfCoordinates * places[0].Magnitude)))
        {
            return null;
        }

        return
            new Midnormals(0, 0, b.Real, b.Imaginary, c.Real, c.Imaginary).Solve() is [var centre]
            && double.Hypot(centre.X, centre.Y) < Straight * sides.Max()
            ? (places[0] + new Complex(centre.X, centre.Y), double.NaN)
            : (null, (b.Magnitude > c.Magnitude ? b : c).Phase);
    }

    /// <summary>The three places whose nearest two are furthest apart, which settle a circle best.</summary>
    public static Complex[] FurthestApart(Complex[] places) =>
        (
            from a in Enumerable.Range(0, places.Length)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            select new[] { places[c], places[b], places[a] }
        ).MaxBy(triangle => Sides(triangle).Min())!;

    /// <summary>The places of a crank's pin from which a point is at the given reach.</summary>
    public static IEnumerable<Complex> Pins(Complex pivot, double crank, Complex point, double reach) =>
        new CrankPin(crank, reach, (point - pivot).Real, (point - pivot).Imaginary)
            .Solve()
            .Select(pin => pivot + crank * Plane.Turn(pin.Phi));

    private static double[] Sides(Complex[] corners) =>
        [.. corners.Zip([.. corners[1..], corners[0]], Complex.Subtract).Select(Complex.Abs)];
}
