namespace Kinematics.Symbolic.Diagnostics;

/// <summary>Abandons one line of a spec. The other lines are still checked.</summary>
internal sealed class SpecException(Rule rule, SourceSpan span, string message) : Exception
{
    public SpecDiagnostic Diagnostic { get; } = new(rule, span, message);

    public override string Message => Diagnostic.Message;

    /// <summary>The name that could not be resolved, if that is the fault.</summary>
    public string? Name { get; private init; }

    public static SpecException Unresolved(Token name, string message) =>
        new(Rule.UnknownName, name.Span, message) { Name = name.Text };
}
