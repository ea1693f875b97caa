using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// The marks ° and deg that say what a whole value is. Those in the argument of a function such as sin are not among
/// them, since they convert to radians whatever the value is.
/// </summary>
internal static class DegreeMarks
{
    /// <summary>Whether the expression has such a mark.</summary>
    public static bool In(string text) => Labels(Tokens(text)).Count > 0;

    /// <summary>Whether one follows something other than a number, as in (10 + 5)°.</summary>
    public static bool OnExpression(string text)
    {
        var tokens = Tokens(text);
        return Labels(tokens).Exists(k => k == 0 || tokens[k - 1].Kind != TokenKind.Number);
    }

    /// <summary>The text with blanks in their places, so that a fault keeps its column.</summary>
    public static string Blanked(string text)
    {
        var tokens = Tokens(text);
        var labels = Labels(tokens);

        // "0.5/(1 deg)" turns radians into degrees.
        var before = labels is [var only] ? tokens[..only].ConvertAll(token => token.Text) : [];
        if (before is [.., "/", "1"] or [.., "/", "(", "1"])
        {
            return text;
        }

        char[] signs = text.ToCharArray();
        foreach (var span in labels.Select(k => tokens[k].Span))
        {
            Array.Fill(signs, ' ', span.Column - 1, span.Length);
        }

        return new string(signs);
    }

    private static List<Token> Tokens(string text)
    {
        var stream = new TokenStream(text, 1);
        var tokens = new List<Token>();
        while (stream.Current.Kind != TokenKind.End)
        {
            tokens.Add(stream.Take());
        }

        return tokens;
    }

    private static List<int> Labels(List<Token> tokens)
    {
        var labels = new List<int>();
        var inArgument = new Stack<bool>([false]);
        foreach (var (k, token) in tokens.Index())
        {
            var before = k > 0 ? tokens[k - 1] : null;
            if (token.Text == "(")
            {
                // These two functions give a value in the unit of their argument's numbers.
                bool opensCall = before is { Kind: TokenKind.Name, Text: not ("abs" or "sqrt") };
                inArgument.Push(inArgument.Peek() || opensCall);
            }
            else if (token.Text == ")" && inArgument.Count > 1)
            {
                inArgument.Pop();
            }
            else if (token.Text == "deg" && !inArgument.Peek())
            {
                // Elsewhere the word is a name, as in deg(0.5), which the parser refuses.
                bool followsValue = before is { Kind: TokenKind.Number or TokenKind.Name } or { Text: ")" };
                if (followsValue || token.Kind == TokenKind.Punctuation)
                {
                    labels.Add(k);
                }
            }
        }

        return labels;
    }
}
