namespace Kinematics.Kernels;

/// <summary>Generated equations that are polynomials in their unknowns.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPolynomials
{
    /// <summary>
    /// From the variables to the coefficient of every term of every group. Those of a group depend only on the groups
    /// before it.
    /// </summary>
    void Polynomials(ReadOnlySpan<double> from, Span<double> into) => throw new NotSupportedException();

    /// <summary>
    /// Writes the size that the equations set, or 0 if they set none, and then the value about which each variable
    /// lies.
    /// </summary>
    void Extent(Span<double> into) => into.Clear();
}

/// <summary>The shape of one group's polynomials.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PolynomialGroup
{
    /// <summary>The most paths that an enumeration follows, which can take tens of seconds.</summary>
    internal const int MostPaths = 2000;

    /// <summary>Describes a group.</summary>
    /// <param name="unknowns">Its unknowns' places among the variables.</param>
    /// <param name="harmonic">Whether each enters by its cosine and sine instead of by its powers.</param>
    /// <param name="exponents">
    /// For each equation, term by term, two for each unknown: of the cosine and the sine, or of the unknown and 0.
    /// </param>
    public PolynomialGroup(int[] unknowns, bool[] harmonic, int[][] exponents)
    {
        (Unknowns, Harmonic, Exponents) = (unknowns, harmonic, exponents);
        int n = unknowns.Length;
        int[][][] terms = [.. exponents.Select(equation => equation.Chunk(2 * n).ToArray())];
        Terms = terms.Sum(equation => equation.Length);
        Orders =
        [
            .. from equation in terms
            from j in Enumerable.Range(0, n)
            select equation.Max(term => term[2 * j] + term[2 * j + 1]),
        ];
        MostDegree = 2 * Orders.Max();
        IsLinear = !harmonic.Contains(true) && terms.All(equation => equation.All(term => term.Sum() <= 1));
        Paths = IsLinear ? 1 : Permanent(0, 0);
    }

    internal int[] Unknowns { get; }

    internal bool[] Harmonic { get; }

    internal int[][] Exponents { get; }

    internal int Terms { get; }

    /// <summary>The highest power of each unknown, or of its cosine and sine, in each equation.</summary>
    internal int[] Orders { get; }

    /// <summary>No <see cref="Degree"/> is greater.</summary>
    internal int MostDegree { get; }

    /// <summary>The multi-homogeneous Bézout number: no group has more isolated roots.</summary>
    internal double Paths { get; }

    internal bool IsLinear { get; }

    internal bool IsTractable => Paths <= MostPaths;

    /// <summary>An equation's degree in an unknown, or in the tangent of its half.</summary>
    internal int Degree(int equation, int unknown) =>
        Orders[equation * Unknowns.Length + unknown] * (Harmonic[unknown] ? 2 : 1);

    private double Permanent(int equation, int taken) =>
        equation == Unknowns.Length
            ? 1
            : Enumerable
                .Range(0, Unknowns.Length)
                .Where(j => (taken >> j & 1) == 0 && Degree(equation, j) > 0)
                .Sum(j => Degree(equation, j) * Permanent(equation + 1, taken | 1 << j));
}
