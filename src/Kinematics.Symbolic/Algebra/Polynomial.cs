using Term = (Kinematics.Symbolic.Algebra.Monomial Monomial, Kinematics.Symbolic.Algebra.Rational Coefficient);

namespace Kinematics.Symbolic.Algebra;

/// <summary>A sum of monomials with exact coefficients.</summary>
internal sealed class Polynomial
{
    private readonly Dictionary<Monomial, Rational> terms = [];

    public Polynomial(ExprPool pool, IEnumerable<Term> summands)
    {
        Pool = pool;
        foreach (var (monomial, coefficient) in summands)
        {
            var sum = terms.TryGetValue(monomial, out var earlier) ? earlier + coefficient : coefficient;
            pool.Budget.Spend(6 + monomial.Factors.Length + sum.Cost);
            if (sum.Sign == 0)
            {
                terms.Remove(monomial);
            }
            else
            {
                terms[monomial] = sum;
            }
        }
    }

    public ExprPool Pool { get; }

    public int Count => terms.Count;

    public bool IsZero => Count == 0;

    public IEnumerable<Term> Terms => terms.Select(t => (t.Key, t.Value));

    public IEnumerable<Term> Sorted => Terms.OrderBy(t => t.Monomial);

    public IEnumerable<Expr> Atoms =>
        terms.Keys.SelectMany(m => m.Factors).Select(f => f.Atom).Distinct().OrderBy(a => a.Id);

    public static Polynomial Constant(ExprPool pool, Rational value) => new(pool, [(Monomial.One, value)]);

    public static Polynomial Atom(Expr atom, int exponent = 1) => new(atom.Pool, [(Monomial.Of(atom, exponent), 1)]);

    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.Pool, a.Terms.Concat(b.Terms));

    public static Polynomial operator -(Polynomial a) => a.Times(-1);

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public Polynomial Times(Rational number) => Times(Monomial.One, number);

    public Polynomial Times(Monomial monomial, Rational number) =>
        new(Pool, Terms.Select(t => (t.Monomial * monomial, t.Coefficient * number)));

    public bool DependsOn(Expr symbol) => terms.Keys.Any(m => m.DependsOn(symbol));

    /// <summary>Groups the terms by their factors in the chosen atoms.</summary>
    public List<(Monomial Monomial, Polynomial Coefficient)> Collect(Func<Expr, bool> chosen)
    {
        Term Rest(Term term) => (term.Monomial.Where(atom => !chosen(atom)), term.Coefficient);
        var groups = Terms.GroupBy(term => term.Monomial.Where(chosen)).OrderBy(group => group.Key);
        return [.. groups.Select(group => (group.Key, new Polynomial(Pool, group.Select(Rest))))];
    }

    /// <summary>The highest monomial that divides every term.</summary>
    public Monomial CommonFactor()
    {
        var common = Monomial.One;
        foreach (var powers in terms.Keys.SelectMany(m => m.Factors).GroupBy(f => f.Atom, f => f.Exponent))
        {
            int least = powers.Count() < Count ? Math.Min(0, powers.Min()) : powers.Min();
            Pool.Budget.Spend(powers.Count() + (least == 0 ? 0 : common.Factors.Length));
            common = least == 0 ? common : common * Monomial.Of(powers.Key, least);
        }

        return common;
    }

    /// <summary>
    /// The number by which <paramref name="other"/> must be multiplied to give this, if there is one.
    /// </summary>
    public Rational? RatioTo(Polynomial other)
    {
        var first = terms.FirstOrDefault();
        if (IsZero || Count != other.Count || !other.terms.TryGetValue(first.Key, out var match))
        {
            return null;
        }

        var ratio = first.Value / match;
        Pool.Budget.Spend(Count * (4 + ratio.Cost));
        return terms.All(t => other.terms.TryGetValue(t.Key, out var c) && c * ratio == t.Value)
            ? ratio
            : (Rational?)null;
    }

    /// <summary>The terms gathered by their moving factors, so that each coefficient is fixed during a sweep.</summary>
    public Expr ToExpr() =>
        PositiveFirst(
            Collect(atom => atom.Moves).Select(group => group.Monomial.Times(group.Coefficient.ToPlainSum()))
        );

    /// <summary>The sum over one common denominator, unless that is huge.</summary>
    public Expr ToFraction()
    {
        var below = CommonFactor().Denominators().Inverse();
        Rational scale = 1;
        foreach (var coefficient in terms.Values)
        {
            scale *= new Rational((coefficient * scale).Denominator, 1);
            if (scale.IsHuge)
            {
                return ToExpr();
            }
        }

        return Times(below, scale).ToExpr() / below.Times(Pool.Number(scale));
    }

    private Expr ToPlainSum() =>
        PositiveFirst(
            Sorted.OrderBy(t => t.Coefficient.Sign < 0).Select(t => t.Monomial.Times(Pool.Number(t.Coefficient)))
        );

    // Led by a positive term if there is one, so that no minus sign has to bracket the first few.
    private Expr PositiveFirst(IEnumerable<Expr> summands)
    {
        var list = summands.ToList();
        if (list.Find(term => !term.IsNegation) is { } lead)
        {
            list.Remove(lead);
            list.Insert(0, lead);
        }

        return Pool.Sum(list);
    }
}
