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
        var towardFirst = form.Kind == Quadratic ? 2 * a * u + b : a * u.Sin() - b * u.Cos();
        var program = Lowerer.Lower(model.Variables.Exprs(), [("slope", towardFirst)]);
        var pose = model.Variables.ConvertAll(variable => values[variable.Symbol]);
        bool isSecond = Interpreter.Run(program, pose, symbol => values[symbol])[0] < 0;

        // The negated equation has the same roots in the other order.
        return isSecond ? group with { ClosedForm = new(u, form.Kind, -form.A, -form.B, -form.C) } : group;
    }
}
