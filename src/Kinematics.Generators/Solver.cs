using Kinematics.Generators.CSharp;

namespace Kinematics.Generators;

/// <summary>
/// What one spec compiles to. The build and <c>kin</c> both come through here, and it touches no type of Roslyn.
/// </summary>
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

    public static Solver Compile(
        string? text,
        string rootNamespace,
        bool isInternal = false,
        CancellationToken cancellation = default
    )
    {
        if (text is null)
        {
            return Failed(new SpecDiagnostic(Rule.Unreadable, SourceSpan.Start, "The file cannot be read as text."));
        }

        try
        {
            var spec = Spec.Parse(text, cancellation);
            if (spec.Derived is not { Model: var model } derived)
            {
                return Failed([.. spec.Diagnostics]);
            }

            if (SolverNames.Clash(model.Name, rootNamespace) is { } owner)
            {
                throw Rule.DuplicateName.At(model.NameSpan, $"'{model.Name}' is {owner}, so it cannot name a spec.");
            }

            string source = SolverWriter.Write(derived, text, rootNamespace, isInternal);
            return new(model.Name, model.NameSpan, source, spec.Diagnostics) { IsModule = model.IsModule };
        }
        catch (SpecException refusal)
        {
            return Failed(refusal.Diagnostic);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that left a generator would discard the solvers of all other specs.
            string message = $"The compiler failed on this spec, which is a bug in Kinematics: {fault.Message}";
            return Failed(new SpecDiagnostic(Rule.Unreadable, SourceSpan.Start, message));
        }
    }

    /// <summary>By content, so that the incremental generator sees when an edit has changed nothing.</summary>
    public bool Equals(Solver? other) =>
        other is not null && Source == other.Source && Faults.SequenceEqual(other.Faults);

    public override int GetHashCode() => Source?.Length ?? 0;

    private IEnumerable<(Rule, SourceSpan, string)> Faults => Diagnostics.Select(d => (d.Rule, d.Span, d.Message));

    private static Solver Failed(params SpecDiagnostic[] diagnostics) => new(null, SourceSpan.Start, null, diagnostics);
}
