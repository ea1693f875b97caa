namespace Kinematics.Symbolic.Syntax;

/// <summary>A stretch of one line. Lines and columns count from 1.</summary>
internal readonly record struct SourceSpan(int Line, int Column, int Length)
{
    public static SourceSpan Start => new(1, 1, 0);

    public SourceSpan Through(SourceSpan last) => this with { Length = last.Column + last.Length - Column };
}

internal enum TokenKind
{
    Name,
    Number,
    Punctuation,
    End,
}

internal sealed record Token(TokenKind Kind, string Text, SourceSpan Span);

internal abstract record ExpressionSyntax(SourceSpan Span);

internal sealed record NumberSyntax(Token Number, bool Degrees, SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record NameSyntax(Token Name) : ExpressionSyntax(Name.Span);

internal sealed record NegationSyntax(ExpressionSyntax Operand, SourceSpan Span) : ExpressionSyntax(Span);

/// <summary>Operators applied from the left, held flat so that a long sum is not a deep tree.</summary>
internal sealed record ChainSyntax(
    ExpressionSyntax First,
    IReadOnlyList<(Token Operator, ExpressionSyntax Operand)> Rest,
    SourceSpan Span
) : ExpressionSyntax(Span);

internal sealed record CallSyntax(Token Function, IReadOnlyList<ExpressionSyntax> Arguments, SourceSpan Span)
    : ExpressionSyntax(Span);

internal sealed record VectorSyntax(IReadOnlyList<ExpressionSyntax> Components, SourceSpan Span)
    : ExpressionSyntax(Span);

internal sealed record ComponentSyntax(ExpressionSyntax Vector, Token Axis, SourceSpan Span) : ExpressionSyntax(Span);

/// <summary>
/// One line. A line that could not be read keeps the names it declares, so that their uses raise no more errors.
/// </summary>
internal sealed class StatementSyntax(Token keyword)
{
    public string Keyword => keyword.Text;

    /// <summary>The place of the keyword.</summary>
    public SourceSpan Span => keyword.Span;

    public List<Token> Names { get; } = [];

    /// <summary>The first of the names, for a statement that has just one.</summary>
    public Token Name => Names[0];

    public Token? Kind { get; set; }

    /// <summary>The left side of a closure.</summary>
    public ExpressionSyntax? Left { get; set; }

    public ExpressionSyntax? Value { get; set; }

    public bool IsBroken { get; set; }
}
