namespace Kinematics.Problems;

/// <summary>The windows of a goal's figures, as distances of the input from its start.</summary>
internal static class GoalWindows
{
    /// <summary>A window may pass the end of the motion by this share, which is rounding.</summary>
    public const double Rounding = 1e-9;

    /// <summary>
    /// A window from the readings of a pose. Its ends may come in either order, and with the range's sign.
    /// </summary>
    public static Bounds? Of(GoalWindow? window, double[] readings) =>
        window is var (from, to) ? Bounds.Between(Math.Abs(readings[from]), Math.Abs(readings[to])) : null;

    /// <summary>That of each figure in a search, after checking that the task's motion has them all.</summary>
    /// <exception cref="InvalidTaskException">It has not.</exception>
    public static Bounds?[] Of(ParameterSpace space)
    {
        var (goal, info) = (space.Goal!, space.Info);
        var layout = goal.Layout;
        double[] given = goal.NewGiven();
        foreach (int d in layout.InWindows)
        {
            var dimension = space.Dimensions[d];
            string name = dimension.Quantity.Name;
            Require.That(
                dimension.Bounds.IsFixed,
                "goal",
                $"A window depends on {name}, so that must be held at one value."
            );
            given[d] = dimension.Bounds.Low;
        }

        double[] readings = new double[layout.Readings];
        goal.Read(given, new double[info.Variables.Count], readings);
        foreach (var mention in layout.Mentions)
        {
            string text = goal.Show(mention.Text);
            if ((WindowFault(mention, readings, space) ?? TurnFault(mention, space)) is { } fault)
            {
                throw new InvalidTaskException("goal", $"'{text}' {fault}") { Quote = text };
            }
        }

        return [.. layout.Figures.Select(figure => Of(figure.Window, readings))];
    }

    private static string? WindowFault(GoalMention mention, double[] readings, ParameterSpace space)
    {
        if (mention.Window is not var (from, to))
        {
            return null;
        }

        var (first, last) = (readings[from], readings[to]);
        double longest = space.InputRange.Bounds.High;
        bool isAhead = space.InputDirection == 1 ? Math.Min(first, last) >= 0 : first * last >= 0;
        if (!(isAhead && Math.Max(Math.Abs(first), Math.Abs(last)) <= longest * (1 + Rounding)))
        {
            return "reaches outside the motion. Its distances count from the input's start, "
                + $"and lie between 0 and {space.Info.Input.Show(longest)}.";
        }

        return mention.Function != "at" && first == last ? "has an empty window." : null;
    }

    private static string? TurnFault(GoalMention mention, ParameterSpace space)
    {
        const string needs = "needs an input that turns all the way round";
        bool turns = space.Turns > 0 || space.InputRange.Bounds.Low >= Math.Tau * (1 - Rounding);
        return mention.Function != "time_ratio" ? null
            : !space.Info.Input.IsPeriodic ? $"{needs}, which {space.Info.Input.Name} does not."
            : !turns ? $"{needs}. Give it a range of 360, or set full_turn = true in [limits]."
            : null;
    }
}
