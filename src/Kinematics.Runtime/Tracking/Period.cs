using Kinematics.Numerics;

namespace Kinematics.Tracking;

/// <summary>With gears in a linkage, one turn of the input need not bring it back to where it was.</summary>
internal static class Period
{
    public const int MostTurns = 12;

    /// <summary>The turns of the input after which the geometry is the same again, or null if that takes more than the most.</summary>
    public static int? OfInput<T>(T linkage)
        where T : struct, IMechanism<T> => T.Info.Shape.Periodic[0] ? 1 : OfVariable(linkage, 0);

    /// <summary>The turns of the input that a search samples: enough even if each winding angle turns along with the input.</summary>
    public static int? Sampled<T>(T linkage)
        where T : struct, IMechanism<T>
    {
        if (OfInput(linkage) is not { } own)
        {
            return null;
        }

        int[] periods = [own, .. T.Info.Shape.Winding.Select(v => OfVariable(linkage, v) ?? 1)];
        return First(turns => Array.TrueForAll(periods, period => turns % period == 0)) ?? own;
    }

    /// <summary>The turns of the input within which a motion repeats or ends, or null if that takes more than the most.</summary>
    public static int? Of<T>(Tracker<T> origin)
        where T : struct, IMechanism<T>
    {
        // Whether a geared link rocks or turns shows only in the motion.
        var (shape, walker) = (T.Info.Shape, origin);
        return Enumerable
            .Range(1, shape.Unknowns)
            .All(v => shape.Periodic[v] || shape.VariableKinds[v] != QuantityKind.Angle)
            ? OfInput(origin.Corrector.Linkage)
            : First(turns => !walker.MoveTo(origin.Input + turns * Math.Tau) || Returns(origin, walker));
    }

    /// <summary>Whether two poses differ only by whole turns that change nothing.</summary>
    public static bool Returns<T>(in Tracker<T> from, in Tracker<T> to)
        where T : struct, IMechanism<T>
    {
        var shape = T.Info.Shape;
        double[] first = from.Variables(),
            last = to.Variables(),
            shift = new double[shape.Variables];
        for (int v = 0; v < shift.Length; v++)
        {
            shift[v] =
                shape.VariableKinds[v] == QuantityKind.Angle && !shape.Periodic[v]
                    ? Angle.WholeTurns(last[v] - first[v])
                    : 0;
            last[v] -= shift[v];
        }

        return from.Corrector.Separation(first, last) < 1e-6
            && (Dense.MaxAbs(shift) == 0 || ChangesNothing(from.Corrector.Linkage, shift));
    }

    private static int? OfVariable<T>(T linkage, int variable)
        where T : struct, IMechanism<T> =>
        First(turns =>
            ChangesNothing(linkage, [.. T.Info.Variables.Select((_, v) => v == variable ? turns * Math.Tau : 0)])
        );

    private static int? First(Func<int, bool> suffices) =>
        Enumerable.Range(1, MostTurns).FirstOrDefault(suffices) is > 0 and var turns ? turns : null;

    // Judged by the closures and the points at random values of the variables.
    private static bool ChangesNothing<T>(T linkage, double[] shift)
        where T : struct, IMechanism<T>
    {
        const int probes = 4;
        const double rounding = 1e-8;
        var (shape, extent) = (T.Info.Shape, Extent.OfVariables(linkage));

        // Newton's steps and the clearances, and then the points' coordinates.
        (double[] Closures, double[] Points) Geometry(int probe, double share)
        {
            var (random, observed) = (new RandomSequence((ulong)probe), new Jet[shape.Observed]);
            double[] rows = new double[shape.Corrected],
                variables = new double[shape.Variables];
            for (int v = 0; v < variables.Length; v++)
            {
                variables[v] = extent.At(v, random.Next()) + share * shift[v];
            }

            linkage.Correct(variables, rows, 1, VectorWidth.Scalar);
            linkage.Observe([.. variables.Select(value => new Jet(value, 0, 0, 0))], observed);
            var steps = rows.Take(shape.Unknowns).Select((step, u) => step / extent.Unit(u + 1));
            var clearances = rows.Skip(shape.Unknowns).Take(shape.Groups);
            return (
                [.. steps, .. clearances],
                [.. observed.Skip(shape.Measures).Select(coordinate => coordinate.Value)]
            );
        }

        static bool Agree(double[] before, double[] after, double size) =>
            before
                .Zip(after)
                .All(pair =>
                    pair.First.Equals(pair.Second)
                    || Math.Abs(pair.First - pair.Second) <= rounding * (size + Math.Abs(pair.First))
                );

        return Enumerable
            .Range(0, probes)
            .All(probe =>
            {
                var (before, after) = (Geometry(probe, 0), Geometry(probe, 1));
                double reach = before.Points.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
                return Agree(before.Closures, after.Closures, 1) && Agree(before.Points, after.Points, reach);
            });
    }
}
