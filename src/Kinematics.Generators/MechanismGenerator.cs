using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Kinematics.Generators;

/// <summary>
/// Turns each <c>.mech</c> file among a project's additional files into a struct, or a goal into a class.
/// </summary>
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

        var texts = context
            .AdditionalTextsProvider.Where(file => file.Path.EndsWith(".mech", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, _) => (File: pair.Left, IsInternal: IsInternal(pair.Right.GetOptions(pair.Left))))
            .Select(
                (spec, cancellation) =>
                    new SpecText(spec.File.Path, spec.File.GetText(cancellation)?.ToString(), spec.IsInternal)
            );

        // A goal takes along the one spec that it names, so that editing another does not compile it again.
        var solvers = texts
            .Combine(texts.Collect())
            .Select((pair, _) => pair.Left.WithItsSpec(pair.Right))
            .Combine(rootNamespace)
            .Select((pair, cancellation) => pair.Left.Compile(pair.Right, cancellation))
            .WithTrackingName(CompileStep);

        // Reduced to what concerns each file, so that editing one spec emits no other again.
        var names = solvers.Select((spec, _) => (spec.Path, spec.Solver.Name)).Collect();
        context.RegisterSourceOutput(solvers.Combine(names).Select((pair, _) => pair.Left.Among(pair.Right)), Emit);
    }

    private static bool IsInternal(AnalyzerConfigOptions file) =>
        file.TryGetValue("build_metadata.AdditionalFiles.Access", out string? access)
        && access.Equals("internal", StringComparison.OrdinalIgnoreCase);

    private static void Emit(SourceProductionContext output, CompiledSpec spec)
    {
        var solver = spec.Solver;
        foreach (var diagnostic in solver.Diagnostics)
        {
            output.ReportDiagnostic(Located(diagnostic, spec.Path));
        }

        if (solver.Source is null)
        {
            return;
        }

        if (spec.Namesake is not null)
        {
            string message = $"The mechanism '{solver.Name}' is already defined in {spec.Namesake}.";
            output.ReportDiagnostic(Located(new(Rule.DuplicateMechanism, solver.NameSpan, message), spec.Path));
            return;
        }

        // Hint names ignore case, and one clash discards all of a generator's output.
        string hint = spec.Ordinal == 0 ? $"{solver.Name}.g.cs" : $"{solver.Name}.{spec.Ordinal}.g.cs";
        output.AddSource(hint, SourceText.From(solver.Source, Encoding.UTF8));
    }

    private static Diagnostic Located(SpecDiagnostic diagnostic, string path)
    {
        var start = new LinePosition(diagnostic.Line - 1, diagnostic.Column - 1);
        var end = new LinePosition(start.Line, start.Character + diagnostic.Span.Length);
        var place = Location.Create(path, default, new(start, end));
        return Diagnostic.Create(Descriptors[diagnostic.Code], place, diagnostic.Message);
    }

    /// <param name="Path">The file.</param>
    /// <param name="Text">A spec or a goal.</param>
    /// <param name="IsInternal">Whether its type is.</param>
    /// <param name="Spec">For a goal, the text of its mechanism.</param>
    private sealed record SpecText(string Path, string? Text, bool IsInternal, string? Spec = null)
    {
        private bool IsGoal => Text is not null && GoalParser.Fits(Text);

        public SpecText WithItsSpec(IEnumerable<SpecText> all) =>
            IsGoal ? this with { Spec = GoalSpecs.Find(Text!, all.Select(other => other.Text)) } : this;

        public CompiledSpec Compile(string rootNamespace, CancellationToken cancellation) =>
            new(
                Path,
                IsGoal
                    ? Solver.CompileGoal(Text!, Spec, rootNamespace, IsInternal, cancellation)
                    : Solver.Compile(Text, rootNamespace, IsInternal, cancellation)
            );
    }

    /// <param name="Path">The spec's file.</param>
    /// <param name="Solver">What it compiles to.</param>
    /// <param name="Namesake">An earlier file whose mechanism has the same name.</param>
    /// <param name="Ordinal">How many earlier ones have that name in any case.</param>
    private sealed record CompiledSpec(string Path, Solver Solver, string? Namesake = null, int Ordinal = 0)
    {
        public CompiledSpec Among(IEnumerable<(string Path, string? Name)> all)
        {
            var alike = all.TakeWhile(other => other.Path != Path)
                .Where(other => string.Equals(other.Name, Solver.Name, StringComparison.OrdinalIgnoreCase))
                .ToList();
            return new(Path, Solver, alike.Find(other => other.Name == Solver.Name).Path, alike.Count);
        }
    }
}
