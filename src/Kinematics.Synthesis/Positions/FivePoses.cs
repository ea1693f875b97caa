using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Synthesis;

/// <summary>Burmester's points, in homogeneous coordinates, so that a slider is a root like any other.</summary>
internal static class FivePoses
{
    private const int Charts = 4;

    /// <summary>A singular value that falls below this share of the one before it is rounding.</summary>
    private const double Drop = 1e-7;

    /// <summary>So is one below this share of the greatest.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// Dyads nearer than this, in sizes, are one. A double root is known to the root of the rounding at best.
    /// </summary>
    private const double SameDyad = 1e-5;

    public static List<Dyad> Solve(PoseSet given)
    {
        // Of two ways to tell the motion, the better conditioned.
        var (set, svd) = new[] { given, given.OnlyTranslates ? given : given.AboutItsPole() }
            .Select(set => (set, Svd: Conditions(set).Svd()))
            .MaxBy(way => way.Svd.S[3] / way.Svd.S[0]);
        var sizes = svd.S;
        bool drops = sizes[3] < Drop * sizes[2] || sizes[2] < Drop * sizes[1];
        if (set.OnlyTranslates || drops || sizes[3] < Rounding * sizes[0])
        {
            throw new NoDesignException(Speciality(given));
        }

        if (IsCardan(set))
        {
            throw new NoDesignException(
                "Every point on a circle of the body moves along a straight line, as in an elliptic trammel, "
                    + "so the dyads are a family of sliders. Two of them guide the body."
            );
        }

        // Four conditions on seven coordinates leave a projective plane.
        var plane = svd.VT.SubMatrix(4, 3, 0, 7);
        var random = new RandomSequence(0);
        List<Dyad> dyads = [];

        // A chart can hide a root behind its origin or at its horizon. Then another is needed, which fewer than four
        // sound roots suggest.
        for (int chart = 0; chart < Charts && dyads.Count < 4 && (chart < 2 || dyads.Count % 2 == 1); chart++)
        {
            var drawn = CreateMatrix.Dense(3, 3, (_, _) => random.Next() - 0.5);
            foreach (var root in Roots((drawn.QR().Q * plane).ToRowMajorArray()))
            {
                if (
                    DyadOf(set, root) is { } dyad
                    && set.IsGuidedBy(dyad)
                    && !dyads.Exists(known => Coincide(set, known, dyad))
                )
                {
                    dyads.Add(dyad);
                }
            }
        }

        return [.. dyads.OrderBy(dyad => dyad.Length)];
    }

    /// <param name="v">The chart's three vectors, one after another.</param>
    private static IReadOnlyList<BurmesterPoints.Solution> Roots(double[] v) =>
        new BurmesterPoints(
            v[0],
            v[1],
            v[2],
            v[3],
            v[4],
            v[5],
            v[6],
            v[7],
            v[8],
            v[9],
            v[10],
            v[11],
            v[12],
            v[13],
            v[14],
            v[15],
            v[16],
            v[17],
            v[18],
            v[19],
            v[20]
        ).Solve();

    private static Dyad? DyadOf(PoseSet set, BurmesterPoints.Solution root)
    {
        var moving = new Complex(root.U, root.V);
        var centre = new Complex(root.Ox, root.Oy);
        if ((centre - moving).Magnitude < Circles.Straight * Math.Abs(root.W))
        {
            return IfFinite(new Dyad(set.Restore(centre / root.W), set.Restore(moving / root.W)));
        }

        // One pivot is at infinity, and the product of the two gives the other.
        var product = new Complex(root.P, root.Q);
        double slide = Plane.Left(centre - moving).Phase;
        return IfFinite(
            centre.Magnitude > moving.Magnitude
                ? new Dyad(null, set.Restore(Complex.Conjugate(product / centre)), slide)
                : new Dyad(set.Restore(product / Complex.Conjugate(moving)), null, slide)
        );

        // Poses with only two rotations have a root with both pivots at infinity.
        Dyad? IfFinite(Dyad dyad) => IsFinite(dyad.Fixed) || IsFinite(dyad.Moving) ? dyad : null;
        bool IsFinite(Complex? pivot) => (pivot - set.Centre)?.Magnitude < Circles.Straight * set.Size;
    }

    private static bool Coincide(PoseSet set, Dyad a, Dyad b)
    {
        // A far pivot is known less well, by the square of its distance.
        double Unit(Complex? p) => set.Size + Math.Pow((p - set.Centre)?.Magnitude ?? 0, 2) / set.Size;
        double Apart(Complex? p, Complex? q) => (p - q)?.Magnitude / Unit(p) ?? (p == q ? 0 : 1);
        return Apart(a.Fixed, b.Fixed) + Apart(a.Moving, b.Moving) < SameDyad;
    }

    /// <summary>A row for each pose after the first, in the order of the coordinates.</summary>
    private static Matrix<double> Conditions(PoseSet set)
    {
        double[] Terms(int pose) =>
            set.Displacement(pose) is var (shift, turn)
            && new DyadTerms(shift.Real, shift.Imaginary, turn).Solve() is [var t]
                ? [t.U, t.V, t.Ox, t.Oy, t.P, t.Q, t.W]
                : [];
        var terms = CreateMatrix.DenseOfRowArrays(Enumerable.Range(0, 5).Select(Terms));
        return CreateMatrix.DenseOfRowVectors(terms.EnumerateRows(1, 4).Select(row => row - terms.Row(0)));
    }

    // The conics share a line exactly if the conditions of a slider, on the body or on the ground, are dependent twice
    // over.
    private static bool IsCardan(PoseSet set)
    {
        var rows = Conditions(set);
        bool IsFamily(int firstColumn)
        {
            var sizes = rows.SubMatrix(0, 4, firstColumn, 2)
                .Append(rows.SubMatrix(0, 4, 4, 2))
                .Svd(computeVectors: false)
                .S;
            return sizes[2] < Drop * sizes[1];
        }

        return IsFamily(firstColumn: 0) || IsFamily(firstColumn: 2);
    }

    private static string Speciality(PoseSet set)
    {
        if (set.OnlyTranslates)
        {
            return "The body only translates, so all its points move alike and no dyad is singled out.";
        }

        var poles = set.Poses.Skip(1).Select(pose => Burmester.Pole(set.Poses[0], pose)).ToList();
        return poles.TrueForAll(pole => (pole - poles[0])?.Magnitude < PoseSet.AtRest * set.Size)
            ? $"The body only turns about {Plane.Show(poles[0]!.Value, set.Size)}, so one pivot there guides it."
            : "The poses are too close together to settle their dyads, or they have a whole family of dyads, "
                + "as when four share a pole. Spread them, or leave one out.";
    }
}
