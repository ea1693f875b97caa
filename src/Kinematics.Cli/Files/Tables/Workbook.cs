using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Kinematics.Cli.Files.Tables;

/// <summary>The cells of one sheet of an xlsx workbook.</summary>
internal static partial class Workbook
{
    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    /// <summary>The sheet with this name or number, or if none is given the only visible one that holds a table.</summary>
    public static Sheet Read(string path, ArraySegment<byte> bytes, string? wanted, int skip, int mostRows)
    {
        var book = new Sheet(path, mostRows);
        List<(string Name, Sheet? Sheet)> sheets = [];
        try
        {
            // The reader asks for Windows-1252 before it looks at the file.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var unpacked = Unpack(book, new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), mostRows);
            unpacked.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(unpacked);
            do
            {
                bool chosen = wanted is null ? reader.VisibleState == "visible" : IsNamed(reader.Name, wanted) || wanted == (sheets.Count + 1).ToString(CultureInfo.InvariantCulture);
                sheets.Add((reader.Name, chosen ? Cells(reader, new Sheet(reader.ResultsCount > 1 ? $"{path}[{reader.Name}]" : path, mostRows), skip) : null));
            }
            while (reader.NextResult());
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // A damaged part can fail inside the reader in any way.
            throw book.Fault(null, "The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.");
        }

        static string Names(IEnumerable<(string Name, Sheet?)> some) => string.Join(", ", some.Take(20).Select(sheet => $"'{sheet.Name}'"));
        var read = sheets.FindAll(sheet => sheet.Sheet is not null);
        if (wanted is not null)
        {
            return read.OrderBy(sheet => !IsNamed(sheet.Name, wanted)).FirstOrDefault().Sheet ?? throw book.Fault(null, $"There is no sheet '{wanted}'. The sheets are {Names(sheets)}.");
        }

        var tables = read.FindAll(sheet => sheet.Sheet!.Rows.Count(row => row.Numbers > 1) > 1);
        return tables.Count > 1 ? throw book.Fault(null, $"The sheets {Names(tables)} each hold a table. Choose one in [target], as sheet = \"{tables[0].Name}\".")
            : tables.Concat(read).FirstOrDefault().Sheet ?? book;
    }

    private static bool IsNamed(string name, string wanted) => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);

    // Unpacking is many times quicker than reading, so the limits are checked on the bytes. The sizes that an archive declares are not relied on.
    private static MemoryStream Unpack(Sheet book, MemoryStream stream, int mostRows)
    {
        var unpacked = new MemoryStream();
        using ZipArchive archive = new(stream), copy = new(unpacked, ZipArchiveMode.Create, leaveOpen: true);
        var (left, cells, block) = (InputLimits.UnpackedMegabytes << 20, 0, new byte[1 << 16]);
        InputException TooLarge() => book.Fault(null,
            $"The workbook unpacks to more than {InputLimits.UnpackedMegabytes} MB or {InputLimits.Show(InputLimits.WorkbookParts)} parts. Save the table on its own, or as CSV.");
        foreach (var entry in archive.Entries.Count <= InputLimits.WorkbookParts ? archive.Entries : throw TooLarge())
        {
            using var part = entry.Length <= left ? entry.Open() : throw TooLarge();
            using var content = new MemoryStream((int)entry.Length);
            for (int count; (count = part.Read(block)) > 0;)
            {
                content.Write(block, 0, (left -= count) >= 0 ? count : throw TooLarge());
            }

            ReadOnlySpan<byte> all = content.GetBuffer().AsSpan(0, (int)content.Length), xml = entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase) ? all : [];
            cells += xml.Count("c>"u8);
            if (xml.Count("row>"u8) > mostRows + InputLimits.OtherLines || cells > InputLimits.Cells)
            {
                throw cells > InputLimits.Cells ? book.TooLarge() : book.TooLong();
            }

            // The reader gives such cells as empty, so a row of them would vanish.
            if (xml.IndexOf("f>"u8) >= 0 && Uncomputed().Match(Encoding.Latin1.GetString(xml)) is { Success: true } formula)
            {
                throw book.Fault(null, $"The formula in cell {formula.Groups[1].Value} has never been computed. Open the workbook in a spreadsheet program, and save it again.");
            }

            // It would do the same with errors such as #DIV/0!, so those become text.
            using var output = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
            for (var error = " t=\"e\""u8; !xml.IsEmpty && all.IndexOf(error) is >= 0 and var at; all = all[(at + error.Length)..])
            {
                output.Write(all[..at]);
                output.Write(" t=\"str\""u8);
            }

            output.Write(all);
        }

        return unpacked;
    }

    private static Sheet Cells(IExcelDataReader reader, Sheet sheet, int skip)
    {
        // One far cell makes the reader walk all the empty ones before it.
        if (reader.FieldCount > InputLimits.Columns || (long)reader.RowCount * Math.Max(1, reader.FieldCount) > 10L * InputLimits.Cells)
        {
            throw sheet.TooLarge();
        }

        var values = new object?[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            int width = 0;
            for (int k = 0; k < values.Length; k++)
            {
                width = (values[k] = reader.GetValue(k)) is null ? width : k + 1;
            }

            if (line > skip && width > 0)
            {
                int mark = values[0] is string first && !SheetError().IsMatch(first) ? TextTable.CommentMark(first) : 0;
                values[0] = mark > 0 ? ((string)values[0]!)[mark..] : values[0];
                sheet.Add(new Row(line, Array.ConvertAll(values[..width], Convert)), isComment: mark > 0);
            }
        }

        return sheet;
    }

    private static Cell Convert(object? value) => value switch
    {
        null => Cell.Empty,
        double number => new Cell(number.ToString(CultureInfo.InvariantCulture), number, number),
        int number => Convert((double)number),
        DateTime date => new Cell(date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), double.NaN, double.NaN),
        _ => Cell.Of(System.Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    [GeneratedRegex(@"<(?:\w+:)?c r=""(\w+)""(?![^<>]*t=""str"")[^<>]*><(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)(?!\s*<(?:\w+:)?v>[^<])")]
    private static partial Regex Uncomputed();

    [GeneratedRegex(@"^#[A-Z/0_]+[!?]?$")]
    private static partial Regex SheetError();
}
