using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kinematics.Tasks.Specs;

/// <summary>Generated C# to an assembly. Only this class touches Roslyn, so built-in and cached specs never load it.</summary>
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

    public static byte[] Compile(string source)
    {
        var references = Framework
            .Select(name => Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Append(typeof(Jet).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release
        );
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create("UserSpec", [CSharpSyntaxTree.ParseText(source)], references, options)
            .Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new InvalidOperationException(
                "The generated code does not compile. "
                    + string.Join(" ", result.Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error).Take(3))
            );
    }
}
