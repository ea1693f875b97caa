namespace Kinematics.Tasks.Files.Tables;

/// <summary>Faults of a table's columns, each with the value of the task's key "columns" that settles it.</summary>
/// <param name="layout">The table.</param>
/// <param name="columns">What the task takes from it.</param>
/// <param name="places">The columns that are found so far.</param>
internal sealed class ColumnAdvice(Layout layout, IReadOnlyList<Column> columns, Dictionary<string, int> places)
{
    private const int MostListed = 12;

    private const Meaning NoPosition = Meaning.Time | Meaning.Velocity | Meaning.Other | Meaning.Track;

    public string Listing =>
        layout.Numeric.Count == 0 ? "It has none." : $"The columns of numbers are {Listed(layout.Numeric)}.";

    public string Listed(List<int> some) => string.Join(", ", some.Take(MostListed).Select(layout.Describe));

    /// <summary>The key "columns" for these places. It lists the optional columns too, or they would be lost.</summary>
    public string Key(IReadOnlyDictionary<string, int> choice)
    {
        var given = columns.Where(column => choice.ContainsKey(column.Key)).Select(column => column.Key);
        var keys = given.Union(choice.Keys).Select(key => $"{key} = {choice[key] + 1}");
        return $"columns = {{ {string.Join(", ", keys)} }}";
    }

    /// <summary>A fault, and what to write for a purpose such as "To leave z out".</summary>
    public InputException Refusal(string cause, string purpose, IReadOnlyDictionary<string, int> choice) =>
        layout.Sheet.Fault(layout.HeaderLine, $"{cause} {purpose}, write {Key(choice)} in [target].");

    /// <summary>A fault that ends in a condition, with what to write if that holds and if not.</summary>
    public InputException Either(string condition, Dictionary<string, int> then, Dictionary<string, int> otherwise) =>
        Refusal($"{condition}, write {Key(then)}.", "If not", otherwise);

    /// <summary>A fault, with the likeliest reading of the columns if there is a sound one.</summary>
    public InputException Unclear(string cause)
    {
        if (Guess() is { } guess)
        {
            var readings = layout.Required.Select(column => $"{column.Key} is {Described(guess[column.Key])}");
            return Refusal(cause, $"If {string.Join(" and ", readings)}", guess);
        }

        return Lacking(cause);
    }

    /// <summary>A fault that no choice of columns mends.</summary>
    public InputException Lacking(string cause)
    {
        bool Has(Meaning meaning) => layout.Numeric.Exists(place => layout.Means(place, meaning));
        bool needsAngle = columns.Any(column => column.Role == Meaning.Angle);
        bool mayBePolar =
            !IsFunction(columns[0])
            && !Has(Meaning.Axes)
            && (Has(Meaning.Radius) || (Has(Meaning.Angle) && !needsAngle));
        string advice = mayBePolar
            ? "Polar coordinates are not read: replace them by the columns x = r cos(theta) and y = r sin(theta)."
            : $"The task needs columns that hold {Column.Needs(columns)}, under those headings.";

        // The words of a title in aligned text look like headings.
        if (layout.HasHeader && layout.Sheet.Separator == Sheet.Aligned && !Has(Meaning.Axes | Meaning.Radius))
        {
            advice += $" If the row is only a title, {layout.HowToSkip(layout.HeaderLine)}.";
        }

        return layout.Sheet.Fault(layout.HeaderLine, $"{cause} {advice}");
    }

    /// <summary>
    /// Whether nothing in a column's heading speaks against its being a coordinate or a body's angle.
    /// </summary>
    public bool MayHold(int place, Column column)
    {
        var heading = layout.HeadingOf(place);
        var meaning = heading.Meaning;
        if (column.Role == Meaning.Angle)
        {
            // A turn in the plane is one about z, which some programs head R or Rz.
            bool isAboutZ = meaning.HasAny(Meaning.Angle) || heading.IsNamed("r") || heading.IsNamed("rz");
            var against = NoPosition | Meaning.X | Meaning.Y | Meaning.Input | Meaning.Driver;
            against |= isAboutZ ? Meaning.None : Meaning.Z | Meaning.Radius | Meaning.Distance;
            return !meaning.HasAny(against) && !IsIndex(place);
        }

        return meaning.HasAny(Meaning.Axes)
            ? heading.Axis == column.Role
            : !meaning.HasAny(NoPosition | Meaning.Angle | Meaning.Radius) && !IsIndex(place);
    }

    private string Described(int place) =>
        layout.HeadingOf(place).Text.Length == 0
            ? $"column {place + 1}"
            : $"column {place + 1} ({layout.Describe(place)})";

    private bool IsIndex(int place) =>
        (layout.Means(place, Meaning.Index) || (layout.HasHeader && layout.HeadingOf(place).Text is "" or "#"))
        && layout.ShapeOf(place).IsCounter;

    /// <summary>
    /// The columns that their headings suggest, and for the rest the likeliest of those left, in order.
    /// </summary>
    private Dictionary<string, int>? Guess()
    {
        var guess = new Dictionary<string, int>(places);
        List<Column> Unplaced() => layout.Required.FindAll(column => !guess.ContainsKey(column.Key));
        List<int> Free() => [.. layout.Numeric.Except(guess.Values)];
        foreach (var column in Unplaced())
        {
            if (Free().FindAll(place => Suggests(place, column)) is [var first, ..])
            {
                guess[column.Key] = first;
            }
        }

        var lacking = Unplaced();
        bool Fits(Column column, int place) => IsFunction(column) || MayHold(place, column);
        var left = Free().FindAll(place => lacking.Exists(column => Fits(column, place)));
        foreach (var isUnlikely in (Predicate<int>[])[IsCounter, IsConstant, IsClock])
        {
            while (left.Count > lacking.Count && left.FindIndex(isUnlikely) is >= 0 and var index)
            {
                left.RemoveAt(index);
            }
        }

        foreach (var (column, place) in lacking.Zip(left).Where(pair => Fits(pair.First, pair.Second)))
        {
            guess[column.Key] = place;
        }

        return Unplaced().Count == 0 ? guess : null;
    }

    private static bool IsFunction(Column column) => column.Role is Meaning.Input or Meaning.Output;

    private bool Suggests(int place, Column column) =>
        column.Role switch
        {
            Meaning.Input => layout.Means(place, Meaning.Input | Meaning.Driver),
            Meaning.Output => layout.Means(place, Meaning.Output | Meaning.Follower),
            _ => layout.Means(place, column.Role) && MayHold(place, column),
        };

    // Counters and clocks come first in a table, where an evenly spaced x may stand too.
    private bool IsCounter(int place) => place == layout.Numeric[0] && layout.ShapeOf(place).IsCounter;

    private bool IsConstant(int place) => layout.ShapeOf(place).Extent == 0;

    private bool IsClock(int place) =>
        layout.Means(place, Meaning.Time)
        || (place == layout.Numeric[0] && !IsFunction(columns[0]) && layout.ShapeOf(place).RisesEvenly);
}
