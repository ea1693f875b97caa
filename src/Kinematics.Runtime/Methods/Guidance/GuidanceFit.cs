namespace Kinematics.Guidance;

/// <summary>
/// How near a simulated linkage comes to its targets. <see cref="GuidanceDesign"/> describes each figure.
/// </summary>
/// <param name="Inputs">The input at each target.</param>
/// <param name="Distances">The guided point's distance there.</param>
/// <param name="Misses">Those, and the errors of angles and velocities weighted as distances.</param>
/// <param name="Stray">How far it goes between them.</param>
internal sealed record GuidanceFit(double[] Inputs, double[] Distances, double[] Misses, Stray Stray)
{
    public double Angle { get; init; } = double.NaN;

    public double Velocity { get; init; } = double.NaN;

    /// <summary>The error, if the task is a curve.</summary>
    public CurveError? Curve { get; init; }

    public double Chamfer { get; init; } = double.NaN;
}
