using Kinematics.Cli.Files;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Kinematics.Cli.Tasks;

/// <summary>A TOML file as entries. It reads the syntax tree, since only that keeps the place of each value.</summary>
internal static class TomlFile
{
    private const int Deepest = 16;

    public static Entry Read(string path)
    {
        string text = TextFile.Read(path);
        var root = new Entry(path, 1, 1, "", new OrderedDictionary<string, Entry>());
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, path, validate: true);
        }
        catch (TomlException fault)
        {
            throw TooDeep(root, text) ?? root.Fault($"This is not valid TOML. {fault.Message}");
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw (root with { Line = error.Span.Start.Line + 1, Column = error.Span.Start.Column + 1 }).Fault($"This is not valid TOML. {error.Message}");
        }

        AddAll(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var section = Descend(root, Names(table.Name!), table);
            AddAll(table is TableSyntax ? section : throw section.Fault("Write a table with single brackets."), table.Items);
        }

        return root;
    }

    // The parser refuses deep nesting without saying where it is.
    private static InputException? TooDeep(Entry root, string text)
    {
        for (int i = 0, depth = 0, line = 1, column = 1; i < text.Length; i++)
        {
            depth += text[i] is '[' or '{' ? 1 : text[i] is ']' or '}' ? -1 : 0;
            if (depth > Deepest)
            {
                return (root with { Line = line, Column = column }).Fault("The values are nested too deep.");
            }

            (line, column) = text[i] == '\n' ? (line + 1, 1) : (line, column + 1);
        }

        return null;
    }

    private static void AddAll(Entry table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] names = Names(pair.Key!);
            var parent = Descend(table, names[..^1], pair);
            parent.Items()[names[^1]] = Convert(Child(parent, names[^1], pair), pair.Value!);
        }
    }

    private static Entry Convert(Entry entry, ValueSyntax syntax)
    {
        if (syntax is InlineTableSyntax table)
        {
            AddAll(entry, table.Items.Select(item => item.KeyValue!));
            return entry;
        }

        return entry with
        {
            Value = syntax switch
            {
                StringValueSyntax text => text.Value ?? "",
                IntegerValueSyntax integer => (double)integer.Value,
                FloatValueSyntax real => real.Value,
                BooleanValueSyntax flag => flag.Value,
                ArraySyntax array => array.Items.Select(item => Convert(At(entry, entry.Key, item), item.Value!)).ToList(),
                _ => throw entry.Fault("A task holds no dates or times."),
            },
        };
    }

    private static Entry Descend(Entry table, string[] names, SyntaxNode place) => names.Length > Deepest
        ? throw At(table, "", place).Fault("The key is nested too deep.")
        : names.Aggregate(table, (parent, name) => parent.Items()[name] = parent.Find(name) ?? Child(parent, name, place));

    private static Entry Child(Entry parent, string name, SyntaxNode place) => At(parent, parent.Key.Length > 0 ? $"{parent.Key}.{name}" : name, place);

    private static Entry At(Entry parent, string key, SyntaxNode place) =>
        new(parent.File, place.Span.Start.Line + 1, place.Span.Start.Column + 1, key, new OrderedDictionary<string, Entry>());

    private static string[] Names(KeySyntax key) =>
        [.. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key).Select(part => (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "")];
}
