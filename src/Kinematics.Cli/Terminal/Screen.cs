using Spectre.Console;

namespace Kinematics.Cli.Terminal;

/// <summary>Text for people. Nothing that passes through is read as markup.</summary>
internal sealed class Screen
{
    /// <summary>A result keeps within so many columns, on any terminal and in a file.</summary>
    public const int ResultWidth = 100;

    /// <summary>A terminal that is narrower than this gets lines as long as a file does.</summary>
    private const int LeastWidth = 40;
    private const int FileWidth = 1000;

    /// <summary>What a table has between two columns, and one more than that at both its edges together.</summary>
    private const int Gap = 3;

    private static readonly Style Bold = new(decoration: Decoration.Bold);

    private readonly IAnsiConsole console;

    public Screen(Host host, int mostWidth = int.MaxValue)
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

        console.Profile.Width = Math.Min(console.Profile.Width, mostWidth);
    }

    /// <summary>Whether to print what is otherwise left to the report.</summary>
    public bool InDetail { get; init; }

    public void Line(string text = "", Style? style = null)
    {
        console.Write(new Text(text, style ?? Style.Plain));
        console.WriteLine();
    }

    public void Heading(string text) => Line(text, Bold);

    /// <summary>Text whose lines must not be broken, such as a spec.</summary>
    public void Verbatim(string text) => console.Profile.Out.Writer.WriteLine(text);

    /// <summary>
    /// An empty row is a gap. Numbers are never broken, so columns that do not fit go on in another table, beside the
    /// first column again.
    /// </summary>
    public void Table(string[] header, IEnumerable<string[]> rows, bool numeric = true)
    {
        List<string[]> body = [.. rows];
        int[] all = [.. Enumerable.Range(0, header.Length)];
        foreach (int[] columns in numeric ? Pages(header, body) : [all])
        {
            Write(header, body, columns, numeric);
        }
    }

    /// <summary>The columns of each table into which one must be split. Each begins with the first.</summary>
    public List<int[]> Pages(string[] header, List<string[]> rows)
    {
        int WidthOf(int column) => Gap + rows.Append(header).Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);

        List<int[]> pages =
        [
            [0],
        ];
        for (int column = 1; column < header.Length; column++)
        {
            if (pages[^1].Length > 1 && pages[^1].Append(column).Sum(WidthOf) + 1 > console.Profile.Width)
            {
                pages.Add([0]);
            }

            pages[^1] = [.. pages[^1], column];
        }

        return pages;
    }

    private void Write(string[] header, List<string[]> rows, int[] columns, bool numeric)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (int column in columns)
        {
            table.AddColumn(
                new TableColumn(new Text(header[column], Bold))
                {
                    Alignment = numeric && column > 0 ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (string[] row in rows)
        {
            table.AddRow(columns.Select(column => new Text(row.ElementAtOrDefault(column) ?? "")));
        }

        console.Write(table);
    }
}
