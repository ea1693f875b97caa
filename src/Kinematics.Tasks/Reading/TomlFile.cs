using Kinematics.Tasks.Files;
using Kinematics.Tasks.Jobs;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Typography = Kinematics.Symbolic.Syntax.Typography;

namespace Kinematics.Tasks.Reading;

/// <summary>A TOML file as entries. It reads the syntax tree, since only that keeps the place of each value.</summary>
internal sealed class TomlFile
{
    private readonly TomlText text;

    private TomlFile(string path) => text = new TomlText(path);

    public static Entry Read(string path) =>
        new TomlFile(path).Parse(new Entry(path, 1, 1, "", new OrderedDictionary<string, Entry>()));

    private Entry Parse(Entry root)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text.Strict, root.File, validate: true);
        }
        catch (TomlException fault)
        {
            throw root.Fault($"This is not valid TOML. {fault.Message}");
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string hint = error.Message.Contains("escape", StringComparison.OrdinalIgnoreCase)
                ? " Write a path with / or in single quotes."
                : "";
            if (error.Message.Contains("date time", StringComparison.OrdinalIgnoreCase))
            {
                // TOML takes 325-45 for a broken date.
                hint = ". Write a range as a list of its two ends, and a difference in quotes.";
            }

            throw At(root, "", error.Span)
                .Fault($"This is not valid TOML. {error.Message[..Math.Min(error.Message.Length, 300)]}{hint}");
        }

        AddAll(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var section = Descend(root, Names(table.Name!), table);
            AddAll(
                table is TableSyntax ? section : throw section.Fault("Write a table with single brackets."),
                table.Items
            );
        }

        return root;
    }

    private void AddAll(Entry table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] names = Names(pair.Key!);
            var parent = Descend(table, names[..^1], pair);
            var entry = Child(parent, names[^1], pair);
            if (!parent.Items().TryAdd(names[^1], Convert(entry, pair.Value!)))
            {
                throw entry.Fault("This key is given twice.");
            }
        }
    }

    private Entry Convert(Entry entry, ValueSyntax syntax)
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
                ArraySyntax array => array
                    .Items.Select(item => Convert(At(entry, entry.Key, item.Span), item.Value!))
                    .ToList(),
                _ => throw entry.Fault("A task holds no dates or times."),
            },
        };
    }

    private Entry Descend(Entry table, string[] names, SyntaxNode place) =>
        names.Length > InputLimits.Nesting
            ? throw At(table, "", place.Span).Fault($"The key is nested more than {InputLimits.Nesting} deep.")
            : names.Aggregate(table, (parent, name) =>
                parent.Items()[name] = parent.Find(name) ?? Child(parent, name, place)
            );

    private Entry Child(Entry parent, string name, SyntaxNode place) =>
        At(parent, parent.Key.Length > 0 ? $"{parent.Key}.{name}" : name, place.Span);

    private Entry At(Entry parent, string key, SourceSpan place) =>
        new(
            parent.File,
            place.Start.Line + 1,
            text.Column(place.Start.Offset, place.Start.Column),
            key,
            new OrderedDictionary<string, Entry>()
        );

    private static string[] Names(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(part =>
                    (part as BareKeySyntax)?.Key?.Text ?? Typography.Name((part as StringValueSyntax)?.Value ?? "")
                ),
        ];
}
