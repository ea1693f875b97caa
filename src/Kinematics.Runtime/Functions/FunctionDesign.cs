namespace Kinematics;

/// <summary>A function generator, as simulated. Errors are in the output's unit, which for an angle is radians.</summary>
public sealed class FunctionDesign : Design
{
    private readonly FunctionTask task;

    internal FunctionDesign(MechanismType type, FunctionTask task, double[] values, Findings findings)
        : base(type, values[..^2], findings) =>
        (this.task, InputStart, OutputStart, InputRange, OutputRange) = (
            task,
            values[^2],
            values[^1],
            task.InputTravel,
            task.OutputTravel
        );

    /// <summary>The input at the first x.</summary>
    public double InputStart { get; }

    /// <summary>The ideal output at the first x, from which errors are measured.</summary>
    public double OutputStart { get; }

    /// <summary>How far the input moves from the first x to the last: the task's range, or the one that was found.</summary>
    public double InputRange { get; }

    /// <summary>The same for the ideal output.</summary>
    public double OutputRange { get; }

    /// <summary>The worst true output error, from its located extrema, over <see cref="Reach"/>. NaN if the linkage assembles nowhere.</summary>
    public double MaxError { get; internal init; } = double.NaN;

    /// <summary>The x at which the error is worst.</summary>
    public double MaxErrorAt { get; internal init; } = double.NaN;

    /// <summary>The y at which the error of a function of two inputs is worst, else NaN.</summary>
    public double MaxErrorAtY { get; internal init; } = double.NaN;

    /// <summary>The root mean square of the true output error over <see cref="Reach"/>.</summary>
    public double RmsError { get; internal init; } = double.NaN;

    /// <summary>The least and greatest input that the linkage reaches. It is the task's whole range unless a defect says otherwise.</summary>
    public Bounds Reach { get; internal init; } = double.NaN;

    /// <summary>The x of each precision point. Empty for other methods.</summary>
    public IReadOnlyList<double> PrecisionPoints => [.. Positions.Select(position => position.X)];

    /// <summary>Each precision point with what is matched there. Empty for other methods.</summary>
    public IReadOnlyList<PrecisionPosition> Positions { get; internal set; } = [];

    /// <summary>Each spacing of the points, if they were respaced; the last gives this design.</summary>
    public IReadOnlyList<RespacingStep> Respacing { get; internal set; } = [];

    /// <summary>Each exchange of a Chebyshev approximation; the last gives this design. Empty for other methods.</summary>
    public IReadOnlyList<RemezStep> Steps { get; internal set; } = [];

    internal string Shortfall =>
        $"Its output errs by up to {Mechanism.Output.Show(MaxError)} in a range of {Mechanism.Output.Show(Math.Abs(OutputRange))}.";

    internal override ErrorMeasure ErrorMeasure =>
        ErrorMeasure.OfOutput(Mechanism, MaxError) with
        {
            Miss = (station, second, response) =>
                response.Output
                - OutputStart
                - OutputRange * task.Target.Progress((station.Input - InputStart) / InputRange, second),
            HeldRanges = [.. Mechanism.HeldInputs.Select(_ => task.SecondInputRange)],
            Resolution = (task.Target.Resolution, task.Target.Lines),
            Datum = response => Math.Abs(OutputStart) + Math.Abs(response.Output - OutputStart),
        };
}

/// <summary>One exchange of a Chebyshev approximation.</summary>
public sealed class RemezStep
{
    internal RemezStep(double[] inputs, double level, IReadOnlyDictionary<string, double> dimensions) =>
        (Inputs, Level, Dimensions) = (inputs, level, dimensions);

    /// <summary>The inputs at which the residual is levelled.</summary>
    public IReadOnlyList<double> Inputs { get; }

    /// <summary>The size L of the linear form's residual there. It is not the output error.</summary>
    public double Level { get; }

    /// <summary>The dimensions at this step. Empty if its coefficients belong to no real linkage.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }
}
