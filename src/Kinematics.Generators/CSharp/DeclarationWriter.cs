using static Kinematics.Generators.CSharp.SolverNames;

namespace Kinematics.Generators.CSharp;

/// <summary>Writes what the structs of mechanisms and of modules share.</summary>
internal sealed class DeclarationWriter(
    CodeWriter code,
    MechanismModel model,
    SolverNames names,
    string specText,
    bool isInternal
)
{
    public static string Describe(string name, Kind kind) =>
        $"The {kind.Word()} <c>{name}</c>{(kind == Kind.Angle ? ", in radians" : "")}.";

    /// <summary>The struct in its namespace, with its dimensions and then its other members.</summary>
    public void WriteStruct(string baseType, Action members)
    {
        void Write()
        {
            WriteDocumentation();
            code.Block(
                $"{(isInternal ? "internal" : "public")} readonly partial struct {names.Struct} : {baseType}",
                () =>
                {
                    WriteDimensions();
                    members();
                }
            );
        }

        code.InNamespace(names.Namespace, Write);
    }

    /// <summary>
    /// Implements a member of the runtime's interfaces by each kernel of a name: its own, unless another is given.
    /// </summary>
    public void Forward(List<Function> functions, string owner, string member, string? kernel = null)
    {
        foreach (var function in functions.Where(function => function.Name == (kernel ?? member)))
        {
            // The first parameter is the linkage.
            var parameters = function.Parameters.Skip(1);
            code.Write(
                $"""

                void {Runtime}.{owner}.{member}({KernelPrinter.Parameters(parameters, qualified: true)}) =>
                    {Kernel}.{function.Name}(this, {parameters.Listed(parameter => parameter.Name)});
                """
            );
        }
    }

    public void ForwardRootFinding(List<Function> functions)
    {
        Forward(functions, "IPolynomials", "Polynomials");
        Forward(functions, "IPolynomials", "Extent");
    }

    private void WriteDocumentation()
    {
        code.Summary($"The {model.Name} {(model.IsModule ? "module" : "linkage")}. Angles are radians.");
        var lines = SpecParser.Lines(specText.TrimEnd());
        code.Write(
            $"""
            /// <remarks>Compiled from this spec:
            /// <code>
            {lines.Listed(line => $"/// {CodeWriter.Xml(line)}".TrimEnd(), "\n")}
            /// </code>
            /// </remarks>
            """
        );
    }

    private void WriteDimensions()
    {
        if (model.Dimensions.Count == 0)
        {
            return;
        }

        // C# wants optional parameters last.
        var parameters = model.Dimensions.OrderBy(d => d.Default is not null).ToList();
        code.Summary(model.IsModule ? "The problem with these given quantities." : "A linkage with these dimensions.");
        parameters.ForEach(d => code.Write($"/// <param name=\"{d.Name}\">{Describe(d.Name, d.Kind)}</param>"));
        code.Block(
            $"public {names.Struct}({parameters.Listed(Parameter)})",
            model.Dimensions.Select(d => $"this.{names.Properties[d.Symbol]} = {CSharpNames.Escape(d.Name)};")
        );

        if (parameters[0].Default is { } first)
        {
            // Without this, new() would pass over the optional parameters and give zeros.
            code.Summary("With the spec's defaults.");
            code.Write($"public {names.Struct}() : this({CSharpNames.Literal(first)}) {{ }}");
        }

        foreach (var dimension in model.Dimensions)
        {
            code.Summary(Describe(dimension.Name, dimension.Kind));
            code.Write($"public double {names.Properties[dimension.Symbol]} {{ get; init; }}");
        }
    }

    private static string Parameter(Declaration dimension)
    {
        string preset = dimension.Default is { } value ? " = " + CSharpNames.Literal(value) : "";
        return $"double {CSharpNames.Escape(dimension.Name)}{preset}";
    }
}
