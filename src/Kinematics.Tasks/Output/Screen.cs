using Spectre.Console;

namespace Kinematics.Tasks.Output;

/// <summary>Text for people. Nothing that passes through is read as markup.</summary>
internal sealed class Screen
{
    private readonly IAnsiConsole console;

    public Screen(Host host)
    {
        console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(host.Output),
                Ansi = host.IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
                Interactive = InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!host.IsTerminal || console.Profile.Width < 40)
        {
            console.Profile.Width = 1000;
        }
    }

    public int Width => console.Profile.Width;

    public void Line(string text = "", Style? style = null)
    {
        console.Write(new Text(text, style ?? Style.Plain));
        console.WriteLine();
    }

    public void Heading(string text) => Line(text, new Style(decoration: Decoration.Bold));

    /// <summary>The first row is the header, and an empty row is a gap.</summary>
    public void Table(IReadOnlyList<string[]> rows, bool numeric = true)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (column, title) in rows[0].Index())
        {
            table.AddColumn(
                new TableColumn(new Text(title, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = numeric && column > 0 ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (string[] row in rows.Skip(1))
        {
            table.AddRow(rows[0].Select((_, column) => new Text(row.ElementAtOrDefault(column) ?? "")));
        }

        console.Write(table);
    }
}
