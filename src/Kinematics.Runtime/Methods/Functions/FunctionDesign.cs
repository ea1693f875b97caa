namespace Kinematics;

/// <summary>A function generator, as simulated. Errors are in the output's unit, so an angle's are radians.</summary>
public sealed class FunctionDesign : Design
{
    internal FunctionDesign(FunctionError error, Findings findings)
        : base(findings) => Error = error;

    /// <summary>The input at the first x.</summary>
    public double InputStart => Error.InputStart;

    /// <summary>The ideal output at the first x, from which errors are measured.</summary>
    public double OutputStart => Error.OutputStart;

    /// <summary>How far the input moves from the first x to the last: the task's range, or the one found.</summary>
    public double InputRange => Error.Task.InputTravel;

    /// <summary>The same for the ideal output.</summary>
    public double OutputRange => Error.Task.OutputTravel;

    /// <summary>
    /// The worst true output error, from its located extrema, over <see cref="Reach"/>. NaN if the linkage assembles
    /// nowhere.
    /// </summary>
    public double MaxError { get; internal init; } = double.NaN;

    /// <summary>The x at which the error is worst.</summary>
    public double MaxErrorAt { get; internal init; } = double.NaN;

    /// <summary>The y at which the error of a function of two inputs is worst, else NaN.</summary>
    public double MaxErrorAtY { get; internal init; } = double.NaN;

    /// <summary>The root mean square of the true output error over <see cref="Reach"/>.</summary>
    public double RmsError { get; internal init; } = double.NaN;

    /// <summary>
    /// The least and greatest input that the linkage reaches. It is the task's whole range unless a defect says
    /// otherwise.
    /// </summary>
    public Bounds Reach { get; internal init; } = double.NaN;

    /// <summary>The x of each precision point. Empty for other methods.</summary>
    public IReadOnlyList<double> PrecisionPoints => [.. Positions.Select(position => position.X)];

    /// <summary>Each precision point with what is matched there. Empty for other methods.</summary>
    public IReadOnlyList<PrecisionPosition> Positions { get; internal set; } = [];

    /// <summary>Each spacing of the points, if they were respaced; the last gives this design.</summary>
    public IReadOnlyList<RespacingStep> Respacing { get; internal set; } = [];

    /// <summary>Each exchange of a Chebyshev approximation; the last gives this design. Empty for others.</summary>
    public IReadOnlyList<RemezStep> Steps { get; internal set; } = [];

    internal FunctionError Error { get; }

    /// <summary>The worst error as a share of the output's range.</summary>
    internal double RelativeError => MaxError / Math.Abs(OutputRange);

    internal string Shortfall =>
        $"Its output errs by up to {Mechanism.Output.Show(MaxError)} "
        + $"in a range of {Mechanism.Output.Show(Math.Abs(OutputRange))}.";

    internal override ErrorMeasure ErrorMeasure =>
        ErrorMeasure.OfOutput(Mechanism, MaxError) with
        {
            Miss = (station, heldShare, response) => Error.Of(station.Input, response.Output, heldShare),
            HeldRanges = [.. Error.Task.HeldInputs(Mechanism).Select(input => input.Range.Low)],
            Resolution = (Error.Task.Target.Resolution, Error.Task.Target.Lines),
            Datum = response => Math.Abs(OutputStart) + Math.Abs(response.Output - OutputStart),
        };
}

/// <summary>One exchange of a Chebyshev approximation.</summary>
public sealed class RemezStep
{
    internal RemezStep() { }

    /// <summary>The inputs at which the residual is levelled.</summary>
    public IReadOnlyList<double> Inputs { get; internal init; } = [];

    /// <summary>The size L of the linear form's residual there. It is not the output error.</summary>
    public double Level { get; internal init; }

    /// <summary>The dimensions at this step. Empty if its coefficients belong to no real linkage.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; internal init; } = null!;
}
