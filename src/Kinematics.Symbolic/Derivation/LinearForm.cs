namespace Kinematics.Symbolic.Derivation;

/// <summary>One term P f of a linear form.</summary>
/// <param name="Label">The symbol P.</param>
/// <param name="Function">f, which depends on the variables.</param>
/// <param name="Numerator">P times the form's divisor, which depends on the dimensions alone.</param>
internal sealed record LinearTerm(Expr Label, Expr Function, Polynomial Numerator);

/// <summary>A closure as Σ Pₖ fₖ = F, in which the dimensions enter only through the coefficients Pₖ.</summary>
/// <param name="Terms">The left side.</param>
/// <param name="Right">F.</param>
/// <param name="Divisor">The coefficient that the mixed term had in the canonical closure.</param>
internal sealed record LinearForm(List<LinearTerm> Terms, Expr Right, Polynomial Divisor)
{
    private const int MostTerms = 32;

    /// <summary>Null if there is none, and <paramref name="whyNot"/> then says why.</summary>
    public static LinearForm? Find(MechanismModel model, List<CanonicalClosure> closures, out string whyNot)
    {
        if (model.Inputs.Count != 1)
        {
            whyNot = "it has not just one input";
            return null;
        }

        if (closures.Count > 1 || closures[0].Polynomial is not { } closure)
        {
            whyNot = closures.Count > 1 ? "there is more than one closure" : "the closure is too large to expand";
            return null;
        }

        // One closure has one unknown.
        var (input, output) = (model.Inputs.Single().Expr, model.Unknowns.Single().Expr);
        var merged = MergeProportional(closure, input);
        if (merged.Count is < 2 or > MostTerms)
        {
            whyNot =
                merged.Count < 2
                    ? "no dimension changes the weights of the closure's terms"
                    : $"the closure has more than {MostTerms} terms";
            return null;
        }

        // The simplest term that mixes input and output is the least likely to vanish for some dimensions.
        var mixed = merged
            .Where(t => t.Function.DependsOn(output))
            .OrderBy(t => !t.Function.DependsOn(input))
            .ThenBy(t => t.Coefficient.Count)
            .ThenBy(t => t.Coefficient.Sorted.Last().Monomial.Degree)
            .First();
        merged.Remove(mixed);
        LinearTerm Labelled(Term term, int k) =>
            new(model.Pool.Label($"P{k}"), Contract(term.Function), term.Coefficient);
        whyNot = "";
        return new([.. merged.Select(Labelled)], -Contract(mixed.Function), mixed.Coefficient);
    }

    public Expr Coefficient(LinearTerm term) => Quotient(term.Numerator, Divisor);

    /// <summary>
    /// Whether a dimension sits inside the functions, like a gear ratio, so that the form is linear only while it is
    /// held.
    /// </summary>
    public bool Holds(Expr dimension) => Right.DependsOn(dimension) || Terms.Any(t => t.Function.DependsOn(dimension));

    public static Expr Quotient(Polynomial above, Polynomial below)
    {
        var (monomial, number) = below.Terms.First();
        return below.Count == 1
            ? above.Times(monomial.Inverse(), 1 / number).ToFraction()
            : above.ToExpr() / below.ToExpr();
    }

    private static List<Term> MergeProportional(Polynomial closure, Expr input)
    {
        List<Term> merged = [];
        var groups = closure
            .Collect(atom => atom.Moves)
            .OrderBy(g => g.Monomial.Degree)
            .ThenBy(g => g.Monomial.Factors.FirstOrDefault().Atom?.Operation)
            .ThenBy(g => g.Monomial.DependsOn(input));
        foreach (var (monomial, coefficient) in groups.TakeWhile(_ => merged.Count <= MostTerms))
        {
            Polynomial Function(Rational weight) => new(closure.Pool, [(monomial, weight)]);
            if (merged.Find(term => coefficient.RatioTo(term.Coefficient) is not null) is { } twin)
            {
                twin.Function += Function(coefficient.RatioTo(twin.Coefficient)!.Value);
            }
            else
            {
                merged.Add(new(Function(1), coefficient));
            }
        }

        return merged;
    }

    // cos a cos b + sin a sin b reads better as cos(a - b).
    private static Expr Contract(Polynomial function)
    {
        var angles = function
            .Atoms.Where(atom => atom.IsSineOrCosine)
            .Select(atom => atom[0])
            .Distinct()
            .OrderBy(angle => angle.Id)
            .ToList();
        bool canContract = function.Count == 2 && angles.Count == 2;
        Expr[] sums = canContract ? [angles[0] - angles[1], angles[0] + angles[1]] : [];
        foreach (var candidate in sums.SelectMany(sum => new[] { sum.Cos(), sum.Sin() }))
        {
            if (Expander.TryExpand(candidate) is { } expanded && function.RatioTo(expanded) is { } ratio)
            {
                return ratio * candidate;
            }
        }

        return function.ToExpr();
    }

    /// <summary>The terms of a closure whose coefficients are proportional.</summary>
    private sealed record Term(Polynomial Function, Polynomial Coefficient)
    {
        public Polynomial Function { get; set; } = Function;
    }
}
