using System.IO.Compression;
using System.Xml;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>The parts of an xlsx archive, unpacked within the limits.</summary>
internal sealed class WorkbookParts
{
    private readonly Dictionary<string, ArraySegment<byte>> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Sheet book;

    // The sizes that an archive declares are not relied on.
    public WorkbookParts(Sheet book, ArraySegment<byte> bytes)
    {
        this.book = book;
        using var archive = new ZipArchive(Open(bytes));
        int left = InputLimits.UnpackedMegabytes << 20;
        foreach (var entry in archive.Entries.Count <= InputLimits.WorkbookParts ? archive.Entries : throw TooLarge())
        {
            using var part = entry.Length <= left ? entry.Open() : throw TooLarge();
            var content = TextFile.ReadAtMost(part, left, entry.Length) ?? throw TooLarge();
            parts[entry.FullName.Replace('\\', '/')] = content;
            left -= content.Count;
        }
    }

    /// <summary>The archive again, with each sheet as <see cref="SheetXml"/> writes it.</summary>
    public MemoryStream WithPlainSheets(int mostRows)
    {
        bool isRecalculated = Elements("xl/workbook.xml", "calcPr")
            .Any(settings => SheetXml.AsksForRecalculation(settings.GetAttribute("fullCalcOnLoad")));
        var result = new MemoryStream();
        using (var archive = new ZipArchive(result, ZipArchiveMode.Create, leaveOpen: true))
        {
            int cellsLeft = InputLimits.Cells;
            foreach (var (name, content) in parts)
            {
                using var output = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                if (!IsSheet(name))
                {
                    output.Write(content);
                    continue;
                }

                var sheet = SheetXml.Read(Open(content), cellsLeft);
                cellsLeft -= sheet.Cells;
                if (cellsLeft < 0 || sheet.Rows > mostRows + InputLimits.OtherLines)
                {
                    throw cellsLeft < 0 ? book.TooLarge() : book.TooLong();
                }

                var totals = TotalsRows(name).ToLookup(row => row.Row, row => (row.First, row.Last));
                sheet.Write(output, isRecalculated, totals);
            }
        }

        result.Position = 0;
        return result;
    }

    private static bool IsSheet(string name) =>
        name.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
        && name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static MemoryStream Open(ArraySegment<byte> content) => new(content.Array!, content.Offset, content.Count);

    private InputException TooLarge() =>
        book.Fault(
            $"The workbook unpacks to more than {InputLimits.UnpackedMegabytes} MB or "
                + $"{InputLimits.Show(InputLimits.WorkbookParts)} parts. Save the table on its own, or as CSV."
        );

    /// <summary>A reader at each element of a part that has this name.</summary>
    private IEnumerable<XmlReader> Elements(string part, string name)
    {
        if (!parts.TryGetValue(part, out var content))
        {
            yield break;
        }

        using var reader = XmlReader.Create(Open(content));
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
            {
                yield return reader;
            }
        }
    }

    /// <summary>The last row of each Excel table on a sheet that has its Total Row switched on.</summary>
    private IEnumerable<(int Row, int First, int Last)> TotalsRows(string sheet)
    {
        int folder = sheet.LastIndexOf('/') + 1;
        var tables = Elements($"{sheet[..folder]}_rels/{sheet[folder..]}.rels", "Relationship")
            .Where(relation => relation.GetAttribute("Type")?.EndsWith("/table", StringComparison.Ordinal) == true)
            .Select(relation => $"xl/tables/{Path.GetFileName(relation.GetAttribute("Target"))}")
            .Distinct();
        foreach (var table in tables.SelectMany(part => Elements(part, "table").Take(1)))
        {
            if (
                table.GetAttribute("totalsRowCount") is not (null or "0")
                && table.GetAttribute("ref")?.Split(':') is [var from, var to]
            )
            {
                var (row, last) = SheetXml.Place(to);
                yield return (row, SheetXml.Place(from).Column, last);
            }
        }
    }
}
