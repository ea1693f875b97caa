namespace Kinematics.Symbolic.Derivation;

/// <summary>A closure rewritten without changing its solutions.</summary>
/// <param name="Source">The closure as written.</param>
/// <param name="Residual">Zero where it closes. It keeps the spec's factoring, and Newton's method uses it.</param>
/// <param name="Polynomial">The residual in canonical form, or null if that is too large.</param>
internal sealed record CanonicalClosure(Closure Source, Expr Residual, Polynomial? Polynomial)
{
    /// <summary>Expanded coefficients may take as much work once as the factored ones do for so many poses.</summary>
    private const int PosesToRepay = 10;

    /// <summary>
    /// Whether the polynomial equals the residual, and not a multiple that has its denominators cleared.
    /// </summary>
    public bool ExpandsToPolynomial { get; private init; }

    public static CanonicalClosure Of(Closure closure)
    {
        var written = closure.Difference;
        if (
            Expander.Attempt(written.Pool, algebra => WithoutRoot(algebra.Expand(written)) ?? written)
            is not { } residual
        )
        {
            return new(closure, written, null);
        }

        return Expander.Attempt(written.Pool, algebra => Cleared(closure, residual, algebra))
            ?? new(closure, residual, null);
    }

    public bool DependsOn(Expr symbol) => Polynomial?.DependsOn(symbol) ?? Residual.DependsOn(symbol);

    /// <summary>
    /// The closed form for one unknown. The canonical polynomial decides whether there is one. Its coefficients come
    /// from there too if that saves work for each pose, and otherwise keep the spec's factoring, which cancels less.
    /// </summary>
    public ClosedForm? Solve(Expr unknown, out Expr? obstacle)
    {
        obstacle = null;
        var factored = Expander.TryExpand(Residual, focus: unknown);
        var deciding = Polynomial ?? factored;
        if (deciding is null || ClosedForm.Find(deciding, unknown, out obstacle) is not { } form)
        {
            return null;
        }

        // Terms that only the full expansion cancels are known to be zero, so they can be left out.
        bool comparable =
            factored is not null
            && factored.Atoms.All(atom => !atom.DependsOn(unknown) || deciding.Atoms.Contains(atom));
        var other = comparable ? ClosedForm.Read(factored!, unknown, form.Kind) : form;
        bool savesWork = form.Work(varying: true) < other.Work(varying: true);
        return savesWork && form.Work(varying: false) <= PosesToRepay * other.Work(varying: true) ? form : other;
    }

    private static CanonicalClosure Cleared(Closure closure, Expr residual, Expander algebra)
    {
        var expanded = algebra.Expand(residual);
        var cleared = algebra.ClearDenominators(expanded, atom => atom.Moves && atom.Operation != Sqrt);

        // Newton's method must not divide by an unknown.
        var factors = expanded.Terms.SelectMany(term => term.Monomial.Factors);
        bool hasPole = cleared != expanded && factors.Any(factor => factor.Exponent < 0 && factor.Atom.HasUnknown);
        return new(closure, hasPole ? cleared.ToExpr() : residual, cleared)
        {
            ExpandsToPolynomial = hasPole || cleared == expanded,
        };
    }

    // sqrt(X) = R becomes X = R |R|. Plain squaring would let a link close at minus its length.
    private static Expr? WithoutRoot(Polynomial closure)
    {
        foreach (var root in closure.Atoms.Where(atom => atom.Operation == Sqrt && atom.HasUnknown))
        {
            var groups = closure.Collect(atom => atom == root);
            if (groups.Count != 2 || groups[0].Monomial.Degree != 0 || groups[1].Monomial.ExponentOf(root) != 1)
            {
                continue;
            }

            int sign = groups[1].Coefficient.Sorted.First().Coefficient.Sign;
            var factor = groups[1].Coefficient.Times(sign).ToExpr();
            var rest = groups[0].Coefficient.Times(-sign).ToExpr();
            if (factor.IsNonNegative && (rest.IsNonNegative || (root[0].IsNonNegative && !rest.HasUnknown)))
            {
                return (Rational)sign * (factor * factor * root[0] - rest * rest.Call(Abs));
            }
        }

        return null;
    }
}
