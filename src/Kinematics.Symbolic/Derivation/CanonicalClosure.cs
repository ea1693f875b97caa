using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>A closure rewritten without changing its solutions.</summary>
/// <param name="Source">The closure as written.</param>
/// <param name="Residual">Zero where it closes. It keeps the spec's factoring, and Newton's method uses it.</param>
/// <param name="Polynomial">The residual in canonical form, or null if that is too large.</param>
internal sealed record CanonicalClosure(Closure Source, Expr Residual, Polynomial? Polynomial)
{
    public static CanonicalClosure Of(Closure closure)
    {
        var pool = closure.Difference.Pool;
        var residual = Expander.Attempt(pool, algebra => WithoutRoot(algebra.Expand(closure.Difference))) ?? closure.Difference;
        return Expander.Attempt(pool, algebra =>
        {
            var expanded = algebra.Expand(residual);
            var cleared = algebra.ClearDenominators(expanded, atom => atom.Moves && atom.Operation != Operation.Sqrt);
            return new CanonicalClosure(closure, cleared == expanded ? residual : cleared.ToExpr(), cleared);
        }) ?? new CanonicalClosure(closure, residual, null);
    }

    public bool DependsOn(Expr symbol) => Polynomial?.DependsOn(symbol) ?? Residual.DependsOn(symbol);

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
