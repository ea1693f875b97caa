namespace Kinematics.Symbolic.Lowering;

/// <summary>The programs that make up a module's solver.</summary>
internal sealed class ModuleKernels(DerivedMechanism module)
{
    public StraightLineProgram? Polynomials { get; } = RootFindingKernels.Polynomials(module);

    public StraightLineProgram? SizeAndCentres { get; } =
        module.Groups.Any(NeedsExtent)
            ? RootFindingKernels.SizeAndCentres(Extent.Of(module.Model), module.Model)
            : null;

    /// <summary>The sought quantities to what a solution reports.</summary>
    public StraightLineProgram Report { get; } =
        Lowerer.Lower(module.Model.Joints.Exprs(), Reported(module.Model).Select(quantity => quantity.Row));

    /// <summary>The sought quantities, the measures, and the points' coordinates.</summary>
    public static List<Measure> Reported(MechanismModel model) =>
        [
            .. model.Joints.Select(joint => new Measure(joint.Name, joint.Kind, joint.Expr)),
            .. model.Measures,
            .. model.Coordinates("_"),
        ];

    // Linear groups, and one polynomial in one distance, are solved to rounding at any scale and about any origin.
    private static bool NeedsExtent(AssurGroup group) =>
        group.Unknowns.Count > 1 && group.Unknowns.Any(unknown => unknown.IsDistance) && !group.System!.IsLinear;
}
