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
        double longest = space.InputRange.Bounds.High;
        foreach (var mention in layout.Mentions)
        {
            string text = goal.Show(mention.Text);
            if (mention.Window is var (from, to))
            {
                var (first, last) = (readings[from], readings[to]);
                bool isAhead = space.InputDirection == 1 ? Math.Min(first, last) >= 0 : first * last >= 0;
                Require.That(
                    isAhead && Math.Max(Math.Abs(first), Math.Abs(last)) <= longest * (1 + Rounding),
                    "goal",
                    $"'{text}' reaches outside the motion. Its distances count from the input's start, "
                        + $"and lie between 0 and {info.Input.Show(longest)}."
                );
                Require.That(mention.Function == "at" || first != last, "goal", $"The window of '{text}' is empty.");
            }

            bool turns = space.Turns > 0 || space.InputRange.Bounds.Low >= Math.Tau * (1 - Rounding);
            string advice = info.Input.IsPeriodic ? "Set full_turn = true in [limits]." : "This one does not.";
            Require.That(
                mention.Function != "time_ratio" || (info.Input.IsPeriodic && turns),
                "goal",
                $"'{text}' needs an input that turns all the way round. {advice}"
            );
        }

        return [.. layout.Figures.Select(figure => Of(figure.Window, readings))];
    }
}
