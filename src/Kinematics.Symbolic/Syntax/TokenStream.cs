using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Syntax;

/// <summary>The tokens of one line, read on demand.</summary>
internal sealed class TokenStream
{
    private readonly string text;
    private readonly int line;
    private int position;

    public TokenStream(string text, int line)
    {
        this.text = text;
        this.line = line;
        Current = Read();
    }

    public Token Current { get; private set; }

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
        if (Current.Kind != TokenKind.End)
        {
            throw Unexpected("the end of the line");
        }
    }

    public SpecException Unexpected(string wanted)
    {
        string found = Current.Kind == TokenKind.End ? "the line ends"
            : Current.Kind == TokenKind.Punctuation && Current.Text[0] is < ' ' or > '~' ? $"found the character U+{(int)Current.Text[0]:X4}"
            : $"found '{Current.Text}'";
        return new SpecException(Rule.Syntax, Current.Span, $"Expected {wanted}, but {found}.");
    }

    private Token Read()
    {
        SkipWhile(char.IsWhiteSpace);
        int start = position;
        var kind = TokenKind.Punctuation;
        if (position == text.Length || text[position] == '#')
        {
            kind = TokenKind.End;
        }
        else if (char.IsLetter(text[position]) || text[position] == '_')
        {
            kind = TokenKind.Name;
            SkipWhile(c => char.IsLetter(c) || IsDigit(c) || c == '_');
        }
        else if (IsDigit(At(0)) || (At(0) == '.' && IsDigit(At(1))))
        {
            kind = TokenKind.Number;
            ReadNumber();
        }
        else
        {
            position++;
        }

        return new Token(kind, text.Substring(start, position - start), new SourceSpan(line, start + 1, position - start));
    }

    private void ReadNumber()
    {
        SkipWhile(IsDigit);
        if (At(0) == '.')
        {
            position++;
            SkipWhile(IsDigit);
        }

        int mark = At(1) is '+' or '-' ? 2 : 1;
        if (At(0) is 'e' or 'E' && IsDigit(At(mark)))
        {
            position += mark;
            SkipWhile(IsDigit);
        }
    }

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }

    private char At(int ahead) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
