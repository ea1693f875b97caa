namespace Kinematics;

/// <summary>A dwell linkage, as simulated over one turn from the beginning of its first window. Figures are in the output's unit.</summary>
public sealed class DwellDesign : Design
{
    internal DwellDesign(MechanismType type, double[] dimensions, Findings findings)
        : base(type, dimensions, findings) { }

    /// <summary>The input from which the task's windows are counted.</summary>
    public double InputStart { get; internal init; }

    /// <summary>The output's peak-to-peak motion in the worse window, from its located extrema.</summary>
    public double Ripple => Windows.Max(window => window.High - window.Low);

    /// <summary>The least and greatest output in each window. They are NaN for a window that the motion does not reach.</summary>
    public IReadOnlyList<Bounds> Windows { get; internal init; } = [];

    /// <summary>The output's peak-to-peak motion over the turn.</summary>
    public double Stroke { get; internal init; }

    /// <summary>The input, counted like the windows, at which the output is furthest from its first dwell.</summary>
    public double OtherExtreme { get; internal init; }

    /// <summary>The inputs of each window, within the travel.</summary>
    internal Bounds[] WindowInputs { get; init; } = [];

    internal override ErrorMeasure ErrorMeasure =>
        ErrorMeasure.OfOutput(Mechanism, Ripple) with
        {
            Miss = (_, _, response) => response.Output,
            Windows = WindowInputs,
        };
}
