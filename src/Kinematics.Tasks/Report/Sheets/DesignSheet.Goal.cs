namespace Kinematics.Tasks.Report.Sheets;

// What a goal adds to any design: its requirements, and a chart of each expression that it names.
internal abstract partial class DesignSheet
{
    private const int GoalDigits = 6;

    /// <summary>A window in which a curve covers less than this share of its range gets a chart of its own.</summary>
    private const double Flat = 0.1;

    /// <summary>A figure below this share of its expression is what a search leaves of 0.</summary>
    private const double MetWithin = 1e-8;

    /// <summary>
    /// A chart of each expression, with its windows, its bounds and the poses that decide its figures.
    /// </summary>
    private IEnumerable<Chart> GoalCharts() =>
        (Record.Expressions ?? []).Select(GoalChart).SelectMany(chart => Magnified(chart).Prepend(chart));

    private static double[] Spread(Travel inputs, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => double.Lerp(inputs.First, inputs.Last, k / Math.Max(1.0, count - 1))),
        ];

    private static IEnumerable<Chart> Magnified(Chart chart)
    {
        var curve = chart.Series[0];
        foreach (double[] window in chart.Windows)
        {
            var inside = curve
                .X.Zip(curve.Y)
                .Where(point => curve.IsBetween(point.First, window[0], window[1]))
                .ToList();
            var part = curve with
            {
                X = [.. inside.Select(point => point.First)],
                Y = [.. inside.Select(point => point.Second)],
            };
            if (inside.Count > 2 && part.Y.Max() - part.Y.Min() < Flat * (curve.Y.Max() - curve.Y.Min()))
            {
                yield return chart with
                {
                    Title = $"{chart.Title}, in its window",
                    Series = [part],
                    Windows = [window],
                    Note = null,
                };
            }
        }
    }

    private Chart GoalChart(ExpressionRecord expression)
    {
        var mentions = expression.Mentions;
        var curve = new Series(
            "value",
            "generated",
            Spread(expression.Inputs, expression.Values.Length),
            expression.Values
        );
        Complex[] points = [.. mentions.SelectMany(mention => mention.Points)];
        var decisive = new Series(
            null,
            "generated",
            [.. points.Select(p => p.Real)],
            [.. points.Select(p => p.Imaginary)],
            Dots: true
        );
        var bounds = (
            from mention in mentions
            from line in mention.Bounds
            let ends = mention.Window ?? expression.Inputs
            select new Series(null, "target", Spread(ends, line.Length), line, Dots: ends.First == ends.Last)
        ).ToLookup(bound => bound.Dots);
        var windows = mentions
            .Select(mention => mention.Window)
            .OfType<Travel>()
            .Where(window => window.First != window.Last);

        Series[] series = [curve, .. bounds[false].NamedOnce("bound", "target"), .. bounds[true], decisive];
        return Chart(expression.Text, Words.Axis(Units.KindOf(expression.Kind)), series) with
        {
            Windows = [.. windows.Distinct().Select(window => new[] { window.First, window.Last }.Order().ToArray())],
            Note = string.Join('\n', Captions(expression)),
        };
    }

    /// <summary>
    /// A line for each figure with its value, and for each requirement that has a bound in the chart.
    /// </summary>
    private IEnumerable<string> Captions(ExpressionRecord expression)
    {
        double size = expression.Values.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        string Caption(MentionRecord mention)
        {
            double value = Math.Abs(mention.Value) < MetWithin * size ? 0 : mention.Value;
            string shown = Words.Show(Units.KindOf(mention.Kind), value, GoalDigits);
            return mention.IsRequirement ? $"Required: {mention.Text}" : $"{mention.Text} is {shown}";
        }

        return expression.Mentions.OrderBy(mention => mention.IsRequirement).Select(Caption);
    }

    private void AddRequirements()
    {
        var requirements = Record.Requirements ?? [];
        var columns = requirements.Any(requirement => requirement.Input is not null) ? .. : ..^1;
        string[] Row(RequirementRecord requirement)
        {
            var kind = Units.KindOf(requirement.Kind);
            return
            [
                requirement.Text,
                Words.Show(kind, requirement.Shown, GoalDigits),
                Words.Show(kind, requirement.Bound, GoalDigits),
                requirement.Met ? "yes" : "no",
                requirement.Input is { } input ? Show(Input.Kind, input) : "",
            ];
        }

        string[] head = ["Requirement", "Value", "Bound", "Met", $"Tightest at {Input.Name}"];
        AddTable("Requirements", head[columns], requirements.Select(requirement => Row(requirement)[columns]));
    }
}
