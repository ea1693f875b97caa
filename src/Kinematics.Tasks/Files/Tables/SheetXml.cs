using System.Xml;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>
/// A worksheet's filled cells, written again so that the workbook's reader loses nothing. It would give errors and
/// uncomputed formulas as empty, cannot tell a total from a value, and walks every cell that only has a style.
/// </summary>
internal sealed partial class SheetXml
{
    /// <summary>Characters of private use, which begin the text that stands in for such a cell.</summary>
    public const char UncomputedMark = '\uE000',
        TotalMark = '\uE001';

    private const int Letters = 26;

    private readonly List<SavedCell> cells = [];
    private readonly HashSet<(int Row, string? Index)> sharedTotals = [];
    private string space = "";
    private bool asksForRecalculation;

    public int Cells => cells.Count;

    public int Rows { get; private set; }

    /// <summary>A cell's name, such as B7.</summary>
    public static string Address(int row, int column)
    {
        string letters = "";
        for (; column > 0; column = (column - 1) / Letters)
        {
            letters = (char)('A' + (column - 1) % Letters) + letters;
        }

        return letters + row.ToString(CultureInfo.InvariantCulture);
    }

    public static (int Row, int Column) Place(string address)
    {
        int digits = address.AsSpan().IndexOfAnyInRange('0', '9');
        int column = 0;
        foreach (char letter in address.AsSpan(0, digits))
        {
            column = checked(column * Letters + char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return (int.Parse(address.AsSpan(digits), CultureInfo.InvariantCulture), column);
    }

    public static bool AsksForRecalculation(string? fullCalcOnLoad) => fullCalcOnLoad is "1" or "true";

    /// <summary>Reads a sheet, but no further than one cell past a limit.</summary>
    public static SheetXml Read(Stream stream, int mostCells)
    {
        var sheet = new SheetXml();
        using var reader = XmlReader.Create(stream, new XmlReaderSettings { CheckCharacters = false });
        reader.MoveToContent();
        sheet.space = reader.NamespaceURI;
        var (row, column) = (0, 0);
        while (sheet.Cells <= mostCells && reader.Read())
        {
            bool isOwnElement = reader.NodeType == XmlNodeType.Element && reader.NamespaceURI == sheet.space;
            switch (isOwnElement ? reader.LocalName : "")
            {
                case "row":
                    row = reader.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture)
                        : row + 1;
                    column = 0;
                    break;
                case "c":
                    column = reader.GetAttribute("r") is { } address ? Place(address).Column : column + 1;
                    sheet.ReadCell(reader, row, column);
                    break;
                case "sheetCalcPr":
                    sheet.asksForRecalculation = AsksForRecalculation(reader.GetAttribute("fullCalcOnLoad"));
                    break;
            }
        }

        return sheet;
    }

    /// <param name="stream">Where to write.</param>
    /// <param name="isRecalculated">Whether the workbook asks to be recalculated when it is opened.</param>
    /// <param name="totals">The rows of totals of the sheet's Excel tables, with their first and last columns.</param>
    public void Write(Stream stream, bool isRecalculated, ILookup<int, (int First, int Last)> totals)
    {
        // Libraries that cannot compute save 0 and ask for recalculation. Other results show that a column has them.
        var computed = cells
            .Where(cell => cell.IsFormula && cell.Value is not ("" or "0"))
            .Select(cell => cell.Column)
            .ToHashSet();
        bool IsPlaceholder(SavedCell cell) =>
            (isRecalculated || asksForRecalculation) && cell.Value is "0" or "" && !computed.Contains(cell.Column);

        var settings = new XmlWriterSettings { CheckCharacters = false, Encoding = new UTF8Encoding(false) };
        using var writer = XmlWriter.Create(stream, settings);
        writer.WriteStartElement("worksheet", space);
        writer.WriteStartElement("sheetData", space);
        int row = 0;
        foreach (var cell in cells)
        {
            if (cell.Row != row)
            {
                if (row > 0)
                {
                    writer.WriteEndElement();
                }

                row = cell.Row;
                writer.WriteStartElement("row", space);
                writer.WriteAttributeString("r", row.ToString(CultureInfo.InvariantCulture));
            }

            bool isTotal =
                cell.IsTotal || totals[row].Any(span => span.First <= cell.Column && cell.Column <= span.Last);
            var (type, value) = cell switch
            {
                { Type: null or "n" } when isTotal => ("str", TotalMark + cell.Value),
                { IsFormula: true, Value: "", Type: not "str" } => ("str", $"{UncomputedMark}"),
                { IsFormula: true } when IsPlaceholder(cell) => ("str", $"{UncomputedMark}"),
                { Type: "e" or "inlineStr" } => ("str", cell.Value),
                _ => (cell.Type, cell.Value),
            };
            WriteCell(writer, cell with { Type = type, Value = value });
        }
    }

    private void WriteCell(XmlWriter writer, SavedCell cell)
    {
        writer.WriteStartElement("c", space);
        writer.WriteAttributeString("r", Address(cell.Row, cell.Column));
        if (cell.Style is not null)
        {
            writer.WriteAttributeString("s", cell.Style);
        }

        if (cell.Type is not null)
        {
            writer.WriteAttributeString("t", cell.Type);
        }

        writer.WriteElementString("v", space, cell.Value);
        writer.WriteEndElement();
    }

    private void ReadCell(XmlReader reader, int row, int column)
    {
        var cell = new SavedCell(row, column, reader.GetAttribute("t"), reader.GetAttribute("s"), "");
        int depth = reader.Depth;
        string element = "";
        string? shared = null;
        var value = new StringBuilder();
        for (bool isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                // The text of rPh is only a guide to pronunciation, and comes last.
                element = element == "rPh" ? element : reader.LocalName;
                if (element == "f")
                {
                    shared = reader.GetAttribute("si");
                    cell = cell with { IsFormula = true, IsTotal = sharedTotals.Contains((row, shared)) };
                }
            }
            else if (reader.NodeType is XmlNodeType.EndElement or XmlNodeType.Whitespace or XmlNodeType.Comment)
            {
                continue;
            }
            else if (element is "v" or "t")
            {
                value.Append(reader.Value);
            }
            else if (element == "f" && SumsOwnColumn(reader.Value, column))
            {
                cell = cell with { IsTotal = true };
                if (shared is not null)
                {
                    sharedTotals.Add((row, shared));
                }
            }
        }

        if (value.Length > 0 || cell.IsFormula)
        {
            Rows += cells.Count == 0 || cells[^1].Row != row ? 1 : 0;
            cells.Add(cell with { Value = value.ToString() });
        }
    }

    private static bool SumsOwnColumn(string formula, int column) =>
        ColumnFigure().Match(formula) is { Success: true } figure
        && Place(figure.Groups["column"].Value + "1").Column == column;

    [GeneratedRegex(
        @"^=?(ROUND\()?(_xlfn\.)?(SUM|AVERAGE|MEDIAN|MIN|MAX|COUNTA?"
            + "|STDEV[.SP]*|VAR[.SP]*|SUBTOTAL|AGGREGATE)"
            + @"\((\d+, ?)*\$?(?<column>[A-Z]{1,3})\$?\d+:\$?\k<column>\$?\d+\)(, ?\d+\))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ColumnFigure();

    private readonly record struct SavedCell(int Row, int Column, string? Type, string? Style, string Value)
    {
        public bool IsFormula { get; init; }

        public bool IsTotal { get; init; }
    }
}
