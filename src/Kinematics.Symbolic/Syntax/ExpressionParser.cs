namespace Kinematics.Symbolic.Syntax;

/// <summary>
/// From loose to tight: sums, products, signs, powers (from the right), components.
/// It keeps a stack of its own, because that of the host's thread may be small.
/// </summary>
internal sealed class ExpressionParser(TokenStream tokens)
{
    private readonly Stack<Unfinished> open = [];

    /// <summary>How many signs, powers and brackets are open.</summary>
    private int depth;

    private Unfinished? Innermost => open.Count > 0 ? open.Peek() : null;

    public ExpressionSyntax Parse()
    {
        var operand = Atom();
        while (true)
        {
            if (tokens.Skip("."))
            {
                var axis = tokens.ExpectName("x, y or z");
                operand = new ComponentSyntax(operand, axis, operand.Span.Through(axis.Span));
            }

            if (tokens.Current.Text == "^")
            {
                Enter(new Power(operand, tokens.Take()));
                operand = Atom();
                continue;
            }

            if (tokens.Current.Kind is TokenKind.Name or TokenKind.Number || tokens.Current.Text is "(" or "deg")
            {
                throw MissingOperator(operand);
            }

            operand = Factor(operand);
            if (ChainGoesOn("*", "/", ref operand) || ChainGoesOn("+", "-", ref operand))
            {
                operand = Atom();
            }
            else if (Innermost is Bracket bracket)
            {
                bracket.Items.Add(operand);
                operand = tokens.Skip(",") ? Atom() : Close(bracket);
            }
            else
            {
                return operand;
            }
        }
    }

    // A product that lacks its sign is only one cause. In the others, a '*' would give a wrong value or a new fault.
    private SpecException MissingOperator(ExpressionSyntax operand)
    {
        string? advice = (operand, tokens.Current) switch
        {
            (NumberSyntax { Degrees: true }, { Text: "deg" }) => "Give the degree mark once.",
            (_, { Text: "deg" }) => "Only a number takes a degree mark. After anything else, write '*1 deg'.",
            (NumberSyntax, { Text: "degree" or "degrees" or "degs" or "Deg" or "DEG" }) => "Write 'deg'.",
            (_, { Text: "rad" or "radian" or "radians" }) =>
                "Radians take no unit. Where degrees count, as in the angles of a task, multiply by 180/pi.",
            (NumberSyntax, { Text: "mm" or "cm" or "m" or "in" or "inch" or "inches" or "ft" }) =>
                "For a product, write '*'. A distance takes no unit: convert it to that of the other distances.",
            (NumberSyntax, { Kind: TokenKind.Number }) =>
                "Write one number without spaces, and a mixed fraction as a decimal or as (1 + 1/2).",
            (NameSyntax { Name.Text: var name }, _) when Functions.ByName.ContainsKey(name) =>
                $"The function is called as {name}(...).",
            _ => null,
        };
        return advice is null ? tokens.Unexpected("an operator such as '*'") : tokens.Unexpected("an operator", advice);
    }

    /// <summary>The next number or name. It opens the signs and brackets on the way there.</summary>
    private ExpressionSyntax Atom()
    {
        while (depth < Limits.Nesting)
        {
            var first = tokens.Current;
            if (first.Kind is not (TokenKind.Number or TokenKind.Name) && first.Text is not ("-" or "+" or "("))
            {
                throw tokens.Unexpected("a number, a name or '('");
            }

            tokens.Take();
            if (first.Kind == TokenKind.Number)
            {
                bool degrees = tokens.Current.Text == "deg";
                return new NumberSyntax(first, degrees, degrees ? first.Span.Through(tokens.Take().Span) : first.Span);
            }

            if (first.Kind == TokenKind.Name && !tokens.Skip("("))
            {
                return new NameSyntax(first);
            }

            Enter(first.Text is "-" or "+" ? new Sign(first) : new Bracket(first, []));
        }

        throw Rule.TooLarge.At(tokens.Current.Span, $"The expression is nested more than {Limits.Nesting} deep.");
    }

    /// <summary>Closes the signs and powers that end with this operand.</summary>
    private ExpressionSyntax Factor(ExpressionSyntax operand)
    {
        while (Innermost is Sign or Power)
        {
            operand = Leave() switch
            {
                Power(var lower, var caret) => new ChainSyntax(
                    lower,
                    [(caret, operand)],
                    lower.Span.Through(operand.Span)
                ),
                Sign({ Text: "-" } minus) => new NegationSyntax(operand, minus.Span.Through(operand.Span)),
                _ => operand,
            };
        }

        return operand;
    }

    /// <summary>
    /// Adds the operand to a chain of these operators. If none of them follows, the operand becomes that whole chain.
    /// </summary>
    private bool ChainGoesOn(string one, string other, ref ExpressionSyntax operand)
    {
        bool IsOperator(Token token) => token.Text == one || token.Text == other;
        var chain = Innermost is Chain inner && IsOperator(inner.Operator) ? (Chain)open.Pop() : null;
        chain?.Rest.Add((chain.Operator, operand));
        if (IsOperator(tokens.Current))
        {
            open.Push(new Chain(chain?.First ?? operand, chain?.Rest ?? [], tokens.Take()));
            return true;
        }

        operand = chain is null
            ? operand
            : new ChainSyntax(chain.First, chain.Rest, chain.First.Span.Through(operand.Span));
        return false;
    }

    private ExpressionSyntax Close(Bracket bracket)
    {
        var (first, items) = bracket;
        var span = first.Span.Through(tokens.Expect(")").Span);
        Leave();
        return first.Kind == TokenKind.Name ? new CallSyntax(first, items, span)
            : items.Count == 1 ? items[0]
            : new VectorSyntax(items, span);
    }

    private void Enter(Unfinished level)
    {
        open.Push(level);
        depth++;
    }

    private Unfinished Leave()
    {
        depth--;
        return open.Pop();
    }

    /// <summary>What waits for its next operand.</summary>
    private abstract record Unfinished;

    private sealed record Sign(Token Token) : Unfinished;

    private sealed record Power(ExpressionSyntax Base, Token Caret) : Unfinished;

    /// <summary>Its first token is a function's name, or else the bracket itself.</summary>
    private sealed record Bracket(Token First, List<ExpressionSyntax> Items) : Unfinished;

    private sealed record Chain(ExpressionSyntax First, List<(Token, ExpressionSyntax)> Rest, Token Operator)
        : Unfinished;
}
