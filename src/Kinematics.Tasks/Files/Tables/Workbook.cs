using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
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
        List<(string Name, Sheet? Sheet)> sheets = [];
        try
        {
            // The reader asks for Windows-1252 before it looks at the file.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var parts = new WorkbookParts(book, new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(parts.WithPlainSheets(mostRows));
            do
            {
                bool chosen = wanted is null
                    ? reader.VisibleState == "visible"
                    : IsNamed(reader.Name, wanted)
                        || wanted == (sheets.Count + 1).ToString(CultureInfo.InvariantCulture);
                sheets.Add(
                    (
                        reader.Name,
                        chosen
                            ? Cells(
                                reader,
                                new Sheet(reader.ResultsCount > 1 ? $"{path}[{reader.Name}]" : path, mostRows),
                                skip
                            )
                            : null
                    )
                );
            } while (reader.NextResult());
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // A damaged part can fail inside the reader in any way.
            throw book.Fault(null, "The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.");
        }

        static string Names(IEnumerable<(string Name, Sheet?)> some) =>
            string.Join(", ", some.Take(20).Select(sheet => $"'{sheet.Name}'"));
        var read = sheets.FindAll(sheet => sheet.Sheet is not null);
        if (wanted is not null)
        {
            return read.OrderBy(sheet => !IsNamed(sheet.Name, wanted)).FirstOrDefault().Sheet
                ?? throw book.Fault(null, $"There is no sheet '{wanted}'. The sheets are {Names(sheets)}.");
        }

        var tables = read.FindAll(sheet => HoldsTable(sheet.Sheet!, cell => cell.IsNumber));

        // Beside a table of numbers, a sheet of uncomputed formulas is a side calculation, unless it has a header.
        if (tables.Exists(sheet => HoldsTable(sheet.Sheet!, cell => cell.IsBareNumber)))
        {
            tables.RemoveAll(sheet => !HoldsTable(sheet.Sheet!, cell => cell.IsBareNumber) && !HasHeader(sheet.Sheet!));
        }

        if (tables.Count > 1)
        {
            string name = tables[0].Name.Replace("\"", "\\\"", StringComparison.Ordinal);
            throw book.Fault(
                null,
                $"The sheets {Names(tables)} each hold a table. Choose one in [target], as sheet = \"{name}\"."
            );
        }

        return tables.Concat(read).FirstOrDefault().Sheet ?? book;
    }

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
        if (
            reader.FieldCount > InputLimits.Columns
            || (long)reader.RowCount * Math.Max(1, reader.FieldCount) > 10L * InputLimits.Cells
        )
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
            known[format] = unit =
                Unit.Known(text) is { IsGiven: true } || text.Any(char.IsLetter) ? Unit.Of(text) : null;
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
