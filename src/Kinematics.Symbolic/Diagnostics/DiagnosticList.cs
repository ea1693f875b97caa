using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Diagnostics;

internal sealed class DiagnosticList
{
    private readonly List<SpecDiagnostic> items = [];

    public bool HasErrors { get; private set; }

    public void Add(Rule rule, SourceSpan span, string message) => Add(new SpecDiagnostic(rule, span, message));

    public void Add(SpecDiagnostic diagnostic)
    {
        HasErrors |= diagnostic.IsError;
        if (items.Count < Limits.Diagnostics || (diagnostic.IsError && !items.Exists(d => d.IsError)))
        {
            items.Add(diagnostic);
        }
    }

    public bool IsFull => HasErrors && items.Count >= Limits.Diagnostics;

    public IReadOnlyList<SpecDiagnostic> InTextOrder() => [.. items.OrderBy(d => d.Line).ThenBy(d => d.Column)];
}
