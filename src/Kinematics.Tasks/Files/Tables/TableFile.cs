namespace Kinematics.Tasks.Files.Tables;

/// <summary>What a task says about its table file.</summary>
/// <param name="MostRows">The limit on the rows of numbers.</param>
/// <param name="Sheet">A sheet's name or number.</param>
/// <param name="Decimal">The decimal mark.</param>
/// <param name="Skip">The lines at the top to pass over.</param>
internal sealed record TableOptions(int MostRows, string? Sheet = null, char? Decimal = null, int Skip = 0);

/// <summary>
/// A table of numbers in a file. Below its header, no row is passed over unless it is empty or a comment.
/// </summary>
internal sealed class TableFile
{
    private readonly char mark;

    public TableFile(string path, IReadOnlyList<Column> columns, TableOptions options)
    {
        Sheet = ReadSheet(path, options);
        Layout = new Layout(Sheet, columns);
        Columns = new ColumnChoice(Layout, columns);
        DropRowsOfOtherTables(isChosen: columns.All(column => column.IsChosen));
        if (Layout.Data.Count > options.MostRows)
        {
            throw Sheet.TooLong();
        }

        CheckWidths();
        var cells = Layout.Data.SelectMany(row => Columns.Places.Values, (row, place) => (row.Line, row[place]));
        mark = options.Decimal ?? Numerals.DecimalMark(Sheet, cells);
        int[] required = [.. Layout.Required.Select(column => Columns.Places[column.Key])];
        new Totals(Layout, required, mark).Refuse();
    }

    public Sheet Sheet { get; }

    public Layout Layout { get; }

    public ColumnChoice Columns { get; }

    public bool Has(string key) => Columns.Places.ContainsKey(key);

    public bool IsBlank(Row row, string key) => row[Columns.Places[key]].Text is "" or "-" or "–" or "—";

    /// <summary>The number in a cell, in the cell's own unit.</summary>
    /// <exception cref="InputException">The cell holds no finite number.</exception>
    public double Number(Row row, string key)
    {
        int place = Columns.Places[key];
        var cell = row[place];
        double value = cell.WithMark(mark);
        if (double.IsFinite(value))
        {
            return value;
        }

        if (cell.Origin == CellOrigin.Uncomputed)
        {
            throw Sheet.Fault(
                row,
                $"The formula in cell {SheetXml.Address(row.Line, place + 1)} has never been "
                    + "computed. Open the workbook in a spreadsheet program, recalculate all of it, and save it again."
            );
        }

        string withMark = cell.IsNumber ? $" with the decimal mark '{mark}'" : "";
        string cause = cell.IsEmpty
            ? $"{key} is missing."
            : $"{key} is {cell.Quoted}, which is not a finite number{withMark}.";
        throw Sheet.Fault(row, cause + AdviceOn(row));
    }

    private static Sheet ReadSheet(string path, TableOptions options)
    {
        var bytes = TextFile.ReadBytes(path);
        if (Workbook.IsOne(bytes))
        {
            return Workbook.Read(path, bytes, options);
        }

        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException(
                $"{path}: error: This is an old xls workbook, or one with a password. "
                    + "Save it as plain xlsx or as CSV."
            );
        }

        if (Drawings.DrawingFile.IsOne(bytes))
        {
            throw new InputException(
                $"{path}: error: This is a drawing, not a table. A path task takes one as 'curve' in [target]."
            );
        }

        return options.Sheet is null
            ? TextTable.Read(path, Decoding.Decode(bytes).Text, options.Skip, options.MostRows)
            : throw new InputException(
                $"{path}: error: This is text, which has no sheets. Leave 'sheet' out of [target]."
            );
    }

    private string AdviceOn(Row row)
    {
        bool isFirst = row == Layout.Data[0];
        if (row.Numbers > 0)
        {
            return isFirst && !Layout.HasHeader ? $" If the row is a title, {Layout.HowToSkip(row.Line)}." : "";
        }

        // Passing over a second header would join two tables, and over a row of units lose those.
        bool RepeatsHeading(int place) => row[place].IsText && row[place].Text == Layout.HeadingOf(place).Text;
        if (!isFirst && Columns.Places.Values.All(RepeatsHeading))
        {
            return " A second table begins here. Keep one table in a file.";
        }

        bool mayHoldUnits = isFirst && !row.Filled.Any(cell => cell.Text.Any(char.IsDigit));
        string units = mayHoldUnits ? " If the row holds units, write them as mm, in, deg or the like." : "";
        return $"{units} If the row is a remark, {Sheet.HowToComment}.";
    }

    /// <summary>
    /// Drops the rows that only hold what stands beside the table: side calculations, or a longer table.
    /// </summary>
    private void DropRowsOfOtherTables(bool isChosen)
    {
        var data = Layout.Data;
        var places = Columns.Places.Values;
        bool IsBlank(Row row) => places.All(place => row[place].IsEmpty);
        if (isChosen && data.FindLastIndex(row => !IsBlank(row)) is >= 0 and var last)
        {
            data.RemoveRange(last + 1, data.Count - last - 1);
        }

        if (Sheet.Separator is not null)
        {
            return;
        }

        // In a workbook, the table ends at an empty column on either side.
        bool IsUsed(int place) => Layout.HasHeader ? Layout.HeadingOf(place).Text.Length > 0 : !data[0][place].IsEmpty;
        var (left, right) = (places.Min(), places.Max());
        while (left > 0 && IsUsed(left - 1))
        {
            left--;
        }

        while (IsUsed(right + 1))
        {
            right++;
        }

        bool IsBeside(Row row) => Enumerable.Range(left, right - left + 1).All(place => row[place].IsEmpty);
        if (!data.TrueForAll(IsBeside))
        {
            data.RemoveAll(IsBeside);
        }
    }

    // A number too many may be half of one with a decimal comma. In aligned text, one too few shifts the others.
    private void CheckWidths()
    {
        if (Sheet.Separator is not { } separator)
        {
            return;
        }

        bool isHeaded = Columns.Places.Values.All(place => place < Layout.HeaderWidth);
        int width = Math.Max(Layout.HeaderWidth, isHeaded ? 0 : Layout.Data[0].Width);
        int lastNumeric = Layout.Numeric.LastOrDefault();
        bool IsLong(Row row) => row.Cells.Skip(width).Any(cell => cell.IsNumber);
        bool IsShort(Row row) => separator == Sheet.Aligned && row.Numbers > 0 && row.Width <= lastNumeric;
        if (Layout.Data.Find(row => IsLong(row) || IsShort(row)) is not { } odd)
        {
            return;
        }

        string advice = separator == ',' ? " If its numbers have decimal commas, part the columns by semicolons." : "";
        throw Sheet.Fault(
            odd,
            $"The table has {(width == 2 ? "two" : $"{width}")} columns, but the row {odd.Quoted} "
                + $"has {odd.Width}.{(odd.Width < width ? " A value is missing." : advice)}"
        );
    }
}
