namespace Kinematics.Symbolic.Diagnostics;

internal sealed class DiagnosticList
{
    private readonly List<SpecDiagnostic> items = [];
    private bool pastLimit;

    public bool HasErrors { get; private set; }

    public void Add(Rule rule, SourceSpan span, string message) => Add(new SpecDiagnostic(rule, span, message));

    public void Add(SpecDiagnostic diagnostic)
    {
        HasErrors |= diagnostic.IsError;
        pastLimit |= diagnostic.Rule == Rule.TooLarge;
        if (items.Count < Limits.Diagnostics || (diagnostic.IsError && !items.Exists(d => d.IsError)))
        {
            items.Add(diagnostic);
        }
    }

    /// <summary>Whether checking should end. Past a limit, every later line would say the same.</summary>
    public bool IsFull => pastLimit || (HasErrors && items.Count >= Limits.Diagnostics);

    public IReadOnlyList<SpecDiagnostic> InTextOrder() => [.. items.OrderBy(d => d.Line).ThenBy(d => d.Column)];
}
