namespace Kinematics.Symbolic.Derivation.Extents;

/// <summary>
/// How large a linkage is, and about which values its variable distances move. Tolerances, steps, guesses and the
/// clearance all count distances from those centres and in that size. Both come from the closures, not from the
/// declarations, so that they follow the unit and the origin, and are the same for a literal as for a dimension.
/// </summary>
/// <param name="SizeSquared">In terms of the dimensions. It is 0 if the closures set no size.</param>
/// <param name="Centres">For each variable distance, in terms of the dimensions.</param>
internal sealed record Extent(Expr SizeSquared, IReadOnlyDictionary<Expr, Expr> Centres)
{
    /// <summary>
    /// A closure joins about so many lengths. A slider-crank's size is the root mean square of its three.
    /// </summary>
    private const int LengthsInClosure = 3;

    /// <summary>
    /// Far more than any real mechanism takes. Past it, the declared distances stand in for the size.
    /// </summary>
    private const int MostSteps = 1_000_000;

    /// <summary>
    /// Whether the size is that of the variable distances, and so does not depend on what is declared.
    /// </summary>
    public bool SizesVariables { get; private init; } = true;

    public static Extent Of(MechanismModel model) =>
        model.Pool.Budget.Attempt(() => Derive(model), MostSteps) is { SizeSquared.IsUndefined: false } derived
            ? derived
            : Declared(model);

    /// <summary>A sum's constant, with what its distances add at their centres.</summary>
    public static Expr ConstantAt(LinearSum sum, IReadOnlyDictionary<Expr, Expr> centres)
    {
        var centred = sum.Terms.Where(term => centres.ContainsKey(term.Node));
        return centred.Aggregate(sum.Constant, (constant, term) => constant + term.Coefficient * centres[term.Node]);
    }

    /// <summary>The square of the distance that counts as one radian in a pose.</summary>
    public Expr UnitSquared()
    {
        // Closures without a size of their own look the same at any scale, so the pose gives it one.
        var spread = Centres.OrderBy(centre => centre.Key.Id).Select(centre => (centre.Key - centre.Value).Pow(2));
        return SizesVariables ? SizeSquared : Mean(SizeSquared.Pool, [.. spread]);
    }

    private static Extent Derive(MechanismModel model)
    {
        var centres = new Centres(model).Find();
        var statements = model.Closures.GroupBy(closure => closure.Span, closure => closure.Difference).ToList();
        var parts = statements.ConvertAll(closures =>
            closures.Select(closure => new Magnitudes(closure, node => node.Moves, centres)).ToList()
        );

        var squares = statements.Zip(parts, (closures, part) => Balance(part, part, Count(closures, centres.Keys)));
        var size = Mean(model.Pool, [.. squares.OfType<Expr>()]);
        if (size.IsZero)
        {
            var arguments = parts.SelectMany(part => part).SelectMany(closure => closure.Arguments);
            size = Mean(model.Pool, [.. arguments.Select(Balance)]);
        }

        if (!size.IsZero)
        {
            return new Extent(size, centres);
        }

        // Only the dimensions tell which power of a length a closure of angles is.
        var distances = Distances(model.Dimensions);
        bool Varies(Expr node) => node.Moves || distances.Exists(node.DependsOn);
        squares = statements.Zip(parts, (closures, part) =>
        {
            var growing = closures.Select(closure => new Magnitudes(closure, Varies, centres)).ToList();
            return Balance(part, growing, Count(closures, distances));
        });
        return new(Mean(model.Pool, [.. squares.OfType<Expr>()]), centres) { SizesVariables = false };
    }

    private static Extent Declared(MechanismModel model)
    {
        var pool = model.Pool;
        var distances = Distances(model.Dimensions);
        var centres = Distances(model.Variables).ToDictionary(v => v, _ => pool.Zero);
        var size = Mean(pool, [.. distances.Select(distance => distance.Pow(2))]);
        return new(size, centres) { SizesVariables = !size.IsZero };
    }

    /// <summary>
    /// The square of the distance at which the growing terms of one statement weigh as much as the rest of it.
    /// Null if nothing in it grows. The components of a vector count together, since any one of them may vanish.
    /// </summary>
    private static Expr? Balance(List<Magnitudes> rest, List<Magnitudes> growing, int distances)
    {
        var growth = growing.SelectMany(closure => closure.Growth()).ToList();
        if (growth.Count == 0)
        {
            return null;
        }

        var pool = growth[0].Far.Pool;
        if (growing.Count == 1 && IsProjection(growing[0].Outermost))
        {
            growth = [(1, pool.One)];
        }

        // This is 1 / Σ (far / near)^(1 / degree), which the power that comes first rules, arranged so that near may be
        // 0.
        var near = pool.Sum(rest.Select(closure => closure.Whole.Near));
        var powers = growth.GroupBy(power => power.Degree, power => power.Far);
        Expr Weight(Expr far, double degree) =>
            degree == 1 ? far : Magnitudes.PowerOf(far, 1 / degree) * Magnitudes.PowerOf(near, 1 - 1 / degree);
        var weight = pool.Sum(powers.Select(power => Weight(pool.Sum(power), power.Key)));
        return near.IsZero ? near : (Rational)distances / LengthsInClosure * (near / weight);
    }

    private static Expr Balance(Magnitude argument) =>
        Magnitudes.PowerOf(argument.Near / argument.Far, 1 / argument.Degree);

    // One component of a slide, s cos(slant), says little of s where that cosine is near 0.
    private static bool IsProjection(LinearSum sum)
    {
        var growing = sum
            .Terms.Where(term => Expr.Walk([term.Node]).Exists(node => node.Moves && node.IsDistance))
            .ToList();
        if (growing.Count != 1 || !growing[0].Node.IsDistance)
        {
            return false;
        }

        var factor = growing[0].Coefficient;
        return (factor.IsNegation ? factor[0] : factor).IsSineOrCosine;
    }

    private static List<Expr> Distances(List<Declaration> declared) =>
        declared.Exprs().FindAll(symbol => symbol.IsDistance);

    private static int Count(IEnumerable<Expr> closures, IEnumerable<Expr> symbols) =>
        symbols.Count(symbol => closures.Any(closure => closure.DependsOn(symbol)));

    private static Expr Mean(ExprPool pool, List<Expr> values) =>
        (Rational)1 / Math.Max(1, values.Count) * pool.Sum(values);
}
