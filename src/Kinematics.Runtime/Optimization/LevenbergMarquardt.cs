using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>
/// Damped least squares within a box, with soft constraints. It is the cheap first descent from each start,
/// and only has to reach the floor of a basin.
/// </summary>
internal static class LevenbergMarquardt
{
    private const double LongestStep = 0.7;

    /// <summary>Descends from x, at which the fit has just been evaluated. It leaves the fit evaluated at the result.</summary>
    public static bool Descend<TFit>(ref TFit fit, Span<double> x, ReadOnlySpan<Bounds> box, int iterations, double tolerance)
        where TFit : struct, IFit
    {
        var residuals = fit.Residuals;
        int n = x.Length;
        Span<double> normal = stackalloc double[n * n];
        Span<double> factor = stackalloc double[n * n];
        Span<double> gradient = stackalloc double[n];
        Span<double> step = stackalloc double[n];
        Span<double> trial = stackalloc double[n];
        double damping = double.NaN, stiffness = 0, cost = 0;
        bool moved = true;
        for (int iteration = 0, idle = 0; iteration < iterations && idle < 3; iteration++)
        {
            if (moved)
            {
                stiffness = Stiffness(residuals);
                cost = Cost(residuals, stiffness);
                Linearize(residuals, stiffness, normal, gradient);
                damping = double.IsNaN(damping) ? cost : damping;
                moved = false;
            }

            if (!Step(normal, gradient, damping, x, box, factor, step))
            {
                damping = 10 * damping + 1e-30;
                continue;
            }

            double share = Math.Min(1, LongestStep / Dense.MaxAbs(step));
            for (int p = 0; p < n; p++)
            {
                trial[p] = Math.Clamp(x[p] + share * step[p], box[p].Low, box[p].High);
            }

            double reached = fit.Evaluate(trial) ? Cost(residuals, stiffness) : double.PositiveInfinity;
            moved = reached < cost;
            if (moved)
            {
                trial.CopyTo(x);
                idle = reached > (1 - tolerance) * cost ? idle + 1 : 0;
            }

            idle += Dense.MaxAbs(step) < 1e-14 ? 1 : 0;
            damping *= moved ? 0.25 : 5;
        }

        return moved || fit.Evaluate(x);
    }

    /// <summary>The error, raised by any violation, by which the ends of descents are ranked.</summary>
    public static double Merit(Residuals residuals) => Math.Sqrt(Cost(residuals, Stiffness(residuals)));

    // In proportion to the error, so that a violation of 0.03 doubles the cost however good the fit is.
    private static double Stiffness(Residuals residuals)
    {
        double weight = 30 * residuals.Error(Norm.RootMeanSquare, residuals.Values) + 1e-3;
        return weight * weight;
    }

    private static double Cost(Residuals residuals, double stiffness)
    {
        double error = residuals.Error(Norm.RootMeanSquare, residuals.Values);
        return error * error + stiffness * residuals.SquaredViolation();
    }

    private static void Linearize(Residuals residuals, double stiffness, Span<double> normal, Span<double> gradient)
    {
        int n = gradient.Length, count = residuals.Count;
        var (values, jacobian, weights) = (residuals.Values, residuals.Jacobian, residuals.Weights);
        Span<double> row = stackalloc double[n];
        normal.Clear();
        gradient.Clear();
        for (int i = 0; i < count; i++)
        {
            double weight = i < weights.Length ? weights[i] : values[i] > 0 ? stiffness : 0;
            for (int p = 0; p < n && weight > 0; p++)
            {
                row[p] = jacobian[p * count + i];
                double weighted = weight * row[p];
                gradient[p] += weighted * values[i];
                for (int q = 0; q <= p; q++)
                {
                    normal[p * n + q] += weighted * row[q];
                }
            }
        }
    }

    // A parameter that the step would push through its bound is pinned there, and the rest are solved again.
    private static bool Step(
        ReadOnlySpan<double> normal, ReadOnlySpan<double> gradient, double damping, ReadOnlySpan<double> x, ReadOnlySpan<Bounds> box, Span<double> factor, Span<double> step)
    {
        int n = x.Length;
        Span<bool> pinned = stackalloc bool[n];
        for (bool again = true; again;)
        {
            normal.CopyTo(factor);
            for (int p = 0; p < n; p++)
            {
                factor[p * n + p] += pinned[p] ? 1e30 : damping;
                step[p] = -gradient[p];
            }

            if (!Dense.Factor(factor, n))
            {
                return false;
            }

            Dense.SolveFactored(factor, step);
            again = false;
            for (int p = 0; p < n; p++)
            {
                if (!pinned[p] && (step[p] < 0 ? x[p] <= box[p].Low : x[p] >= box[p].High))
                {
                    pinned[p] = again = true;
                }
            }
        }

        return double.IsFinite(Dense.MaxAbs(step));
    }
}
