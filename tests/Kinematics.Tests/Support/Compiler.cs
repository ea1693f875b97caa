using System.Reflection;
using System.Runtime.InteropServices;
using Kinematics.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Kinematics.Tests.Support;

internal sealed class SpecFile(string path, string text) : AdditionalText
{
    public override string Path => path;

    public int Reads { get; private set; }

    public override SourceText GetText(CancellationToken cancellationToken = default)
    {
        Reads++;
        return SourceText.From(text);
    }
}

/// <summary>Hosts the generator as a build does.</summary>
internal static class Compiler
{
    private static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. "System.Private.CoreLib System.Runtime System.Collections System.Memory System.Runtime.InteropServices System.Runtime.Intrinsics"
            .Split(' ')
            .Select(name => Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Append(typeof(Jet).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Project(params string[] sources) =>
        CSharpCompilation.Create(
            "Project",
            sources.Select((source, k) => CSharpSyntaxTree.ParseText(source, path: $"/{k}.cs")),
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                warningLevel: 9999
            )
        );

    public static GeneratorDriver Driver(IEnumerable<SpecFile> specs, string rootNamespace = "Acme") =>
        CSharpGeneratorDriver.Create(
            [new MechanismGenerator().AsSourceGenerator()],
            specs,
            Parsing,
            new Options(rootNamespace),
            new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>The assembly, which must compile without a warning.</summary>
    public static Assembly Load(Compilation compilation)
    {
        using var image = new MemoryStream();
        Assert.Empty(
            compilation
                .Emit(image)
                .Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning)
                .Select(d => d.ToString())
        );
        return Assembly.Load(image.ToArray());
    }

    public static Assembly Build(IEnumerable<SpecFile> specs, string rootNamespace = "Acme", params string[] sources)
    {
        Driver(specs, rootNamespace)
            .RunGeneratorsAndUpdateCompilation(Project(sources), out var compilation, out var diagnostics);
        Assert.DoesNotContain(diagnostics, d => d.Severity == DiagnosticSeverity.Error);
        return Load(compilation);
    }

    public static MechanismType TypeOf(Type linkage) =>
        (MechanismType)
            typeof(MechanismType).GetMethod(nameof(MechanismType.Of))!.MakeGenericMethod(linkage).Invoke(null, null)!;

    private sealed class Options(string rootNamespace) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties(rootNamespace);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Properties(string rootNamespace) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = rootNamespace;
            return key == "build_property.RootNamespace";
        }
    }
}
