using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kinematics.Tasks.Specs;

/// <summary>
/// Generated C# to an assembly. Only this class touches Roslyn, so built-in and cached specs never load it.
/// </summary>
internal static class RoslynCompiler
{
    private static readonly string[] Framework =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Collections",
        "System.Memory",
        "System.Runtime.InteropServices",
        "System.Runtime.Intrinsics",
    ];

    // Read once: each reference holds its whole file in native memory, which the collector is slow to free.
    private static readonly MetadataReference[] References =
    [
        .. Framework
            .Select(name => Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Append(typeof(Jet).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    // Nobody reads the warnings here, and following nulls through a long kernel is much of the compiler's work.
    private static readonly CSharpParseOptions Parsing = CSharpParseOptions.Default.WithFeatures([
        new("run-nullable-analysis", "never"),
    ]);

    public static byte[] Compile(string source)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release
        );
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create("UserSpec", [CSharpSyntaxTree.ParseText(source, Parsing)], References, options)
            .Emit(image);
        if (!result.Success)
        {
            var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            throw new InvalidOperationException(
                "The generated code does not compile. " + string.Join(" ", errors.Take(3))
            );
        }

        return image.ToArray();
    }
}
