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
        (Sheet, this.columns) = (sheet, columns);
        MarkedRows.RestoreLabelled(sheet);
        var rows = sheet.Rows.FindAll(row => !IsRule(row));
        int top = HeaderIndex(rows);
        header = top >= 0 && rows[top].Width > 1 ? rows[top] : null;
        var units = top >= 0 && top + 1 < rows.Count && IsUnits(rows[top + 1]) ? rows[top + 1] : null;
        int first = top + (units is null ? 1 : 2);
        if (first >= rows.Count || rows.TrueForAll(row => row.Numbers == 0))
        {
            string last = rows.Count == 0 ? "" : $" Its last row is {rows[^1].Quoted}.";
            throw sheet.Fault(
                null,
                $"The file has no rows of numbers. It needs the columns {Column.Needs(columns)}.{last}"
            );
        }

        // Between the rows, a line of dashes may stand for values that are lacking.
        Data = sheet.Rows.FindAll(row => row.Line >= rows[first].Line && row.Line <= rows[^1].Line);
        if (header is null || !NamesAll(header))
        {
            // A row such as "mm, mm" or "Units, inch" names no column.
            if (header is { } above && Remarks.Units([above]).Exists(remark => remark.IsStated))
            {
                // Between spaces, "in mm" is more likely a title than two units.
                bool isPhrase = sheet.Separator == Sheet.Aligned && above[0].Text == "in";
                units ??= above.Filled.All(IsKnownUnit) && !isPhrase ? above : null;
                header = null;
            }

            header = FirstRows.TakeNumberedHeader(Data) ?? header;
            FirstRows.TakeCount(this);
            header = CommentedHeader() ?? header;
            FirstRows.RefuseDoubts(this, hasHeader: header is not null && Heading.Of(header).Any(IsTelling));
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
        var named = columns.Where(column => column is { IsRequired: true, Number: null }).ToList();
        if (named.Count == 0 || row.Numbers > 1)
        {
            return false;
        }

        var found = Array.ConvertAll(row.Cells, cell => Heading.Parse(cell.Text));
        return named.TrueForAll(column => column.Find(found).Length > 0);
    }

    /// <summary>The row that names the columns, or else the one above the numbers and their units, or -1.</summary>
    private int HeaderIndex(List<Row> rows)
    {
        int named = rows.FindIndex(0, Math.Min(rows.Count, InputLimits.OtherLines), NamesAll);
        if (named >= 0)
        {
            var stray = rows.Take(named).FirstOrDefault(row => row.Cells.Count(cell => cell.IsBareNumber) > 1);
            return stray is null
                ? named
                : throw Sheet.Fault(
                    stray.Line,
                    $"This row of numbers stands above the header in row {rows[named].Line}. "
                        + $"If it is no part of the table, {HowToSkip(rows[named].Line - 1)}."
                );
        }

        // A faulty first row must not pass for a title.
        int first = rows.FindIndex(row => row.Numbers > 1) is >= 0 and var index ? index : rows.Count;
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
            && !Heading.Of(rows[first - 1]).Any(IsTelling);
        return FollowsUnits() || hidesHeader ? first - 2 : first - 1;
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
        return header is not null && Heading.Of(header).Any(IsTelling) ? null : above.FindLast(IsHeader);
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
                row.Line,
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
