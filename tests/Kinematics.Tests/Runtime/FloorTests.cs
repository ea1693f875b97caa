using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kinematics.Tests.Runtime;

/// <summary>Holds the order that docs/architecture.md draws.</summary>
public class FloorTests
{
    /// <summary>The runtime's folders, from the ground up. Those on one floor may use each other.</summary>
    private static readonly string[][] Floors =
    [
        ["Numerics", "Kernels", "Model"],
        ["Roots"],
        ["Tracking"],
        ["Problems"],
        ["Solving"],
        ["Verification"],
        ["Methods"],
    ];

    private static readonly string RuntimeFolder = Path.Join(Repository, "src", "Kinematics.Runtime");

    [Theory]
    [InlineData("Symbolic", "")]
    [InlineData("Generators", "Symbolic")]
    [InlineData("Runtime", "")]
    [InlineData("Synthesis", "Runtime")]
    [InlineData("Tasks", "Generators Runtime Symbolic Synthesis")]
    [InlineData("Cli", "Generators Runtime Symbolic Synthesis Tasks")]
    public void A_project_uses_only_those_before_it(string project, string allowed)
    {
        string[] used =
        [
            .. ReferencesOf(project).Where(name => name.StartsWith("Kinematics.", StringComparison.Ordinal)),
        ];

        Assert.Empty(used.Except(allowed.Split(' ').Select(name => $"Kinematics.{name}")));
    }

    [Theory]
    [InlineData("Symbolic", "Microsoft.CodeAnalysis")]
    [InlineData("Synthesis", "System.Console")]
    [InlineData("Runtime", "System.Console")]
    [InlineData("Tasks", "System.Console")]
    [InlineData("Tasks", "Spectre")]
    [InlineData("Cli", "System.Text.Json")]
    [InlineData("Cli", "Tomlyn")]
    [InlineData("Cli", "MathNet")]
    public void A_project_knows_nothing_of_what_belongs_to_another(string project, string library) =>
        Assert.DoesNotContain(ReferencesOf(project), name => name.StartsWith(library, StringComparison.Ordinal));

    [Fact]
    public void Each_floor_of_the_runtime_uses_only_those_below_it()
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview);
        var trees = RuntimeFiles()
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, path))
            .ToList();
        var usings = XDocument
            .Load(Path.Join(RuntimeFolder, "Kinematics.Runtime.csproj"))
            .Descendants("Using")
            .SelectMany(item => item.Attribute("Include")!.Value.Split(';'))
            .Concat(["System", "System.Linq", "System.Collections.Generic"]);
        var global = CSharpSyntaxTree.ParseText(string.Concat(usings.Select(name => $"global using {name};")), options);
        var compilation = CSharpCompilation.Create(
            "Floors",
            [.. trees, global],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]
        );
        var declared = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .ToLookup(type => type.Identifier.Text, type => FloorOf(type.SyntaxTree.FilePath));

        // Binding is slow, so only a name that some higher floor declares is looked up.
        var faults =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            let floor = FloorOf(tree.FilePath)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declared[name.Identifier.Text].Any(other => other > floor)
            let type = model.GetSymbolInfo(name).Symbol as INamedTypeSymbol
            where type?.Locations.Any(place => place.IsInSource && FloorOf(place.SourceTree!.FilePath) > floor) == true
            select $"{Path.GetFileName(tree.FilePath)} uses {name}";

        Assert.Empty(faults.Distinct());
    }

    [Fact]
    public void Above_tracking_only_public_entry_points_know_the_mechanisms_type()
    {
        int tracking = FloorOf(Path.Join(RuntimeFolder, "Tracking"));
        var generic =
            from path in RuntimeFiles()
            where FloorOf(path) > tracking
            from clause in CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantNodes()
            where
                clause is TypeParameterConstraintClauseSyntax
                && clause.ToString().Contains("IMechanism", StringComparison.Ordinal)
            select clause.Parent;

        Assert.NotEmpty(generic);
        Assert.All(generic, owner =>
        {
            var type = Assert.IsAssignableFrom<TypeDeclarationSyntax>(
                Assert.IsType<MethodDeclarationSyntax>(owner).Parent
            );
            Assert.True(type.Modifiers.Any(SyntaxKind.PublicKeyword), $"{type.Identifier} is not public.");
        });
    }

    private static IEnumerable<string> RuntimeFiles() =>
        Directory
            .EnumerateFiles(RuntimeFolder, "*.cs", SearchOption.AllDirectories)
            .Where(path => FolderOf(path) is not ("obj" or "bin"));

    private static string FolderOf(string path) =>
        Path.GetRelativePath(RuntimeFolder, path).Split(Path.DirectorySeparatorChar)[0];

    private static int FloorOf(string path)
    {
        int floor = Array.FindIndex(Floors, folders => folders.Contains(FolderOf(path)));
        Assert.True(floor >= 0, $"{path} lies on no floor.");
        return floor;
    }

    /// <summary>The assemblies whose types a project's compiled code really uses.</summary>
    private static IEnumerable<string> ReferencesOf(string project) =>
        System
            .Reflection.Assembly.Load(project == "Cli" ? "kin" : $"Kinematics.{project}")
            .GetReferencedAssemblies()
            .Select(name => name.Name!);
}
