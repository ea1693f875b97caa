namespace Kinematics.Symbolic.Algebra;

/// <summary>
/// Brings expressions to the canonical form: a polynomial in symbols, sines and cosines, with angle sums expanded and
/// no sine squared. Anything else is an opaque atom.
/// </summary>
/// <param name="pool">The expressions' pool.</param>
/// <param name="focus">
/// If given, only what depends on this symbol is expanded, and the rest keeps its factoring.
/// </param>
internal sealed class Expander(ExprPool pool, Expr? focus = null)
{
    private const int MostAngleMultiple = 12;

    /// <summary>A count, since asking the stack would let a build and <c>kin</c> derive different solvers.</summary>
    private const int MostDepth = 80;

    private readonly Dictionary<Expr, Polynomial> expanded = [];
    private int depth;

    /// <summary>Runs some algebra, and gives null if it outgrows the limits.</summary>
    public static T? Attempt<T>(ExprPool pool, Func<Expander, T?> algebra)
        where T : class => pool.Budget.Attempt(() => algebra(new Expander(pool)), Limits.ExpansionSteps);

    /// <summary>The canonical form, or null if it outgrows the limits.</summary>
    public static Polynomial? TryExpand(Expr root, Expr? focus = null, long steps = Limits.ExpansionSteps) =>
        root.Pool.Budget.Attempt(() => new Expander(root.Pool, focus).Expand(root), steps);

    public Polynomial Expand(Expr root)
    {
        // Operands first and in a loop, because a long sum is as deep as it is long.
        Descend();
        var pending = new Stack<Expr>([root]);
        while (pending.Count > 0)
        {
            var node = pending.Peek();
            if (expanded.ContainsKey(node))
            {
                pending.Pop();
            }
            else if (Opens(node) && Array.Find(node.Operands, operand => !expanded.ContainsKey(operand)) is { } operand)
            {
                pending.Push(operand);
            }
            else
            {
                expanded[node] = Checked(ExpandAfresh(node));
            }
        }

        depth--;
        return expanded[root];
    }

    public Polynomial Product(Polynomial a, Polynomial b)
    {
        var products = a.Terms.SelectMany(
            _ => b.Terms,
            (x, y) => (x.Monomial * y.Monomial, x.Coefficient * y.Coefficient)
        );
        return Reduce(new(pool, products));
    }

    /// <summary>Multiplies out the chosen atoms wherever they divide.</summary>
    public Polynomial ClearDenominators(Polynomial polynomial, Func<Expr, bool> chosen)
    {
        while (true)
        {
            var below = polynomial.CommonFactor().Denominators().Where(chosen);
            if (below.Factors.Length == 0)
            {
                return polynomial;
            }

            polynomial = Reduce(polynomial.Times(below.Inverse(), 1));
        }
    }

    private Polynomial ExpandAfresh(Expr node) =>
        node.Operation switch
        {
            Number => Polynomial.Constant(pool, node.Number),
            Negate => -Expand(node[0]),
            _ when IsAside(node) => Polynomial.Atom(node),
            Add => Gathered(Expand(node[0]) + Expand(node[1])),
            Subtract => Gathered(Expand(node[0]) - Expand(node[1])),
            Multiply => Product(Expand(node[0]), Expand(node[1])),
            Divide => Product(Expand(node[0]), Reciprocal(Expand(node[1]))),
            Power when node.WholeExponent is { } exponent => Raised(Expand(node[0]), exponent),
            Cos => CosineAndSine(node[0]).Cos,
            Sin => CosineAndSine(node[0]).Sin,
            Tan when CosineAndSine(node[0]) is var (cos, sin) => Product(sin, Reciprocal(cos)),
            _ => Polynomial.Atom(node),
        };

    /// <summary>Whether its expansion needs those of its operands.</summary>
    private bool Opens(Expr node)
    {
        bool isArithmetic = node.IsSum || node.IsNegation || node.Operation is Multiply or Divide;
        bool isTrigonometric = node.IsSineOrCosine || node.Operation == Tan;
        return !IsAside(node) && (isArithmetic || isTrigonometric || node.WholeExponent is not null);
    }

    private static Polynomial SignedAtom(Expr value, int exponent) =>
        value.IsNegation ? -Polynomial.Atom(value[0], exponent) : Polynomial.Atom(value, exponent);

    private bool IsAside(Expr node) => focus is not null && !node.DependsOn(focus);

    // The terms without the focus become one atom, so that squaring a difference does not multiply it out.
    private Polynomial Gathered(Polynomial sum)
    {
        var aside = new Polynomial(pool, sum.Terms.Where(term => focus is not null && !term.Monomial.DependsOn(focus)));
        return aside.Count < 2 ? sum : sum - aside + Expand(aside.ToExpr());
    }

    private Polynomial Raised(Polynomial polynomial, int exponent) =>
        Enumerable.Repeat(polynomial, exponent).Aggregate(Product);

    private Polynomial Reciprocal(Polynomial polynomial)
    {
        if (polynomial.Count != 1)
        {
            // A sum that divides becomes an atom. Reduce expands it again if its exponent turns positive.
            return SignedAtom(polynomial.ToExpr(), -1);
        }

        var (monomial, coefficient) = polynomial.Terms.Single();
        return Reduce(new Polynomial(pool, [(monomial.Inverse(), 1 / coefficient)]));
    }

    // The cosine and sine of a sum, by turning through one term after another. Terms that hold functions stay together,
    // since nothing would cancel between their sines.
    private (Polynomial Cos, Polynomial Sin) CosineAndSine(Expr angle)
    {
        static bool IsPlain(Monomial term) => term.Factors.All(factor => factor.Atom.Operands.Length == 0);
        var (cos, sin) = (Polynomial.Constant(pool, 1), Polynomial.Constant(pool, 0));
        var whole = Expand(angle);
        var plain = new Polynomial(pool, whole.Terms.Where(term => IsPlain(term.Monomial)));
        var rest = plain.IsZero ? angle : (whole - plain).ToExpr();
        var terms = whole.Count == plain.Count ? plain : plain + SignedAtom(rest, 1);
        foreach (var (monomial, coefficient) in terms.Sorted)
        {
            if (monomial.Equals(Monomial.Of(pool.Pi)) && (2 * coefficient).IsInteger)
            {
                for (int quarter = (int)((2 * coefficient).Numerator % 4 + 4) % 4; quarter > 0; quarter--)
                {
                    (cos, sin) = (-sin, cos);
                }

                continue;
            }

            var size = coefficient * coefficient.Sign;
            int times = monomial.Factors.Any(f => !f.Atom.IsConstant) ? size.AsInteger(MostAngleMultiple) ?? 1 : 1;
            var step = monomial.Times(pool.Number(size / times));
            var c = Polynomial.Atom(step.Cos());
            var s = Polynomial.Atom(step.Sin()).Times(coefficient.Sign);
            for (int i = 0; i < times; i++)
            {
                (cos, sin) = (Product(cos, c) - Product(sin, s), Product(sin, c) + Product(cos, s));
            }
        }

        return (cos, sin);
    }

    private Polynomial Reduce(Polynomial polynomial)
    {
        Descend();
        List<(Monomial, Rational)> terms = [];
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var (atom, _) = monomial.Factors.FirstOrDefault(f => f.Exponent >= ReducedAt(f.Atom));
            if (atom is null)
            {
                terms.Add((monomial, coefficient));
                continue;
            }

            var rest = new Polynomial(pool, [(monomial * Monomial.Of(atom, -ReducedAt(atom)), coefficient)]);
            terms.AddRange(Product(rest, Replacement(atom)).Terms);
        }

        depth--;
        return Checked(new Polynomial(pool, terms));
    }

    // A root whose argument may be negative stays: squaring it away would let the linkage move where it cannot.
    private int ReducedAt(Expr atom) =>
        atom.Operation switch
        {
            _ when IsAside(atom) => int.MaxValue,
            Add or Subtract => 1,
            Sin or Abs => 2,
            Sqrt when atom[0].IsNonNegative => 2,
            _ => int.MaxValue,
        };

    private Polynomial Replacement(Expr atom) =>
        atom.Operation switch
        {
            Sin => Polynomial.Constant(pool, 1) - Polynomial.Atom(atom[0].Cos(), 2),
            Abs => Raised(Expand(atom[0]), 2),
            Sqrt => Expand(atom[0]),
            _ => Expand(atom),
        };

    // The degree is bounded too, because the root finders keep a row for each power on the stack.
    private static Polynomial Checked(Polynomial polynomial)
    {
        static bool IsSteep(Monomial term) => term.Factors.Any(f => Math.Abs(f.Exponent) > Limits.ExpandedPower);
        bool hasHugeTerm = polynomial.Terms.Any(term => term.Coefficient.IsHuge || IsSteep(term.Monomial));
        return polynomial.Count > Limits.ExpansionTerms || hasHugeTerm ? throw new OverflowException() : polynomial;
    }

    private void Descend()
    {
        if (++depth > MostDepth)
        {
            throw new OverflowException();
        }
    }
}
