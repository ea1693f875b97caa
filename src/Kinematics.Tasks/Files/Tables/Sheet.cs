namespace Kinematics.Tasks.Files.Tables;

/// <summary>A row that is not empty, with its line in the file or its number in the sheet.</summary>
/// <param name="Line">Its place, from 1.</param>
/// <param name="Cells">Its cells, without the mark.</param>
/// <param name="Mark">The sign that makes it a comment, and a space if one follows that. Other rows have none.</param>
internal sealed record Row(int Line, Cell[] Cells, string Mark = "")
{
    /// <summary>The mark of a remark that stands beside a row's numbers, and so may be about that row alone.</summary>
    public const string Beside = "beside";

    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    public int Numbers => Cells.Count(cell => cell.IsNumber);

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    public string Text => string.Join(' ', Filled.Select(cell => cell.Text));

    public string Quoted => Cell.Quote(Text);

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

    /// <summary>The comments are kept, since one may be the header, give the unit, or be a row after all.</summary>
    public List<Row> Comments { get; } = [];

    /// <summary>How a user makes a comment of a row.</summary>
    public string HowToComment => Separator is null ? "put # in its column A" : "begin it with # and a space";

    public InputException Fault(int line, string cause) => new($"{name}({line}): error: {cause}");

    public InputException Fault(Row row, string cause) => Fault(row.Line, cause);

    public InputException Fault(string cause) => new($"{name}: error: {cause}");

    public InputException TooLong() =>
        Fault($"The table has more than {InputLimits.Show(mostRows)} rows. Keep every tenth, say.");

    public InputException TooLarge() =>
        Fault(
            $"The table has more than {InputLimits.Show(InputLimits.Columns)} columns "
                + $"or {InputLimits.Show(InputLimits.Cells)} cells. Keep only those that the task needs."
        );

    public void Add(Row row)
    {
        cells += row.Cells.Length;
        if (row.Width > InputLimits.Columns || cells > InputLimits.Cells)
        {
            throw TooLarge();
        }

        if (row.Width > 0)
        {
            var rows = row.Mark.Length > 0 ? Comments : Rows;
            rows.Add(Rows.Count < mostRows + InputLimits.OtherLines ? row : throw TooLong());
        }
    }
}
