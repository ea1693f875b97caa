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
        Limits.RequireShort(text, "spec");
        List<StatementSyntax> statements = [];

        foreach (var tokens in Statements(text).TakeWhile(_ => !diagnostics.IsFull))
        {
            var keyword = tokens.Current;
            var statement = new StatementSyntax(keyword);
            statements.Add(statement);
            try
            {
                Read(statement, tokens);
                while (statement.Keyword == "sketch" && tokens.Skip(","))
                {
                    statements.Add(statement = new StatementSyntax(keyword));
                    ReadDefinition(statement, tokens);
                }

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
            case "dimension" or "given" or "input" or "output" or "joint" or "seek":
                do
                {
                    statement.Names.Add(tokens.ExpectName("a name"));
                } while (tokens.Skip(","));

                statement.Kind = ReadKind(tokens);
                bool hasDefault = keyword.Text is "dimension" or "given" && tokens.Skip("=");
                statement.Value = hasDefault ? expressions.Parse() : null;
                break;
            case "point" or "let" or "measure" or "sketch":
                ReadDefinition(statement, tokens);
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

    private static void ReadDefinition(StatementSyntax statement, TokenStream tokens)
    {
        statement.Names.Add(tokens.ExpectName("a name"));
        statement.Kind = statement.Keyword == "measure" ? ReadKind(tokens) : null;
        tokens.Expect("=");
        statement.Value = new ExpressionParser(tokens).Parse();
    }

    public static Token ReadKind(TokenStream tokens)
    {
        const string kind = "a kind (length, offset, angle or number)";
        return tokens.Skip(":") ? tokens.ExpectName(kind) : throw tokens.Unexpected("':' and " + kind);
    }
}
