using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

internal sealed class OverlayResult(IReadOnlyList<Outcome> outcomes, OverlayMap map) : FunctionResult(outcomes)
{
    private const int MostAcross = 37;
    private const int LabelWidth = 9;

    private static readonly (char Mark, double Factor)[] Shades =
    [
        ('#', 2),
        ('+', 5),
        (':', 20),
        ('.', double.PositiveInfinity),
    ];

    public static OverlayResult Of<T>(OverlayMap map)
        where T : struct, IMechanism<T> => new(Outcome.Of<T>(map.Regions.Select(region => region.Design)), map);

    public override void WriteFields(JsonFields json) => json.Object("overlay", () =>
        {
            var (input, output) = (Info.Input.Kind, Info.Output.Kind);
            json.Numbers("inputStarts", map.InputStarts, input);
            json.Numbers("outputStarts", map.OutputStarts, output);
            json.Rows("errors", map.Errors.Select(row => row.Select(error => Units.ToFile(output, error))));
            json.Objects("regions", map.Regions.Index(), region =>
            {
                json.Number("design", region.Index);
                json.Range("inputStart", region.Item.InputStart, input);
                json.Range("outputStart", region.Item.OutputStart, output);
                json.Rows("cells", region.Item.Cells.Select(cell => new double[] { cell.Row, cell.Column }));
            });
        });

    public override void WriteDetail(Screen screen)
    {
        // A fine map is shown in blocks, each by its best cell.
        static int[][] Blocks(int count) =>
            [.. Enumerable.Range(0, count).Chunk((count + MostAcross - 1) / MostAcross)];
        var (rows, columns, least) = (
            Blocks(map.OutputStarts.Count),
            Blocks(map.InputStarts.Count),
            map.Errors.SelectMany(row => row).Where(double.IsFinite).Min()
        );
        char Mark(int[] row, int[] column)
        {
            int rank = map
                .Regions.TakeWhile(region =>
                    !row.Contains(region.Cells[0].Row) || !column.Contains(region.Cells[0].Column)
                )
                .Count();
            double error = row.SelectMany(r => column.Select(c => map.Errors[r][c])).Aggregate(double.MinNumber);
            return rank < Math.Min(9, map.Regions.Count) ? (char)('1' + rank)
                : double.IsNaN(error) ? ' '
                : Array.Find(Shades, shade => !(error > shade.Factor * least)).Mark;
        }

        screen.Heading($"Least worst error, by the starts of {Info.Input.Name} (across) and {Info.Output.Name} (up)");
        foreach (int[] row in rows.Reverse())
        {
            screen.Line(
                $"{Units.Show(Info.Output.Kind, map.OutputStarts[row[0]], 4), LabelWidth} |{string.Join(' ', columns.Select(column => Mark(row, column)))}".TrimEnd()
            );
        }

        screen.Line(
            new string(' ', LabelWidth + 2)
                + string.Concat(
                        columns
                            .Chunk(6)
                            .Select(six => $"{Units.Show(Info.Input.Kind, map.InputStarts[six[0][0]], 4), -12}")
                    )
                    .TrimEnd()
        );
        screen.Line(
            string.Join(
                "   ",
                Shades[..^1].Select(shade => $"{shade.Mark} to {Units.Show(Info.Output.Kind, shade.Factor * least, 3)}")
            ) + "   . more   blank: no linkage"
        );
        screen.Line("A digit marks the best cell of that design's region.");
        base.WriteDetail(screen);
    }
}
