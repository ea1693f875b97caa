namespace Kinematics.Symbolic.Derivation;

/// <summary>The way back from the coefficients of a linear form to the dimensions that have no default.</summary>
/// <param name="Steps">
/// Each dimension in terms of the coefficients, the held dimensions and the steps before it.
/// </param>
/// <param name="Signs">One for each step that has two roots.</param>
/// <param name="Unsolved">The dimensions that no coefficient isolates.</param>
/// <param name="Spare">The coefficients that the steps did not need.</param>
internal sealed record Inversion(
    List<(Expr Dimension, Expr Value)> Steps,
    List<Expr> Signs,
    List<Expr> Unsolved,
    List<Expr> Spare
)
{
    private const int MostSigns = 8;

    public bool IsComplete => Unsolved.Count == 0 && Steps.Count > 0;

    /// <summary>Takes, again and again, the simplest coefficient that holds just one dimension not yet found.</summary>
    public static Inversion Of(LinearForm form, MechanismModel model)
    {
        Polynomial Equation(LinearTerm term) =>
            Reduced(term.Numerator - form.Divisor.Times(Monomial.Of(term.Label), 1));
        var equations = form.Terms.Select(term => (term.Label, Equation: Equation(term))).ToList();
        var unsolved = model
            .Dimensions.Where(d => d.Default is null)
            .Exprs()
            .Where(d => !form.Holds(d) && equations.Exists(e => e.Equation.DependsOn(d)))
            .ToList();
        List<(Expr, Expr)> steps = [];
        List<Expr> signs = [];

        Expr NewSign()
        {
            signs.Add(model.Pool.RootSign($"sigma{signs.Count + 1}"));
            return signs.Last();
        }

        ClosedForm? Isolating(Polynomial equation) =>
            unsolved.FindAll(equation.DependsOn) is { Count: 1 } only
                ? ClosedForm.Find(equation, only[0], out _)
                : null;

        while (signs.Count < MostSigns)
        {
            var (source, next) = equations
                .Select(e => (Source: e, Form: Isolating(e.Equation)))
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

        return new(steps, signs, unsolved, [.. equations.Select(e => e.Label)]);
    }

    private static Polynomial Reduced(Polynomial equation) => equation.Times(equation.CommonFactor().Inverse(), 1);

    private static Expr Root(ClosedForm form, Func<Expr> newSign)
    {
        if (form.Kind == Linear)
        {
            return LinearForm.Quotient(-form.C, form.B);
        }

        if (form.Kind == Harmonic && form.C.IsZero)
        {
            var sign = newSign();
            return (sign * -form.A.ToExpr()).Call(Atan2, sign * form.B.ToExpr());
        }

        if (!form.B.IsZero)
        {
            return form.Formula(form.A.ToExpr(), form.B.ToExpr(), form.C.ToExpr(), newSign());
        }

        var size =
            form.Kind == Harmonic
                ? LinearForm.Quotient(form.C, form.A).Call(Acos)
                : LinearForm.Quotient(-form.C, form.A).Sqrt();
        return form.Unknown.IsNonNegative ? size : newSign() * size;
    }
}
