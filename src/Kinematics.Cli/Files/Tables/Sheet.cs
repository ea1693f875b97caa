namespace Kinematics.Cli.Files.Tables;

/// <summary>A cell's text, and the number that it is with a decimal point, and with a decimal comma. NaN is no number.</summary>
internal readonly record struct Cell(string Text, double WithPoint, double WithComma)
{
    public static Cell Empty => new("", double.NaN, double.NaN);

    public bool IsEmpty => Text.Length == 0;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public string Quoted => $"'{(Text.Length <= 40 ? Text : Text[..37] + "...").ReplaceLineEndings(" ")}'";

    public static Cell Of(string text) => text.Trim().Trim('\uFEFF', '\u200B') is { Length: > 0 } trimmed && Numerals.Read(trimmed) is var (point, comma) ? new Cell(trimmed, point, comma) : Empty;
}

/// <summary>A row that is not empty, with its line in the file or its number in the sheet.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    public int Numbers => Cells.Count(cell => cell.IsNumber);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;
}

/// <summary>The cells of a table file, before any of them has a meaning.</summary>
/// <param name="name">The file, and any sheet, as messages name them.</param>
/// <param name="mostRows">The limit on the rows of numbers.</param>
internal sealed class Sheet(string name, int mostRows)
{
    public const char Aligned = ' ';

    private int cells;

    public string Name => name;

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; init; }

    public List<Row> Rows { get; } = [];

    /// <summary>The first comments without their marks, since some programs write the header as one.</summary>
    public List<Row> Comments { get; } = [];

    public InputException Fault(int? line, string cause) => new($"{name}{(line is null ? "" : $"({line})")}: error: {cause}");

    public InputException TooLong() => Fault(null, $"The table has more than {InputLimits.Show(mostRows)} rows. Keep every tenth, say.");

    public InputException TooLarge() => Fault(null, $"The table has more than {InputLimits.Show(InputLimits.Columns)} columns or {InputLimits.Show(InputLimits.Cells)} cells. Keep only those that the task needs.");

    public void Add(Row row, bool isComment)
    {
        cells += row.Cells.Length;
        if (row.Width > InputLimits.Columns || cells > InputLimits.Cells)
        {
            throw TooLarge();
        }

        if (row.Width > 0)
        {
            (isComment ? Comments : Rows).Add(Rows.Count < mostRows + InputLimits.OtherLines ? row : throw TooLong());
        }
    }
}
