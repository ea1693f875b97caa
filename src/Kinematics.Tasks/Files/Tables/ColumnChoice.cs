namespace Kinematics.Tasks.Files.Tables;

/// <summary>
/// Which column of a table is which. Names decide first, then the words of the headings, and last the order,
/// if no column is to spare and no heading speaks against it.
/// </summary>
internal sealed partial class ColumnChoice
{
    private readonly Layout layout;
    private readonly IReadOnlyList<Column> columns;
    private readonly List<Column> required;

    public ColumnChoice(Layout layout, IReadOnlyList<Column> columns)
    {
        this.layout = layout;
        this.columns = columns;
        required = layout.Required;
        Advice = new ColumnAdvice(layout, columns, Places);
        PlaceByName();
        PlaceByWords();
        if (!required.TrueForAll(IsPlaced))
        {
            PlaceByOrder();
        }

        if (!required[0].IsChosen || !required[1].IsChosen)
        {
            RefuseThirdAxis();
            RefuseSeveralTracks();
        }
    }

    /// <summary>The place of each column that the table has, by its key.</summary>
    public Dictionary<string, int> Places { get; } = [];

    public ColumnAdvice Advice { get; }

    /// <summary>The columns of numbers that are not read.</summary>
    public IEnumerable<int> Unread => layout.Numeric.Except(Places.Values);

    private bool IsFunction => required[0].Role == Meaning.Input;

    private bool IsPlaced(Column column) => Places.ContainsKey(column.Key);

    // Every column gets its place before a fault is raised, so that the advice loses none.
    private void PlaceByName()
    {
        string? fault = null;
        foreach (var column in columns)
        {
            int[] found = layout.Find(column);
            if (found.Length > 1)
            {
                fault ??= $"The columns {found[0] + 1} and {found[1] + 1} could both be {column.Key}.";
            }

            if (found is not [var place, ..])
            {
                fault ??= column.IsChosen ? $"There is no heading '{column.Names[0]}'. {Advice.Listing}" : null;
            }
            else if (!Places.ContainsValue(place))
            {
                Places[column.Key] = place;
            }
            else if (column.IsRequired)
            {
                string other = Places.First(taken => taken.Value == place).Key;
                fault ??= $"The column {layout.Describe(place)} cannot be both {other} and {column.Key}.";
            }
        }

        if (fault is not null)
        {
            throw Advice.Unclear(fault);
        }
    }

    private void PlaceByWords()
    {
        // A function may be one of angles or of velocities. One axis alone, as in "Time, Slider x", tells nothing.
        Meaning AxisOf(Heading heading) => IsFunction ? heading.Meaning & Meaning.Axes : heading.Axis;
        List<int> Along(Meaning axis) => layout.Numeric.FindAll(place => AxisOf(layout.HeadingOf(place)) == axis);
        bool Agrees(string key, int place) =>
            Places.TryGetValue(key, out int known) ? known == place : !Places.ContainsValue(place);
        bool BelongTogether(int x, int y) => !IsFunction || layout.HeadingOf(x).Stem == layout.HeadingOf(y).Stem;
        if (
            Along(Meaning.X) is [var x]
            && Along(Meaning.Y) is [var y]
            && Agrees("x", x)
            && Agrees("y", y)
            && BelongTogether(x, y)
        )
        {
            (Places["x"], Places["y"]) = (x, y);
        }

        if (required.Find(column => column.Role == Meaning.Angle) is not { } angle || IsPlaced(angle))
        {
            return;
        }

        var angles = Unread.Where(place => layout.Means(place, Meaning.Angle) && Advice.MayHold(place, angle));
        if (angles.ToList() is [var sole])
        {
            Places[angle.Key] = sole;
        }
    }

    private void PlaceByOrder()
    {
        var optional = columns.Except(required).Where(IsPlaced).Select(column => Places[column.Key]);
        var open = layout.Numeric.Except(optional).ToList();
        RefuseBrokenNumbers();
        if (open.Count < required.Count)
        {
            throw Advice.Lacking(
                $"The table has too few columns of numbers, from the row {layout.Data[0].Quoted} on. " + Advice.Listing
            );
        }

        var kept = WithoutSpare(open);
        bool keepsOrder =
            kept.Count == required.Count
            && required.Zip(kept).All(pair => Places.GetValueOrDefault(pair.First.Key, pair.Second) == pair.Second);
        if (!keepsOrder || (IsFunction && IsOutputFirst(kept[0], kept[1])))
        {
            throw Advice.Unclear(
                $"It is not clear which of the columns {Advice.Listed(open)} are {Column.Needs(columns)}."
            );
        }

        if (!IsFunction)
        {
            RefuseOtherQuantities(kept);
        }

        foreach (var (column, place) in required.Zip(kept))
        {
            Places[column.Key] = place;
        }
    }

    /// <summary>
    /// The columns without the index that pandas puts first, and the flat z that CAD programs put last.
    /// </summary>
    private List<int> WithoutSpare(List<int> open)
    {
        bool isIndex =
            layout.HasHeader
            && layout.HeadingOf(open[0]).Text is "" or "Unnamed: 0"
            && layout.ShapeOf(open[0]).IsCounter;
        if (open.Count > required.Count && isIndex)
        {
            open = open[1..];
        }

        // Beside enough plain numbers, cells such as "5 mm" are labels.
        var plain = open.FindAll(place => layout.Data.Exists(row => row[place].IsBareNumber));
        bool IsLength(int place) => layout.Data[0][place].Unit?.Dimension == Dimension.Length;
        if (plain.Count == required.Count && open[0] != plain[0] && IsLength(open[0]))
        {
            return plain;
        }

        if (open is not [var first, var second, var third] || required.Count != 2 || Places.ContainsValue(third))
        {
            return open;
        }

        var (x, y) = (layout.ShapeOf(first), layout.ShapeOf(second));
        bool isFlatZ =
            layout.HeadingOf(third).Meaning is Meaning.None or Meaning.Z
            && layout.ShapeOf(third).IsFlatBeside(IsFunction ? 0 : Math.Max(x.Extent, y.Extent));

        // Time, x and y of a level straight line look the same.
        bool isX = IsLength(first) || layout.Means(first, Meaning.X);
        if (isFlatZ && !IsFunction && !isX && x.RisesEvenly && y.IsMonotonic)
        {
            throw Advice.Either(
                "The first column may be x beside a flat z, or count the time along a straight line. If it is x",
                new(Places) { ["x"] = first, ["y"] = second },
                new(Places) { ["x"] = second, ["y"] = third }
            );
        }

        return isFlatZ ? [first, second] : open;
    }

    private bool IsOutputFirst(int first, int second) =>
        (layout.Means(first, Meaning.Output) && !layout.Means(second, Meaning.Output))
        || (layout.Means(second, Meaning.Input) && !layout.Means(first, Meaning.Input | Meaning.Time))
        || (layout.Means(first, Meaning.Follower) && layout.Means(second, Meaning.Driver));

    // In "(1, 2, 3, 4)" only the middle cells are numbers, and counting those would shift the columns.
    private void RefuseBrokenNumbers()
    {
        var row = layout.Data[0];
        if (Array.FindAll(row.Cells, cell => cell.IsText && BrokenNumber().IsMatch(cell.Text)) is [var broken, ..])
        {
            throw layout.Sheet.Fault(
                row,
                $"{broken.Quoted} is not a number. "
                    + "Give each row a line of its own, with one kind of separator and without brackets."
            );
        }
    }

    private void RefuseOtherQuantities(List<int> places)
    {
        // A sketch on another plane has two of the three axes, in their order.
        bool isPlane =
            layout.HeadingOf(places[0]).Axis is Meaning.X or Meaning.Y or Meaning.None
            && layout.HeadingOf(places[1]).Axis == Meaning.Z;
        foreach (var (column, place) in required.Zip(places).Where(pair => !IsPlaced(pair.First)))
        {
            bool isAxisOfPlane =
                isPlane && column.Role != Meaning.Angle && layout.HeadingOf(place).Axis != Meaning.None;
            if (!isAxisOfPlane && !Advice.MayHold(place, column))
            {
                throw Advice.Unclear($"The column {layout.Describe(place)} does not seem to be {column.Key}.");
            }
        }

        bool isNamed = required.Take(2).All(IsPlaced);
        if (!isNamed && layout.Notes.Find(Remarks.NamesOtherCoordinates) is { } note)
        {
            throw layout.Sheet.Fault(
                note,
                $"{note.Quoted} suggests that the numbers are not x and y. "
                    + "Convert them, or if they are, head their columns x and y."
            );
        }
    }

    private void RefuseThirdAxis()
    {
        var (x, y) = (Places["x"], Places["y"]);
        string stem = layout.HeadingOf(x).Stem;
        double size = Math.Max(layout.ShapeOf(x).Extent, layout.ShapeOf(y).Extent);
        bool IsFlat(int place) => layout.ShapeOf(place).IsFlatBeside(size);
        bool IsZ(Heading heading) =>
            heading.Axis == Meaning.Z && (heading.Stem == stem || heading.Stem == "" || stem == "");
        var varying = Unread.Where(place => IsZ(layout.HeadingOf(place)) && !IsFlat(place));
        if (!layout.Means(x, Meaning.X) || varying.ToList() is not [var z, ..])
        {
            return;
        }

        string cause = $"The column {layout.Describe(z)} varies, so the rows do not lie in a plane of x and y.";
        if (!IsFlat(x) && !IsFlat(y))
        {
            throw Advice.Refusal(cause, "To leave z out", Places);
        }

        var plane = new Dictionary<string, int>(Places) { ["x"] = IsFlat(x) ? y : x, ["y"] = z };
        throw Advice.Refusal(cause, $"For the plane of {layout.Describe(plane["x"])} and {layout.Describe(z)}", plane);
    }

    // Trackers list all of their objects in one table. A label that never repeats only names its row.
    private void RefuseSeveralTracks()
    {
        var all = Enumerable.Range(0, layout.HeaderWidth);
        foreach (int place in all.Where(place => layout.Means(place, Meaning.Track)))
        {
            var tracks = layout.Data.CountBy(row => row[place].Text).Where(track => track.Key.Length > 0).ToList();
            if (tracks.Count(track => track.Value > 1) > 1)
            {
                throw Advice.Refusal(
                    $"The column {layout.Describe(place)} parts the rows into {tracks.Count} tracks. "
                        + "Keep the rows of one.",
                    "To read them all as one",
                    Places
                );
            }
        }
    }

    [GeneratedRegex(
        @"^[^()\[\]{}]*[(\[{]\s*[-+−]?[\d.]+(e[-+]?\d+)?[,;]?$" + @"|^[-+−]?[\d.]+(e[-+]?\d+)?([)\]}]+[,;]?|[,;])$"
    )]
    private static partial Regex BrokenNumber();
}
