using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Derivation.Extents;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Printing;

namespace Kinematics.Generators.Emission;

/// <summary>Writes a module's struct, which holds the given quantities and returns every real solution.</summary>
internal sealed class ModuleWriter(CodeWriter code, DerivedMechanism mechanism, SolverNames names, string specText)
{
    private const string Runtime = "global::Kinematics.Kernels";

    private readonly MechanismModel model = mechanism.Model;

    // What a solution reports: the sought quantities, the measures, and the points' coordinates.
    private IEnumerable<(string Name, Kind Kind, Expr Value)> Reported =>
        model
            .Joints.Select(j => (j.Symbol.Name, j.Symbol.Kind, j.Expr))
            .Concat(model.Measures.Select(m => (m.Name, m.Kind, m.Value)))
            .Concat(
                model.Points.SelectMany(p =>
                    p.Position.Components.Select((c, axis) => ($"{p.Name}_{"xyz"[axis]}", Kind.Offset, c))
                )
            );

    // Linear groups, and one polynomial in one distance, are solved to rounding at any scale and about any origin.
    private bool NeedsExtent =>
        mechanism.Groups.Any(group =>
            group.Unknowns.Count > 1 && group.Unknowns.Any(Extent.IsDistance) && !group.System!.IsLinear
        );

    public void Write()
    {
        var declarations = new DeclarationWriter(code, model, names);
        code.Summary($"The {model.Name} module. Angles are radians.");
        declarations.WriteSpec(specText);
        code.Block($"public readonly partial struct {names.Struct} : {Runtime}.IPolynomials", () =>
        {
            declarations.WriteDimensions();
            code.Summary(
                "Every isolated real solution in which the lengths are positive, by rising value of the first sought quantity."
            );
            code.Block("public global::System.Collections.Generic.IReadOnlyList<Solution> Solve()", WriteSolve);
            code.Gap();
            code.Line(
                $"void {Runtime}.IPolynomials.Polynomials({StructWriter.Numbers} from, {StructWriter.Buffer} into) =>"
            );
            code.Line($"    {StructWriter.Kernel}.Polynomials(this, from, into);");
            if (NeedsExtent)
            {
                code.Gap();
                code.Line($"void {Runtime}.IPolynomials.Extent({StructWriter.Buffer} into) =>");
                code.Line($"    {StructWriter.Kernel}.Extent(this, into);");
            }

            code.Summary("The sought quantities, the measures and the points of one solution.");
            code.Block("public readonly record struct Solution", WriteSolution);
        });
    }

    public void WriteKernels(KernelWriter writer)
    {
        code.Block(
            $"public static readonly {Runtime}.PolynomialGroup[] Groups =",
            () => InfoWriter.Groups(mechanism).ToList().ForEach(group => code.Line(group + ",")),
            "[",
            "];"
        );
        writer.WritePolynomials(Kernels.PolynomialsOf(mechanism));
        if (NeedsExtent)
        {
            writer.WriteExtent(Kernels.ProgramOf(Extent.Of(model), model));
        }

        var report = Lowerer.Lower([.. model.Joints.Select(j => j.Expr)], [.. Reported.Select(r => (r.Name, r.Value))]);
        writer.WriteSingle("Report", "What a solution reports.", report, KernelWriter.Tables);
    }

    private void WriteSolve()
    {
        var distances = model
            .Dimensions.Where(d => d.Symbol.Kind is Kind.Length or Kind.Offset)
            .Select(d => "this." + names.Properties[d.Symbol]);
        code.Line(
            $"global::Kinematics.QuantityKind[] kinds = [{string.Join(", ", model.Joints.Select(j => $"global::Kinematics.QuantityKind.{j.Symbol.Kind}"))}];"
        );
        code.Line("var solutions = new global::System.Collections.Generic.List<Solution>();");
        code.Line($"{StructWriter.Buffer} values = stackalloc double[{Reported.Count()}];");
        code.Block(
            $"foreach (double[] root in {Runtime}.RealRoots.Of(this, {StructWriter.Kernel}.Groups, kinds, [{string.Join(", ", distances)}]))",
            () =>
            {
                code.Line($"{StructWriter.Kernel}.Report(this, root, values);");
                code.Line("solutions.Add(new Solution(values));");
            }
        );
        code.Gap();
        code.Line("return solutions;");
    }

    private void WriteSolution()
    {
        var members = new CSharpNames([.. StructWriter.Members, "PrintMembers", "Clone"]);
        var properties = Reported
            .Select(r => (r.Name, r.Kind, Property: members.Claim(CSharpNames.Pascal(r.Name))))
            .ToList();
        code.Block($"internal Solution({StructWriter.Numbers} values)", () =>
            properties.Select((p, k) => $"{p.Property} = values[{k}];").ToList().ForEach(code.Line)
        );
        foreach (var (name, kind, property) in properties)
        {
            code.Summary(DeclarationWriter.Describe(name, kind));
            code.Line($"public double {property} {{ get; }}");
        }
    }
}
