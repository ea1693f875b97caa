using Kinematics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Optimization;

/// <summary>
/// Damped Newton steps to a zero of a fit's errors, the shortest steps if there are parameters to spare. Conditions are often
/// nearly dependent, so a step is judged by the length of the next one, which unlike the errors' size does not depend on how they are mixed.
/// </summary>
internal static class Newton
{
    private const double Zero = 1e-11;
    private const double LongestStep = 0.5;

    /// <summary>Moves x within the box. If it succeeds, it leaves the fit evaluated at the root.</summary>
    public static bool Solve<TFit>(TFit fit, double[] x, Bounds[] box, int iterations)
        where TFit : struct, IFit
    {
        var residuals = fit.Residuals;
        bool IsRoot(double tolerance) => residuals.Error(Norm.Worst, residuals.Values) < tolerance;
        if (!fit.Evaluate(x))
        {
            return false;
        }

        double share = 1;
        for (int iteration = 0; iteration < iterations && x.Length > 0 && !IsRoot(1e-15); iteration++)
        {
            var stepFor = Inverse(residuals);
            double[] step = stepFor(),
                trial;
            double length = Math.Sqrt(Dense.Dot(step, step));
            int tries = IsRoot(Zero) ? 1 : 8;
            for (share = Math.Min(IsRoot(Zero) ? 1 : Math.Min(1, 3 * share), LongestStep / length); ; share /= 3)
            {
                if (tries-- == 0 || !(share > 1e-5))
                {
                    return fit.Evaluate(x) && IsRoot(Zero);
                }

                trial = [.. x.Select((value, p) => Math.Clamp(value - share * step[p], box[p].Low, box[p].High))];
                if (
                    fit.Evaluate(trial)
                    && stepFor() is var next
                    && Math.Sqrt(Dense.Dot(next, next)) < (1 - share / 4) * length
                )
                {
                    break;
                }
            }

            trial.CopyTo(x, 0);
        }

        return IsRoot(Zero);
    }

    /// <summary>Whether the errors depend on each other, so that a root is one of a family.</summary>
    public static bool AreDependent(Residuals residuals) =>
        SingularValues(residuals) is var sizes && sizes[^1] < 1e-10 * sizes[0];

    /// <summary>Those of the errors' Jacobian, the greatest first.</summary>
    public static Vector<double> SingularValues(Residuals residuals) =>
        Jacobian(residuals).Svd(computeVectors: false).S;

    private static Matrix<double> Jacobian(Residuals residuals) =>
        Matrix<double>.Build.Dense(residuals.Errors, residuals.Parameters, (row, p) =>
            residuals.Jacobian[p * residuals.Count + row]
        );

    // The present Jacobian's inverse, to be applied to whatever the errors are later.
    private static Func<double[]> Inverse(Residuals residuals)
    {
        var jacobian = Jacobian(residuals);
        if (residuals.Errors == residuals.Parameters)
        {
            double[] rows = jacobian.ToRowMajorArray(),
                probe = [.. Enumerable.Range(2, residuals.Errors).Select(k => Math.Sqrt(k))];
            if (Dense.Solve(rows, probe) && Dense.MaxAbs(probe) < 1e13)
            {
                return () =>
                    residuals.Values[..residuals.Errors] is var step && Dense.Solve(rows, step)
                        ? step
                        : [.. step.Select(_ => double.NaN)];
            }
        }

        var inverse = jacobian.PseudoInverse();
        return () => (inverse * Vector<double>.Build.Dense(residuals.Values[..residuals.Errors])).ToArray();
    }
}
