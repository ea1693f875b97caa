using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>The way back from the coefficients of a linear form to the dimensions that have no default.</summary>
/// <param name="Steps">Each dimension in terms of the coefficients, the held dimensions and the steps before it.</param>
/// <param name="Signs">One for each step that has two roots.</param>
/// <param name="Unsolved">The dimensions that no coefficient isolates.</param>
/// <param name="Spare">The coefficients that the steps did not need.</param>
internal sealed record Inversion(
    IReadOnlyList<(Expr Dimension, Expr Value)> Steps,
    IReadOnlyList<Expr> Signs,
    IReadOnlyList<Expr> Unsolved,
    IReadOnlyList<Expr> Spare
)
{
    private const int MostSigns = 8;

    public bool IsComplete => Unsolved.Count == 0 && Steps.Count > 0;

    /// <summary>Takes, again and again, the simplest coefficient that holds just one dimension not yet found.</summary>
    public static Inversion Of(LinearForm form, MechanismModel model)
    {
        var equations = form
            .Terms.Select(term =>
                (term.Label, Equation: Reduced(term.Numerator - form.Divisor.Times(Monomial.Of(term.Label), 1)))
            )
            .ToList();
        var unsolved = model
            .Dimensions.Where(d => d.Default is null)
            .Select(d => d.Expr)
            .Where(d => !form.Holds(d) && equations.Exists(e => e.Equation.DependsOn(d)))
            .ToList();
        var (steps, signs) = (new List<(Expr, Expr)>(), new List<Expr>());

        Expr NewSign()
        {
            signs.Add(model.Pool.Declare($"sigma{signs.Count + 1}", Role.Sign, Kind.Number));
            return signs[signs.Count - 1];
        }

        while (signs.Count < MostSigns)
        {
            var (source, next) = equations
                .Where(e => unsolved.Count(e.Equation.DependsOn) == 1)
                .Select(e =>
                    (Source: e, Form: ClosedForm.Find(e.Equation, unsolved.First(e.Equation.DependsOn), out _))
                )
                .Where(e => e.Form is not null)
                .OrderBy(e => e.Form!.Kind)
                .FirstOrDefault();
            if (next is null)
            {
                break;
            }

            steps.Add((next.Unknown, Root(next, NewSign)));
            unsolved.Remove(next.Unknown);
            equations.Remove(source);
        }

        return new Inversion(steps, signs, unsolved, [.. equations.Select(e => e.Label)]);
    }

    private static Polynomial Reduced(Polynomial equation) => equation.Times(equation.CommonFactor().Inverse(), 1);

    private static Expr Root(ClosedForm form, Func<Expr> newSign)
    {
        if (form.Kind == ClosedFormKind.Linear)
        {
            return LinearForm.Quotient(-form.C, form.B);
        }

        if (form.Kind == ClosedFormKind.Harmonic && form.C.IsZero)
        {
            var sign = newSign();
            return (sign * -form.A.ToExpr()).Call(Operation.Atan2, sign * form.B.ToExpr());
        }

        if (!form.B.IsZero)
        {
            return form.Formula(form.A.ToExpr(), form.B.ToExpr(), form.C.ToExpr(), newSign());
        }

        var size =
            form.Kind == ClosedFormKind.Harmonic
                ? LinearForm.Quotient(form.C, form.A).Call(Operation.Acos)
                : LinearForm.Quotient(-form.C, form.A).Call(Operation.Sqrt);
        return form.Unknown.IsNonNegative ? size : newSign() * size;
    }
}
