using System.Runtime.InteropServices;
using Kinematics.Synthesis;
using Kinematics.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kinematics.Bench;

/// <summary>A long run of the fuzzer that the tests run briefly.</summary>
internal static class Fuzz
{
    /// <summary>Roslyn takes far longer than the generator, so it gets one accepted spec in this many.</summary>
    private const int Sample = 25;

    private static readonly MetadataReference[] References =
    [
        .. "System.Private.CoreLib System.Runtime System.Collections System.Memory System.Runtime.InteropServices System.Runtime.Intrinsics"
            .Split(' ')
            .Select(name => Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Append(typeof(Jet).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Tries as many specs and as many formulas, prints each that shows a fault, and returns whether none did.</summary>
    public static bool Run(int count, int seed)
    {
        var modules = Directory
            .GetFiles(Path.Join(AppContext.BaseDirectory, "modules"))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText);
        var fuzzer = new Fuzzer([.. Catalogue.Types.Values.Select(type => type.Info.Spec), .. modules], seed);
        var (accepted, formulas, faults, slowest) = (0, 0, 0, TimeSpan.Zero);
        void Try(string text, Action<string> check)
        {
            try
            {
                check(text);
            }
            catch (Exception fault)
            {
                Console.WriteLine($"-- Fault {++faults}: {fault}\n{text}");
            }
        }

        for (int done = 1; done <= count; done++)
        {
            Try(fuzzer.NextFormula(), text => formulas += Fuzzer.CheckFormula(text) ? 1 : 0);
            Try(fuzzer.NextSpec(), text =>
            {
                var start = Environment.CpuUsage.TotalTime;
                string? source = Fuzzer.Check(text);
                slowest = TimeSpan.FromTicks(Math.Max(slowest.Ticks, (Environment.CpuUsage.TotalTime - start).Ticks));
                if (source is not null && ++accepted % Sample == 0)
                {
                    Compile(source);
                }
            });
            if (done % 500 == 0 || done == count)
            {
                Console.WriteLine(
                    $"{done} specs ({accepted} accepted, {accepted / Sample} compiled, slowest {slowest.TotalSeconds:F2} s), {done} formulas ({formulas} accepted), {faults} faults"
                );
            }
        }

        return faults == 0;
    }

    private static void Compile(string source)
    {
        var tree = CSharpSyntaxTree.ParseText(
            source,
            new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose)
        );
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            warningLevel: 9999,
            concurrentBuild: false
        );
        if (
            CSharpCompilation
                .Create("Fuzzed", [tree], References, options)
                .Emit(Stream.Null)
                .Diagnostics.FirstOrDefault(d => d.Severity >= DiagnosticSeverity.Warning) is
            { } first
        )
        {
            throw new InvalidOperationException(first.ToString());
        }
    }
}
