using nietras.SeparatedValues;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>The cells of CSV, TSV or aligned text.</summary>
internal static partial class TextTable
{
    private const int Sampled = 200;

    public static Sheet Read(string path, string text, int skip, int mostRows)
    {
        // Old programs end a file with Ctrl-Z, or pad it with zeros.
        var lines = new TextLines(new Sheet(path, mostRows), text.TrimEnd('\u001A', '\0')).Read(skip, mostRows);
        var rows = lines.FindAll(line => line.Mark.Length == 0);

        // Below a header, every row may have a label such as #1.
        rows = rows.Exists(line => line.Text.Any(char.IsAsciiDigit)) ? rows : lines;
        char separator = Separator([.. rows.Where((_, k) => k % (1 + rows.Count / Sampled) == 0)]);
        var sheet = new Sheet(path, mostRows) { Separator = separator };
        foreach (var (line, cells) in lines.Zip(Split(lines, separator)))
        {
            sheet.Add(new Row(line.Number, cells, line.Mark));
        }

        return sheet;
    }

    // The one that gives rows of numbers. Commas and spaces also stand inside numbers, so they come last.
    private static char Separator(List<TextLine> sample)
    {
        var found = "\t;|, ".ToDictionary(
            mark => mark,
            mark => Split(sample, mark).Where(cells => cells.Count(cell => cell.IsNumber) > 1).ToList()
        );
        int Texts(char mark) => found[mark].Sum(cells => cells.Count(SuggestsWrongSplit));
        bool Varies(Func<Cell[], int> count) => found['\t'].DistinctBy(count).Count() > 1;
        int most = found.Values.Max(rows => rows.Count);
        if (most == 0)
        {
            return "\t;,".FirstOrDefault(mark => sample.Exists(line => line.Text.Contains(mark)), Sheet.Aligned);
        }

        // Tabs that only line the columns up come in runs of any length, or between spaces.
        bool tabsAlign =
            found[Sheet.Aligned].Count > found['\t'].Count
            || (
                Varies(cells => Array.FindLastIndex(cells, cell => !cell.IsEmpty))
                && Varies(cells => cells.Length)
                && !Varies(cells => cells.Count(cell => !cell.IsEmpty))
            );
        return (tabsAlign ? ";|" : ";|\t").FirstOrDefault(
            mark => 2 * found[mark].Count >= most,
            ", ".MaxBy(mark => (found[mark].Count, -Texts(mark)))
        );
    }

    private static bool SuggestsWrongSplit(Cell cell) =>
        cell.IsNumber ? cell.Digits.Contains(' ') : !cell.IsEmpty && Unit.Known(cell.Text) is null;

    private static IEnumerable<Cell[]> Split(List<TextLine> lines, char separator) =>
        separator == Sheet.Aligned
            ? lines.Select(line => Words(line.Text))
            : lines
                .Chunk(Sampled)
                .SelectMany(some => Delimited(string.Concat(some.Select(line => line.Text + "\n")), separator));

    private static IEnumerable<Cell[]> Delimited(string text, char separator)
    {
        using var reader = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        }.FromText(text);
        while (reader.MoveNext())
        {
            yield return Array.ConvertAll(reader.Current[..].ToStringsArray(), Cell.Of);
        }
    }

    // Where wide gaps part the columns, a single space belongs to its text, unless it parts numbers.
    private static Cell[] Words(string line)
    {
        string[] blocks = WideGap().Split(line.Trim());
        Cell[] Cells(string block)
        {
            Cell[] words = [.. Word().Matches(block).Select(word => Cell.Of(word.Value.Trim('"')))];
            return blocks.Length == 1 || words.Length == 1 || words.All(word => word.IsNumber)
                ? words
                : [Cell.Of(block)];
        }

        return [.. blocks.SelectMany(Cells)];
    }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    /// <summary>A word or a text in quotes, with any unit that follows it.</summary>
    [GeneratedRegex(@"""[^""]*""|\S+(\s+(\([^()]*\)|\[[^\[\]]*\]|°))?")]
    private static partial Regex Word();
}
