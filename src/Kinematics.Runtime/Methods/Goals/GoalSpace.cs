namespace Kinematics.Goals;

/// <summary>The parameters of a design task: the dimensions, and the starts of the inputs.</summary>
internal sealed class GoalSpace : ParameterSpace
{
    public GoalSpace(MechanismType type, DesignTask task)
        : this(type, task, task.AllLimits(type.Info), DimensionBounds(type.Info, task.Dimensions)) { }

    private GoalSpace(MechanismType type, DesignTask task, Limits limits, Bounds[] dimensions)
        : base(type, [.. Explored(type.Info, task.Goal)], dimensions, limits, ExtentOf(type, task, dimensions))
    {
        Task = task;
        Limits = limits;
        foreach (var held in Info.HeldInputs)
        {
            Add(held, DesignTask.StartOf(held, task.SecondInput));
        }

        HeldRanges = new double[Info.HeldInputs.Count];
        InputDirection = Math.Sign(task.InputRange);
        InputRange = Add(new Quantity("range", Info.Input.Kind), Math.Abs(task.InputRange));
        InputStart = Add(
            Info.Input,
            DesignTask.StartOf(Info.Input, task.InputStart),
            Extent.InputCentre,
            isStart: true
        );
        KeepsSketch = Sketch.Exists(Info);
        if (limits.FullTurn)
        {
            SampleWholeCycle(Math.Abs(task.InputRange) * (1 + GoalWindows.Rounding));
        }
    }

    public DesignTask Task { get; }

    public Limits Limits { get; }

    // The goal may depend on dimensions that leave the motion alone, and the search then explores those too.
    private static IEnumerable<Quantity> Explored(MechanismInfo info, Goal goal) =>
        info.Dimensions.Select((dimension, d) => goal.Layout.DependsOn(d) ? dimension.Explored() : dimension);

    private static TaskExtent ExtentOf(MechanismType type, DesignTask task, Bounds[] dimensions)
    {
        var input = type.Info.Input;
        var travel = task.Goal.Distances.Concat(input.IsDistance ? [task.InputRange] : []);
        return TaskExtent.Of(type, dimensions, [DesignTask.StartOf(input, task.InputStart)], travel);
    }
}
