using System.Runtime.CompilerServices;
using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>
/// Damped least squares within a box, with soft constraints. It is the cheap first descent from each start,
/// and only has to reach the floor of a basin.
/// </summary>
internal static class LevenbergMarquardt
{
    private const double LongestStep = 0.7;
    private const int MostLeaps = 4;

    /// <summary>Descends from x, at which the fit has just been evaluated, within a budget of evaluations. It leaves the fit evaluated at the result.</summary>
    /// <remarks>After each step it asks isKnown, with the merit so far, and gives up if that says yes.</remarks>
    [MethodImpl(Hot.Loop)]
    public static bool Descend<TFit>(
        ref TFit fit,
        Span<double> x,
        ReadOnlySpan<Bounds> box,
        int budget,
        double tolerance,
        Func<double, bool>? isKnown = null
    )
        where TFit : struct, IFit
    {
        var residuals = fit.Residuals;
        int n = x.Length;
        Span<double> here = stackalloc double[n * n + n];
        Span<double> ahead = stackalloc double[n * n + n];
        Span<double> trial = stackalloc double[n];
        double damping = double.NaN,
            stiffness = 0,
            cost = 0;
        var latest = Measure(residuals);
        bool moved = true;
        for (int evaluations = 0, idle = 0; evaluations < budget && idle < 2; )
        {
            if (moved)
            {
                stiffness = Stiffness(latest.Error);
                cost = Cost(latest, stiffness);
                Linearize(residuals, stiffness, here);
                damping = double.IsNaN(damping) ? cost : damping;
            }

            // A long step leaves a curved valley, and the next one drops back into it further on. So a rise is judged only after those.
            x.CopyTo(trial);
            double reached = double.PositiveInfinity,
                earlier = double.PositiveInfinity;
            int leaps = 0;
            for (; leaps < MostLeaps && reached >= cost && (leaps < 2 || reached < earlier / 4); leaps++)
            {
                if (leaps > 0)
                {
                    Linearize(residuals, stiffness, ahead);
                }

                evaluations++;
                if (
                    !Step(leaps > 0 ? ahead : here, leaps > 0 ? 10 * damping : damping, box, trial)
                    || !fit.Evaluate(trial)
                )
                {
                    reached = double.PositiveInfinity;
                    break;
                }

                latest = Measure(residuals);
                (earlier, reached) = (reached, Cost(latest, stiffness));
            }

            moved = reached < cost;
            idle =
                Math.Abs(reached - cost) <= tolerance * cost || cost < 1e-30 ? idle + 1
                : moved ? 0
                : idle;
            damping = Math.Max(
                1e-30,
                damping
                    * (
                        !moved ? 6
                        : leaps == 1 ? 0.1
                        : 0.3
                    )
            );
            if (moved)
            {
                trial.CopyTo(x);
                if (isKnown is not null && isKnown(Math.Sqrt(reached)))
                {
                    return false;
                }
            }
        }

        return moved || fit.Evaluate(x);
    }

    /// <summary>The error, raised by any violation, by which the ends of descents are ranked.</summary>
    public static double Merit(Residuals residuals)
    {
        var fit = Measure(residuals);
        return Math.Sqrt(Cost(fit, Stiffness(fit.Error)));
    }

    private static (double Error, double Violation) Measure(Residuals residuals) =>
        (residuals.Error(Norm.RootMeanSquare, residuals.Values), residuals.SquaredViolation());

    // In proportion to the error, so that a violation of 0.03 doubles the cost however good the fit is.
    private static double Stiffness(double error) => (30 * error + 1e-3) * (30 * error + 1e-3);

    private static double Cost((double Error, double Violation) fit, double stiffness) =>
        fit.Error * fit.Error + stiffness * fit.Violation;

    // Writes the normal matrix's lower triangle, and then the gradient.
    [MethodImpl(Hot.Loop)]
    private static void Linearize(Residuals residuals, double stiffness, Span<double> model)
    {
        int n = residuals.Parameters,
            count = residuals.Count;
        var (values, jacobian) = (residuals.Values, residuals.Jacobian);
        residuals.Normal(jacobian, values, model, n, model[(n * n)..]);
        for (int i = residuals.Errors; (i = Dense.NextAbove(values, i, 0)) < count; i++)
        {
            for (int p = 0; p < n; p++)
            {
                double pull = stiffness * jacobian[p * count + i];
                model[n * n + p] += pull * values[i];
                for (int q = 0; q <= p; q++)
                {
                    model[p * n + q] += pull * jacobian[q * count + i];
                }
            }
        }
    }

    // Moves x. A parameter that the step would push through its bound is pinned there, and the rest are solved again.
    [MethodImpl(Hot.Loop)]
    private static bool Step(ReadOnlySpan<double> model, double damping, ReadOnlySpan<Bounds> box, Span<double> x)
    {
        int n = x.Length;
        Span<double> factor = stackalloc double[n * n];
        Span<double> step = stackalloc double[n];
        Span<bool> pinned = stackalloc bool[n];
        for (bool again = true; again; )
        {
            model[..(n * n)].CopyTo(factor);
            for (int p = 0; p < n; p++)
            {
                factor[p * n + p] += pinned[p] ? 1e30 : damping;
                step[p] = -model[n * n + p];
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

        double share = Math.Min(1, LongestStep / Dense.MaxAbs(step));
        for (int p = 0; p < n; p++)
        {
            x[p] = Math.Clamp(x[p] + share * step[p], box[p].Low, box[p].High);
        }

        return share > 0;
    }
}
