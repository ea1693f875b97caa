using System.Collections;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Typography = Kinematics.Symbolic.Syntax.Typography;

namespace Kinematics.Tasks.Reading;

/// <summary>A TOML file as entries. It reads the syntax tree, since only that keeps the place of each value.</summary>
internal sealed class TomlFile(TomlText text)
{
    /// <summary>The parser's messages may repeat a whole value.</summary>
    private const int LongestMessage = 300;

    public static Entry Read(string path)
    {
        var (content, guessed) = Decoding.Decode(TextFile.ReadBytes(path, InputLimits.TaskMegabytes));
        return Parse(path, content, guessed);
    }

    /// <param name="path">What messages call the task, and from where its paths count.</param>
    /// <param name="content">The task.</param>
    /// <param name="guessed">The characters that were not Unicode in a file.</param>
    public static Entry Parse(string path, string content, BitArray? guessed = null) =>
        new TomlFile(new TomlText(path, content, guessed)).Parse(
            new Entry(path, 1, 1, "", new OrderedDictionary<string, Entry>())
        );

    private static string Hint(string message)
    {
        bool Mentions(string words) => message.Contains(words, StringComparison.OrdinalIgnoreCase);

        // TOML takes 325-45 for a broken date.
        return Mentions("date time") ? ". Write a range as a list of its two ends, and a difference in quotes."
            : Mentions("escape") ? " Write a path with / or in single quotes."
            : "";
    }

    private Entry Parse(Entry root)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text.Rewrite(), root.File, validate: true);
        }
        catch (TomlException fault)
        {
            throw root.Fault($"This is not valid TOML. {fault.Message}");
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string message = error.Message[..Math.Min(error.Message.Length, LongestMessage)];
            throw At(root, "", error.Span).Fault($"This is not valid TOML. {message}{Hint(error.Message)}");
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

        Entry Item(ArrayItemSyntax item) => Convert(At(entry, entry.Key, item.Span), item.Value!);
        object value = syntax switch
        {
            StringValueSyntax words => words.Value ?? "",
            IntegerValueSyntax integer => (double)integer.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(Item).ToList(),
            _ => throw entry.Fault("A task holds no dates or times."),
        };
        return entry with { Value = value, TextStart = syntax is StringValueSyntax quoted ? TextStart(quoted) : null };
    }

    // A line break right after three opening quotes is no part of the text.
    private (int Line, int Column) TextStart(StringValueSyntax syntax)
    {
        var (written, start) = (syntax.Token?.Text ?? "", syntax.Token?.Span.Start ?? syntax.Span.Start);
        int quotes = written is ['"', '"', '"', ..] or ['\'', '\'', '\'', ..] ? 3 : 1;
        return quotes == 3 && written[quotes] is '\r' or '\n'
            ? (start.Line + 2, 1)
            : (start.Line + 1, text.Column(start.Offset, start.Column) + quotes);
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

    private static string[] Names(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(dotted => Name(dotted.Key))];

    private static string Name(SyntaxNode? part) =>
        (part as BareKeySyntax)?.Key?.Text ?? Typography.Name((part as StringValueSyntax)?.Value ?? "");
}
