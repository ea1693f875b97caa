namespace Kinematics.Tasks.Files.Tables;

/// <summary>A column that a task takes from a table.</summary>
/// <param name="Key">Its name in messages and in the task's key "columns".</param>
/// <param name="Role">What it holds. A function's x and y are its input and its output.</param>
/// <param name="Names">The headings that stand for it, the likeliest first.</param>
/// <param name="IsRequired">Whether every table has it.</param>
internal sealed record Column(string Key, Meaning Role, string[] Names, bool IsRequired = true)
{
    /// <summary>Its place from 1, if the task gives that.</summary>
    public int? Number { get; init; }

    /// <summary>Whether the task gives its heading or its place, so that nothing is left to judge.</summary>
    public bool IsChosen { get; init; }

    public static string Needs(IEnumerable<Column> columns) =>
        string.Join(", ", columns.Where(column => column.IsRequired).Select(column => column.Key));

    /// <summary>The places of the likeliest of its names that a header has.</summary>
    public int[] Find(Heading[] headings) =>
        Names
            .Select(name =>
                Enumerable.Range(0, headings.Length).Where(place => headings[place].IsNamed(name)).ToArray()
            )
            .FirstOrDefault(places => places.Length > 0, []);
}
