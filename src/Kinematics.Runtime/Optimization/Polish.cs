using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>Sequential quadratic programming: the least error, in either norm, under hard constraints.</summary>
internal sealed class Polish<TFit>(TFit fit, Norm norm, Bounds[] box)
    where TFit : struct, IFit
{
    private const double WidestRadius = 0.5;

    private readonly int n = box.Length;
    private readonly Residuals residuals = fit.Residuals;
    private readonly StepModel model = new(fit.Residuals, norm);
    private readonly double[] curvature = new double[box.Length * box.Length];
    private readonly double[] shifted = new double[fit.Residuals.Count];
    private double penalty;
    private double radius;

    /// <summary>
    /// Improves x, at which the fit has just been evaluated, until a step promises less than the relative tolerance.
    /// It leaves the fit evaluated at the result.
    /// </summary>
    public bool Run(Span<double> x, int iterations, double tolerance)
    {
        Span<double> step = stackalloc double[n];
        Span<double> trial = stackalloc double[n];
        (penalty, radius) = (1, WidestRadius / 4);
        model.Centre();
        Forget();
        for (int iteration = 0, learnt = 0, restarts = 0; iteration < iterations; iteration++)
        {
            double promise = model.Solve(model.Values, curvature, x, box, radius, step) ? Promise(step) : 0;
            if (promise > tolerance && Search(x, step, promise, trial))
            {
                Learn(x, trial);
                trial.CopyTo(x);
                model.Centre();
                learnt++;
                continue;
            }

            // Curvature that was learnt elsewhere can hide a way on, so a stop counts only without it.
            if (learnt == 0 || ++restarts > 2)
            {
                break;
            }

            Forget();
            (learnt, radius) = (0, Math.Max(radius, 1e-3));
        }

        return fit.Evaluate(x);
    }

    private double Merit(ReadOnlySpan<double> values) => residuals.Error(norm, values) / model.Error + penalty * residuals.WorstViolation(values);

    private double Promise(ReadOnlySpan<double> step)
    {
        double needed = 1;
        foreach (double multiplier in model.Multipliers.AsSpan(residuals.Errors))
        {
            needed += 2 * multiplier;
        }

        penalty = Math.Max(needed, (penalty + needed) / 2);
        return Merit(model.Values) - Merit(model.Predict(model.Values, step, 1));
    }

    // Good fits lie along narrow, curved valleys, which a straight step leaves. So the step is bent by what the model missed.
    private bool Search(ReadOnlySpan<double> x, ReadOnlySpan<double> step, double promise, Span<double> trial)
    {
        Span<double> bent = stackalloc double[n];
        step.CopyTo(bent);
        double merit = Merit(model.Values), share = 1, earlier = double.PositiveInfinity;
        for (int attempt = 0; attempt < 16; attempt++)
        {
            for (int p = 0; p < n; p++)
            {
                trial[p] = Math.Clamp(x[p] + share * (step[p] + share * (bent[p] - step[p])), box[p].Low, box[p].High);
            }

            double reached = fit.Evaluate(trial) ? Merit(residuals.Values) : double.PositiveInfinity;
            if (reached <= merit - 0.1 * share * promise)
            {
                radius = Math.Min(WidestRadius, share == 1 ? Math.Max(radius, 2 * Dense.MaxAbs(step)) : 1.5 * share * Dense.MaxAbs(step));
                return true;
            }

            bool bendable = share == 1 && attempt < 4 && reached < earlier;
            if (bendable)
            {
                model.Predict(residuals.Values, bent, -1).CopyTo(shifted);
                bendable = model.Solve(shifted, curvature, x, box, radius, bent);
            }

            (share, earlier) = (bendable ? 1 : share * 0.4, reached);
        }

        return false;
    }

    private void Forget()
    {
        Array.Clear(curvature);
        for (int p = 0; p < n; p++)
        {
            curvature[p * n + p] = 1;
        }
    }

    // The BFGS update, with Powell's damping to keep the curvature positive.
    private void Learn(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (model.NeedsSlack)
        {
            return;
        }

        Span<double> move = stackalloc double[n];
        Span<double> change = stackalloc double[n];
        Span<double> expected = stackalloc double[n];
        to.CopyTo(move);
        Dense.AddScaled(from, -1, move);
        model.GradientChange(change);
        for (int p = 0; p < n; p++)
        {
            expected[p] = Dense.Dot(move, curvature.AsSpan(p * n));
        }

        double modelled = Dense.Dot(move, expected), found = Dense.Dot(move, change);
        if (!(modelled > 0 && double.IsFinite(found)))
        {
            return;
        }

        double trust = found >= 0.2 * modelled ? 1 : 0.8 * modelled / (modelled - found);
        Dense.Scale(change, trust, change);
        Dense.AddScaled(expected, 1 - trust, change);
        found = Dense.Dot(move, change);
        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(change, change[p] / found, curvature.AsSpan(p * n, n));
            Dense.AddScaled(expected, -expected[p] / modelled, curvature.AsSpan(p * n, n));
        }
    }
}
