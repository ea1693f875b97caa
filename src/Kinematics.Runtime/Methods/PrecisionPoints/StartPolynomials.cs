using Kinematics.Roots;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// The starts at which a matrix with as many rows as columns, or one more, loses its rank. Its minors are polynomials
/// in the sine and cosine of a start that is an angle, and in one that is not. They are recovered from samples, so
/// that no spec needs algebra of its own. A term of them has an index for each start, as <see cref="Basis"/> says.
/// </summary>
internal static class StartPolynomials
{
    /// <summary>The least noise of a coefficient, as a share of the greatest.</summary>
    private const double Rounding = 1e-15;

    /// <summary>With more noise than this share, the minors are no polynomials of the degree.</summary>
    private const double MostNoise = 1e-4;

    /// <summary>The random starts at which the polynomials are held against the minors, to measure the noise.</summary>
    private const int Probes = 6;

    /// <summary>How many times a coefficient's noise may exceed that of a value, with harmonics alone.</summary>
    private const double HarmonicGain = 30;

    /// <summary>Powers magnify the samples' rounding far more.</summary>
    private const double PowerGain = 3e3;

    /// <summary>A minor beyond those needed is mixed in only if it stands so far above the noise.</summary>
    private const double Distinct = 1e6;

    /// <summary>All real roots, and some at which only the chosen mixes of the minors vanish.</summary>
    /// <param name="matrixAt">The matrix at one or two starts, of the size of 1.</param>
    /// <param name="harmonic">Whether each start is an angle that repeats.</param>
    /// <param name="degree">The highest degree to look for.</param>
    /// <returns>Null if the minors are no polynomials, or vanish on a curve.</returns>
    public static List<double[]>? Roots(Func<double[], Matrix<double>> matrixAt, bool[] harmonic, int degree)
    {
        Vector<double> Minors(IEnumerable<double> starts)
        {
            var matrix = matrixAt([.. starts]);
            return harmonic.Length == 1
                ? CreateVector.Dense(1, matrix.Determinant())
                : CreateVector.Dense(matrix.RowCount, row => matrix.RemoveRow(row).Determinant());
        }

        // There is a sample for each term, and one row of coefficients, with a column for each minor.
        var bases = Array.ConvertAll(harmonic, isAngle => new Basis(isAngle, (isAngle ? 2 : 1) * degree + 1));
        var terms = Product(bases.Select(basis => Enumerable.Range(0, basis.Size)));
        var samples = terms.Select(term => Minors(bases.Zip(term, (basis, k) => basis.Node(k))));
        var interpolation = bases.Select(basis => basis.Interpolation()).Aggregate((a, b) => a.KroneckerProduct(b));
        var coefficients = interpolation * CreateMatrix.DenseOfRowVectors(samples);

        var random = new RandomSequence(0);
        double greatest = coefficients.Enumerate().Max(Math.Abs);
        double noise = Rounding * greatest;
        for (int probe = 0; probe < Probes; probe++)
        {
            double[] at = [2 * random.Next() - 1, 2 * random.Next() - 1];
            double ValueOf(int[] term) =>
                term.Select((k, start) => bases[start].At(k, at[start])).Aggregate((a, b) => a * b);

            var error =
                CreateVector.DenseOfEnumerable(terms.Select(ValueOf)) * coefficients - Minors(at[..bases.Length]);
            noise = Math.Max(noise, error.InfinityNorm());
        }

        noise *= harmonic.Contains(false) ? PowerGain : HarmonicGain;
        if (!(noise < MostNoise * greatest))
        {
            return null;
        }

        int[] kept = Indices.Where(terms.Count, t => coefficients.Row(t).InfinityNorm() > noise);
        var equations = Mixes(CreateMatrix.DenseOfRowVectors(kept.Select(coefficients.Row)), bases.Length, noise);
        return equations is null ? null : Solve([.. kept.Select(t => terms[t])], equations, harmonic);
    }

    /// <summary>
    /// The equations to solve, or null if too few minors are independent. Those of smooth rows are nearly alike, so
    /// the equations are random mixes of an orthonormal basis of them.
    /// </summary>
    private static List<Vector<double>>? Mixes(Matrix<double> minors, int count, double noise)
    {
        var svd = minors.Svd();
        if (svd.S.Count(size => size > noise) < count)
        {
            return null;
        }

        var random = new RandomSequence(1);
        var further = svd.U.EnumerateColumns().Take(count..svd.S.Count(size => size > Distinct * noise));
        Vector<double> Mix(Vector<double> own) =>
            further.Aggregate(own, (sum, other) => sum + other * (random.Next() - 0.5));
        return [.. svd.U.EnumerateColumns().Take(count).Select(Mix)];
    }

    private static List<double[]>? Solve(int[][] terms, List<Vector<double>> equations, bool[] harmonic)
    {
        // Where half a turn of a start only changes a length's sign, all harmonics are even, and the doubled angle
        // halves the degree. A start's fold is that factor, or 0 if no term depends on it.
        int Fold(bool isAngle, int start)
        {
            var orders = terms.Select(term => isAngle ? Order(term[start]) : Math.Min(1L, term[start]));
            return (int)orders.Aggregate(0L, Euclid.GreatestCommonDivisor);
        }

        int[] folds = [.. harmonic.Select(Fold)];
        if (folds.Contains(0))
        {
            return null;
        }

        List<int> exponents = [];
        List<(int Term, double Factor)> monomials = [];
        foreach (var (t, term) in terms.Index())
        {
            foreach (var parts in Product(term.Select((k, start) => Powers(harmonic[start], k, folds[start]))))
            {
                exponents.AddRange(parts.SelectMany(part => part.Exponents));
                monomials.Add((t, parts.Aggregate(1.0, (product, part) => product * part.Factor)));
            }
        }

        int n = harmonic.Length;
        var group = new PolynomialGroup(
            [.. Enumerable.Range(0, n)],
            harmonic,
            [.. equations.Select(_ => exponents.ToArray())]
        );
        if (!group.IsTractable)
        {
            return null;
        }

        double[] roots = new double[n * (int)group.Paths];
        double[] coefficients = [.. equations.SelectMany(_ => monomials, (equation, m) => m.Factor * equation[m.Term])];
        int found = GroupSolver.Solve(group, coefficients, [.. Enumerable.Repeat(1.0, n)], new double[n], roots);
        return [.. roots.Chunk(n).Take(found).SelectMany(root => Product(root.Zip(folds, Unfolded)))];
    }

    /// <summary>The angles that have a given multiple.</summary>
    private static IEnumerable<double> Unfolded(double multiple, int fold) =>
        Enumerable.Range(0, fold).Select(turns => (multiple + turns * Math.Tau) / fold);

    /// <summary>The multiple of an angle in the function with an index.</summary>
    private static int Order(int index) => (index + 1) / 2;

    /// <summary>A function of the basis in powers of the cosine and the sine, by de Moivre's formula.</summary>
    private static IEnumerable<(double Factor, int[] Exponents)> Powers(bool isAngle, int index, int fold)
    {
        if (!isAngle)
        {
            yield return (1, [index, 0]);
            yield break;
        }

        int order = Order(index) / fold;
        for (int sines = index % 2, sign = 1; sines <= order; sines += 2, sign = -sign)
        {
            yield return (sign * SpecialFunctions.Binomial(order, sines), [order - sines, sines]);
        }
    }

    /// <summary>Every way to take one item from each list.</summary>
    private static List<TItem[]> Product<TItem>(IEnumerable<IEnumerable<TItem>> lists)
    {
        List<TItem[]> ways = [Array.Empty<TItem>()];
        foreach (var list in lists)
        {
            ways = [.. ways.SelectMany(_ => list, (way, item) => (TItem[])[.. way, item])];
        }

        return ways;
    }

    /// <summary>
    /// The functions of one start: 1, sin, cos, sin 2, cos 2... of an angle, and otherwise its powers.
    /// </summary>
    private sealed record Basis(bool IsAngle, int Size)
    {
        /// <summary>Where it is sampled: evenly round the turn, or at the zeros of a Chebyshev polynomial.</summary>
        public double Node(int k) => IsAngle ? Math.Tau * k / Size : double.CosPi((k + 0.5) / Size);

        public double At(int index, double start)
        {
            double angle = Order(index) * start;
            double harmonic = index % 2 == 0 ? Math.Cos(angle) : Math.Sin(angle);
            return IsAngle ? harmonic : Math.Pow(start, index);
        }

        /// <summary>From the values at the nodes to the coefficients.</summary>
        public Matrix<double> Interpolation() =>
            CreateMatrix.Dense(Size, Size, (node, k) => At(k, Node(node))).Inverse();
    }
}
