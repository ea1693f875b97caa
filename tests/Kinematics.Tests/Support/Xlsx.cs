using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Kinematics.Tests.Support;

/// <summary>Writes the least that makes an xlsx workbook.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A sheet's XML. A cell is a number, a text, null, or its own XML from the attribute after its place on, beginning with a space or '>'.</summary>
    public static string Rows(params object?[][] rows) =>
        string.Concat(
            rows.Select(
                (row, r) =>
                    $"<row r=\"{r + 1}\">"
                    + string.Concat(
                        row.Select(
                            (cell, c) =>
                                cell is null
                                    ? ""
                                    : $"<c r=\"{(char)('A' + c)}{r + 1}\""
                                        + cell switch
                                        {
                                            string text when text[0] is ' ' or '>' => text,
                                            string text =>
                                                $" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is>",
                                            _ => $"><v>{Convert.ToString(cell, CultureInfo.InvariantCulture)}</v>",
                                        }
                                        + "</c>"
                        )
                    )
                    + "</row>"
            )
        );

    public static void Write(string path, params (string Name, string Rows)[] sheets) =>
        Write(path, new Extras(), sheets);

    public static void Write(string path, Extras extras, params (string Name, string Rows)[] sheets)
    {
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        void Part(string name, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
            writer.Write(xml);
        }

        Part(
            "xl/workbook.xml",
            $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>"
                + string.Concat(
                    sheets.Select((sheet, k) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{k + 1}\" r:id=\"r{k}\"/>")
                )
                + $"</sheets><calcPr fullCalcOnLoad=\"{(extras.AsksForRecalculation ? 1 : 0)}\"/></workbook>"
        );
        Part(
            "xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns=\"{Package}\">{Relation("styles", "styles.xml")}"
                + string.Concat(
                    sheets.Select(
                        (_, k) =>
                            $"<Relationship Id=\"r{k}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{k + 1}.xml\"/>"
                    )
                )
                + "</Relationships>"
        );
        foreach (var (k, sheet) in sheets.Index())
        {
            Part(
                $"xl/worksheets/sheet{k + 1}.xml",
                $"<worksheet xmlns=\"{Main}\"><sheetData>{sheet.Rows}</sheetData></worksheet>"
            );
        }

        Part(
            "xl/styles.xml",
            $"<styleSheet xmlns=\"{Main}\">"
                + $"<numFmts><numFmt numFmtId=\"164\" formatCode=\"{SecurityElement.Escape(extras.Format)}\"/></numFmts>"
                + "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"164\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
        );
        if (extras.TableWithTotals is { } range)
        {
            Part(
                "xl/worksheets/_rels/sheet1.xml.rels",
                $"<Relationships xmlns=\"{Package}\">{Relation("table", "../tables/table1.xml")}</Relationships>"
            );
            Part("xl/tables/table1.xml", $"<table xmlns=\"{Main}\" ref=\"{range}\" totalsRowCount=\"1\"/>");
        }
    }

    private static string Relation(string type, string target) =>
        $"<Relationship Id=\"{type}\" Type=\"{Relations}/{type}\" Target=\"{target}\"/>";

    /// <param name="AsksForRecalculation">
    /// Whether it has the flag that libraries set, since they cannot compute.
    /// </param>
    /// <param name="TableWithTotals">The range of an Excel table on the first sheet, with its Total Row on.</param>
    /// <param name="Format">The number format of the style 1.</param>
    public sealed record Extras(
        bool AsksForRecalculation = false,
        string? TableWithTotals = null,
        string Format = "0.0"
    );
}
