namespace Kinematics.Cli.Terminal;

/// <summary>The overlay's map in characters. A fine map is shown in blocks, each by its best cell.</summary>
internal static class OverlayText
{
    private const int MostBlocks = 37;
    private const int LabelWidth = 9;
    private const int BlocksPerLabel = 6;

    /// <summary>A region's mark is one digit.</summary>
    private const int MostMarked = 9;

    /// <summary>The mark of a block whose error is within a factor of the least.</summary>
    private static readonly (char Mark, double Factor)[] Shades =
    [
        ('#', 2),
        ('+', 5),
        (':', 20),
        ('.', double.PositiveInfinity),
    ];

    public static void Print(Screen screen, OverlayRecord map, MechanismInfo info)
    {
        var (input, output) = (info.Input.Kind, info.Output.Kind);
        int[][] columns = Blocks(map.InputStarts.Length);
        double least = map.Errors.SelectMany(row => row).Where(double.IsFinite).Min();
        screen.Heading($"Least worst error, by the starts of {info.Input.Name} (across) and {info.Output.Name} (up)");
        foreach (int[] rows in Blocks(map.OutputStarts.Length).Reverse())
        {
            string marks = string.Join(' ', columns.Select(block => Mark(map, rows, block, least)));
            string start = output.Text(map.OutputStarts[rows[0]], 4);
            screen.Line($"{start, LabelWidth} |{marks}".TrimEnd());
        }

        string Label(int[][] blocks) => input.Text(map.InputStarts[blocks[0][0]], 4).PadRight(2 * BlocksPerLabel);

        screen.Line(
            new string(' ', LabelWidth + 2) + string.Concat(columns.Chunk(BlocksPerLabel).Select(Label)).TrimEnd()
        );
        var bounded = Shades[..^1];
        var legend = bounded.Select(shade => $"{shade.Mark} to {output.Text(shade.Factor * least, 3)}");
        screen.Line(string.Join("   ", legend) + "   . more   blank: no linkage");
        screen.Line("A digit marks the best cell of that design's region.");
    }

    private static int[][] Blocks(int count) =>
        [.. Enumerable.Range(0, count).Chunk((count + MostBlocks - 1) / MostBlocks)];

    private static char Mark(OverlayRecord map, int[] rows, int[] columns, double least)
    {
        bool IsHere(RegionRecord region) =>
            rows.Contains(region.Cells[0].Row) && columns.Contains(region.Cells[0].Column);

        if (map.Regions.Take(MostMarked).FirstOrDefault(IsHere) is { } best)
        {
            return (char)('1' + best.Design);
        }

        double error = rows.SelectMany(row => columns.Select(column => map.Errors[row][column]))
            .Aggregate(double.MinNumber);
        return double.IsNaN(error) ? ' ' : Array.Find(Shades, shade => !(error > shade.Factor * least)).Mark;
    }
}
