using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Syntax;

/// <summary>Recursive descent. From loose to tight: sums, products, signs, powers (from the right), components.</summary>
internal sealed class ExpressionParser(TokenStream tokens)
{
    private int depth;

    public ExpressionSyntax Parse() => Chain("+", "-", () => Chain("*", "/", Signed));

    private ExpressionSyntax Chain(string one, string other, Func<ExpressionSyntax> operand)
    {
        var first = operand();
        var rest = new List<(Token, ExpressionSyntax Operand)>();
        while (tokens.Current.Text == one || tokens.Current.Text == other)
        {
            rest.Add((tokens.Take(), operand()));
        }

        return rest.Count == 0 ? first : new ChainSyntax(first, rest, first.Span.Through(rest[rest.Count - 1].Operand.Span));
    }

    // Every cycle of the grammar passes through here, so this one count bounds the stack.
    private ExpressionSyntax Signed()
    {
        var start = tokens.Current.Span;
        if (++depth > Limits.Nesting)
        {
            throw new SpecException(Rule.TooLarge, start, $"The expression is nested more than {Limits.Nesting} deep.");
        }

        ExpressionSyntax result;
        if (tokens.Skip("-"))
        {
            var operand = Signed();
            result = new NegationSyntax(operand, start.Through(operand.Span));
        }
        else
        {
            result = tokens.Skip("+") ? Signed() : Power();
        }

        depth--;
        return result;
    }

    private ExpressionSyntax Power()
    {
        var operand = Primary();
        if (tokens.Skip("."))
        {
            var axis = tokens.ExpectName("x, y or z");
            operand = new ComponentSyntax(operand, axis, operand.Span.Through(axis.Span));
        }

        if (tokens.Current.Text == "^")
        {
            var (caret, exponent) = (tokens.Take(), Signed());
            return new ChainSyntax(operand, [(caret, exponent)], operand.Span.Through(exponent.Span));
        }

        return tokens.Current.Kind is TokenKind.Name or TokenKind.Number || tokens.Current.Text == "("
            ? throw tokens.Unexpected("an operator such as '*'")
            : operand;
    }

    private ExpressionSyntax Primary()
    {
        var first = tokens.Current;
        if (first.Kind == TokenKind.Number)
        {
            tokens.Take();
            return tokens.Current.Text == "deg"
                ? new NumberSyntax(first, true, first.Span.Through(tokens.Take().Span))
                : new NumberSyntax(first, false, first.Span);
        }

        if (first.Kind == TokenKind.Name)
        {
            tokens.Take();
            return tokens.Current.Text == "("
                ? new CallSyntax(first, Parenthesised(out var last), first.Span.Through(last))
                : new NameSyntax(first);
        }

        if (first.Text != "(")
        {
            throw tokens.Unexpected("a number, a name or '('");
        }

        var items = Parenthesised(out var close);
        return items.Count == 1 ? items[0] : new VectorSyntax(items, first.Span.Through(close));
    }

    private List<ExpressionSyntax> Parenthesised(out SourceSpan close)
    {
        tokens.Expect("(");
        var items = new List<ExpressionSyntax>();
        do
        {
            items.Add(Parse());
        }
        while (tokens.Skip(","));

        close = tokens.Expect(")").Span;
        return items;
    }
}
