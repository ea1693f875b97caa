using Kinematics.Kernels;
using Kinematics.Numerics;
using Kinematics.Roots;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// The starts at which a matrix with as many rows as columns, or one more, loses its rank. Its minors are polynomials in the
/// sine and cosine of a start that is an angle, and in one that is not. They are recovered from samples, so that no spec needs algebra of its own.
/// </summary>
internal static class StartPolynomials
{
    /// <summary>All real roots, and some at which only the chosen mixes of the minors vanish. Null if the minors are no polynomials, or vanish on a curve.</summary>
    /// <param name="matrixAt">The matrix at one or two starts, of the size of 1.</param>
    /// <param name="harmonic">Whether each start is an angle that repeats.</param>
    /// <param name="degree">The highest degree to look for.</param>
    public static List<double[]>? Roots(Func<double[], Matrix<double>> matrixAt, bool[] harmonic, int degree)
    {
        double[] Minors(double[] starts) =>
            matrixAt(starts) is var matrix && harmonic.Length == 1
                ? [matrix.Determinant()]
                : [.. Enumerable.Range(0, matrix.RowCount).Select(row => matrix.RemoveRow(row).Determinant())];

        // A term has an index for each start: 0, 1, 2, 3... stand for 1, sin, cos, sin 2... of an angle, and otherwise for powers.
        int[] sizes = [.. harmonic.Select(isAngle => isAngle ? 2 * degree + 1 : degree + 1)];
        int[][] terms = [.. Product([.. sizes.Select(size => Enumerable.Range(0, size))])];
        double Node(int axis, int k) =>
            harmonic[axis] ? Math.Tau * k / sizes[axis] : double.CosPi((k + 0.5) / sizes[axis]);
        double Basis(int axis, int k, double at) =>
            !harmonic[axis] ? Math.Pow(at, k)
            : k % 2 == 0 ? Math.Cos(k / 2 * at)
            : Math.Sin((k + 1) / 2 * at);
        var interpolation = sizes
            .Select(
                (size, axis) =>
                    Matrix<double>.Build.Dense(size, size, (node, k) => Basis(axis, k, Node(axis, node))).Inverse()
            )
            .Aggregate((a, b) => a.KroneckerProduct(b));
        var coefficients =
            interpolation
            * Matrix<double>.Build.DenseOfRowArrays(
                terms.Select(node => Minors([.. node.Select((k, axis) => Node(axis, k))]))
            );

        var random = new RandomSequence(0);
        double greatest = coefficients.Enumerate().Max(Math.Abs),
            noise = 1e-15 * greatest;
        for (int probe = 0; probe < 6; probe++)
        {
            double[] at = [2 * random.Next() - 1, 2 * random.Next() - 1];
            var basis = Vector<double>.Build.Dense([
                .. terms.Select(term => term.Select((k, axis) => Basis(axis, k, at[axis])).Aggregate((a, b) => a * b)),
            ]);
            noise = Math.Max(
                noise,
                (basis * coefficients - Vector<double>.Build.Dense(Minors(at[..harmonic.Length]))).InfinityNorm()
            );
        }

        // Powers magnify the samples' rounding far more than harmonics do.
        noise *= harmonic.Contains(false) ? 3e3 : 30;
        if (!(noise < 1e-4 * greatest))
        {
            return null;
        }

        int[] kept = [.. Enumerable.Range(0, terms.Length).Where(t => coefficients.Row(t).InfinityNorm() > noise)];
        return
            Mixes(Matrix<double>.Build.DenseOfRowVectors(kept.Select(coefficients.Row)), harmonic.Length, noise)
                is { } equations
            ? Solve([.. kept.Select(t => terms[t])], equations, harmonic)
            : null;
    }

    // The minors of smooth rows are nearly alike, so the equations are random mixes of an orthonormal basis of them.
    private static double[][]? Mixes(Matrix<double> minors, int count, double noise)
    {
        var (svd, random) = (minors.Svd(), new RandomSequence(1));
        int rank = Math.Max(
            Math.Min(count, svd.S.Count(size => size > noise)),
            svd.S.Count(size => size > 1e6 * noise)
        );
        return rank < count
            ? null
            :
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(own =>
                        Enumerable
                            .Range(0, rank)
                            .Select(k =>
                                svd.U.Column(k)
                                * (
                                    k == own ? 1
                                    : k < count ? 0
                                    : random.Next() - 0.5
                                )
                            )
                            .Aggregate((a, b) => a + b)
                            .ToArray()
                    ),
            ];
    }

    private static List<double[]>? Solve(int[][] terms, double[][] equations, bool[] harmonic)
    {
        // Where half a turn of a start only changes a length's sign, all harmonics are even, and the doubled angle halves the degree.
        int n = harmonic.Length;
        int[] folds =
        [
            .. harmonic.Select(
                (isAngle, axis) =>
                    (int)
                        terms.Aggregate(0L, (common, term) =>
                            Euclid.GreatestCommonDivisor(
                                common,
                                isAngle ? (term[axis] + 1) / 2 : Math.Min(1, term[axis])
                            )
                        )
            ),
        ];
        if (folds.Contains(0))
        {
            return null;
        }

        var monomials = terms
            .SelectMany(
                (term, t) =>
                    Product([.. term.Select((k, axis) => Powers(harmonic[axis], k, folds[axis]))])
                        .Select(parts =>
                            (
                                Term: t,
                                Factor: parts.Aggregate(1.0, (product, part) => product * part.Factor),
                                Exponents: parts.SelectMany(part => new[] { part.First, part.Second }).ToArray()
                            )
                        )
            )
            .ToList();
        var group = new PolynomialGroup(
            [.. Enumerable.Range(0, n)],
            harmonic,
            [.. equations.Select(_ => monomials.SelectMany(m => m.Exponents).ToArray())]
        );
        if (!group.IsTractable)
        {
            return null;
        }

        double[] roots = new double[n * (int)group.Paths],
            coefficients = [.. equations.SelectMany(equation => monomials.Select(m => m.Factor * equation[m.Term]))];
        int found = GroupSolver.Solve(group, coefficients, [.. harmonic.Select(_ => 1.0)], new double[n], roots);
        return
        [
            .. roots
                .Chunk(n)
                .Take(found)
                .SelectMany(root =>
                    Product([
                        .. root.Select(
                            (value, axis) =>
                                Enumerable.Range(0, folds[axis]).Select(k => (value + k * Math.Tau) / folds[axis])
                        ),
                    ])
                ),
        ];
    }

    // A basis function in powers of the cosine and the sine, by de Moivre's formula.
    private static IEnumerable<(double Factor, int First, int Second)> Powers(bool isAngle, int index, int fold)
    {
        int order = (index + 1) / 2 / fold;
        return !isAngle
            ? [(1, index, 0)]
            : Enumerable
                .Range(0, order + 1)
                .Where(j => j % 2 == index % 2)
                .Select(j => ((j / 2 % 2 == 0 ? 1 : -1) * SpecialFunctions.Binomial(order, j), order - j, j));
    }

    private static IEnumerable<TItem[]> Product<TItem>(IEnumerable<TItem>[] choices) =>
        choices.Aggregate(
            (IEnumerable<TItem[]>)
                [
                    [],
                ],
            (heads, next) => heads.SelectMany(_ => next, (head, item) => (TItem[])[.. head, item])
        );
}
