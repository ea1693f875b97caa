namespace Kinematics.Symbolic.Syntax;

/// <summary>Text to statements, one a line.</summary>
internal static class SpecParser
{
    private static readonly string[] Keywords =
    [
        "mechanism",
        "dimension",
        "input",
        "output",
        "joint",
        "module",
        "given",
        "seek",
        "point",
        "let",
        "link",
        "close",
        "measure",
        "sketch",
    ];

    public static string[] Lines(string text) =>
        text.TrimStart('\uFEFF').Split(["\r\n", "\n", "\r"], StringSplitOptions.None);

    /// <summary>The tokens of each line that has any.</summary>
    public static IEnumerable<TokenStream> Statements(string text) =>
        Lines(text).Select((line, k) => new TokenStream(line, k + 1)).Where(tokens => !tokens.AtEnd);

    public static List<StatementSyntax> Parse(string text, DiagnosticList diagnostics)
    {
        var statements = new List<StatementSyntax>();
        if (text.Length > Limits.Characters)
        {
            diagnostics.Add(
                Rule.TooLarge,
                SourceSpan.Start,
                $"The spec is longer than {Limits.Characters} characters."
            );
            return statements;
        }

        foreach (var tokens in Statements(text).TakeWhile(_ => !diagnostics.IsFull))
        {
            var statement = new StatementSyntax(tokens.Current);
            statements.Add(statement);
            try
            {
                Read(statement, tokens);
                tokens.ExpectEnd();
                if (statement.Names.Find(name => name.Text.Length > Limits.NameLength) is { } lengthy)
                {
                    throw Rule.TooLarge.At(lengthy.Span, $"The name is longer than {Limits.NameLength} characters.");
                }
            }
            catch (SpecException fault)
            {
                statement.IsBroken = true;
                diagnostics.Add(fault.Diagnostic);
            }
        }

        return statements;
    }

    private static void Read(StatementSyntax statement, TokenStream tokens)
    {
        var keyword = tokens.ExpectName("a statement such as 'dimension' or 'point'");
        var expressions = new ExpressionParser(tokens);
        switch (keyword.Text)
        {
            case "mechanism" or "module":
                statement.Names.Add(tokens.ExpectName($"the {keyword.Text}'s name"));
                break;
            case "dimension" or "given":
                ReadNames(statement, tokens);
                ReadKind(statement, tokens);
                statement.Value = tokens.Skip("=") ? expressions.Parse() : null;
                break;
            case "input" or "output" or "joint" or "seek":
                ReadNames(statement, tokens);
                ReadKind(statement, tokens);
                break;
            case "point" or "let" or "measure" or "sketch":
                statement.Names.Add(tokens.ExpectName("a name"));
                if (keyword.Text == "measure")
                {
                    ReadKind(statement, tokens);
                }

                tokens.Expect("=");
                statement.Value = expressions.Parse();
                break;
            case "link":
                while (!tokens.AtEnd)
                {
                    statement.Names.Add(tokens.ExpectName("the name of a point"));
                }

                break;
            case "close":
                statement.Left = expressions.Parse();
                tokens.Expect("=");
                statement.Value = expressions.Parse();
                break;
            default:
                while (tokens.Current.Kind == TokenKind.Name)
                {
                    statement.Names.Add(tokens.Take());
                    tokens.Skip(",");
                }

                // A spec of links and joints comes here if its 'ground' is misspelt.
                string guess = Spelling.Suggest(keyword.Text, [.. Keywords, "ground"]);
                string message = $"Unknown statement '{keyword.Text}'.{guess}";
                throw Rule.UnknownStatement.At(keyword.Span, message);
        }
    }

    private static void ReadNames(StatementSyntax statement, TokenStream tokens)
    {
        do
        {
            statement.Names.Add(tokens.ExpectName("a name"));
        } while (tokens.Skip(","));
    }

    private static void ReadKind(StatementSyntax statement, TokenStream tokens)
    {
        if (!tokens.Skip(":"))
        {
            throw tokens.Unexpected("':' and a kind (length, offset, angle or number)");
        }

        statement.Kind = tokens.ExpectName("a kind (length, offset, angle or number)");
    }
}
