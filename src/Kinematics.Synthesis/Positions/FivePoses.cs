using System.Numerics;
using Kinematics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Synthesis;

/// <summary>Burmester's points, in homogeneous coordinates, so that a slider is a root like any other.</summary>
internal static class FivePoses
{
    private const int Charts = 4;

    /// <summary>A singular value that falls below this share of the one before it is rounding.</summary>
    private const double Drop = 1e-7;

    public static List<Dyad> Solve(PoseSet given)
    {
        var (set, svd) = new[] { given, given.OnlyTranslates ? given : given.AboutItsPole() }
            .Select(set => (set, Svd: Conditions(set).Svd()))
            .MaxBy(way => way.Svd.S[3] / way.Svd.S[0]);
        if (
            set.OnlyTranslates
            || svd.S[3] < 1e-13 * svd.S[0]
            || svd.S[3] < Drop * svd.S[2]
            || svd.S[2] < Drop * svd.S[1]
        )
        {
            throw new NoDesignException(Speciality(given));
        }

        // A chart can hide a root behind its origin or at its horizon. Then another is needed, which fewer than four sound roots suggest.
        var (plane, random, dyads) = (svd.VT.SubMatrix(4, 3, 0, 7), new RandomSequence(0), new List<Dyad>());
        for (int chart = 0; chart < Charts && dyads.Count < 4 && (chart < 2 || dyads.Count % 2 == 1); chart++)
        {
            double[] v = (
                Matrix<double>.Build.Dense(3, 3, (_, _) => random.Next() - 0.5).QR().Q * plane
            ).ToRowMajorArray();
            var module = new BurmesterPoints(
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
            );
            foreach (
                var dyad in module
                    .Solve()
                    .Select(root => DyadOf(set, root))
                    .OfType<Dyad>()
                    .Where(dyad => Guides(set, dyad))
            )
            {
                if (!dyads.Exists(known => Coincide(set, known, dyad)))
                {
                    dyads.Add(dyad);
                }
            }
        }

        return IsCardan(set)
            ? throw new NoDesignException(
                "Every point on a circle of the body moves along a straight line, as in an elliptic trammel, so the dyads are a family of sliders. Two of them guide the body."
            )
            : [.. dyads.OrderBy(dyad => dyad.Length)];
    }

    /// <summary>Whether a dyad keeps its length, or its slider stays on its line, in every pose.</summary>
    public static bool Guides(PoseSet set, Dyad dyad)
    {
        var places = dyad.Moving is { } moving ? set.Carry(moving) : set.Invert(dyad.Fixed!.Value);
        double way = places.Max(place => (place - places[0]).Magnitude);
        return double.IsNaN(dyad.Slide)
            ? places.All(place => Math.Abs((place - dyad.Fixed!.Value).Magnitude - dyad.Length) < 1e-7 * set.Size)
            : places.All(place =>
                Math.Abs(Plane.Cross(Plane.Turn(dyad.Slide), place - places[0]))
                < way * (1e-7 + way / set.Size) / Circles.Straight
            );
    }

    private static Dyad? DyadOf(PoseSet set, BurmesterPoints.Solution root)
    {
        var (moving, centre, product) = (
            new Complex(root.U, root.V),
            new Complex(root.Ox, root.Oy),
            new Complex(root.P, root.Q)
        );
        var dyad =
            (centre - moving).Magnitude < Circles.Straight * Math.Abs(root.W)
                ? new Dyad(set.Restore(centre / root.W), set.Restore(moving / root.W))
            : centre.Magnitude > moving.Magnitude
                ? new Dyad(null, set.Restore(Complex.Conjugate(product / centre)), Plane.Left(centre - moving).Phase)
            : new Dyad(set.Restore(product / Complex.Conjugate(moving)), null, Plane.Left(centre - moving).Phase);

        // Poses with only two rotations have a root with both pivots at infinity.
        return new[] { dyad.Fixed, dyad.Moving }.Any(pivot =>
            (pivot - set.Centre)?.Magnitude < Circles.Straight * set.Size
        )
            ? dyad
            : null;
    }

    private static bool Coincide(PoseSet set, Dyad a, Dyad b)
    {
        double Apart(Complex? p, Complex? q) =>
            (p - q)?.Magnitude / (set.Size + Math.Pow((p - set.Centre)?.Magnitude ?? 0, 2) / set.Size)
            ?? (p == q ? 0 : 1);
        return Apart(a.Fixed, b.Fixed) + Apart(a.Moving, b.Moving) < 1e-5;
    }

    /// <summary>A row for each pose after the first, in the order of the coordinates.</summary>
    private static Matrix<double> Conditions(PoseSet set)
    {
        double[] Terms(int pose) =>
            set.Displacement(pose) is var (shift, turn)
            && new DyadTerms(shift.Real, shift.Imaginary, turn).Solve() is [var t]
                ? [t.U, t.V, t.Ox, t.Oy, t.P, t.Q, t.W]
                : [];
        double[] first = Terms(0);
        return Matrix<double>.Build.DenseOfRowArrays(
            Enumerable.Range(1, 4).Select(pose => Terms(pose).Zip(first, (a, b) => a - b).ToArray())
        );
    }

    // The conics share a line exactly if the conditions of a slider, on the body or on the ground, are dependent twice over.
    private static bool IsCardan(PoseSet set) =>
        Conditions(set) is var rows
        && Enumerable
            .Range(0, 2)
            .Any(side =>
                rows.SubMatrix(0, 4, 2 * side, 2).Append(rows.SubMatrix(0, 4, 4, 2)).Svd(computeVectors: false).S
                    is var sizes
                && sizes[2] < Drop * sizes[1]
            );

    private static string Speciality(PoseSet set)
    {
        var poles = set.Poses.Skip(1).Select(pose => Burmester.Pole(set.Poses[0], pose)).ToList();
        return set.OnlyTranslates ? "The body only translates, so all its points move alike and no dyad is singled out."
            : poles.TrueForAll(pole => (pole - poles[0])?.Magnitude < 1e-6 * set.Size)
                ? $"The body only turns about {Plane.Show(poles[0]!.Value, set.Size)}, so one pivot there guides it."
            : "The poses are too close together to settle their dyads, or they have a whole family of dyads, as when four share a pole. Spread them, or leave one out.";
    }
}
