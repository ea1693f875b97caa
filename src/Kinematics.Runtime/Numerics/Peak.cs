namespace Kinematics.Numerics;

/// <summary>A local maximum.</summary>
internal readonly record struct Peak(double At, double Value)
{
    /// <summary>
    /// About the square root of the rounding, which is as well as values alone can locate a smooth peak.
    /// </summary>
    private const double FullPrecision = 1e-7;

    private const double GoldenSection = 0.381966;
    private const int MostIterations = 80;

    /// <summary>
    /// Narrows a bracket whose middle is highest, by parabolas, and by golden sections whenever those gain too little.
    /// It needs no derivative, since a target may have none.
    /// </summary>
    public static Peak Refine(
        Func<double, double> function,
        Peak left,
        Peak best,
        Peak right,
        double precision = FullPrecision
    )
    {
        if (left.At > right.At)
        {
            (left, right) = (right, left);
        }

        double tolerance = precision * (right.At - left.At),
            earlier = double.PositiveInfinity,
            latest = earlier;
        for (int iteration = 0; iteration < MostIterations && right.At - left.At > 3 * tolerance; iteration++)
        {
            double x = Vertex(left, best, right).At,
                width = right.At - left.At;
            double wider = right.At - best.At > best.At - left.At ? right.At - best.At : left.At - best.At;
            if (!(x > left.At && x < right.At) || width > earlier / 2)
            {
                x = best.At + GoldenSection * wider;
            }
            else if (Math.Abs(x - best.At) < tolerance)
            {
                x = best.At + Math.CopySign(tolerance, wider);
            }

            (earlier, latest) = (latest, width);
            var trial = new Peak(x, function(x));
            (left, best, right) = (trial.Value > best.Value, x < best.At) switch
            {
                (true, true) => (left, trial, best),
                (true, false) => (best, trial, right),
                (false, true) => (trial, best, right),
                (false, false) => (left, best, trial),
            };
        }

        return best;
    }

    /// <summary>The top of the parabola through three samples, or the middle one if they are not concave.</summary>
    public static Peak Vertex(Peak a, Peak b, Peak c)
    {
        double before = (b.Value - a.Value) / (b.At - a.At),
            after = (c.Value - b.Value) / (c.At - b.At);
        double bend = (after - before) / (c.At - a.At),
            slope = before + bend * (b.At - a.At);
        var top = new Peak(b.At - slope / (2 * bend), b.Value - slope * slope / (4 * bend));
        return bend < 0 ? top : b;
    }
}
