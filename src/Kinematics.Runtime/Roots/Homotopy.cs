using System.Numerics;

namespace Kinematics.Roots;

/// <summary>
/// H = (1 - s) F + s γ G, from a start system G with known roots at s = 1 to a group's polynomials F at s = 0.
/// Each unknown lives on a projective line: an angle as its half angle's (cos : sin), a distance as (1 : u). Each line
/// is seen through a random complex chart w, so that no root lies at infinity, not even an angle of 180°.
/// </summary>
internal readonly ref struct Homotopy
{
    private readonly PolynomialGroup group;
    private readonly ReadOnlySpan<double> coefficients;
    private readonly int n;
    private readonly Complex gamma;

    /// <summary>For each unknown the chart's two numbers, and then the start system's roots.</summary>
    private readonly Span<Complex> random;
    private readonly int mostDegree;

    /// <param name="group">The shape.</param>
    /// <param name="coefficients">Scaled so that the unknowns and the equations are of size 1.</param>
    /// <param name="seed">Chooses the charts and the start system.</param>
    /// <param name="room">As many as <see cref="RoomFor"/> says.</param>
    public Homotopy(PolynomialGroup group, ReadOnlySpan<double> coefficients, int seed, Span<Complex> room)
    {
        this.group = group;
        this.coefficients = coefficients;
        random = room;
        n = group.Unknowns.Length;
        mostDegree = group.MostDegree;
        var sequence = new RandomSequence((ulong)seed);
        gamma = Complex.FromPolarCoordinates(1, Math.Tau * sequence.Next());
        for (int k = 0; k < room.Length; k++)
        {
            // Near the unit circle, where a chart neither stretches nor shrinks much.
            double radius = k < 2 * n ? 0.5 + 0.4 * sequence.Next() : 0.4 + sequence.Next();
            room[k] = Complex.FromPolarCoordinates(radius, Math.Tau * sequence.Next());
        }
    }

    public static int RoomFor(PolynomialGroup group) =>
        group.Unknowns.Length * (2 + group.Unknowns.Length * group.MostDegree);

    /// <summary>
    /// Equation i of the start system is the product of (w[j] - root) over every unknown j and each of its roots.
    /// </summary>
    public Complex StartRoot(int equation, int unknown, int index) =>
        random[2 * n + (equation * n + unknown) * mostDegree + index];

    /// <summary>The unknown at a point of its chart. It is real only at a real root.</summary>
    public Complex Unknown(int j, Complex w)
    {
        var (p, q) = Line(j, w);
        var i = Complex.ImaginaryOne;
        return group.Harmonic[j]
            ? -i * Complex.Log((p.Value + i * q.Value) / (p.Value - i * q.Value))
            : q.Value / p.Value;
    }

    /// <summary>
    /// Newton's step at fixed s, or the rate at which the root moves as s falls. False if the Jacobian is singular.
    /// </summary>
    public bool Solve(ReadOnlySpan<Complex> w, double s, bool rate, Span<Complex> result)
    {
        Span<Complex> matrix = stackalloc Complex[n * n];
        Span<(Dual Cos, Dual Sin, Dual One)> bases = stackalloc (Dual, Dual, Dual)[n];
        Span<Dual> factors = stackalloc Dual[n];
        for (int j = 0; j < n; j++)
        {
            // In homogeneous form. A distance stands in the place of the cosine.
            var (p, q) = Line(j, w[j]);
            bases[j] = group.Harmonic[j] ? (p * p - q * q, p * q + p * q, p * p + q * q) : (q, q, p);
        }

        for (int i = 0, next = 0; i < n; i++)
        {
            int[] exponents = group.Exponents[i];
            var gradient = matrix.Slice(i * n, n);
            var target = Complex.Zero;
            for (int term = 0; term < exponents.Length; term += 2 * n, next++)
            {
                for (int j = 0; j < n; j++)
                {
                    int cosines = exponents[term + 2 * j];
                    int sines = exponents[term + 2 * j + 1];
                    factors[j] = new Dual(1, 0);
                    for (int k = 0; k < group.Orders[i * n + j]; k++)
                    {
                        var factor =
                            k < cosines ? bases[j].Cos
                            : k < cosines + sines ? bases[j].Sin
                            : bases[j].One;
                        factors[j] = k == 0 ? factor : factors[j] * factor;
                    }
                }

                target += coefficients[next] * Product(factors, (1 - s) * coefficients[next], gradient);
            }

            for (int j = 0; j < n; j++)
            {
                factors[j] = new Dual(1, 0);
                for (int k = 0; k < group.Degree(i, j); k++)
                {
                    factors[j] *= new Dual(w[j] - StartRoot(i, j, k), 1);
                }
            }

            var start = gamma * Product(factors, s * gamma, gradient);
            result[i] = rate ? start - target : -((1 - s) * target + s * start);
        }

        return Eliminate(matrix, result);
    }

    // Returns the product, and adds a multiple of its gradient to the row.
    private static Complex Product(ReadOnlySpan<Dual> factors, Complex weight, Span<Complex> row)
    {
        var product = Complex.One;
        for (int j = 0; j < factors.Length; j++)
        {
            var partial = weight * product * factors[j].Slope;
            for (int k = j + 1; k < factors.Length; k++)
            {
                partial *= factors[k].Value;
            }

            row[j] += partial;
            product *= factors[j].Value;
        }

        return product;
    }

    /// <summary>Gauss-Jordan elimination with row pivoting, in place.</summary>
    private static bool Eliminate(Span<Complex> a, Span<Complex> x)
    {
        static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
        int n = x.Length;
        for (int i = 0; i < n; i++)
        {
            int pivot = i;
            for (int r = i + 1; r < n; r++)
            {
                pivot = Size(a[r * n + i]) > Size(a[pivot * n + i]) ? r : pivot;
            }

            var row = a.Slice(i * n, n);
            var pivotRow = a.Slice(pivot * n, n);
            var inverse = 1 / pivotRow[i];
            (x[pivot], x[i]) = (x[i], x[pivot] * inverse);
            for (int c = i; c < n; c++)
            {
                (pivotRow[c], row[c]) = (row[c], pivotRow[c] * inverse);
            }

            for (int r = 0; r < n; r++)
            {
                var factor = r == i ? 0 : a[r * n + i];
                x[r] -= factor * x[i];
                for (int c = i; c < n; c++)
                {
                    a[r * n + c] -= factor * row[c];
                }
            }
        }

        return Complex.IsFinite(x[0]);
    }

    private (Dual P, Dual Q) Line(int j, Complex w)
    {
        var (a, b) = (random[2 * j], random[2 * j + 1]);
        return (
            new Dual(a - Complex.Conjugate(b) * w, -Complex.Conjugate(b)),
            new Dual(b + Complex.Conjugate(a) * w, Complex.Conjugate(a))
        );
    }

    /// <summary>A function of one unknown with its derivative.</summary>
    private readonly record struct Dual(Complex Value, Complex Slope)
    {
        public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

        public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.Slope - b.Slope);

        // The product rule.
        public static Dual operator *(Dual a, Dual b)
        {
            return new(a.Value * b.Value, a.Slope * b.Value + a.Value * b.Slope);
        }
    }
}
