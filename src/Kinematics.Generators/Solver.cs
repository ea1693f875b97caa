using System.Text.RegularExpressions;
using Kinematics.Generators.Emission;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Generators;

/// <summary>What one spec compiles to. The build and <c>kin</c> both come through here, and it touches no type of Roslyn.</summary>
/// <param name="Name">The struct's name, or null if the spec has errors.</param>
/// <param name="NameSpan">Where the spec gives that name.</param>
/// <param name="Source">The C#, or null if the spec has errors.</param>
/// <param name="Diagnostics">The errors and warnings.</param>
internal sealed record Solver(
    string? Name,
    SourceSpan NameSpan,
    string? Source,
    IReadOnlyList<SpecDiagnostic> Diagnostics
)
{
    public bool IsModule { get; init; }

    public static Solver Compile(string? text, string rootNamespace, CancellationToken cancellation = default)
    {
        if (text is null)
        {
            return Failed(Rule.Unreadable, SourceSpan.Start, "The file cannot be read as text.");
        }

        try
        {
            var spec = Spec.Parse(text, cancellation);
            if (spec.Derived is not { Model: var model } derived)
            {
                return new Solver(null, SourceSpan.Start, null, spec.Diagnostics);
            }

            return Clash(model.Name, rootNamespace) is { } owner
                ? Failed(Rule.DuplicateName, model.NameSpan, $"'{model.Name}' is {owner}, so it cannot name a spec.")
                : new Solver(
                    model.Name,
                    model.NameSpan,
                    SolverWriter.Write(derived, text, rootNamespace),
                    spec.Diagnostics
                )
                {
                    IsModule = model.IsModule,
                };
        }
        catch (SpecException refusal)
        {
            return new Solver(null, SourceSpan.Start, null, [refusal.Diagnostic]);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that left a generator would discard the solvers of all other specs.
            return Failed(
                Rule.Unreadable,
                SourceSpan.Start,
                $"The compiler failed on this spec, which is a bug in Kinematics: {fault.Message}"
            );
        }
    }

    /// <summary>The same with its struct internal, if so asked. A spec's own text stands only behind comment marks, so it cannot match.</summary>
    public Solver WithAccess(bool isInternal) =>
        isInternal && Source is not null
            ? this with
            {
                Source = Regex.Replace(
                    Source,
                    "^( *)public(?= readonly partial struct )",
                    "$1internal",
                    RegexOptions.Multiline
                ),
            }
            : this;

    public bool Equals(Solver? other) =>
        other is not null
        && Source == other.Source
        && Diagnostics
            .Select(d => (d.Rule, d.Span, d.Message))
            .SequenceEqual(other.Diagnostics.Select(d => (d.Rule, d.Span, d.Message)));

    public override int GetHashCode() => Source?.Length ?? 0;

    private static string? Clash(string name, string rootNamespace) =>
        StructWriter.Members.Contains(name) ? "a member of the generated struct"
        : name == "var" ? "how C# declares a variable"
        : name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal)
            ? "how C# names a property's accessor"
        : name is "System" or "Kinematics" && rootNamespace.Length == 0 ? "a namespace"
        : null;

    private static Solver Failed(Rule rule, SourceSpan span, string message) =>
        new(null, span, null, [new SpecDiagnostic(rule, span, message)]);
}
