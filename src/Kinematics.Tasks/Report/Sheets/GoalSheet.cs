namespace Kinematics.Tasks.Report.Sheets;

/// <summary>The design of a goal. Its charts are those that a goal adds to any task.</summary>
internal sealed class GoalSheet(TaskResult result, DesignResult design, GoalRecord goal) : DesignSheet(result, design)
{
    private string? Reached =>
        goal.Objective is { } objective ? Words.Show(Units.KindOf(objective.Kind), goal.Goal, 6) : null;

    // A goal has no target to fall short of.
    protected override Miss Miss()
    {
        string?[] sentences =
        [
            goal.Objective is { } objective ? $"{objective.Text} comes to {Reached}." : null,
            Record.Requirements is null ? null : "Every requirement holds.",
            goal.Restraint,
        ];
        return new Miss(string.Join(' ', sentences.OfType<string>()), Share: 0, Size: double.PositiveInfinity);
    }

    protected override void Describe()
    {
        if (Reached is { } value)
        {
            AddFact(goal.Objective!.IsMinimised ? "Goal (minimised)" : "Goal (maximised)", value);
        }

        if (TraceTravel() is not { } motion)
        {
            return;
        }

        // The points whose coordinates the goal names are those whose paths matter.
        var texts = (Record.Expressions ?? []).Select(expression => expression.Text);
        bool IsNamed(PointInfo point) => texts.Any(text => Regex.IsMatch(text, $@"\b{Regex.Escape(point.Name)}\s*\."));
        var paths =
            from point in Info.Points
            where Info.IsPlanar && !point.IsFixed && IsNamed(point)
            select new SceneShape("curve", $"path of {point.Name}", "generated", Path(motion, point.Name, goal).Items())
            {
                Framed = true,
            };
        var output = texts.Contains(Output.Name) ? [] : new[] { OutputChart("Output", motion.Curve(Output)) };
        AddRun(motion, [Linkage(motion, paths), .. output, .. MotionCharts(motion)]);
    }
}
