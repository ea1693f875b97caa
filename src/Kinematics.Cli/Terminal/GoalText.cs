namespace Kinematics.Cli.Terminal;

internal sealed class GoalText(Screen screen, TaskResult result) : DesignText<GoalRecord>(screen, result)
{
    protected override void AddRows(Summary<GoalRecord> summary)
    {
        summary.Starts(Info.AllVariables());
        summary.Gap();
        if (Best.Objective is { } objective)
        {
            summary.Figure("goal", Units.KindOf(objective.Kind), d => d.Goal, digits: 6);
        }
    }

    protected override void PrintDetail()
    {
        if (Best.Objective is { } objective)
        {
            Screen.Line($"goal: {objective.Sense} {objective.Text}");
        }

        if (Designs.First().Performance.Restraint is { } restraint)
        {
            Screen.Line($"{Label(Designs.First().Design)}: {restraint}");
        }
    }
}
