using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>Orders the two roots of each closed form so that assembly 0 is the one in a spec's sketch.</summary>
internal static class SketchedAssembly
{
    public static AssurGroup Orient(AssurGroup group, MechanismModel model)
    {
        var values = model.Dimensions.Concat(model.Variables).ToDictionary(d => d.Symbol, d => d.Default ?? double.NaN);
        if (group.ClosedForm is not { HasTwoRoots: true, Unknown: var u } form || double.IsNaN(values[u.Symbol!]))
        {
            return group;
        }

        // The equation rises through the first root of a quadratic, and falls through that of a harmonic form.
        var (a, b) = (form.A.ToExpr(), form.B.ToExpr());
        var firstness =
            form.Kind == ClosedFormKind.Quadratic
                ? 2 * a * u + b
                : a * u.Call(Operation.Sin) - b * u.Call(Operation.Cos);
        var program = Lowerer.Lower([.. model.Variables.Select(v => v.Expr)], [("firstness", firstness)]);
        return
            Interpreter.Run(program, [.. model.Variables.Select(v => values[v.Symbol])], symbol => values[symbol])[0]
            < 0
            ? group with
            {
                ClosedForm = form with { A = -form.A, B = -form.B, C = -form.C },
            }
            : group;
    }
}
