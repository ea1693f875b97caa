using System.Text;
using Kinematics.Symbolic.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Kinematics.Generators;

/// <summary>Turns each <c>.mech</c> file among a project's additional files into a struct.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class MechanismGenerator : IIncrementalGenerator
{
    public const string CompileStep = "Compile";

    private static readonly Dictionary<string, DiagnosticDescriptor> Descriptors = Rule.All.ToDictionary(
        rule => rule.Code,
        rule => new DiagnosticDescriptor(
            rule.Code,
            rule.Title,
            "{0}",
            "Kinematics",
            rule.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            true
        )
    );

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var rootNamespace = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? name) ? name : ""
        );

        var solvers = context
            .AdditionalTextsProvider.Where(file => file.Path.EndsWith(".mech", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, _) => (File: pair.Left, IsInternal: IsInternal(pair.Right.GetOptions(pair.Left))))
            .Select(
                (spec, cancellation) =>
                    (spec.File.Path, Text: spec.File.GetText(cancellation)?.ToString(), spec.IsInternal)
            )
            .Combine(rootNamespace)
            .Select(
                (spec, cancellation) =>
                    (
                        spec.Left.Path,
                        Solver: Solver
                            .Compile(spec.Left.Text, spec.Right, cancellation)
                            .WithAccess(spec.Left.IsInternal)
                    )
            )
            .WithTrackingName(CompileStep);

        var names = solvers.Select((spec, _) => (spec.Path, spec.Solver.Name)).Collect();

        // Reduced to what concerns each file, so that editing one spec emits no other again.
        var placed = solvers
            .Combine(names)
            .Select(
                (pair, _) =>
                {
                    var (path, solver) = pair.Left;
                    var earlier = pair
                        .Right.TakeWhile(other => other.Path != path)
                        .Where(other => string.Equals(other.Name, solver.Name, StringComparison.OrdinalIgnoreCase))
                        .ToList();
                    return (
                        path,
                        solver,
                        Twin: earlier.Find(other => other.Name == solver.Name).Path,
                        Ordinal: earlier.Count
                    );
                }
            );

        context.RegisterSourceOutput(placed, (output, spec) =>
            Emit(output, spec.path, spec.solver, spec.Twin, spec.Ordinal)
        );
    }

    private static bool IsInternal(AnalyzerConfigOptions file) =>
        file.TryGetValue("build_metadata.AdditionalFiles.Access", out string? access)
        && access.Equals("internal", StringComparison.OrdinalIgnoreCase);

    private static void Emit(SourceProductionContext output, string path, Solver solver, string? twin, int ordinal)
    {
        foreach (var diagnostic in solver.Diagnostics)
        {
            Report(output, path, diagnostic.Rule, diagnostic.Span, diagnostic.Message);
        }

        if (solver.Source is null)
        {
            return;
        }

        if (twin is not null)
        {
            Report(
                output,
                path,
                Rule.DuplicateMechanism,
                solver.NameSpan,
                $"The mechanism '{solver.Name}' is already defined in {twin}."
            );
            return;
        }

        // Hint names ignore case, and one clash discards all of a generator's output.
        output.AddSource(
            ordinal == 0 ? $"{solver.Name}.g.cs" : $"{solver.Name}.{ordinal}.g.cs",
            SourceText.From(solver.Source, Encoding.UTF8)
        );
    }

    private static void Report(
        SourceProductionContext output,
        string path,
        Rule rule,
        Symbolic.Syntax.SourceSpan span,
        string message
    )
    {
        var start = new LinePosition(span.Line - 1, span.Column - 1);
        var lines = new LinePositionSpan(start, new LinePosition(start.Line, start.Character + span.Length));
        output.ReportDiagnostic(
            Diagnostic.Create(Descriptors[rule.Code], Location.Create(path, default, lines), message)
        );
    }
}
