using Spectre.Console;

namespace Kinematics.Cli.Terminal;

/// <summary>Text for people. Nothing that passes through is read as markup.</summary>
internal sealed class Screen
{
    /// <summary>A terminal that is narrower than this gets lines as long as a file does.</summary>
    private const int LeastWidth = 40;
    private const int FileWidth = 1000;

    private static readonly Style Bold = new(decoration: Decoration.Bold);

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
        if (!host.IsTerminal || console.Profile.Width < LeastWidth)
        {
            console.Profile.Width = FileWidth;
        }
    }

    public int Width => console.Profile.Width;

    public void Line(string text = "", Style? style = null)
    {
        console.Write(new Text(text, style ?? Style.Plain));
        console.WriteLine();
    }

    public void Heading(string text) => Line(text, Bold);

    /// <summary>An empty row is a gap.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows, bool numeric = true)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (column, title) in header.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(title, Bold))
                {
                    Alignment = numeric && column > 0 ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (string[] row in rows)
        {
            table.AddRow(header.Select((_, column) => new Text(row.ElementAtOrDefault(column) ?? "")));
        }

        console.Write(table);
    }
}
