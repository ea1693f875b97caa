namespace Kinematics.Tasks.Report.Sheets;

// What a goal adds to any design: its requirements, and a chart of each expression that it names.
internal abstract partial class DesignSheet
{
    private const int GoalDigits = 6;

    /// <summary>
    /// A chart of each expression, with its windows, its bounds and the poses that decide its figures.
    /// </summary>
    private IEnumerable<Chart> GoalCharts() => (Record.Expressions ?? []).Select(GoalChart);

    private static double[] Spread(Travel inputs, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => double.Lerp(inputs.First, inputs.Last, k / Math.Max(1.0, count - 1))),
        ];

    private Chart GoalChart(ExpressionRecord expression)
    {
        var kind = Units.KindOf(expression.Kind);
        var mentions = expression.Mentions;
        double[] inputs = Spread(expression.Inputs, expression.Values.Length);
        IEnumerable<Series> Bounds(MentionRecord mention) =>
            from line in mention.Bounds
            let ends = mention.Window ?? expression.Inputs
            select new Series(null, "target", Spread(ends, line.Length), line, Dots: ends.First == ends.Last);
        Complex[] points = [.. mentions.SelectMany(mention => mention.Points)];
        var decisive = new Series(
            null,
            "generated",
            [.. points.Select(p => p.Real)],
            [.. points.Select(p => p.Imaginary)],
            Dots: true
        );

        var windows = mentions
            .Select(mention => mention.Window)
            .OfType<Travel>()
            .Where(w => w.First != w.Last)
            .Distinct();
        var figures = mentions
            .Where(mention => mention.Bounds.Length == 0 && double.IsFinite(mention.Value))
            .DistinctBy(mention => mention.Value)
            .Select(mention =>
                $"{mention.Text} is {Words.Show(Units.KindOf(mention.Kind), mention.Value, GoalDigits)}."
            );
        var required = mentions
            .Where(mention => mention.Bounds.Length > 0)
            .Select(mention => $"Bound: {mention.Text}.");
        var chart = Chart(
            expression.Text,
            Words.Axis(kind),
            [
                new Series("value", "generated", inputs, expression.Values),
                .. mentions.SelectMany(Bounds).NamedOnce("bound", "target"),
                decisive,
            ]
        );
        return chart with
        {
            Windows = [.. windows.Select(w => new[] { Math.Min(w.First, w.Last), Math.Max(w.First, w.Last) })],
            Note = string.Join(
                ' ',
                [.. figures, .. required, .. windows.Any() ? ["Shaded: the window."] : Array.Empty<string>()]
            ),
        };
    }

    private void AddRequirements()
    {
        string[] Row(RequirementRecord requirement)
        {
            var kind = Units.KindOf(requirement.Kind);
            string place = requirement.Input is { } input ? Words.Show(Input.Kind, input, 4) : "";
            string met = requirement.Met ? "yes" : "no";
            return
            [
                requirement.Text,
                Words.Show(kind, requirement.Shown, GoalDigits),
                Words.Show(kind, requirement.Bound, GoalDigits),
                place,
                met,
            ];
        }

        AddTable(
            "Requirements",
            ["Requirement", "Value", "Bound", $"Tightest at {Input.Name}", "Met"],
            (Record.Requirements ?? []).Select(Row)
        );
    }
}
