namespace Kinematics.Dwells;

/// <summary>A dwell's parameters. Its working range is one turn from the beginning of the first window.</summary>
internal sealed class DwellSpace : ParameterSpace
{
    /// <summary>The constraints settle the rise. Its bounds, in strokes, only keep the starts near.</summary>
    private const double LeastRise = 0.01,
        MostRise = 2;

    public DwellSpace(MechanismType type, DwellTask task)
        : this(type, task, DimensionBounds(type.Info, task.Dimensions)) { }

    private DwellSpace(MechanismType type, DwellTask task, Bounds[] dimensions)
        : base(
            type,
            type.Info.Dimensions,
            dimensions,
            task.Limits,
            TaskExtent.Of(type, dimensions, [task.InputStart], type.Info.Output.IsDistance ? [task.Stroke] : [])
        )
    {
        Task = task;
        Bounds rise = task.Windows.Count == 2 ? new Bounds(LeastRise * task.Stroke, MostRise * task.Stroke) : 0;
        Rise = Add(new Quantity("rise", Info.Output.Kind), rise);
        InputRange = Add(new Quantity("turn", QuantityKind.Angle), Math.Tau);
        InputStart = Add(Info.Input, task.InputStart, Extent.InputCentre, isStart: true);
        Level = Add(Info.Output, Bounds.Free, Extent.OutputCentre, isStart: true);
        Lead = task.Windows[0].Enter;
        SampleWholeCycle(Math.Tau, mostTurns: 1, "mechanism");
    }

    public DwellTask Task { get; }

    /// <summary>The output at which the first dwell should rest.</summary>
    public Parameter Level { get; }

    /// <summary>How far from there a second dwell rests.</summary>
    public Parameter Rise { get; }

    public override double[] Recall(Design design)
    {
        double[] x = base.Recall(design);
        Set(x, Rise, Task.Stroke);
        return x;
    }
}
