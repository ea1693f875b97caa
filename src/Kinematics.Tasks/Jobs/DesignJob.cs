namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "design".</summary>
internal sealed class DesignJob(Entry root, MechanismType type)
{
    public static readonly string[] Keys = ["input", "input2", "dimensions", "limits", "search"];

    private readonly MechanismInfo info = type.Info;

    public Job Read()
    {
        var goal = GoalKeys.Of(root) is { Layout.Demands.Count: > 0 } given
            ? given
            : throw root.Nearest(GoalKeys.Table)
                .Fault("Say what is wanted in [goal], with minimise, maximise or require.");
        var input = (
            root.Find("input") ?? throw root.Fault("Say how far the input moves, as in input = { range = 360 }.")
        ).Allowing("start", "range");
        var second = root.Find("input2")?.Allowing("start");
        second?.Require(info.SecondInput is not null, $"{info.Name} has only one input.");
        var task = new DesignTask
        {
            Goal = goal,
            InputStart = input.Find("start")?.Bounds(info.Input.Kind),
            InputRange = input.Required("range").Number(info.Input.Kind, Takes.Travel),
            SecondInput = second?.Find("start")?.Bounds(info.SecondInput!.Kind),
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root, info) with { Requirements = null },
        };
        Check(task);

        var options = CommonKeys.Search(root.Section("search"));
        return new Job(
            (control, recorder) => recorder.Result(GoalSynthesis.Search(type, task, control.Workers(options)), goal),
            Target: new TargetRecord(),
            Notice: HeldAtZero(task)
        );
    }

    // Dimensions that contradict a limit make a valid task without a design, which solving reports.
    private void Check(DesignTask task)
    {
        try
        {
            GoalSynthesis.SpaceOf(type, task);
        }
        catch (NoDesignException) { }
    }

    /// <summary>
    /// A four-bar's coupler point lies on its crank pin unless it is set free, which is easily overlooked.
    /// </summary>
    private string? HeldAtZero(DesignTask task)
    {
        var layout = task.Goal.Layout;
        string[] held =
        [
            .. from d in Enumerable.Range(0, info.Dimensions.Count)
            let dimension = info.Dimensions[d]
            where dimension is { AffectsMotion: false, Default: 0 } && layout.DependsOn(d)
            where !task.Dimensions.ContainsKey(dimension.Name) && !layout.Ties.Exists(tie => tie.Dimension == d)
            select dimension.Name,
        ];
        return held.Length == 0
            ? null
            : $"The goal depends on {string.Join(" and ", held)}, which the spec holds at 0. "
                + $"To let the search choose, write {held[0]} = \"free\" in [dimensions].";
    }
}
