namespace Kinematics.Symbolic.Syntax;

/// <summary>
/// The tokens of one line, read on demand. A typeset sign gives the tokens of its ASCII form, at its own place.
/// </summary>
internal sealed class TokenStream
{
    private readonly string text;
    private readonly int line;
    private readonly Queue<Token> waiting = new();

    /// <summary>The exponents of calls such as sin²(x), each due when the brackets close down to its depth.</summary>
    private readonly Stack<(int Depth, int Start, int End)> deferred = new();
    private int position;
    private int depth;

    public TokenStream(string text, int line)
    {
        this.text = text;
        this.line = line;
        Current = Read();
    }

    public Token Current { get; private set; }

    public bool AtEnd => Current.Kind == TokenKind.End;

    public Token Take()
    {
        var token = Current;
        Current = Read();
        return token;
    }

    public bool Skip(string expected)
    {
        bool found = Current.Text == expected;
        if (found)
        {
            Take();
        }

        return found;
    }

    public Token Expect(string expected) => Current.Text == expected ? Take() : throw Unexpected($"'{expected}'");

    public Token ExpectName(string what) => Current.Kind == TokenKind.Name ? Take() : throw Unexpected(what);

    public void ExpectEnd()
    {
        if (!AtEnd)
        {
            throw Unexpected("the end of the line");
        }
    }

    public SpecException Unexpected(string wanted, string advice = "")
    {
        string found = Current.Kind switch
        {
            TokenKind.End => "the line ends",
            TokenKind.Punctuation when Current.Text[0] is (< ' ' or > '~') and var c =>
                $"found the character U+{(int)c:X4}",
            _ => $"found '{text.Substring(Current.Span.Column - 1, Current.Span.Length)}'",
        };
        return Rule.Syntax.At(Current.Span, $"Expected {wanted}, but {found}. {advice}".TrimEnd());
    }

    private Token Read()
    {
        if (waiting.Count > 0)
        {
            return waiting.Dequeue();
        }

        SkipWhile(Typography.IsSpace);
        int start = position;
        if (position == text.Length || text[position] == '#')
        {
            return Made(TokenKind.End, "", start);
        }

        if (Typography.Raised(text[position]) is not null)
        {
            SkipWhile(c => Typography.Raised(c) is not null);
            QueuePower(start, position);
            return waiting.Dequeue();
        }

        if (!Typography.IsDegree(text[position]) && StartsName(Typography.Letter(text, position).Letter))
        {
            return ReadName();
        }

        if (IsDigit(At(0)) || (At(0) == '.' && IsDigit(At(1))))
        {
            ReadNumber();
            return Made(TokenKind.Number, string.Concat(Since(start).Select(Typography.Plain)), start);
        }

        char sign = Typography.Plain(text[position++]);
        depth +=
            sign == '(' ? 1
            : sign == ')' ? -1
            : 0;
        if (sign == ')' && deferred.Count > 0 && deferred.Peek().Depth == depth)
        {
            var (_, from, to) = deferred.Pop();
            QueuePower(from, to);
        }

        return sign == '√' && At(0) == '('
            ? Made(TokenKind.Name, "sqrt", start)
            : Made(TokenKind.Punctuation, Typography.IsDegree(sign) ? "deg" : sign.ToString(), start);
    }

    private Token Made(TokenKind kind, string meaning, int start) =>
        new(kind, meaning, new SourceSpan(line, start + 1, position - start));

    private Token ReadName()
    {
        int start = position;
        while (position < text.Length && Typography.Letter(text, position) is var (c, length) && ContinuesName(c))
        {
            position += length;
        }

        string name = Typography.Name(Since(start));
        var token = Made(TokenKind.Name, name == "π" ? "pi" : name, start);

        // Digits only, since sin⁻¹(x) is no power.
        int end = position;
        SkipWhile(c => Typography.Raised(c) is { } raised && IsDigit(raised));
        if (position > end && At(0) == '(')
        {
            deferred.Push((depth, end, position));
        }
        else
        {
            position = end;
        }

        return token;
    }

    // In brackets, so that a raised sum stays one exponent. The last bracket stands where the reading has got to, which
    // ends the power's span.
    private void QueuePower(int start, int end)
    {
        var span = new SourceSpan(line, start + 1, end - start);
        waiting.Enqueue(new(TokenKind.Punctuation, "^", span));
        waiting.Enqueue(new(TokenKind.Punctuation, "(", span));
        var exponent = new TokenStream(
            string.Concat(text.Substring(start, end - start).Select(Typography.Raised)),
            line
        );
        while (!exponent.AtEnd)
        {
            waiting.Enqueue(exponent.Take() with { Span = span });
        }

        waiting.Enqueue(Made(TokenKind.Punctuation, ")", position - 1));
    }

    private void ReadNumber()
    {
        SkipDigits();
        if (At(0) == '.')
        {
            position++;
            SkipDigits();
        }

        int mark = At(1) is '+' or '-' ? 2 : 1;
        if (At(0) is 'e' or 'E' && IsDigit(At(mark)))
        {
            position += mark;
            SkipDigits();
        }
    }

    private void SkipDigits() => SkipWhile(c => IsDigit(Typography.Plain(c)));

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }

    private char At(int ahead) => position + ahead < text.Length ? Typography.Plain(text[position + ahead]) : '\0';

    private string Since(int start) => text.Substring(start, position - start);

    private static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    private static bool ContinuesName(char c) =>
        StartsName(c) || IsDigit(c) || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
