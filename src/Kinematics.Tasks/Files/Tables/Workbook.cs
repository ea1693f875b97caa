using ExcelDataReader;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>The cells of one sheet of an xlsx workbook.</summary>
internal static partial class Workbook
{
    /// <summary>How messages show a formula that has no value.</summary>
    private static readonly Cell Formula = Cell.Label("=...");

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    /// <summary>
    /// The sheet with this name or number, or if none is given the only visible one that holds a table.
    /// </summary>
    public static Sheet Read(string path, ArraySegment<byte> bytes, TableOptions options)
    {
        var (mostRows, wanted, _, skip) = options;
        var book = new Sheet(path, mostRows);
        List<string> names = [];
        List<(string Name, Sheet Sheet)> read = [];
        try
        {
            // The reader asks for Windows-1252 before it looks at the file.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var archive = new WorkbookParts(book, bytes).WithPlainSheets(mostRows);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(archive);
            do
            {
                string name = reader.Name;
                names.Add(name);
                bool isChosen = wanted is null
                    ? reader.VisibleState == "visible"
                    : IsNamed(name, wanted) || wanted == $"{names.Count}";
                if (isChosen)
                {
                    var sheet = new Sheet(reader.ResultsCount > 1 ? $"{path}[{name}]" : path, mostRows);
                    read.Add((name, Cells(reader, sheet, skip)));
                }
            } while (reader.NextResult());
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // A damaged part can fail inside the reader in any way.
            throw book.Fault("The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.");
        }

        // A name counts before a number.
        return wanted is null
            ? OnlyTable(book, read)
            : read.OrderBy(sheet => !IsNamed(sheet.Name, wanted)).FirstOrDefault().Sheet
                ?? throw book.Fault($"There is no sheet '{wanted}'. The sheets are {Listed(names)}.");
    }

    private static Sheet OnlyTable(Sheet book, List<(string Name, Sheet Sheet)> sheets)
    {
        var tables = sheets.FindAll(item => HoldsTable(item.Sheet, cell => cell.IsNumber));

        // Beside a table of numbers, a sheet of uncomputed formulas is a side calculation, unless it has a header.
        var computed = tables.FindAll(item => HoldsTable(item.Sheet, cell => cell.IsBareNumber));
        if (computed.Count > 0)
        {
            tables.RemoveAll(item => !computed.Contains(item) && !HasHeader(item.Sheet));
        }

        if (tables.Count > 1)
        {
            string names = Listed(tables.Select(table => table.Name));
            string first = tables[0].Name.Replace("\"", "\\\"", StringComparison.Ordinal);
            throw book.Fault($"The sheets {names} each hold a table. Choose one in [target], as sheet = \"{first}\".");
        }

        return tables.Concat(sheets).FirstOrDefault().Sheet ?? book;
    }

    private static string Listed(IEnumerable<string> names) =>
        string.Join(", ", names.Take(20).Select(name => $"'{name}'"));

    private static bool IsNamed(string name, string wanted) =>
        name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool HoldsTable(Sheet sheet, Func<Cell, bool> isNumber) =>
        sheet.Rows.Concat(sheet.Comments).Count(row => row.Cells.Count(isNumber) > 1) > 1;

    private static bool HasHeader(Sheet sheet) =>
        sheet
            .Rows.Take(InputLimits.OtherLines)
            .TakeWhile(row => row.Numbers < 2)
            .Any(row => Heading.Of(row).Count(heading => heading.Meaning != Meaning.None) > 1);

    private static Sheet Cells(IExcelDataReader reader, Sheet sheet, int skip)
    {
        // One far cell makes the reader walk all the empty ones before it.
        long walked = (long)reader.RowCount * Math.Max(1, reader.FieldCount);
        if (reader.FieldCount > InputLimits.Columns || walked > 10L * InputLimits.Cells)
        {
            throw sheet.TooLarge();
        }

        var formats = new Dictionary<string, Unit?>();
        var cells = new Cell[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            int width = 0;
            for (int k = 0; k < cells.Length; k++)
            {
                object? value = reader.GetValue(k);
                cells[k] =
                    value is double or int && reader.GetNumberFormatString(k) is { } format
                        ? Convert(value) with
                        {
                            Unit = UnitOf(format, formats),
                        }
                        : Convert(value);
                width = value is null ? width : k + 1;
            }

            if (line > skip && width > 0)
            {
                sheet.Add(RowOf(line, cells[..width]));
            }
        }

        return sheet;
    }

    private static Row RowOf(int line, Cell[] cells)
    {
        if (!cells[0].IsText || SheetError().IsMatch(cells[0].Text))
        {
            return new Row(line, cells);
        }

        var (mark, text) = MarkedRows.Split(cells[0].Text);
        cells[0] = Cell.Of(text);
        return new Row(line, cells, mark);
    }

    /// <summary>The unit that a format such as 0.0 "in" shows after its numbers.</summary>
    private static Unit? UnitOf(string format, Dictionary<string, Unit?> known)
    {
        if (!known.TryGetValue(format, out var unit))
        {
            string suffix = FormatSuffix().Match(format).Groups["suffix"].Value;
            string text = Escape().Replace(suffix, "$1").Trim();
            known[format] = unit = Unit.Given(text) is not null || text.Any(char.IsLetter) ? Unit.Of(text) : null;
        }

        return unit;
    }

    private static Cell Convert(object? value) =>
        value switch
        {
            null => Cell.Empty,
            double number => new Cell(number.ToString(CultureInfo.InvariantCulture), number, number),
            int number => Convert((double)number),
            DateTime date => Cell.Label(date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)),
            string and [SheetXml.UncomputedMark] => Formula with { Origin = CellOrigin.Uncomputed },
            string and [SheetXml.TotalMark, .. var saved] => Total(saved),
            _ => Cell.Of(System.Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static Cell Total(string saved)
    {
        bool isComputed = double.TryParse(saved, CultureInfo.InvariantCulture, out double number);
        var cell = isComputed ? Convert(number) : Formula;
        return cell with { Origin = CellOrigin.Total };
    }

    [GeneratedRegex(@"^[^;""]*?(General|[0#?])(?<suffix>(?>""[^""]*""|\\.|[ °])+)(_.)?(;|$)")]
    private static partial Regex FormatSuffix();

    [GeneratedRegex(@"\\(.)|""")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^#[A-Z/0_]+[!?]?$")]
    private static partial Regex SheetError();
}
