namespace Kinematics.Symbolic.Derivation.Extents;

/// <summary>How large an expression is while its angles turn. Both figures are mean squares.</summary>
/// <param name="Degree">Far from their centres, it grows with this power of its distances.</param>
/// <param name="Far">The factor of that power.</param>
/// <param name="Near">Its size with the distances at their centres.</param>
internal sealed record Magnitude(double Degree, Expr Far, Expr Near);

/// <summary>
/// The magnitudes of the parts of one closure. They are products and sums of the closure's own constants, so each has
/// the unit of its part, without anyone having to know which numbers of a spec are lengths.
/// </summary>
internal sealed class Magnitudes
{
    /// <summary>Added under a root, so that its derivative stays finite where dimensions of 0 make it vanish.</summary>
    private static readonly Rational Tiny = Rational.PowerOfTen(-300);

    private readonly Dictionary<Expr, Magnitude> sums = [];
    private readonly IReadOnlyDictionary<Expr, Expr> centres;
    private readonly ExprPool pool;

    /// <param name="closure">The closure's left side less its right.</param>
    /// <param name="varies">Whether a node holds one of the distances, or any variable.</param>
    /// <param name="centres">The distances' centres. One that has none is centred on 0.</param>
    public Magnitudes(Expr closure, Func<Expr, bool> varies, IReadOnlyDictionary<Expr, Expr> centres)
    {
        this.centres = centres;
        pool = closure.Pool;
        var nested = LinearSum.Within(closure, varies);
        nested.ForEach(sum => sums[sum.Root] = OfSum(sum));

        Outermost = nested.Last();
        Whole = sums[closure];
        var functions = nested.SelectMany(sum => sum.Terms).Select(term => term.Node).Where(IsFunction).Distinct();
        Arguments = [.. functions.Select(OfArgument).Where(argument => argument.Degree != 0)];
    }

    public LinearSum Outermost { get; }

    public Magnitude Whole { get; }

    /// <summary>The arguments of functions that hold a distance, such as s / 300 in atan(s / 300).</summary>
    public IReadOnlyList<Magnitude> Arguments { get; }

    /// <summary>A power of something that is not negative.</summary>
    public static Expr PowerOf(Expr value, double exponent)
    {
        var pool = value.Pool;
        if (value.IsZero)
        {
            return value;
        }

        bool isSmooth = exponent >= 1 || value.IsConstant || (exponent == 0.5 && value.WholeExponent == 2);
        return pool.Raised(isSmooth ? value : value + pool.Number(Tiny), pool.Number(Fraction(exponent)));
    }

    /// <summary>For each positive degree among the closure's outermost terms, the factor of that power.</summary>
    public IEnumerable<(double Degree, Expr Far)> Growth() =>
        Outermost
            .Terms.GroupBy(term => OfTerm(term.Node).Degree)
            .Where(terms => terms.Key > 0)
            .Select(terms => (terms.Key, Combined(terms, pool.Zero, magnitude => magnitude.Far)));

    // Exact for every exponent whose denominator is up to 10, and an estimate needs no more.
    private static Rational Fraction(double value)
    {
        const int denominator = 2520;
        const int greatest = Limits.ExpandedPower;
        return (Rational)(int)Math.Round(Math.Max(-greatest, Math.Min(greatest, value)) * denominator) / denominator;
    }

    private static bool IsFunction(Expr node) =>
        node.Operation switch
        {
            Operation.Symbol or Multiply or Divide or Sqrt or Abs or Min or Max => false,
            Power => !node[1].IsConstant,
            _ => true,
        };

    private Magnitude OfSum(LinearSum sum)
    {
        var constant = Extent.ConstantAt(sum, centres);
        var degrees = sum.Terms.Select(term => OfTerm(term.Node).Degree);
        double degree = (constant.IsZero ? degrees : degrees.Append(0)).DefaultIfEmpty().Max();
        var leading = sum.Terms.Where(term => OfTerm(term.Node).Degree == degree);
        var far = Combined(leading, degree == 0 ? constant : pool.Zero, magnitude => magnitude.Far);
        return Of(degree, far, Combined(sum.Terms, constant, magnitude => magnitude.Near));
    }

    // Terms add as independent ones do. Squares add as they are, so that a distance is the same in any direction.
    private Expr Combined(IEnumerable<(Expr Node, Expr Coefficient)> terms, Expr constant, Func<Magnitude, Expr> part)
    {
        var isSquare = terms.ToLookup(term => term.Node.WholeExponent == 2);
        var squares = isSquare[true].Select(term => term.Coefficient.Call(Abs) * part(sums[term.Node[0]]));
        var others = isSquare[false].Select(term => term.Coefficient.Pow(2) * part(OfTerm(term.Node)));
        var together = isSquare.Contains(true) ? pool.Sum(squares) + constant.Call(Abs) : constant;
        return together.Pow(2) + pool.Sum(others);
    }

    private Magnitude OfTerm(Expr node)
    {
        if (node.Operation == Operation.Symbol)
        {
            return node.IsDistance ? Of(1, pool.One, pool.Zero) : Pure(1);
        }

        if (IsFunction(node))
        {
            return Pure(node.IsSineOrCosine ? (Rational)1 / 2 : 1);
        }

        var first = sums[node[0]];
        return node.Operation switch
        {
            Multiply => Product(first, sums[node[1]]),
            Divide => Product(first, Raised(sums[node[1]], -1)),
            Power => Raised(first, node[1].Value),
            Sqrt => Raised(first, 0.5),
            Min or Max when sums[node[1]].Degree > first.Degree => sums[node[1]],
            _ => first,
        };
    }

    // An argument is about 1 where it matters, and the two of atan2 are about as large as each other.
    private Magnitude OfArgument(Expr function)
    {
        var parts = function.OperandsIn(sums);
        double degree = parts.Max(part => part.Degree);
        var far = pool.Sum(parts.Where(part => part.Degree == degree).Select(part => part.Far));
        var near = function.Operation == Atan2 ? parts[0].Near + parts[1].Near : pool.One;
        return new(degree, far, near);
    }

    private Magnitude Product(Magnitude a, Magnitude b) => Of(a.Degree + b.Degree, a.Far * b.Far, a.Near * b.Near);

    private Magnitude Raised(Magnitude part, double exponent)
    {
        var near = exponent > 0 ? PowerOf(part.Near, exponent) : pool.Zero;
        return Of(part.Degree * exponent, PowerOf(part.Far, exponent), near);
    }

    private Magnitude Pure(Rational meanSquare) => Of(0, pool.Number(meanSquare), pool.Zero);

    // What does not grow, such as a unit vector, has one size everywhere. What falls has none at the centres.
    private Magnitude Of(double degree, Expr far, Expr near) =>
        degree switch
        {
            0 => new Magnitude(0, far, far),
            > 0 => new Magnitude(degree, far, near),
            _ => new Magnitude(degree, far, pool.Zero),
        };
}
