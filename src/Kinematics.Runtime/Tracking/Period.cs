namespace Kinematics.Tracking;

/// <summary>
/// With gears in a linkage, one turn of the input need not bring it back to where it was. A period is a number of
/// turns of the input, or null if it is more than <see cref="MostTurns"/>.
/// </summary>
internal static class Period
{
    public const int MostTurns = 12;

    /// <summary>The random poses at which two geometries are compared.</summary>
    private const int Probes = 4;

    /// <summary>The share by which they may differ. Newton's step at a random pose can be poorly conditioned.</summary>
    private const double Rounding = 1e-8;

    /// <summary>The turns after which the geometry is the same again.</summary>
    public static int? OfInput(Linkage linkage) => linkage.Info.Input.IsPeriodic ? 1 : OfVariable(linkage, 0);

    /// <summary>
    /// The turns that a search samples: enough even if each winding angle turns along with the input.
    /// </summary>
    public static int? Sampled(Linkage linkage)
    {
        if (OfInput(linkage) is not { } own)
        {
            return null;
        }

        int[] periods = [own, .. linkage.Shape.Winding.Select(v => OfVariable(linkage, v) ?? 1)];
        return Fewest(turns => periods.All(period => turns % period == 0)) ?? own;
    }

    /// <summary>The turns within which a motion repeats or ends.</summary>
    public static int? Of(Tracker origin)
    {
        // Whether a geared link rocks or turns shows only in the motion.
        var shape = origin.Linkage.Shape;
        var walker = origin;
        return Enumerable.Range(1, shape.Unknowns).Any(shape.CountsTurns)
            ? Fewest(turns => !walker.MoveTo(origin.Input + turns * Math.Tau) || Returns(origin, walker))
            : OfInput(origin.Linkage);
    }

    /// <summary>Whether two poses differ only by whole turns that change nothing.</summary>
    public static bool Returns(in Tracker from, in Tracker to)
    {
        double[] first = from.Variables();
        double[] last = to.Variables();
        double[] shift = new double[first.Length];
        foreach (int v in Indices.Where(shift.Length, from.Linkage.Shape.CountsTurns))
        {
            shift[v] = Angle.WholeTurns(last[v] - first[v]);
            last[v] -= shift[v];
        }

        return from.IsAt(last) && (Dense.MaxAbs(shift) == 0 || ChangesNothing(from.Linkage, shift));
    }

    private static int? OfVariable(Linkage linkage, int variable) =>
        Fewest(turns =>
        {
            double[] shift = new double[linkage.Shape.Variables];
            shift[variable] = turns * Math.Tau;
            return ChangesNothing(linkage, shift);
        });

    private static int? Fewest(Func<int, bool> suffices) =>
        Enumerable.Range(1, MostTurns).Where(suffices).Cast<int?>().FirstOrDefault();

    /// <summary>Whether a shift of the variables leaves the closures and the points as they are.</summary>
    private static bool ChangesNothing(in Linkage linkage, double[] shift)
    {
        var extent = Extent.OfVariables(linkage);
        for (ulong probe = 0; probe < Probes; probe++)
        {
            var random = new RandomSequence(probe);
            double[] variables = extent.PoseAt(() => random.Next());
            var before = Geometry(linkage, extent, variables);
            Dense.AddScaled(shift, 1, variables);
            var after = Geometry(linkage, extent, variables);
            double reach = Dense.MaxAbs([.. before.Points.Where(double.IsFinite)]);
            if (!Agree(before.Closures, after.Closures, 1) || !Agree(before.Points, after.Points, reach))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Newton's steps with the clearances, and the points' coordinates.</summary>
    private static (double[] Closures, double[] Points) Geometry(
        in Linkage linkage,
        in Extent extent,
        double[] variables
    )
    {
        var shape = linkage.Shape;
        double[] rows = new double[shape.Corrected];
        linkage.Correct(variables, rows, 1, VectorWidth.Scalar);
        for (int u = 0; u < shape.Unknowns; u++)
        {
            rows[u] /= extent.Unit(u + 1);
        }

        var observed = new Jet[shape.Observed];
        linkage.Observe([.. variables], observed);
        return (rows[..^shape.Guards], [.. observed.Skip(shape.Measures).Select(coordinate => coordinate.Value)]);
    }

    private static bool Agree(double[] before, double[] after, double size)
    {
        // Equals also holds between two that are undefined.
        bool IsSame(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= Rounding * (size + Math.Abs(a));
        return before.Zip(after, IsSame).All(same => same);
    }
}
