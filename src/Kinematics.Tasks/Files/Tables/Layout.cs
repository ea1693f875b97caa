using static Kinematics.Tasks.Files.Tables.HeaderRows;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>Which rows of a sheet are its title, header, units and data.</summary>
internal sealed class Layout
{
    private readonly IReadOnlyList<Column> columns;
    private readonly Heading[] headings;
    private readonly Row? header;

    public Layout(Sheet sheet, IReadOnlyList<Column> columns)
    {
        Sheet = sheet;
        this.columns = columns;
        Required = [.. columns.Where(column => column.IsRequired)];
        MarkedRows.RestoreLabelled(sheet);
        var rows = sheet.Rows.FindAll(row => !IsRule(row));
        int first = RowsThroughHeader(rows);
        header = rows[..first] is [.., { Width: > 1 } last] ? last : null;
        var units = first > 0 && first < rows.Count && IsUnits(rows[first]) ? rows[first++] : null;
        if (first >= rows.Count || rows.TrueForAll(row => row.Numbers == 0))
        {
            string end = rows.Count == 0 ? "" : $" Its last row is {rows[^1].Quoted}.";
            throw sheet.Fault($"The file has no rows of numbers. It needs the columns {Column.Needs(columns)}.{end}");
        }

        // Between the rows, a line of dashes may stand for values that are lacking.
        Data = sheet.Rows.FindAll(row => row.Line >= rows[first].Line && row.Line <= rows[^1].Line);
        if (header is null || !NamesAll(header))
        {
            // A row such as "mm, mm" or "Units, inch" names no column.
            if (header is not null && Remarks.Units([header]).Exists(remark => remark.IsStated))
            {
                // Between spaces, "in mm" is more likely a title than two units.
                bool isPhrase = sheet.Separator == Sheet.Aligned && header[0].Text == "in";
                units ??= header.Filled.All(IsKnownUnit) && !isPhrase ? header : null;
                header = null;
            }

            header = FirstRows.TakeNumberedHeader(Data) ?? header;
            FirstRows.TakeCount(this);
            header = CommentedHeader() ?? header;
            FirstRows.RefuseDoubts(this, hasHeader: HasTellingHeading(header));
        }

        if (sheet.Separator == Sheet.Aligned && header is not null)
        {
            header = AlignedHeader(header);
        }

        headings = Heading.Of(header ?? LabelsInRows(Data), units);
        Notes =
        [
            .. sheet
                .Rows.TakeWhile(row => row.Line < Data[0].Line)
                .Concat(sheet.Comments)
                .Where(row => row.Mark == Row.Beside || (row.Line != header?.Line && row.Line != units?.Line)),
        ];
        Numeric = NumericColumns();
    }

    public Sheet Sheet { get; }

    /// <summary>The columns that the task cannot do without.</summary>
    public List<Column> Required { get; }

    public List<Row> Data { get; }

    /// <summary>The titles and the comments.</summary>
    public List<Row> Notes { get; }

    /// <summary>The columns that hold a number in some row.</summary>
    public List<int> Numeric { get; }

    public bool HasHeader => header is not null;

    public int HeaderWidth => header?.Width ?? 0;

    /// <summary>The line that a fault of the columns names.</summary>
    public int HeaderLine => header?.Line ?? Data[0].Line;

    public Heading HeadingOf(int place) => place < headings.Length ? headings[place] : Heading.Blank;

    public bool Means(int place, Meaning any) => HeadingOf(place).Meaning.HasAny(any);

    public ColumnShape ShapeOf(int place) => new(this, place);

    public int[] Find(Column column) => column.Number is { } number ? [number - 1] : column.Find(headings);

    public string Describe(int place) =>
        HeadingOf(place).Text is { Length: > 0 } text ? Cell.Quote(text) : $"number {place + 1}";

    /// <summary>What the first rows hold to the right of a column, without the headings of other numbers.</summary>
    public IEnumerable<Row> RightOf(int place)
    {
        var rows = Data.Take(InputLimits.OtherLines);
        if (header is not null)
        {
            var words = header.Cells.Select((cell, k) => Numeric.Contains(k) ? Cell.Empty : cell);
            rows = rows.Prepend(header with { Cells = [.. words] });
        }

        return rows.Select(row => new Row(row.Line, [.. row.Cells.Skip(place + 1)], Row.Beside))
            .Where(row => row.Filled.Any(cell => cell.IsText) && !row.Filled.All(IsKnownUnit));
    }

    /// <summary>
    /// Advice on how to pass over the rows down to a line. Skipping would lose a unit that they give.
    /// </summary>
    public string HowToSkip(int line)
    {
        var skipped = Sheet.Rows.Concat(Sheet.Comments).Where(row => row.Line <= line);
        return Remarks.Units(skipped).Count > 0 ? Sheet.HowToComment : $"write skip = {line} in [target]";
    }

    /// <summary>Whether a row has a heading for every column that the task needs and does not number.</summary>
    private bool NamesAll(Row row)
    {
        var named = Required.FindAll(column => column.Number is null);
        if (named.Count == 0 || row.Numbers > 1)
        {
            return false;
        }

        var found = Array.ConvertAll(row.Cells, cell => Heading.Parse(cell.Text));
        return named.TrueForAll(column => column.Find(found).Length > 0);
    }

    /// <summary>
    /// How many rows there are down to the one that names the columns, or else to the one above the numbers and their
    /// units.
    /// </summary>
    private int RowsThroughHeader(List<Row> rows)
    {
        if (rows.Take(InputLimits.OtherLines).FirstOrDefault(NamesAll) is { } named)
        {
            var titles = rows[..rows.IndexOf(named)];
            return titles.Find(row => row.Cells.Count(cell => cell.IsBareNumber) > 1) is not { } stray
                ? titles.Count + 1
                : throw Sheet.Fault(
                    stray,
                    $"This row of numbers stands above the header in row {named.Line}. "
                        + $"If it is no part of the table, {HowToSkip(named.Line - 1)}."
                );
        }

        // A faulty first row must not pass for a title.
        int first = rows.TakeWhile(row => row.Numbers < 2).Count();
        bool FollowsUnits() => first > 1 && IsUnits(rows[first - 1]);
        static bool MayBeData(Row row) =>
            row.Cells.Any(cell => cell.IsBareNumber || Numerals.IsGap(cell.Text))
            || (row.Numbers > 0 && row.Filled.All(cell => char.IsDigit(cell.Text[0]) || cell.IsNumber));
        while (first > 0 && MayBeData(rows[first - 1]) && !FollowsUnits())
        {
            first--;
        }

        // Nor may a row of unknown units hide the header above it.
        bool hidesHeader =
            first > 1
            && first < rows.Count
            && NamesAxes(rows[first - 2])
            && rows[first - 2].Width == rows[first - 1].Width
            && !HasTellingHeading(rows[first - 1]);
        return FollowsUnits() || hidesHeader ? first - 1 : first;
    }

    /// <summary>A comment above the rows that names the columns, or has a telling word for each.</summary>
    private Row? CommentedHeader()
    {
        var above = Sheet
            .Comments.FindAll(row => row.Line < Data[0].Line && row.Mark != Row.Beside)
            .ConvertAll(row => Fitted(row, Data[0].Width) ?? row);
        above.RemoveAll(row => row.Width != Data[0].Width);
        if (above.FindLast(NamesAll) is { } named)
        {
            return named;
        }

        bool IsHeader(Row row) =>
            NamesAxes(row) || (row.Numbers == 0 && Heading.Of(row).All(IsTelling) && !row.Filled.All(IsKnownUnit));
        return HasTellingHeading(header) ? null : above.FindLast(IsHeader);
    }

    // In aligned text a heading's place is only known by counting.
    private Row? AlignedHeader(Row row)
    {
        if (Data.Exists(data => data.Width == row.Width))
        {
            return row;
        }

        if (WithUnitsJoined(Data[0]).Width == row.Width)
        {
            for (int k = 0; k < Data.Count; k++)
            {
                Data[k] = WithUnitsJoined(Data[k]);
            }

            return row;
        }

        if (Fitted(row, Data[0].Width) is { } fitted)
        {
            return fitted;
        }

        var words = Heading.Of(row);
        bool Mentions(Meaning meaning) => words.Any(word => word.Meaning.HasAny(meaning));
        bool isTitle =
            !columns.Any(column => column.Find(words).Length > 0)
            && !NamesAxes(row)
            && !(Mentions(Meaning.Radius) && Mentions(Meaning.Angle));
        return isTitle
            ? null
            : throw Sheet.Fault(
                row,
                $"There are {row.Width} headings for {Data[0].Width} columns. "
                    + $"Part the headings by two spaces, or if this is a title {HowToSkip(row.Line)}."
            );
    }

    // Without a header the first row tells, so that a later row with a cell too many is the one that is named.
    private List<int> NumericColumns()
    {
        List<int> Within(int width) =>
            [.. Enumerable.Range(0, width).Where(place => Data.Exists(row => row[place].IsNumber))];
        var places = Within(Math.Max(HeaderWidth, Data.Take(header is null ? 1 : 2).Max(row => row.Width)));
        return header is null && places.Count < 2 ? Within(Data.Max(row => row.Width)) : places;
    }
}
