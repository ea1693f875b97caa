namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// The programs with which the runtime finds all assemblies of a mechanism, or all solutions of a module.
/// </summary>
internal static class RootFindingKernels
{
    /// <summary>The dimensions to the linkage's size, and then to the centre of each variable.</summary>
    public static StraightLineProgram SizeAndCentres(Extent extent, MechanismModel model)
    {
        Expr Centre(Expr variable) => extent.Centres.GetValueOrDefault(variable) ?? model.Pool.Zero;
        var centres = model.Tracked.Select(variable => ($"centre of {variable.Name}", Centre(variable.Expr)));
        return Lowerer.Lower([], centres.Prepend(("size", extent.SizeSquared.Sqrt())));
    }

    /// <summary>
    /// The variables to the coefficients of every group's polynomials, or null if some group has none. Those of a group
    /// depend only on the groups before it.
    /// </summary>
    public static StraightLineProgram? Polynomials(DerivedMechanism mechanism)
    {
        if (mechanism.Groups.Any(group => group.System is null))
        {
            return null;
        }

        var equations = mechanism.Groups.SelectMany(group => group.System!.Equations);
        var coefficients = equations.SelectMany(
            (terms, e) =>
                MotionKernels.Numbered($"equation {e + 1}, term ", terms.Select(term => term.Coefficient), first: 1)
        );
        return Lowerer.Lower(mechanism.Model.Tracked.Exprs(), coefficients);
    }
}
