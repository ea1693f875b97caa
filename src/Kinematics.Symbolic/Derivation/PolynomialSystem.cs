namespace Kinematics.Symbolic.Derivation;

/// <summary>
/// A group's closures as polynomials in its own unknowns, which is what finding all of their roots takes.
/// </summary>
/// <param name="Harmonic">For each unknown, whether it enters by its cosine and sine instead of by its powers.</param>
/// <param name="Equations">
/// Each closure's terms. A term has two exponents for each unknown: of the cosine and the sine, or of the unknown and
/// 0.
/// </param>
internal sealed record PolynomialSystem(
    bool[] Harmonic,
    IReadOnlyList<IReadOnlyList<(int[] Exponents, Expr Coefficient)>> Equations
)
{
    public bool IsLinear =>
        !Harmonic.Contains(true) && Equations.All(terms => terms.All(term => term.Exponents.Sum() <= 1));

    /// <summary>Null if an unknown enters in any other way.</summary>
    public static PolynomialSystem? Of(IReadOnlyList<CanonicalClosure> closures, IReadOnlyList<Expr> unknowns)
    {
        if (closures.Any(closure => closure.Polynomial is null))
        {
            return null;
        }

        bool Holds(Expr atom) => unknowns.Any(atom.DependsOn);
        var atoms = closures.SelectMany(closure => closure.Polynomial!.Atoms).Where(Holds).ToList();
        bool[] harmonic = [.. unknowns.Select(u => !atoms.Contains(u))];
        Expr[] Basis(Expr u) => atoms.Contains(u) ? [u, u.Pool.One] : [u.Cos(), u.Sin()];
        var basis = unknowns.SelectMany(Basis).ToList();
        if (!atoms.TrueForAll(basis.Contains))
        {
            return null;
        }

        // The solver lists every exponent.
        var equations = closures.Select(closure => closure.Polynomial!.Collect(Holds)).ToList();
        unknowns[0].Pool.Budget.AddToSolver(equations.Sum(terms => terms.Count) * unknowns.Count);
        int[] Exponents(Monomial monomial) => [.. basis.Select(monomial.ExponentOf)];
        return new(
            harmonic,
            equations.ConvertAll(terms =>
                terms.ConvertAll(term => (Exponents(term.Monomial), term.Coefficient.ToExpr()))
            )
        );
    }
}
