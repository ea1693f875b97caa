namespace Kinematics.Tasks.Files.Tables;

/// <summary>The text of one row, without its comment mark, and the number of its first line.</summary>
internal sealed record TextLine(int Number, string Text, string Mark);

/// <summary>Parts a text into rows. A cell in quotes may run over several lines.</summary>
internal sealed partial class TextLines(Sheet sheet, string text)
{
    private const string Numbers = @"(?<numbers>(?>[-+−.\d][-+−.\deE,\s]*))?";

    private int position;
    private int number;

    public List<TextLine> Read(int skip, int mostRows)
    {
        var lines = new List<TextLine>();
        int comments = 0;
        while (position < text.Length)
        {
            var line = NextLine();
            if (number <= skip || line.IndexOfAnyExcept(" \t,;") < 0)
            {
                continue;
            }

            var (row, remark) = RowFrom(line);
            if (remark.Length > 0 && ++comments <= InputLimits.OtherLines)
            {
                lines.Add(new TextLine(row.Number, WithoutStrayQuotes(remark), Row.Beside));
            }

            // Of very many comments, only those that may be labelled rows are kept.
            if (
                row.Mark.Length > 0
                && ++comments > InputLimits.OtherLines
                && !MarkedRows.MayBeLabel(row.Mark, row.Text)
            )
            {
                continue;
            }

            int counted = lines.Count - Math.Min(comments, InputLimits.OtherLines);
            lines.Add(counted < mostRows + InputLimits.OtherLines ? row : throw sheet.TooLong());
        }

        return lines;
    }

    private static bool HasOddQuotes(ReadOnlySpan<char> line) => line.Count('"') % 2 == 1;

    // An odd quote is an inch mark or a slip, and must not swallow the cells after it.
    private static string WithoutStrayQuotes(string line) =>
        line.Contains('"') && (HasOddQuotes(line) || !FirstQuote().IsMatch(line)) ? line.Replace('"', '″') : line;

    private static (string Text, string Remark) SplitRemark(string line) =>
        line.AsSpan().ContainsAny('#', '/')
        && !LabelWithMark().IsMatch(line)
        && Remark().Match(line) is { Success: true } parts
            ? (parts.Groups["text"].Value, parts.Groups["remark"].Value)
            : (line, "");

    private static string WithoutBrackets(string line) =>
        PrintedRow().Match(line) is { Success: true } row ? row.Groups["numbers"].Value : line;

    private ReadOnlySpan<char> NextLine()
    {
        var rest = text.AsSpan(position);
        int length = rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : rest.Length;
        position += length + (rest[length..].StartsWith("\r\n") ? 2 : 1);
        number++;
        return rest[..length];
    }

    private (TextLine Row, string Remark) RowFrom(ReadOnlySpan<char> line)
    {
        if (line.Contains('\0'))
        {
            throw sheet.Fault(number, "The file is neither text nor an Excel workbook. Save it as CSV or xlsx.");
        }

        if (line.Length > InputLimits.LineLength)
        {
            string limit = InputLimits.Show(InputLimits.LineLength);
            throw sheet.Fault(number, $"The line is longer than {limit} characters. A table has one row a line.");
        }

        int first = number;
        var (mark, rest) = MarkedRows.Split(line.ToString());
        if (mark.Length > 0)
        {
            bool mayBeData = mark == "#" && rest is [>= '0' and <= '9', ..];
            return (new TextLine(first, WithoutStrayQuotes(mayBeData ? WithQuotedLines(rest) : rest), mark), "");
        }

        var (cells, remark) = SplitRemark(WithQuotedLines(rest));
        return (new TextLine(first, WithoutStrayQuotes(WithoutBrackets(cells)), mark), remark);
    }

    /// <summary>The line, and the further ones of any cell in quotes that it leaves open.</summary>
    private string WithQuotedLines(string line)
    {
        while (HasOddQuotes(line) && OpenCell().Match(SplitRemark(line).Text) is { Success: true } open)
        {
            var (start, first) = (position, number);
            if (RestOfCell(line, open) is not { } rest)
            {
                (position, number) = (start, first);
                break;
            }

            line = $"{line} {rest}";
        }

        return line;
    }

    /// <summary>The lines up to the one that closes an open cell, or null if its quote was a slip.</summary>
    private string? RestOfCell(string opening, Match open)
    {
        var lines = new List<string>();
        int first = number;
        for (int length = opening.Length; position < text.Length; )
        {
            string line = NextLine().ToString();
            lines.Add(line);
            length += line.Length + 1;
            if (length > InputLimits.LineLength)
            {
                return null;
            }

            if (FirstSingleQuote().Match(line) is not { Success: true } close)
            {
                continue;
            }

            if (!CellEnd().IsMatch(line.AsSpan(close.Length)))
            {
                return null;
            }

            if (!LooksLikeRow(close.Value, opening[..(open.Index + 1)], open.Groups["separator"].Value))
            {
                return string.Join(' ', lines);
            }

            bool isDittoMark = open.Groups["content"].Length == 0;
            return isDittoMark
                ? null
                : throw sheet.Fault(
                    first,
                    $"A quote opens here and closes in line {number}, which looks like a row of its own. "
                        + "If it is one, remove the quote. If not, put the cell's text on one line."
                );
        }

        return null;
    }

    // It has numbers, and as many cells before its quote as the opening line has.
    private static bool LooksLikeRow(string closing, string opening, string separator) =>
        TwoNumbers().IsMatch(closing)
        && (separator.Length == 0 || closing.AsSpan().Count(separator) >= opening.AsSpan().Count(separator));

    [GeneratedRegex(@"^(?<text>(?>[^""]|""[^""]*"")*?)[ \t](#(?=[ \p{Ll}])|//)(?<remark>.*)")]
    private static partial Regex Remark();

    /// <summary>A row such as "hole # 2,30,0", whose numbers would all be lost with the remark.</summary>
    [GeneratedRegex(@"^[^\d,;\t#]+#[^,;\t]*([,;\t] *[-+−]?[\d.]+){2}")]
    private static partial Regex LabelWithMark();

    [GeneratedRegex(@"(^|(?<separator>[,;\t|])) *""(?<content>(?>[^""]|"""")*)$")]
    private static partial Regex OpenCell();

    /// <summary>A line up to the first quote that is not doubled.</summary>
    [GeneratedRegex(@"^(?>([^""]|"""")*)""")]
    private static partial Regex FirstSingleQuote();

    [GeneratedRegex(@"^ *([,;\t|]|$)")]
    private static partial Regex CellEnd();

    [GeneratedRegex(@"^([^""]*[,;|\s])?""")]
    private static partial Regex FirstQuote();

    [GeneratedRegex(@"[0-9][,;|\s]+[-+−]?\.?[0-9]")]
    private static partial Regex TwoNumbers();

    /// <summary>A row as programs print it: A = (1, 2), [[1. 2.], {1, 2}, 1 2; or a bracket alone.</summary>
    [GeneratedRegex(
        @"^(?>\s*)((\w+ ?= ?)?(array)?[(\[{](?>[(\[{\s]*)"
            + Numbers
            + @"(?>[)\]}\s]*)[,;]?"
            + "|"
            + Numbers
            + @"[)\]}]+[,;]?"
            + @"|(?=[^\s;]+\s+[^\s;])"
            + Numbers
            + @";)\s*$"
    )]
    private static partial Regex PrintedRow();
}
