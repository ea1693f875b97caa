using Kinematics.Generators;
using Kinematics.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kinematics.Tests.Generator;

/// <summary>These show change. The tests of numbers show truth.</summary>
public class SnapshotTests
{
    private static readonly Dictionary<string, string> Specs = Directory
        .GetFiles(Path.Join(Repository, "specs"), "*.mech", SearchOption.AllDirectories)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllText);

    public static TheoryData<string> BuiltIn => [.. Specs.Keys];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public Task Equations(string name) => Snapshot(Spec.Parse(Specs[name]).Derive(), $"{name}.equations", "txt");

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public Task Generated_code(string name) =>
        Snapshot(WithOneWidth(Solver.Compile(Specs[name], "Kinematics.Synthesis").Source!), $"{name}.solver", "cs");

    [Theory]
    [InlineData(Notation.Latex)]
    [InlineData(Notation.AngouriMath)]
    [InlineData(Notation.CSharp)]
    public Task Notations(Notation notation) =>
        Snapshot(Spec.Parse(FourBar.Info.Spec).Derive(notation), $"FourBar.{notation}", "txt");

    [Fact]
    public void The_catalogue_holds_every_spec_in_the_folder() =>
        Assert.Equal(
            Directory
                .GetFiles(Path.Join(Repository, "specs"), "*.mech")
                .Select(Path.GetFileNameWithoutExtension)
                .Order(StringComparer.Ordinal),
            Catalogue.Types.Keys
        );

    /// <summary>
    /// Leaves out the loops for 128 and 512 bits, which <see cref="WidthTests"/> judges by their numbers.
    /// </summary>
    private static string WithOneWidth(string source)
    {
        var root = CSharpSyntaxTree.ParseText(source).GetRoot();
        var others = root.DescendantNodes(node => node is not MethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>()
            .Where(method => method.Identifier.Text[^3..] is "128" or "512");
        return root.RemoveNodes(others, SyntaxRemoveOptions.KeepNoTrivia)!.ToFullString();
    }

    private static SettingsTask Snapshot(string text, string name, string extension) =>
        Verify(text, extension).UseDirectory("../Snapshots").UseFileName(name).DisableDiff();
}
