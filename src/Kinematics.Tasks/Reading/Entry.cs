using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// A value of a task file, which knows its place and its dotted key. Tables are dictionaries and arrays are lists of
/// entries.
/// </summary>
internal sealed partial record Entry(string File, int Line, int Column, string Key, object Value)
{
    /// <summary>The most characters of a value that a message repeats.</summary>
    public const int LongestQuote = 60;

    public bool IsText => Value is string;

    /// <summary>Where the first character of a text stands, inside its quotes.</summary>
    public (int Line, int Column)? TextStart { get; init; }

    /// <summary>This entry at a character of its text, counted from 0.</summary>
    public Entry AtCharacter(int index)
    {
        if (TextStart is not var (line, column) || index < 0)
        {
            return this;
        }

        var before = Text().AsSpan(0, Math.Min(index, Text().Length));
        int lastBreak = before.LastIndexOf('\n');
        return this with
        {
            Line = line + before.Count('\n'),
            Column = lastBreak < 0 ? column + index : index - lastBreak,
        };
    }

    /// <summary>This table with one value set, or removed if that is null.</summary>
    public Entry With(string key, object? value)
    {
        var items = new OrderedDictionary<string, Entry>(Items());
        items.Remove(key);
        if (value is not null)
        {
            var place = Find(key) ?? this with { Key = Key.Length > 0 ? $"{Key}.{key}" : key };
            items[key] = place with { Value = value };
        }

        return this with
        {
            Value = items,
        };
    }

    /// <summary>A row of a table file has no column, and the whole of that file no line.</summary>
    public InputException Fault(string cause)
    {
        string place = (Line, Column) switch
        {
            (_, > 0) => $"({Line},{Column})",
            (> 0, _) => $"({Line})",
            _ => "",
        };
        string key = Key.Length > 0 ? Key + ": " : "";
        return new InputException($"{File}{place}: error: {key}{cause}");
    }

    /// <summary>This table, after refusing any key but the allowed ones.</summary>
    public Entry Allowing(params IEnumerable<string> keys)
    {
        string[] allowed = [.. keys];
        foreach (var (key, entry) in Items().Where(item => !allowed.Contains(item.Key)))
        {
            string choice =
                allowed.Length == 0 ? "No key belongs here." : $"The keys here are {string.Join(", ", allowed)}.";

            // A key that the table has already cannot be the one meant.
            string guess = Spelling.Suggest(key, allowed.Where(other => Find(other) is null));
            throw (entry with { Key = Key }).Fault($"Unknown key '{key}'.{guess} {choice}");
        }

        return this;
    }

    public OrderedDictionary<string, Entry> Items() =>
        Value as OrderedDictionary<string, Entry> ?? throw Expected($"a table, such as [{Key}]");

    public Entry? Find(string key) => Items().GetValueOrDefault(key);

    public Entry Required(string key) => Find(key) ?? throw Fault($"The key '{key}' is missing.");

    /// <summary>A table that may be left out.</summary>
    public Entry Section(string key) =>
        Find(key) ?? this with { Key = key, Value = new OrderedDictionary<string, Entry>() };

    /// <summary>The entry at a dotted key, or the nearest one above it that the file has.</summary>
    public Entry Nearest(string dottedKey) =>
        dottedKey
            .Split('.')
            .Aggregate(this, (entry, key) =>
                (entry.Value as OrderedDictionary<string, Entry>)?.GetValueOrDefault(key) ?? entry
            );

    public List<Entry> List(string what) => Value as List<Entry> ?? throw Expected(what);

    public string Text() => Value as string ?? throw Expected("text in quotes");

    /// <summary>The path of a file that exists, counted from the task's folder.</summary>
    public string ExistingFile()
    {
        string InFolder(string name) => Path.Combine(Path.GetDirectoryName(File) ?? "", name);
        string[] paths = [InFolder(Text()), InFolder(Text().Replace('\\', '/'))];
        string advice = Text().Any(char.IsControl)
            ? "In double quotes \\ begins an escape, so write the path with /."
            : "Paths count from the task's folder.";
        return Array.Find(paths, System.IO.File.Exists) ?? throw Fault($"There is no file {Quoted}. {advice}");
    }

    public bool Flag() => Value as bool? ?? throw Expected("true or false");

    public string Choice(params string[] choices) =>
        choices.Contains(Text())
            ? Text()
            : throw Fault($"'{Text()}' is not one of {string.Join(", ", choices)}.{Spelling.Suggest(Text(), choices)}");

    public string Quoted => $"\"{InputLimits.Shortened(Text(), LongestQuote)}\"";

    private InputException Expected(string what) => Fault($"Expected {what}.");
}
