using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Solving;

/// <summary>
/// Damped Newton steps to a zero of the errors, the shortest steps if there are coordinates to spare. Conditions are
/// often nearly dependent, so a step is judged by the length of the next one. Unlike the errors' size, that does not
/// depend on how they are mixed.
/// </summary>
internal static class Newton
{
    /// <summary>Errors below this make a root.</summary>
    private const double Zero = 1e-11;

    /// <summary>Whole steps go on from there while they gain, down to this.</summary>
    private const double Rounding = 1e-15;

    private const double LongestStep = 0.5;

    /// <summary>A step that fails is cut by this factor, and the next one may grow by as much.</summary>
    private const double Cut = 3;

    private const int MostCuts = 8;
    private const double LeastShare = 1e-5;

    /// <summary>Errors depend on each other if their singular values spread by more than this factor.</summary>
    private const double Dependent = 1e10;

    /// <summary>A square Jacobian whose inverse magnifies more than this is taken as singular.</summary>
    private const double Singular = 1e13;

    /// <summary>Moves x within any box. If it succeeds, it leaves the residuals evaluated at the root.</summary>
    public static bool Solve(Residuals residuals, double[] x, int iterations, Bounds[]? box = null)
    {
        bool IsWithin(double tolerance) => residuals.Error(Norm.Worst) < tolerance;
        if (!residuals.Evaluate(x))
        {
            return false;
        }

        double share = 1;
        for (int k = 0; k < iterations && x.Length > 0 && !IsWithin(Rounding) && residuals.Differentiate(x); k++)
        {
            var nextStep = Inverse(residuals);
            double[] step = nextStep();
            double length = Length(step);
            int tries = IsWithin(Zero) ? 1 : MostCuts;
            share = Math.Min(IsWithin(Zero) ? 1 : Math.Min(1, Cut * share), LongestStep / length);
            for (; ; share /= Cut)
            {
                if (tries-- == 0 || !(share > LeastShare))
                {
                    return residuals.Evaluate(x) && IsWithin(Zero);
                }

                // A linear problem's next step would be shorter by the share. A quarter of that will do.
                double[] trial = [.. x.Select((value, p) => (box?[p] ?? Bounds.Free).Clamp(value - share * step[p]))];
                if (residuals.Evaluate(trial) && Length(nextStep()) < (1 - share / 4) * length)
                {
                    trial.CopyTo(x, 0);
                    break;
                }
            }
        }

        return IsWithin(Zero);
    }

    /// <summary>Whether the differentiated errors depend on each other, so that a root is one of a family.</summary>
    public static bool AreDependent(Residuals residuals) => Rank(residuals, Dependent) < residuals.Errors;

    /// <summary>
    /// The number of singular values of the errors' Jacobian that lie within a factor of the greatest.
    /// </summary>
    public static int Rank(Residuals residuals, double spread)
    {
        var sizes = Jacobian(residuals).Svd(computeVectors: false).S;
        return sizes.Count(size => size > sizes[0] / spread);
    }

    private static double Length(double[] step) => Math.Sqrt(Dense.Dot(step, step));

    private static Matrix<double> Jacobian(Residuals residuals) =>
        CreateMatrix.Dense(residuals.Errors, residuals.Parameters, (row, p) => residuals.Derivatives(p)[row]);

    // The present Jacobian's inverse, to be applied to whatever the errors are later.
    private static Func<double[]> Inverse(Residuals residuals)
    {
        var jacobian = Jacobian(residuals);
        double[] Errors() => residuals.Values[..residuals.Errors];
        double[] rows = jacobian.ToRowMajorArray();
        double[] probe = [.. Enumerable.Range(2, residuals.Errors).Select(k => Math.Sqrt(k))];
        if (residuals.Errors == residuals.Parameters && Dense.Solve(rows, probe) && Dense.MaxAbs(probe) < Singular)
        {
            return () => Errors() is var step && Dense.Solve(rows, step) ? step : [.. step.Select(_ => double.NaN)];
        }

        var inverse = jacobian.PseudoInverse();
        return () => (inverse * CreateVector.Dense(Errors())).ToArray();
    }
}
