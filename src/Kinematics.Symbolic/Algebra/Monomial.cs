namespace Kinematics.Symbolic.Algebra;

/// <summary>A product of atoms to whole powers, which may be negative.</summary>
internal sealed class Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    public static readonly Monomial One = new([]);

    private readonly int hash;

    private Monomial((Expr Atom, int Exponent)[] factors)
    {
        Factors = factors;
        foreach (var (atom, exponent) in factors)
        {
            hash = unchecked((hash * 397 + atom.Id) * 31 + exponent);
        }
    }

    public (Expr Atom, int Exponent)[] Factors { get; }

    public int Degree => Factors.Sum(f => Math.Abs(f.Exponent));

    public static Monomial Of(Expr atom, int exponent = 1) => exponent == 0 ? One : new([(atom, exponent)]);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        // Both lists of factors are sorted, so they merge.
        var (left, right) = (a.Factors, b.Factors);
        var merged = new List<(Expr, int)>(left.Length + right.Length);
        for (int i = 0, j = 0; i < left.Length || j < right.Length; )
        {
            int order =
                i == left.Length ? 1
                : j == right.Length ? -1
                : Compare(left[i].Atom, right[j].Atom);
            var (atom, exponent) = order <= 0 ? left[i++] : right[j++];
            if (order == 0)
            {
                exponent = checked(exponent + right[j++].Exponent);
            }

            if (exponent != 0)
            {
                merged.Add((atom, exponent));
            }
        }

        return new([.. merged]);
    }

    public Monomial Inverse() => new([.. Factors.Select(f => (f.Atom, -f.Exponent))]);

    public Monomial Where(Func<Expr, bool> keep) => new([.. Factors.Where(f => keep(f.Atom))]);

    /// <summary>The factors whose exponents are negative.</summary>
    public Monomial Denominators() => new([.. Factors.Where(f => f.Exponent < 0)]);

    public int ExponentOf(Expr atom) => Factors.FirstOrDefault(f => f.Atom == atom).Exponent;

    public bool DependsOn(Expr symbol) => Factors.Any(f => f.Atom.DependsOn(symbol));

    /// <summary>The product with a coefficient, as one fraction.</summary>
    public Expr Times(Expr coefficient)
    {
        var (above, below) = (coefficient, coefficient.Pool.One);
        foreach (var (atom, exponent) in Factors)
        {
            if (exponent > 0)
            {
                above *= atom.Pow(exponent);
            }
            else
            {
                below *= atom.Pow(-exponent);
            }
        }

        return above / below;
    }

    /// <summary>Lower degree first, then by atom.</summary>
    public int CompareTo(Monomial other)
    {
        int order = Degree.CompareTo(other.Degree);
        for (int i = 0; order == 0 && i < Math.Min(Factors.Length, other.Factors.Length); i++)
        {
            order = Compare(Factors[i].Atom, other.Factors[i].Atom);
            order = order != 0 ? order : other.Factors[i].Exponent.CompareTo(Factors[i].Exponent);
        }

        return order;
    }

    public bool Equals(Monomial? other) =>
        other is not null && hash == other.hash && Factors.SequenceEqual(other.Factors);

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => hash;

    // Dimensions before variables, plain symbols before functions, and otherwise as the spec declares them.
    private static int Compare(Expr a, Expr b) => a == b ? 0 : Rank(a).CompareTo(Rank(b));

    private static (bool, Operation, int, int) Rank(Expr atom) =>
        (atom.Moves, atom.Operation, atom.Operands.Length > 0 ? atom[0].Id : 0, atom.Id);
}
