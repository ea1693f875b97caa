using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>Sequential quadratic programming in a trust region: the least error, in either norm, under hard constraints.</summary>
internal sealed class Polish<TFit>(TFit fit, Norm norm, Bounds[] box)
    where TFit : struct, IFit
{
    private const double WidestRadius = 0.5;
    private const double Rounding = 1e-14;
    private const int MostCorrections = 4;

    private readonly int n = box.Length;
    private readonly Residuals residuals = fit.Residuals;
    private readonly StepModel model = new(fit.Residuals, norm);
    private readonly StepModel corrector = new(fit.Residuals, norm);
    private readonly Curvature curvature = new(box.Length);
    private readonly Curvature brake = new(box.Length);
    private double penalty;

    /// <summary>
    /// Improves x, at which the fit has just been evaluated, until a step promises less than the relative tolerance.
    /// It leaves the fit evaluated at the result. Once it is told to hurry, it takes only so many more steps.
    /// </summary>
    public bool Run(
        Span<double> x,
        int iterations,
        double tolerance,
        int stepsInHurry = 0,
        CancellationToken hurry = default
    )
    {
        Span<double> step = stackalloc double[n];
        Span<double> trial = stackalloc double[n];
        double radius = WidestRadius / 4;
        bool learnt = false;
        penalty = 1;
        model.Reset();
        corrector.Reset();
        model.Centre();
        curvature.Reset(1);
        for (int iteration = 0, restarts = 0; iteration < iterations && radius > 1e-13; iteration++)
        {
            if (hurry.IsCancellationRequested && stepsInHurry-- == 0)
            {
                break;
            }

            double promise = model.Solve(curvature, x, box, radius, step) ? Promise(step) : 0;
            if (!(promise > tolerance + Rounding / model.Error))
            {
                // Curvature that was learnt elsewhere can hide a way on, so a stop counts only without it.
                if (!learnt || ++restarts > 2)
                {
                    break;
                }

                curvature.Reset(1);
                learnt = false;
                continue;
            }

            int corrections = Follow(x, step, promise, trial);
            radius =
                corrections > MostCorrections ? Dense.MaxAbs(step) / 3
                : corrections < 3 ? Math.Clamp(2 * Dense.MaxAbs(step), radius, WidestRadius)
                : radius;
            if (corrections <= MostCorrections)
            {
                learnt |= model.Teach(curvature, x, trial);
                trial.CopyTo(x);
                model.Centre();
            }
        }

        return fit.Evaluate(x);
    }

    private double Merit(ReadOnlySpan<double> values) =>
        residuals.Error(norm, values) / model.Error + penalty * residuals.WorstViolation(values);

    private double Promise(ReadOnlySpan<double> step)
    {
        double needed = 1;
        foreach (double multiplier in model.Multipliers.AsSpan(residuals.Errors))
        {
            needed += 2 * multiplier;
        }

        penalty = Math.Max(needed, (penalty + needed) / 2);
        return Merit(model.Values) - Merit(model.Predict(step));
    }

    // Good fits lie along narrow, curved valleys, which a straight step leaves. Corrections drop back into the valley,
    // braked so that they hardly move along it. Returns how many it took, or more than the most if the step fails.
    private int Follow(ReadOnlySpan<double> x, ReadOnlySpan<double> step, double promise, Span<double> trial)
    {
        Span<double> move = stackalloc double[n];
        step.CopyTo(move);
        x.CopyTo(trial);
        double merit = Merit(model.Values),
            earlier = double.PositiveInfinity,
            bend = 0;
        for (int corrections = 0; corrections <= MostCorrections; corrections++)
        {
            for (int p = 0; p < n; p++)
            {
                trial[p] = Math.Clamp(trial[p] + move[p], box[p].Low, box[p].High);
            }

            double excess = fit.Evaluate(trial) ? Merit(residuals.Values) - (merit - promise) : double.NaN;
            if (excess <= 0.8 * promise)
            {
                return corrections;
            }

            if (!(excess < earlier / 2) || corrections == MostCorrections)
            {
                break;
            }

            (earlier, bend) = (excess, Math.Max(bend, excess / Dense.Dot(step, step)));
            corrector.Centre();
            brake.Reset(5 * bend * model.Error / Math.Max(model.Error, corrector.Error));
            if (!corrector.Solve(brake, trial, box, Dense.MaxAbs(step), move))
            {
                break;
            }
        }

        return MostCorrections + 1;
    }
}
