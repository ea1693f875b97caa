using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>A fit for cold paths, where central differences do for derivatives.</summary>
/// <param name="parameters">How many parameters there are. They are of the size of 1.</param>
/// <param name="errors">How many errors.</param>
/// <param name="errorsAt">The errors at some parameters, with NaN where there are none.</param>
internal readonly struct DifferenceFit(int parameters, int errors, Func<double[], double[]> errorsAt) : IFit
{
    private const double Step = 1e-5;

    public Residuals Residuals { get; } = new(parameters, [.. Enumerable.Repeat(1.0, errors)], 0);

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        double[] moved = x.ToArray();
        errorsAt(moved).CopyTo(Residuals.Values, 0);
        for (int p = 0; p < x.Length; p++)
        {
            moved[p] = x[p] + Step;
            Dense.Scale(errorsAt(moved), 0.5 / Step, Residuals.Derivatives(p));
            moved[p] = x[p] - Step;
            Dense.AddScaled(errorsAt(moved), -0.5 / Step, Residuals.Derivatives(p));
            moved[p] = x[p];
        }

        return double.IsFinite(Dense.MaxAbs(Residuals.Values) + Dense.MaxAbs(Residuals.Jacobian));
    }
}
