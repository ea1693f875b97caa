using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>A closure rewritten without changing its solutions.</summary>
/// <param name="Source">The closure as written.</param>
/// <param name="Residual">Zero where it closes. It keeps the spec's factoring, and Newton's method uses it.</param>
/// <param name="Polynomial">The residual in canonical form, or null if that is too large.</param>
internal sealed record CanonicalClosure(Closure Source, Expr Residual, Polynomial? Polynomial)
{
    /// <summary>Whether the polynomial equals the residual, and not a multiple that has its denominators cleared.</summary>
    public bool ExpandsToPolynomial { get; private init; }

    public static CanonicalClosure Of(Closure closure)
    {
        var pool = closure.Difference.Pool;
        if (
            Expander.Attempt(pool, algebra => WithoutRoot(algebra.Expand(closure.Difference)) ?? closure.Difference)
            is not { } residual
        )
        {
            return new CanonicalClosure(closure, closure.Difference, null);
        }

        return Expander.Attempt(pool, algebra =>
        {
            var expanded = algebra.Expand(residual);
            var cleared = algebra.ClearDenominators(expanded, atom => atom.Moves && atom.Operation != Operation.Sqrt);
            bool hasPole =
                cleared != expanded
                && expanded.Terms.Any(term => term.Monomial.Factors.Any(f => f.Exponent < 0 && f.Atom.HasUnknown));
            return new CanonicalClosure(closure, hasPole ? cleared.ToExpr() : residual, cleared)
            {
                ExpandsToPolynomial = hasPole || cleared == expanded,
            };
        }) ?? new CanonicalClosure(closure, residual, null);
    }

    public bool DependsOn(Expr symbol) => Polynomial?.DependsOn(symbol) ?? Residual.DependsOn(symbol);

    /// <summary>
    /// The closed form for one unknown. The canonical polynomial decides whether there is one. Its coefficients come from
    /// there too if that saves work for each pose, and otherwise keep the spec's factoring, which cancels less.
    /// </summary>
    public ClosedForm? Solve(Expr unknown, out Expr? obstacle)
    {
        obstacle = null;
        var factored = Expander.Attempt(unknown.Pool, algebra => algebra.Expand(Residual), focus: unknown);
        if (
            (Polynomial ?? factored) is not { } deciding
            || ClosedForm.Find(deciding, unknown, out obstacle) is not { } form
        )
        {
            return null;
        }

        // Terms that only the full expansion cancels are known to be zero, so they can be left out.
        bool comparable =
            factored is not null
            && factored.Atoms.All(atom => !atom.DependsOn(unknown) || deciding.Atoms.Contains(atom));
        var other = comparable ? ClosedForm.Read(factored!, unknown, form.Kind) : form;
        return
            form.Work(varying: true) < other.Work(varying: true)
            && form.Work(varying: false) <= 10 * other.Work(varying: true)
            ? form
            : other;
    }

    // sqrt(X) = R becomes X = R |R|. Plain squaring would let a link close at minus its length.
    private static Expr? WithoutRoot(Polynomial closure)
    {
        foreach (var root in closure.Atoms.Where(atom => atom.Operation == Operation.Sqrt && atom.HasUnknown))
        {
            var groups = closure.Collect(atom => atom == root);
            if (groups.Count != 2 || groups[0].Monomial.Degree != 0 || groups[1].Monomial.ExponentOf(root) != 1)
            {
                continue;
            }

            int sign = groups[1].Coefficient.Sorted.First().Coefficient.Sign;
            var factor = groups[1].Coefficient.Times(Monomial.One, sign).ToExpr();
            var rest = groups[0].Coefficient.Times(Monomial.One, -sign).ToExpr();
            if (factor.IsNonNegative && (rest.IsNonNegative || (root[0].IsNonNegative && !rest.HasUnknown)))
            {
                return (Rational)sign * (factor * factor * root[0] - rest * rest.Call(Operation.Abs));
            }
        }

        return null;
    }
}
