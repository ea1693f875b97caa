namespace Kinematics.Cli.Files.Tables;

/// <summary>A column that a task takes from a table.</summary>
/// <param name="Key">Its name in messages and in the task's key "columns".</param>
/// <param name="Names">The headings that stand for it, the likeliest first.</param>
/// <param name="IsRequired">Whether every table has it.</param>
/// <param name="Number">Its place from 1, if the task gives that.</param>
internal sealed record Column(string Key, string[] Names, bool IsRequired = true, int? Number = null);

/// <summary>Which rows of a sheet are its title, header, units and data, and which of its columns is which.</summary>
internal sealed class Layout
{
    private readonly Sheet sheet;
    private readonly Row? header;
    private readonly Row? units;

    public Layout(Sheet sheet, IReadOnlyList<Column> columns)
    {
        this.sheet = sheet;
        var rows = sheet.Rows.FindAll(row => !IsRule(row));
        int top = HeaderIndex(rows, columns);
        header = top >= 0 && rows[top].Width > 1 ? rows[top] : null;
        units = top >= 0 && top + 1 < rows.Count && IsUnits(rows[top + 1]) ? rows[top + 1] : null;
        int first = top + (units is null ? 1 : 2);
        if (first >= rows.Count || rows.TrueForAll(row => row.Numbers == 0))
        {
            throw sheet.Fault(null, $"The file has no rows of numbers. It needs the columns {Needs(columns)}.");
        }

        // Between the rows, a line of dashes may stand for values that are lacking.
        Data = sheet.Rows.FindAll(row => row.Line >= rows[first].Line && row.Line <= rows[^1].Line);
        if (header is null || !NamesAll(header, columns))
        {
            header = sheet.Comments.FindLast(row => row.Line < Data[0].Line && row.Width == Data[0].Width && NamesAll(row, columns)) ?? header;
        }

        // In aligned text a heading's place is only known by counting.
        if (sheet.Separator == Sheet.Aligned && header is not null && header.Width != Data[0].Width && !Data.Exists(row => row.Width == header.Width))
        {
            header = !columns.Any(column => Find(header, column).Length > 0) ? null : throw sheet.Fault(header.Line,
                $"There are {header.Width} headings for {Data[0].Width} columns. Part the headings by two spaces, or if this is a title write skip = {header.Line} in [target].");
        }

        Numeric = NumericColumns();
        Places = Assign(columns);
    }

    public bool HasHeader => header is not null;

    public List<Row> Data { get; }

    /// <summary>The place of each column that the table has, by its key.</summary>
    public Dictionary<string, int> Places { get; }

    /// <summary>The columns that hold a number in some row.</summary>
    public List<int> Numeric { get; }

    public int Width => Math.Max(header?.Width ?? 0, header is null || Places.Values.Any(place => place >= header.Width) ? Data[0].Width : 0);

    public Heading HeadingOf(int place) => Heading.Of(header?[place].Text ?? "") is var heading && units is not null && Heading.UnitAlone(units[place].Text) is { Length: > 0 } unit
        ? heading with { Unit = unit }
        : heading;

    public string Describe(int place) => header?[place] is { IsEmpty: false } cell ? cell.Quoted : $"number {place + 1}";

    /// <summary>A fault of the columns, which the task's key "columns" settles.</summary>
    public InputException Unclear(string cause, IEnumerable<Column> columns) => sheet.Fault(header?.Line ?? Data[0].Line,
        $"{cause} Choose by heading or number in [target], as columns = {{ {string.Join(", ", columns.Where(c => c.IsRequired).Select((c, k) => $"{c.Key} = {k + 1}"))} }}.");

    private static string Needs(IEnumerable<Column> columns) => string.Join(", ", columns.Where(column => column.IsRequired).Select(column => column.Key));

    private static bool IsRule(Row row) => row.Cells.All(cell => cell.IsEmpty || cell.Text.StartsWith("```", StringComparison.Ordinal) || (cell.Text.Length > 2 && cell.Text.All("-=_:+ ".Contains)));

    private static bool IsUnits(Row row) => row.Cells.All(cell => Heading.UnitAlone(cell.Text) is not null && !cell.Text.Any(char.IsDigit));

    /// <summary>The places of the likeliest heading of a column that a row has.</summary>
    private static int[] Find(Row row, Column column) => column.Names.Select(Heading.Fold)
        .Select(name => row.Cells.Index().Where(cell => Heading.Fold(cell.Item.Text) == name || Heading.Of(cell.Item.Text).Name == name).Select(cell => cell.Index).ToArray())
        .FirstOrDefault(places => places.Length > 0, []);

    /// <summary>Whether a row has a heading for every column that the task needs and does not number.</summary>
    private static bool NamesAll(Row row, IReadOnlyList<Column> columns) =>
        columns.Where(column => column is { IsRequired: true, Number: null }).ToList() is { Count: > 0 } named && row.Numbers < 2 && named.TrueForAll(column => Find(row, column).Length > 0);

    /// <summary>The row that names the columns, or else the one above the numbers and their units. It is -1 if the numbers begin at the top.</summary>
    private int HeaderIndex(List<Row> rows, IReadOnlyList<Column> columns)
    {
        int first = rows.FindIndex(row => row.Numbers > 1) is >= 0 and var index ? index : rows.Count;
        int top = rows.FindIndex(0, Math.Min(rows.Count, InputLimits.OtherLines), row => NamesAll(row, columns));
        if (top > first)
        {
            throw sheet.Fault(rows[first].Line, $"This row of numbers stands above the header in row {rows[top].Line}. If it is no part of the table, write skip = {rows[top].Line - 1} in [target].");
        }

        if (top >= 0)
        {
            return top;
        }

        // A faulty first row must not pass for a title.
        bool FollowsUnits() => first > 1 && IsUnits(rows[first - 1]);
        while (first > 0 && rows[first - 1].Cells.Any(cell => cell.IsNumber || Numerals.IsGap(cell.Text)) && !FollowsUnits())
        {
            first--;
        }

        return FollowsUnits() ? first - 2 : first - 1;
    }

    // Without a header the first row tells, so that a later row with a cell too many is the one that is named.
    private List<int> NumericColumns()
    {
        List<int> Within(int width) => [.. Enumerable.Range(0, width).Where(place => Data.Exists(row => row[place].IsNumber))];
        var places = Within(Math.Max(header?.Width ?? 0, Data.Take(header is null ? 1 : 2).Max(row => row.Width)));
        return header is null && places.Count < 2 ? Within(Data.Max(row => row.Width)) : places;
    }

    private Dictionary<string, int> Assign(IReadOnlyList<Column> columns)
    {
        var places = new Dictionary<string, int>();
        foreach (var column in columns)
        {
            int[] found = column.Number is { } number ? [number - 1] : header is null ? [] : Find(header, column);
            if (found.Length > 1)
            {
                throw Unclear($"The columns {found[0] + 1} and {found[1] + 1} could both be {column.Key}.", columns);
            }

            if (found is [var place] && (column.IsRequired || !places.ContainsValue(place)))
            {
                places[column.Key] = !places.ContainsValue(place) ? place : throw Unclear($"The column {Describe(place)} cannot be both {places.First(p => p.Value == place).Key} and {column.Key}.", columns);
            }
        }

        var required = columns.Where(column => column.IsRequired).ToList();
        if (required.TrueForAll(column => places.ContainsKey(column.Key)))
        {
            return places;
        }

        if (required.Find(column => !places.ContainsKey(column.Key) && !column.Names.Contains(column.Key)) is { } chosen)
        {
            throw Unclear($"There is no heading '{chosen.Names[0]}'. The columns of numbers are {string.Join(", ", Numeric.Take(12).Select(Describe))}.", columns);
        }

        // Other headings leave the order to decide, if there is no column to spare and no heading speaks against it.
        var open = Numeric.Except(columns.Except(required).Where(column => places.ContainsKey(column.Key)).Select(column => places[column.Key])).ToList();
        if (open.Count < required.Count)
        {
            throw sheet.Fault(Data[0].Line, $"The table needs numbers in the columns {Needs(columns)}, but has them in only {open.Count}.");
        }

        if (open.Count > required.Count || required.Index().Any(column => places.GetValueOrDefault(column.Item.Key, open[column.Index]) != open[column.Index]))
        {
            throw Unclear($"It is not clear which of the columns {string.Join(", ", open.Take(12).Select(Describe))} are {Needs(columns)}.", columns);
        }

        foreach (var (column, place) in required.Zip(open))
        {
            places[column.Key] = place;
        }

        return places;
    }
}
