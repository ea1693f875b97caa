using System.Collections;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// A task as people type and paste it, rewritten as strict TOML and checked against the limits. What stands in quotes
/// is never changed, and every line stays where it is.
/// </summary>
internal sealed partial class TomlText(string path, string original, BitArray? guessed)
{
    private const string DoubleQuotes = "“”„«»\"";
    private const string SingleQuotes = "‘’‚'";

    private readonly string text = LoneReturn().Replace(original, "\n");
    private readonly StringBuilder strict = new();

    /// <summary>The places in the strict text from which it is longer than the original, and by how much.</summary>
    private readonly List<int> places = [0];
    private readonly List<int> growth = [0];

    /// <summary>The brackets that are open.</summary>
    private readonly Stack<char> open = [];
    private bool isKey = true;
    private int at;

    /// <summary>The column in the file, from 1, of a place in the strict text whose column counts from 0.</summary>
    public int Column(int offset, int column) => 1 + column - Growth(offset) + Growth(offset - column);

    private int Growth(int offset) =>
        growth[places.BinarySearch(offset) is var found && found >= 0 ? found : Math.Max(0, ~found - 1)];

    /// <summary>The strict text.</summary>
    public string Rewrite()
    {
        int items = 0;
        while (at < text.Length)
        {
            char c = text[at];
            if ((c == '\n' || !Typography.IsSpace(c)) && ++items > InputLimits.TaskItems)
            {
                throw Fault(
                    at,
                    $"The task has more than {InputLimits.Show(InputLimits.TaskItems)} keys, values, "
                        + "signs and line ends. Put long lists in a table file."
                );
            }

            if (Typography.IsSpace(c))
            {
                isKey |= c == '\n' && open.Count == 0;
                strict.Append(c is '\n' or '\r' or '\t' ? c : ' ');
                at++;
            }
            else if (c == '#' || text.AsSpan(at).StartsWith("```"))
            {
                // A comment, or a fence that was copied with an example. Blanked, since TOML refuses control characters
                // even here.
                int length = Until("\r\n");
                strict.Append(' ', length);
                at += length;
            }
            else if (DoubleQuotes.Contains(c) || SingleQuotes.Contains(c))
            {
                Quoted(c);
            }
            else if (c is '[' or '{' or ']' or '}' or ',' or '=' || (isKey && c == '.'))
            {
                Punctuation(c);
            }
            else
            {
                Bare();
            }
        }

        return strict.ToString();
    }

    private void Punctuation(char sign)
    {
        if (sign is '[' or '{')
        {
            open.Push(sign);
        }
        else if (sign is ']' or '}' && !open.TryPop(out _))
        {
            throw Fault(at, $"This is not valid TOML. This '{sign}' closes nothing.");
        }

        if (open.Count > InputLimits.Nesting)
        {
            throw Fault(at, $"The values are nested more than {InputLimits.Nesting} deep.");
        }

        isKey = sign switch
        {
            '=' => false,
            '{' => true,
            ',' => open.TryPeek(out char inside) && inside == '{',
            _ => isKey,
        };
        Keep(1);
    }

    // A Greek key goes into quotes, and so does a value such as 30° or 2×π, which is then an expression.
    // So does 30..120 or 30 mm, since its key can say better than TOML what to write.
    private void Bare()
    {
        int length = Until(isKey ? "\r\n#[]{},=.\"'" : "\r\n#[]{},=\"'");
        while (Typography.IsSpace(text[at + length - 1]))
        {
            length--;
        }

        if (Ascii.IsValid(text.AsSpan(at, length)) && (isKey || !IsShorthand(length)))
        {
            Keep(length);
            return;
        }

        RefuseGuesses(length);
        string word = text.Substring(at, length);
        string plain = string.Concat(word.Select(Typography.Plain)).Replace("∞", "inf", StringComparison.Ordinal);
        Put(length, !isKey && Number().IsMatch(plain) ? plain : $"'{word}'");
    }

    private bool IsShorthand(int length) =>
        !Number().IsMatch(text.AsSpan(at, length)) && Shorthand.IsKnown(text.Substring(at, length));

    private void Quoted(char quote)
    {
        string marks = DoubleQuotes.Contains(quote) ? DoubleQuotes : SingleQuotes;
        if (quote == marks[^1] && Text().Match(text, at) is { Success: true, Length: var whole })
        {
            RefuseGuesses(whole);
            Keep(whole);
            return;
        }

        // A word processor has curled one of the quotes, or both. The closing one is the first that ends the value.
        var closing = (marks == DoubleQuotes ? DoubleEnd() : SingleEnd()).Match(text, at + 1);
        int length = closing.Success
            ? closing.Length + 1
            : throw Fault(at, "This is not valid TOML. The quote is not closed.");
        RefuseGuesses(length);
        Put(length, $"{marks[^1]}{text.AsSpan(at + 1, length - 2)}{marks[^1]}");
    }

    // Signs have their places in most Windows code pages, but a letter could be that of any alphabet.
    private void RefuseGuesses(int length)
    {
        for (int i = at; guessed is not null && i < at + length; i++)
        {
            if (guessed[i] && !"°×²³·÷–“”„‘’\u00A0".Contains(text[i]))
            {
                throw Fault(
                    i,
                    "The file is in a legacy code page, which leaves open what this character is. "
                        + "Save the file as UTF-8."
                );
            }
        }
    }

    private int Until(string ends) =>
        text.AsSpan(at).IndexOfAny(ends) is >= 0 and var length ? length : text.Length - at;

    private void Keep(int length)
    {
        strict.Append(text, at, length);
        at += length;
    }

    private void Put(int length, string replacement)
    {
        strict.Append(replacement);
        at += length;
        if (replacement.Length != length)
        {
            places.Add(strict.Length);
            growth.Add(strict.Length - at);
        }
    }

    private InputException Fault(int place, string cause)
    {
        var before = text.AsSpan(0, place);
        int line = before.Count('\n') + 1;
        int column = place - before.LastIndexOf('\n');
        return new InputException($"{path}({line},{column}): error: {cause}");
    }

    [GeneratedRegex(@"\r(?!\n)")]
    private static partial Regex LoneReturn();

    [GeneratedRegex(@"^[+-]?(inf|(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)$")]
    private static partial Regex Number();

    /// <summary>The four kinds of TOML string.</summary>
    [GeneratedRegex(
        @"\G(?:""{3}(?>[^""\\]+|\\[\s\S]|""(?!""""))*""{3,5}|'{3}[\s\S]*?'{3,5}|""(?>[^""\\\n]+|\\.)*""|'[^'\n]*')"
    )]
    private static partial Regex Text();

    [GeneratedRegex(@"\G[^\n]*?[“”«»""](?=\s*([,\]}#=.]|$))", RegexOptions.Multiline)]
    private static partial Regex DoubleEnd();

    [GeneratedRegex(@"\G[^\n]*?[‘’'](?=\s*([,\]}#=.]|$))", RegexOptions.Multiline)]
    private static partial Regex SingleEnd();
}
