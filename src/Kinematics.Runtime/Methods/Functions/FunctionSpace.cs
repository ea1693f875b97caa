namespace Kinematics.Functions;

/// <summary>A function generator's parameters, for one direction of the input and one of the output.</summary>
internal sealed class FunctionSpace : ParameterSpace
{
    /// <summary>
    /// A range whose bounds allow 0 keeps this share of its greatest size, since a linkage that stands still meets any
    /// target.
    /// </summary>
    private const double LeastShare = 1.0 / 36;

    /// <summary>Samples come in whole vectors of up to so many.</summary>
    private const int Lanes = 8;

    private const int SamplesPerTurn = 16;

    private FunctionSpace(MechanismType type, FunctionTask task, Bounds[] dimensions, Sweep input, Sweep output)
        : base(type, type.Info.Dimensions, dimensions, task.Limits, ExtentOf(type, task, dimensions, input, output))
    {
        Task = task;
        var held = task.HeldInputs(Info).ToList();
        held.ForEach(side => Add(side.Variable, side.Start));
        HeldRanges = [.. held.Select(side => side.Range.Low)];

        InputDirection = input.Direction;
        OutputDirection = output.Direction;
        InputRange = Add(input.Quantity, input.Size);
        OutputRange = Add(output.Quantity, output.Size);
        InputStart = Add(Info.Input, task.InputStart, Extent.InputCentre, isStart: true);
        OutputStart = Add(Info.Output, task.OutputStart, Extent.OutputCentre, isStart: true);
        if (task.Limits.FullTurn)
        {
            SampleWholeCycle(input.Size.Low);
        }
    }

    public FunctionTask Task { get; }

    public int OutputDirection { get; }

    /// <summary>The size of the ideal output's range.</summary>
    public Parameter OutputRange { get; }

    public Parameter OutputStart { get; }

    /// <summary>The fewest samples of a line that show every wave of the error.</summary>
    public int FewSamples
    {
        get
        {
            // The error has about one extremum for each parameter. On a surface the two directions share them.
            int extrema = Math.Max(1, Task.Target.IsSurface ? Free.Length / 4 : Free.Length) + 2;
            static double TurnsOf(Parameter range) =>
                range.Quantity.Kind == QuantityKind.Angle ? range.Bounds.High / Math.Tau : 0;
            double turns = Math.Max(TurnsOf(InputRange), TurnsOf(OutputRange));
            return Lanes * (int)Math.Ceiling(Math.Max(2 * extrema, SamplesPerTurn * turns) / Lanes);
        }
    }

    /// <summary>The space of a valid task whose ranges are given.</summary>
    public static FunctionSpace Of(MechanismType type, FunctionTask task) => Each(type, task).First();

    /// <summary>A space for each pair of directions that a valid task allows, forwards first.</summary>
    public static IEnumerable<FunctionSpace> Each(MechanismType type, FunctionTask task) =>
        from input in Sweeps(type.Info.Input, task.InputRange)
        from output in Sweeps(type.Info.Output, task.OutputRange)
        select new FunctionSpace(type, task, DimensionBounds(type.Info, task.Dimensions), input, output);

    /// <summary>The error as a design with these values defines it.</summary>
    public FunctionError ErrorOf(double[] values)
    {
        var found = Task with
        {
            InputRange = InputDirection!.Value * values[InputRange.Index],
            OutputRange = OutputDirection * values[OutputRange.Index],
        };
        return new FunctionError(found, values[InputStart.Index], values[OutputStart.Index]);
    }

    public override double[] Recall(Design design)
    {
        double[] x = base.Recall(design);
        if (design is FunctionDesign function)
        {
            Set(x, OutputRange, Math.Abs(function.OutputRange));
            Set(x, OutputStart, function.OutputStart);
        }

        return x;
    }

    private static TaskExtent ExtentOf(
        MechanismType type,
        FunctionTask task,
        Bounds[] dimensions,
        params Sweep[] sweeps
    )
    {
        var ranges = sweeps.Where(sweep => sweep.Quantity.IsDistance).Select(sweep => sweep.Size);
        var held = task.HeldInputs(type.Info).Where(side => side.Variable.IsDistance).Select(side => side.Start);
        var travel = ranges.Concat(held).SelectMany(bounds => new[] { bounds.Low, bounds.High }.Distinct());
        return TaskExtent.Of(type, dimensions, [task.InputStart, task.OutputStart], travel);
    }

    private static IEnumerable<Sweep> Sweeps(Quantity variable, Bounds range)
    {
        var quantity = new Quantity($"The range of {variable.Name}", variable.Kind) { AffectsMotion = true };
        var (low, high) = range == Bounds.Free ? new Bounds(-Math.Tau, Math.Tau) : range;
        Sweep Towards(int direction, double near, double far) =>
            new(quantity, direction, new Bounds(near > 0 ? near : LeastShare * far, far));
        return new[] { Towards(1, low, high), Towards(-1, -high, -low) }.Where(sweep => sweep.Size.High > 0);
    }

    /// <summary>A variable's range in one direction.</summary>
    private sealed record Sweep(Quantity Quantity, int Direction, Bounds Size);
}
