using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Kinematics.Cli.Files.Tables;

/// <summary>The cells of CSV, TSV or aligned text.</summary>
internal static partial class TextTable
{
    private const int Sampled = 200;

    private sealed record Line(int Number, string Text, bool IsComment);

    public static Sheet Read(string path, string text, int skip, int mostRows)
    {
        var lines = Lines(new Sheet(path, mostRows), text, skip, mostRows);
        var rows = lines.FindAll(line => !line.IsComment);
        var sheet = new Sheet(path, mostRows) { Separator = Separator([.. rows.Where((_, k) => k % (1 + rows.Count / Sampled) == 0)]) };
        foreach (var (line, cells) in lines.Zip(Split(lines, sheet.Separator.Value)))
        {
            sheet.Add(new Row(line.Number, cells), line.IsComment);
        }

        return sheet;
    }

    /// <summary>The length of the mark that makes a row a comment, or 0. A spreadsheet's error, such as #N/A, is no comment.</summary>
    public static int CommentMark(ReadOnlySpan<char> row)
    {
        foreach (var mark in Mark().EnumerateMatches(row))
        {
            return mark.Length;
        }

        return 0;
    }

    private static List<Line> Lines(Sheet sheet, string text, int skip, int mostRows)
    {
        var (lines, number, comments) = (new List<Line>(), 0, 0);
        for (var rest = text.AsSpan().TrimEnd("\u001A\0"); !rest.IsEmpty;)
        {
            int end = rest.IndexOfAny('\r', '\n') is >= 0 and var index ? index : rest.Length;
            var line = rest[..end];
            rest = rest[Math.Min(rest.Length, end + (rest[end..].StartsWith("\r\n") ? 2 : 1))..];
            if (++number <= skip || line.IndexOfAnyExcept(" \t,;") < 0)
            {
                continue;
            }

            if (line.Length > InputLimits.LineLength || line.Contains('\0'))
            {
                throw sheet.Fault(number, line.Contains('\0') ? "The file is neither text nor an Excel workbook. Save it as CSV or xlsx."
                    : $"The line is longer than {InputLimits.Show(InputLimits.LineLength)} characters. A table has one row a line.");
            }

            int mark = CommentMark(line);
            if (mark == 0 || ++comments <= InputLimits.OtherLines)
            {
                lines.Add(lines.Count - Math.Min(comments, InputLimits.OtherLines) < mostRows + InputLimits.OtherLines
                    ? new Line(number, mark == 0 && line.ContainsAny('#', '/') ? Remark().Replace(line.ToString(), "$1") : line[mark..].ToString(), mark > 0)
                    : throw sheet.TooLong());
            }
        }

        return JoinQuoted(lines);
    }

    // A cell in quotes may run over a few lines. Any other odd quote is an inch mark or a slip, and must not swallow the rows below it.
    private static List<Line> JoinQuoted(List<Line> lines)
    {
        static bool IsOdd(string text) => text.AsSpan().Count('"') % 2 == 1;
        var joined = new List<Line>(lines.Count);
        for (int k = 0; k < lines.Count; k++)
        {
            var line = lines[k];
            for (int next = k + 1; !line.IsComment && IsOdd(line.Text) && OpenQuote().IsMatch(line.Text) && next < Math.Min(k + 8, lines.Count); next++)
            {
                string text = lines[next].Text;
                if (TwoNumbers().IsMatch(text.Split('"')[0]))
                {
                    break;
                }

                string whole = string.Join(' ', lines[k..(next + 1)].Select(part => part.Text));
                (line, k) = IsOdd(whole) ? (line, k) : (line with { Text = whole }, next);
            }

            joined.Add(line.Text.Contains('"') && (IsOdd(line.Text) || !FirstQuote().IsMatch(line.Text)) ? line with { Text = line.Text.Replace('"', '″') } : line);
        }

        return joined;
    }

    // The one that gives rows of numbers. Commas and spaces also stand inside numbers, so they come last.
    private static char Separator(List<Line> sample)
    {
        var found = "\t;|, ".ToDictionary(mark => mark, mark => Split(sample, mark).Where(cells => cells.Count(cell => cell.IsNumber) > 1).ToList());
        int Texts(char mark) => found[mark].Sum(cells => cells.Count(cell => cell.IsNumber ? cell.Text.Contains(' ') : !cell.IsEmpty));
        bool Varies(Func<Cell[], int> count) => found['\t'].DistinctBy(count).Count() > 1;
        int most = found.Values.Max(rows => rows.Count);
        if (most == 0)
        {
            return "\t;,".FirstOrDefault(mark => sample.Exists(line => line.Text.Contains(mark)), Sheet.Aligned);
        }

        // Tabs that only line the columns up come in runs of any length, or between spaces.
        bool tabsAlign = found[Sheet.Aligned].Count > found['\t'].Count
            || (Varies(cells => Array.FindLastIndex(cells, cell => !cell.IsEmpty)) && Varies(cells => cells.Length) && !Varies(cells => cells.Count(cell => !cell.IsEmpty)));
        return (tabsAlign ? ";|" : ";|\t").FirstOrDefault(mark => 2 * found[mark].Count >= most, ", ".MaxBy(mark => (found[mark].Count, -Texts(mark))));
    }

    private static IEnumerable<Cell[]> Split(List<Line> lines, char separator) => separator == Sheet.Aligned
        ? lines.Select(line => Words(line.Text))
        : lines.Chunk(Sampled).SelectMany(some => Delimited(string.Concat(some.Select(line => line.Text + "\n")), separator));

    private static IEnumerable<Cell[]> Delimited(string text, char separator)
    {
        using var reader = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All }.FromText(text);
        while (reader.MoveNext())
        {
            yield return Array.ConvertAll(reader.Current[..].ToStringsArray(), Cell.Of);
        }
    }

    // Where wide gaps part the columns, a single space belongs to its text, unless it parts numbers.
    private static Cell[] Words(string line)
    {
        string[] blocks = WideGap().Split(line.Trim());
        return [.. blocks.SelectMany(block => Word().Matches(block).Select(word => Cell.Of(word.Value.Trim('"'))).ToArray() is var words
            && (blocks.Length == 1 || words.Length == 1 || words.All(word => word.IsNumber)) ? words : [Cell.Of(block)])];
    }

    [GeneratedRegex(@"^\s*(#(?!(?:[\p{Lu}/0.¡¿]{2,}[!?]?|#{3,})\s*[,;\t ]\s*[-+#0-9""]|[\p{Lu}/0.¡¿]{2,}[!?])#*|%+|//)")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^((?>[^""]|""[^""]*"")*?)[ \t](#(?=[ \p{Ll}])|//).*")]
    private static partial Regex Remark();

    [GeneratedRegex(@"(^|[,;\t]) *""[^""]*$")]
    private static partial Regex OpenQuote();

    [GeneratedRegex(@"^([^""]*[,;|\s])?""")]
    private static partial Regex FirstQuote();

    [GeneratedRegex(@"[0-9][,;\s]+[-+−]?\.?[0-9]")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    /// <summary>A word or a text in quotes, with any unit that follows it.</summary>
    [GeneratedRegex(@"""[^""]*""|\S+(\s+(\([^()]*\)|\[[^\[\]]*\]|°))?")]
    private static partial Regex Word();
}
