namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Splines as Bézier curves.</summary>
internal static class Splines
{
    /// <summary>Each sweep at least halves the error of the slopes, so these leave only rounding.</summary>
    private const int Sweeps = 54;

    /// <summary>A B-spline, span by span. It has degree + 1 more knots than control points, and they rise.</summary>
    public static IEnumerable<Bezier> OfKnots(int degree, List<ControlPoint> controls, List<double> knots)
    {
        // De Boor's algorithm, with the span's end in some of its levels and its start in the others.
        ControlPoint Blossom(int span, int ends)
        {
            var points = controls.GetRange(span - degree, degree + 1);
            for (int level = 1; level <= degree; level++)
            {
                double at = knots[level <= ends ? span + 1 : span];
                for (int k = degree; k >= level; k--)
                {
                    double low = knots[span - degree + k];
                    double high = knots[span + 1 + k - level];
                    points[k] = points[k - 1].Towards(points[k], (at - low) / (high - low));
                }
            }

            return points[degree];
        }

        return Enumerable
            .Range(degree, controls.Count - degree)
            .Where(span => knots[span] < knots[span + 1])
            .Select(span => new Bezier([.. Enumerable.Range(0, degree + 1).Select(ends => Blossom(span, ends))]));
    }

    /// <summary>The cubic spline through points, with continuous curvature, and the chords as its parameter.</summary>
    /// <param name="points">No two neighbours are the same. A periodic spline ends on its first.</param>
    /// <param name="isPeriodic">Whether it is as smooth at its ends as elsewhere.</param>
    /// <param name="first">Its direction at the start. An end without one has no curvature.</param>
    /// <param name="last">Its direction at the end.</param>
    public static IEnumerable<Bezier> Through(List<Point3> points, bool isPeriodic, Point3? first, Point3? last)
    {
        int spans = points.Count - 1;
        double[] lengths = [.. points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to))];
        Point3[] chords = [.. points.Zip(points.Skip(1), (from, to) => (to - from).Direction)];
        var slopes = new Point3[points.Count];

        // The slope at which two spans meet with the same curvature.
        Point3 Between(int before, int after)
        {
            var fromBefore = lengths[after] * (3 * chords[before] - slopes[before]);
            var fromAfter = lengths[before] * (3 * chords[after] - slopes[after + 1]);
            return (fromBefore + fromAfter) / (2 * (lengths[before] + lengths[after]));
        }

        // Gauss–Seidel, which serves the periodic system as well as the tridiagonal one.
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            slopes[0] = isPeriodic ? Between(spans - 1, 0) : first ?? (3 * chords[0] - slopes[1]) / 2;
            for (int k = 1; k < spans; k++)
            {
                slopes[k] = Between(k - 1, k);
            }

            slopes[spans] = isPeriodic ? slopes[0] : last ?? (3 * chords[^1] - slopes[^2]) / 2;
        }

        return lengths.Select(
            (length, k) =>
                Bezier.Of(
                    points[k],
                    points[k] + length / 3 * slopes[k],
                    points[k + 1] - length / 3 * slopes[k + 1],
                    points[k + 1]
                )
        );
    }
}
