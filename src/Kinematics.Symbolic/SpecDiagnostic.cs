namespace Kinematics.Symbolic;

/// <summary>An error or a warning at one place in a spec.</summary>
public sealed class SpecDiagnostic
{
    private const int LongestMessage = 2000;

    /// <summary>What is kept at each end of a longer one.</summary>
    private const int Excerpt = 100;

    internal SpecDiagnostic(Rule rule, SourceSpan span, string message)
    {
        Rule = rule;
        Span = span;

        // A message quotes the spec, in which one word may fill the file.
        Message =
            message.Length <= LongestMessage
                ? message
                : $"{message.Substring(0, Excerpt)}...{message.Substring(message.Length - Excerpt)}";
    }

    /// <summary>The diagnostic's number, such as <c>KIN005</c>.</summary>
    public string Code => Rule.Code;

    /// <summary>True for an error, false for a warning.</summary>
    public bool IsError => Rule.IsError;

    /// <summary>The line, counted from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, counted from 1.</summary>
    public int Column => Span.Column;

    /// <summary>What is wrong, and where possible how to mend it.</summary>
    public string Message { get; }

    internal Rule Rule { get; }

    internal SourceSpan Span { get; }

    /// <summary>
    /// The compiler's usual form, to follow a file name: <c>(line,column): error KIN005: message</c>.
    /// </summary>
    public override string ToString() =>
        FormattableString.Invariant($"({Line},{Column}): {(IsError ? "error" : "warning")} {Code}: {Message}");
}
