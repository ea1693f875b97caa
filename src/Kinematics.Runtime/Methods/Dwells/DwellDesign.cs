namespace Kinematics;

/// <summary>
/// A dwell linkage, as simulated over one turn from the beginning of its first window. Figures are in the output's
/// unit.
/// </summary>
public sealed class DwellDesign : Design
{
    internal DwellDesign(Findings findings)
        : base(findings) { }

    /// <summary>The input from which the task's windows are counted.</summary>
    public double InputStart { get; internal init; }

    /// <summary>The output's peak-to-peak motion in the worse window, from its located extrema.</summary>
    public double Ripple => Windows.Max(window => window.Width);

    /// <summary>The least and greatest output in each window. They are NaN for one that is not reached.</summary>
    public IReadOnlyList<Bounds> Windows { get; internal init; } = [];

    /// <summary>The output's peak-to-peak motion over the turn.</summary>
    public double Stroke { get; internal init; }

    /// <summary>The input, counted like the windows, at which the output is furthest from its first dwell.</summary>
    public double OtherExtreme { get; internal init; }

    /// <summary>The inputs of each window, within the travel.</summary>
    internal Bounds[] WindowInputs { get; init; } = [];

    internal string Shortfall =>
        double.IsNaN(Ripple)
            ? "It does not get through its dwell."
            : $"Its output moves by {Mechanism.Output.Show(Ripple)} during the dwell.";

    internal override ErrorMeasure ErrorMeasure =>
        ErrorMeasure.OfOutput(Mechanism, Ripple) with
        {
            Miss = (_, _, response) => response.Output,
            Windows = WindowInputs,
        };
}
