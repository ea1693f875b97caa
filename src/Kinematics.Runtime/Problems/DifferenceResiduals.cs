namespace Kinematics.Problems;

/// <summary>Errors of some algebra on a cold path, where central differences do for derivatives.</summary>
/// <param name="parameters">How many coordinates there are. They are of the size of 1.</param>
/// <param name="errors">How many errors.</param>
/// <param name="errorsAt">The errors at some coordinates, with NaN where there are none.</param>
/// <param name="linear">How many of the first coordinates enter linearly, so that a long step is more exact.</param>
internal sealed class DifferenceResiduals(int parameters, int errors, Func<double[], double[]> errorsAt, int linear = 0)
    : Residuals(parameters, [.. Enumerable.Repeat(1.0, errors)], constraints: 0)
{
    /// <summary>About the cube root of rounding, at which a central difference errs least.</summary>
    private const double Step = 1e-5;

    public override bool Evaluate(ReadOnlySpan<double> x)
    {
        errorsAt([.. x]).CopyTo(Values, 0);
        return Dense.AreFinite(Values);
    }

    public override bool Differentiate(ReadOnlySpan<double> x, bool isDescent = false)
    {
        double[] moved = [.. x];
        for (int p = 0; p < x.Length; p++)
        {
            double step = p < linear ? 1 : Step;
            moved[p] = x[p] + step;
            Dense.Scale(errorsAt(moved), 0.5 / step, Derivatives(p));
            moved[p] = x[p] - step;
            Dense.AddScaled(errorsAt(moved), -0.5 / step, Derivatives(p));
            moved[p] = x[p];
        }

        return Dense.AreFinite(Jacobian);
    }
}
