namespace Kinematics.Tasks.Files.Tables;

/// <summary>The forms that rows of headings and of units take.</summary>
internal static class HeaderRows
{
    public static bool IsRule(Row row) =>
        row.Filled.All(cell =>
            cell.Text.StartsWith("```", StringComparison.Ordinal)
            || (cell.Text.Length > 2 && cell.Text.All("-=_:+ ".Contains))
        );

    public static bool IsKnownUnit(Cell cell) => Heading.UnitAlone(cell.Text) is { IsUnderstood: true };

    public static bool IsTelling(Heading heading) => heading.Meaning != Meaning.None || heading.Unit.IsGiven;

    public static bool HasTellingHeading(Row? row) => Heading.Of(row).Any(IsTelling);

    public static bool IsUnits(Row row) => row.Numbers == 0 && row.Filled.All(cell => cell.Text == "%" || IsUnit(cell));

    // A number in brackets is no unit, but "[m s-1]" is.
    private static bool IsUnit(Cell cell) =>
        Heading.UnitAlone(cell.Text) is { } unit && (unit.PerSeconds is not null || !cell.Text.Any(char.IsDigit));

    public static bool NamesAxes(Row row) =>
        row.Numbers == 0
        && Heading.Of(row).Select(heading => heading.Axis).ToHashSet().IsSupersetOf([Meaning.X, Meaning.Y]);

    /// <summary>The words of "Position Y Position X" or "x, y", parted so as to fit the columns, or null.</summary>
    public static Row? Fitted(Row row, int width)
    {
        if (row.Width == width || width == 0)
        {
            return row;
        }

        string text = row.Text;
        string[] parts = text.Split([',', ';'], StringSplitOptions.TrimEntries);
        if (parts.Length != width && text.Split(' ') is var words && words.Length % width == 0)
        {
            parts = [.. words.Chunk(words.Length / width).Select(some => string.Join(' ', some))];
        }

        var fitted = row with { Cells = Array.ConvertAll(parts, Cell.Of) };
        var axes = Heading.Of(fitted).Where(heading => heading.Axis != Meaning.None);
        bool isPair = axes.DistinctBy(heading => heading.Stem).Count() == 1;
        return parts.Length == width && isPair && NamesAxes(fitted) ? fitted : null;
    }

    /// <summary>The words of "1 mm 2 mm" as two cells.</summary>
    public static Row WithUnitsJoined(Row row)
    {
        var cells = new List<Cell>();
        foreach (var cell in row.Cells)
        {
            if (cells is [.., { IsNumber: true, Unit: null } number] && IsKnownUnit(cell))
            {
                cells[^1] = Cell.Of($"{number.Text} {cell.Text}");
            }
            else
            {
                cells.Add(cell);
            }
        }

        return row with
        {
            Cells = [.. cells],
        };
    }

    /// <summary>The headings of rows that carry their own, as "X= 1 Y= 2" does.</summary>
    public static Row LabelsInRows(List<Row> data)
    {
        var first = data[0];
        bool IsLabel(int place) =>
            first[place].IsText
            && first[place + 1].IsNumber
            && !IsKnownUnit(first[place])
            && data.TrueForAll(row => row[place].Text == first[place].Text);
        Cell LabelAt(Cell cell, int place) => IsLabel(place) ? Cell.Label(cell.Text.TrimEnd('=', ':')) : Cell.Empty;

        // Each label heads the number after it.
        var labels = first with { Cells = [Cell.Empty, .. first.Cells.Select(LabelAt)] };
        return labels.Filled.Count() > 1 ? labels : first with { Cells = [] };
    }
}
