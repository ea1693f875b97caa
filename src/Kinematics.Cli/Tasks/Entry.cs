using System.Numerics;
using Kinematics.Cli.Output;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Cli.Tasks;

/// <summary>A value of a task file, which knows its place and its dotted key. Tables are dictionaries and arrays are lists of entries.</summary>
internal sealed record Entry(string File, int Line, int Column, string Key, object Value)
{
    private const int LongestFormula = Symbolic.Diagnostics.Limits.Characters;

    public bool IsText => Value is string;

    /// <summary>A row of a table file has no column, and the whole of that file no line.</summary>
    public InputException Fault(string cause) => new($"{File}{(Column > 0 ? $"({Line},{Column})" : Line > 0 ? $"({Line})" : "")}: error: {(Key.Length > 0 ? Key + ": " : "")}{cause}");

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
    public string ExistingFile() =>
        new[] { Text(), Text().Replace('\\', '/') }.Select(name => Path.Combine(Path.GetDirectoryName(File) ?? "", name)).FirstOrDefault(System.IO.File.Exists)
        ?? throw Fault($"There is no file {Quoted}. " + (Text().Any(char.IsControl) ? "In double quotes \\ begins an escape, so write the path with /." : "Paths count from the task's folder."));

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

    public Complex Point(string form = "[x, y]")
    {
        var (x, y) = Pair(form);
        return new Complex(x, y);
    }

    public Formula Formula(params string[] variables)
    {
        try
        {
            return Text().Length <= LongestFormula ? Symbolic.Formula.Parse(Text(), variables)
                : throw Fault($"The expression is longer than {Files.InputLimits.Show(LongestFormula)} characters.");
        }
        catch (SpecException fault)
        {
            throw Fault($"At character {fault.Diagnostic.Column} of {Quoted}: {fault.Message}");
        }
    }

    public string Quoted => $"\"{(Text().Length <= 60 ? Text() : Text()[..57] + "...").ReplaceLineEndings(" ")}\"";

    /// <summary>This entry for values that count in degrees, where a degree sign is only a label. In a function's argument it still converts.</summary>
    public Entry WithoutDegreeSigns() => this with
    {
        Value = Value switch
        {
            string text => BlankDegreeSigns(text),
            List<Entry> list => list.ConvertAll(item => item.WithoutDegreeSigns()),
            OrderedDictionary<string, Entry> table => new OrderedDictionary<string, Entry>(table.Select(item => KeyValuePair.Create(item.Key, item.Value.WithoutDegreeSigns()))),
            _ => Value,
        },
    };

    private static string BlankDegreeSigns(string text)
    {
        var (signs, inCall, last) = (text.ToCharArray(), new Stack<bool>([false]), ' ');
        foreach (var (i, c) in text.Select(Typography.Plain).Index().Where(item => !Typography.IsSpace(item.Item)))
        {
            if (c == '(')
            {
                inCall.Push(inCall.Peek() || !" +-*/^(".Contains(last));
            }
            else if (c == ')' && inCall.Count > 1)
            {
                inCall.Pop();
            }

            (signs[i], last) = (Typography.IsDegree(c) && !inCall.Peek() ? ' ' : text[i], c);
        }

        return new string(signs);
    }

    private double NumberOrInfinity(QuantityKind kind)
    {
        if (Value is not string text)
        {
            return Units.FromFile(kind, Value is double number && !double.IsNaN(number) ? number : throw Expected("a number"));
        }

        var formula = (kind == QuantityKind.Angle ? WithoutDegreeSigns() : this).Formula();
        return kind == QuantityKind.Angle && formula.MentionsDegrees && text.Contains("deg", StringComparison.Ordinal) ? throw Fault("Angles in a task are degrees already. Leave out 'deg'.")
            : kind is QuantityKind.Length or QuantityKind.Offset && BlankDegreeSigns(text) != text ? throw Fault("This is a distance, not an angle. Leave out the degree sign.")
            : Units.FromFile(kind, formula.Evaluate());
    }

    private InputException Expected(string what) => Fault($"Expected {what}.");
}
