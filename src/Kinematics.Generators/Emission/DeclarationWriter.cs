using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Printing;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Generators.Emission;

/// <summary>Writes what the structs of mechanisms and of modules share.</summary>
internal sealed class DeclarationWriter(CodeWriter code, MechanismModel model, SolverNames names)
{
    public void WriteSpec(string specText)
    {
        code.Line("/// <remarks>Compiled from this spec:");
        code.Line("/// <code>");
        foreach (string line in SpecParser.Lines(specText.TrimEnd()))
        {
            code.Line($"/// {CodeWriter.Xml(line)}".TrimEnd());
        }

        code.Line("/// </code>");
        code.Line("/// </remarks>");
    }

    public static string Describe(string name, Kind kind) =>
        $"The {kind.ToString().ToLowerInvariant()} <c>{name}</c>{(kind == Kind.Angle ? ", in radians" : "")}.";

    public void WriteDimensions()
    {
        if (model.Dimensions.Count == 0)
        {
            return;
        }

        // C# wants optional parameters last.
        var parameters = model.Dimensions.OrderBy(d => d.Default is not null).ToList();
        code.Summary(model.IsModule ? "The problem with these given quantities." : "A linkage with these dimensions.");
        parameters.ForEach(d =>
            code.Line($"/// <param name=\"{d.Symbol.Name}\">{Describe(d.Symbol.Name, d.Symbol.Kind)}</param>")
        );
        string Parameter(Declaration d) =>
            $"double {CSharpNames.Escape(d.Symbol.Name)}{(d.Default is { } value ? " = " + CSharpNames.Literal(value) : "")}";
        code.Block($"public {names.Struct}({string.Join(", ", parameters.Select(Parameter))})", () =>
            model.Dimensions.ForEach(d =>
                code.Line($"this.{names.Properties[d.Symbol]} = {CSharpNames.Escape(d.Symbol.Name)};")
            )
        );

        if (parameters.TrueForAll(d => d.Default is not null))
        {
            // Without this, new() would pass over the optional parameters and give zeros.
            code.Summary("With the spec's defaults.");
            code.Line($"public {names.Struct}() : this({CSharpNames.Literal(parameters[0].Default!.Value)}) {{ }}");
        }

        foreach (var dimension in model.Dimensions)
        {
            code.Summary(Describe(dimension.Symbol.Name, dimension.Symbol.Kind));
            code.Line($"public double {names.Properties[dimension.Symbol]} {{ get; init; }}");
        }
    }
}
