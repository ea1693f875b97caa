using Kinematics.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kinematics.Tests.Generator;

public class FuzzTests
{
    private static readonly string[] Specs =
    [
        .. Directory
            .GetFiles(Path.Join(Repository, "specs"), "*.mech", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText),
    ];

    [Fact]
    public void Mutated_specs_are_compiled_or_refused()
    {
        var fuzzer = new Fuzzer(Specs, seed: 1);
        var sources = new List<string?>();
        Assert.All(Enumerable.Range(0, 200).Select(_ => fuzzer.NextSpec()).ToList(), text =>
            sources.Add(Fuzzer.Check(text))
        );

        Assert.InRange(sources.Count(source => source is not null), 40, 160);
        Assert.All(sources.OfType<string>().Take(2), source => Compiler.Load(Compiler.Project(source)));
    }

    [Fact]
    public void Mutated_formulas_are_evaluated_or_refused()
    {
        var fuzzer = new Fuzzer(Specs, seed: 2);
        int accepted = 0;
        Assert.All(Enumerable.Range(0, 3000).Select(_ => fuzzer.NextFormula()).ToList(), text =>
            accepted += Fuzzer.CheckFormula(text) ? 1 : 0
        );

        Assert.InRange(accepted, 600, 2400);
    }

    [Theory]
    [InlineData("mechanism M\ndimension a: length\ninput x: angle\noutput y: angle\nclose y = a*x")]
    [InlineData("module M\ngiven a: length\nseek y: offset\nclose y = a")]
    public void A_comment_stays_text_in_generated_code(string plain)
    {
        string[] marks =
        [
            "</script>",
            "</code>",
            "]]>",
            "\"",
            "\"\"\"",
            "'",
            "*/",
            "/*",
            "{a}",
            "\\",
            "\\u000A",
            "\\u0022",
            "\u2028",
            "\u2029",
            "\u0085",
            "\u202E",
            "\0",
            "\uD800",
            "&",
            "\f",
        ];
        string text = $"{plain} #{string.Concat(marks.Select(mark => $" {mark} class Stray {{ }}"))}\n# \\";
        static IEnumerable<string> Code(string spec) =>
            CSharpSyntaxTree
                .ParseText(Generators.Solver.Compile(spec, "Acme").Source!)
                .GetRoot()
                .DescendantTokens()
                .Where(token => !token.IsKind(SyntaxKind.StringLiteralToken))
                .Select(token => token.Text);

        Assert.Equal(Code(plain), Code(text));
        Assert.Equal(Spec.Parse(plain).Derive(Notation.CSharp), Spec.Parse(text).Derive(Notation.CSharp));
        var type = Assert.Single(Compiler.Build([new SpecFile("/M.mech", text)]).GetExportedTypes(), type =>
            !type.IsNested
        );
        if (plain.StartsWith("mechanism", StringComparison.Ordinal))
        {
            Assert.Equal(text, Compiler.TypeOf(type).Info.Spec);
        }
    }

    [Theory]
    [InlineData("var", "Acme")]
    [InlineData("get_Info", "Acme")]
    [InlineData("set_Eccentricity", "Acme")]
    [InlineData("System", "")]
    [InlineData("Kinematics", "")]
    public void A_name_that_no_struct_can_have_is_refused(string name, string rootNamespace) =>
        Assert.Equal(
            "KIN006",
            Assert
                .Single(
                    Generators
                        .Solver.Compile(
                            Kepler.Info.Spec.Replace("mechanism Kepler", $"mechanism {name}", StringComparison.Ordinal),
                            rootNamespace
                        )
                        .Diagnostics
                )
                .Code
        );

    [Theory]
    [InlineData("a</script>")]
    [InlineData("a\"b")]
    [InlineData("a*/")]
    [InlineData("a\\u0041")]
    [InlineData("a\u2028b")]
    [InlineData("a\u202Eb")]
    public void A_name_cannot_hold_markup(string name) =>
        Assert.All(
            [$"mechanism {name}", $"mechanism M\ndimension {name}: length", $"mechanism M\npoint {name} = (0, 0)"],
            text => Assert.Equal("KIN001", Assert.Single(Spec.Parse(text).Diagnostics).Code)
        );
}
