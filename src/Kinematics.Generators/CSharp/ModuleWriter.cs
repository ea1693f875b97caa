using static Kinematics.Generators.CSharp.SolverNames;

namespace Kinematics.Generators.CSharp;

/// <summary>Writes a module's struct, which holds the given quantities and returns every real solution.</summary>
internal sealed class ModuleWriter(CodeWriter code, MechanismModel model, SolverNames names)
{
    private readonly List<Measure> reported = ModuleKernels.Reported(model);

    public void Write(DeclarationWriter declarations, List<Function> functions) =>
        declarations.WriteStruct($"{Runtime}.IPolynomials", () =>
        {
            WriteSolve();
            declarations.ForwardRootFinding(functions);
            code.Summary("The sought quantities, the measures and the points of one solution.");
            code.Block("public readonly record struct Solution", WriteSolution);
        });

    private void WriteSolve()
    {
        string kinds = model.Joints.Listed(joint => $"global::Kinematics.QuantityKind.{joint.Kind}");
        string distances = model
            .Dimensions.Where(d => d.Expr.IsDistance)
            .Listed(d => "this." + names.Properties[d.Symbol]);
        code.Summary(
            "Every isolated real solution in which the lengths are positive, "
                + "by rising value of the first sought quantity."
        );
        code.Write(
            $$"""
            public global::System.Collections.Generic.IReadOnlyList<Solution> Solve()
            {
                global::Kinematics.QuantityKind[] kinds = [{{kinds}}];
                var solutions = new global::System.Collections.Generic.List<Solution>();
                {{Room}} values = stackalloc double[{{reported.Count}}];
                foreach (double[] root in {{Runtime}}.RealRoots.Of(this, {{Kernel}}.Groups, kinds, [{{distances}}]))
                {
                    {{Kernel}}.Report(this, root, values);
                    solutions.Add(new Solution(values));
                }

                return solutions;
            }
            """
        );
    }

    private void WriteSolution()
    {
        var members = new NameScope([.. Members, "PrintMembers", "Clone"]);
        var properties = reported.ConvertAll(quantity => members.Claim(NameScope.Pascal(quantity.Name)));
        code.Block($"internal Solution({Numbers} values)", properties.Select((name, k) => $"{name} = values[{k}];"));
        foreach (var (k, quantity) in reported.Index())
        {
            code.Summary(DeclarationWriter.Describe(quantity.Name, quantity.Kind));
            code.Write($"public double {properties[k]} {{ get; }}");
        }
    }
}
