namespace Kinematics.Cli.Files.Tables;

/// <summary>What a task says about its table file.</summary>
/// <param name="MostRows">The limit on the rows of numbers.</param>
/// <param name="Sheet">A sheet's name or number.</param>
/// <param name="Decimal">The decimal mark.</param>
/// <param name="Skip">The lines at the top to pass over.</param>
internal sealed record TableOptions(int MostRows, string? Sheet = null, char? Decimal = null, int Skip = 0);

/// <summary>A table of numbers in a file. Below its header, no row is passed over unless it is empty or a comment.</summary>
internal sealed class TableFile
{
    private readonly char mark;

    public TableFile(string path, IReadOnlyList<Column> columns, TableOptions options)
    {
        var bytes = TextFile.ReadBytes(path);
        Sheet = Workbook.IsOne(bytes) ? Workbook.Read(path, bytes, options.Sheet, options.Skip, options.MostRows)
            : bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] ? throw new InputException($"{path}: error: This is an old xls workbook, or one with a password. Save it as plain xlsx or as CSV.")
            : options.Sheet is not null ? throw new InputException($"{path}: error: This is text, which has no sheets. Leave 'sheet' out of [target].")
            : TextTable.Read(path, Decoding.Decode(bytes).Text, options.Skip, options.MostRows);
        Layout = new Layout(Sheet, columns);
        if (Layout.Data.Count > options.MostRows)
        {
            throw Sheet.TooLong();
        }

        Layout.Data.ForEach(CheckWidth(Layout.Width));
        mark = options.Decimal ?? Numerals.DecimalMark(Sheet, Layout.Data.SelectMany(row => Layout.Places.Values, (row, place) => (row.Line, row[place])));
    }

    public Sheet Sheet { get; }

    public Layout Layout { get; }

    public bool Has(string key) => Layout.Places.ContainsKey(key);

    public bool IsBlank(Row row, string key) => row[Layout.Places[key]].Text is "" or "-" or "–" or "—";

    /// <exception cref="InputException">The cell holds no finite number.</exception>
    public double Number(Row row, string key)
    {
        var cell = row[Layout.Places[key]];
        double value = mark == '.' ? cell.WithPoint : cell.WithComma;
        if (double.IsFinite(value))
        {
            return value;
        }

        string advice = row.Numbers == 0 ? " If the row is a remark, begin it with #."
            : row == Layout.Data[0] && !cell.IsNumber && !Layout.HasHeader ? $" If the row is a title, write skip = {row.Line} in [target]." : "";
        throw Sheet.Fault(row.Line, (cell.IsEmpty ? $"{key} is missing."
            : $"{key} is {cell.Quoted}, which is not a finite number{(cell.IsNumber ? $" with the decimal mark '{mark}'" : "")}.") + advice);
    }

    // A number too many may be half of one with a decimal comma. In aligned text, one too few shifts the others.
    private Action<Row> CheckWidth(int width) => row =>
    {
        if (Sheet.Separator is { } separator && (row.Cells.Skip(width).Any(cell => cell.IsNumber) || (separator == Sheet.Aligned && row.Numbers > 0 && row.Width <= Layout.Numeric.LastOrDefault())))
        {
            throw Sheet.Fault(row.Line, $"The table has {(width == 2 ? "two" : $"{width}")} columns, but this row has {row.Width}."
                + (separator == ',' ? " If its numbers have decimal commas, part the columns by semicolons." : row.Width < width ? " A value is missing." : ""));
        }
    };
}
