using Kinematics.Cli.Output;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Cli.Tasks;

/// <summary>A value of a task file, which knows its place and its dotted key. Tables are dictionaries and arrays are lists of entries.</summary>
internal sealed record Entry(string File, int Line, int Column, string Key, object Value)
{
    public bool IsText => Value is string;

    public InputException Fault(string cause) => new($"{File}({Line},{Column}): error: {(Key.Length > 0 ? Key + ": " : "")}{cause}");

    /// <summary>This table, after refusing any key but the allowed ones.</summary>
    public Entry Allowing(params IEnumerable<string> keys)
    {
        string[] allowed = [.. keys];
        foreach (var (key, entry) in Items().Where(item => !allowed.Contains(item.Key)))
        {
            string choice = allowed.Length == 0 ? "No key belongs here." : $"The keys here are {string.Join(", ", allowed)}.";
            throw (entry with { Key = Key }).Fault($"Unknown key '{key}'.{Spelling.Suggest(key, allowed)} {choice}");
        }

        return this;
    }

    public OrderedDictionary<string, Entry> Items() => Value as OrderedDictionary<string, Entry> ?? throw Expected($"a table, such as [{Key}]");

    public Entry? Find(string key) => Items().GetValueOrDefault(key);

    public Entry Required(string key) => Find(key) ?? throw Fault($"The key '{key}' is missing.");

    /// <summary>A table that may be left out.</summary>
    public Entry Section(string key) => Find(key) ?? this with { Key = key, Value = new OrderedDictionary<string, Entry>() };

    /// <summary>The entry at a dotted key, or the nearest one above it that the file has.</summary>
    public Entry Nearest(string dottedKey) =>
        dottedKey.Split('.').Aggregate(this, (entry, key) => (entry.Value as OrderedDictionary<string, Entry>)?.GetValueOrDefault(key) ?? entry);

    public List<Entry> List(string what) => Value as List<Entry> ?? throw Expected(what);

    public string Text() => Value as string ?? throw Expected("text in quotes");

    /// <summary>The path of a file that exists, counted from the task's folder.</summary>
    public string ExistingFile() => Path.Combine(Path.GetDirectoryName(File) ?? "", Text()) is var path && System.IO.File.Exists(path)
        ? path
        : throw Fault($"There is no file {Quoted}. Paths count from the task's folder.");

    public bool Flag() => Value as bool? ?? throw Expected("true or false");

    public string Choice(params string[] choices) => choices.Contains(Text()) ? Text()
        : throw Fault($"'{Text()}' is not one of {string.Join(", ", choices)}.{Spelling.Suggest(Text(), choices)}");

    public int Whole() => Number(QuantityKind.Number) is var value && value == Math.Floor(value) && Math.Abs(value) <= int.MaxValue ? (int)value : throw Expected("a whole number");

    /// <summary>A finite number or an expression in quotes, in the runtime's units.</summary>
    public double Number(QuantityKind kind) => NumberOrInfinity(kind) is var value && double.IsFinite(value) ? value : throw Expected("a finite number");

    /// <summary>A number, [low, high] or "free".</summary>
    public Bounds Bounds(QuantityKind kind) => Value switch
    {
        "free" => Kinematics.Bounds.Free,
        List<Entry> => Interval(kind),
        string text when Spelling.Suggest(text, ["free"]).Length > 0 => throw Fault($"Unknown word '{text}'. Did you mean 'free'?"),
        string or double => Number(kind),
        _ => throw Expected("a number, [low, high] or \"free\""),
    };

    /// <summary>[low, high], in which either end may be inf.</summary>
    public Bounds Interval(QuantityKind kind) => Value is List<Entry> and [var low, var high]
        ? new Bounds(low.NumberOrInfinity(kind), high.NumberOrInfinity(kind))
        : throw Expected("[low, high]");

    public (double First, double Second) Pair(string form, QuantityKind kind = QuantityKind.Number) =>
        List(form) is [var first, var second] ? (first.Number(kind), second.Number(kind)) : throw Expected(form);

    public Formula Formula(params string[] variables)
    {
        try
        {
            return Symbolic.Formula.Parse(Text(), variables);
        }
        catch (SpecException fault)
        {
            throw Fault($"At character {fault.Diagnostic.Column} of {Quoted}: {fault.Message}");
        }
    }

    public string Quoted => $"\"{(Text().Length <= 60 ? Text() : Text()[..57] + "...").ReplaceLineEndings(" ")}\"";

    private double NumberOrInfinity(QuantityKind kind)
    {
        var formula = IsText ? Formula() : null;
        return kind == QuantityKind.Angle && formula is { MentionsDegrees: true }
            ? throw Fault("Angles in a task are degrees already. Leave out 'deg'.")
            : Units.FromFile(kind, formula?.Evaluate() ?? (Value is double number && !double.IsNaN(number) ? number : throw Expected("a number")));
    }

    private InputException Expected(string what) => Fault($"Expected {what}.");
}
