namespace Kinematics.Solving;

/// <summary>Sequential quadratic programming in a trust region: the least error under hard constraints.</summary>
internal sealed class Sqp(Residuals residuals, Norm norm, Bounds[] box)
{
    private const double WidestRadius = 0.5;
    private const double FirstRadius = WidestRadius / 4;

    /// <summary>A shorter step would be lost in rounding.</summary>
    private const double LeastRadius = 1e-13;

    /// <summary>A smaller gain of the error is rounding.</summary>
    private const double Rounding = 1e-14;

    private const int MostCorrections = 4;

    /// <summary>A step that needs fewer corrections than this may be doubled.</summary>
    private const int FewCorrections = 3;

    /// <summary>A step is accepted if it falls short of its promise by no more than this share.</summary>
    private const double MostShortfall = 0.8;

    /// <summary>Corrections are braked by this many times the bend that the step has met.</summary>
    private const double BrakePerBend = 5;

    private const int MostRestarts = 2;

    /// <summary>A violation below this is well within what the limits hold back.</summary>
    private const double NoViolation = 1e-9;

    /// <summary>Over the violation, the brake that leaves the error no say in a step, and yet needs no slack.</summary>
    private const double BrakePerViolation = 100;

    private readonly int n = box.Length;
    private readonly StepModel model = new(residuals, norm);
    private readonly StepModel corrector = new(residuals, norm);
    private readonly HessianEstimate hessian = new(box.Length);
    private readonly HessianEstimate brake = new(box.Length);
    private double penalty;

    /// <summary>Improves x, which has just been evaluated, and leaves the residuals evaluated at the result.</summary>
    /// <param name="x">The start, and then the result.</param>
    /// <param name="iterations">The most steps.</param>
    /// <param name="tolerance">It ends when a step promises less than this share of the error.</param>
    /// <param name="stepsInHurry">The steps that it still takes once it is told to hurry.</param>
    /// <param name="hurry">Tells it so.</param>
    public bool Run(Span<double> x, int iterations, double tolerance, int stepsInHurry, CancellationToken hurry)
    {
        if (!residuals.Differentiate(x))
        {
            return false;
        }

        Span<double> step = stackalloc double[n];
        Span<double> trial = stackalloc double[n];
        double radius = FirstRadius;
        bool hasLearnt = false;
        penalty = 1;
        model.Reset();
        corrector.Reset();
        model.Centre();
        hessian.Reset(1);
        for (int iteration = 0, restarts = 0; iteration < iterations && radius > LeastRadius; iteration++)
        {
            if (hurry.IsCancellationRequested && stepsInHurry-- == 0)
            {
                break;
            }

            double promise = model.Solve(hessian, x, box, radius, step) ? Promise() : 0;
            if (!(promise > tolerance + Rounding / model.Error))
            {
                // A Hessian that was learnt elsewhere can hide a way on, so an end counts only without one.
                if (!hasLearnt || ++restarts > MostRestarts)
                {
                    break;
                }

                hessian.Reset(1);
                hasLearnt = false;
            }
            else if (TakeStep(x, step, promise, trial) is { } corrections)
            {
                if (corrections < FewCorrections)
                {
                    radius = Math.Clamp(2 * Dense.MaxAbs(step), radius, WidestRadius);
                }

                hasLearnt |= model.UpdateHessian(hessian, x, trial);
                trial.CopyTo(x);
                model.Centre();
            }
            else
            {
                radius = Dense.MaxAbs(step) / 3;
            }
        }

        return residuals.Evaluate(x);
    }

    /// <summary>
    /// Takes the shortest steps that remove what a run which was cut short has left of a violation. The residuals
    /// have just been evaluated at x, and are left so.
    /// </summary>
    public bool Restore(Span<double> x)
    {
        Span<double> trial = stackalloc double[n];
        for (int round = 0; round < MostCorrections; round++)
        {
            double violation = residuals.WorstViolation(residuals.Values);
            if (violation < NoViolation || !residuals.Differentiate(x))
            {
                break;
            }

            corrector.Centre();
            brake.Reset(BrakePerViolation / violation);
            if (!corrector.Solve(brake, x, box, FirstRadius, trial))
            {
                break;
            }

            for (int p = 0; p < n; p++)
            {
                trial[p] = box[p].Clamp(x[p] + trial[p]);
            }

            if (!residuals.Evaluate(trial) || residuals.WorstViolation(residuals.Values) >= violation)
            {
                return residuals.Evaluate(x);
            }

            trial.CopyTo(x);
        }

        return true;
    }

    private double Merit(ReadOnlySpan<double> values) =>
        residuals.Error(norm, values) / model.Error + penalty * residuals.WorstViolation(values);

    // The penalty must exceed the sum of the multipliers, or a step towards the constraints would count as a loss.
    private double Promise()
    {
        double needed = 1;
        foreach (double multiplier in model.Multipliers.AsSpan(residuals.Errors..model.FirstUnderCeiling))
        {
            needed += 2 * multiplier;
        }

        penalty = Math.Max(needed, (penalty + needed) / 2);
        return Merit(model.Values) - Merit(model.Predicted);
    }

    // Good fits lie along narrow, curved valleys, which a straight step leaves. Corrections drop back into the valley,
    // braked so that they hardly move along it. Returns how many it took, or null if the step fails.
    private int? TakeStep(ReadOnlySpan<double> x, ReadOnlySpan<double> step, double promise, Span<double> trial)
    {
        Span<double> move = stackalloc double[n];
        step.CopyTo(move);
        x.CopyTo(trial);
        double promised = Merit(model.Values) - promise;
        double earlier = double.PositiveInfinity;
        double bend = 0;
        for (int corrections = 0; ; corrections++)
        {
            for (int p = 0; p < n; p++)
            {
                trial[p] = box[p].Clamp(trial[p] + move[p]);
            }

            double shortfall = residuals.Evaluate(trial) ? Merit(residuals.Values) - promised : double.NaN;
            bool isAccepted = shortfall <= MostShortfall * promise;
            bool recovers = shortfall < earlier / 2 && corrections < MostCorrections;
            if (!(isAccepted || recovers) || !residuals.Differentiate(trial))
            {
                return null;
            }

            if (isAccepted)
            {
                return corrections;
            }

            earlier = shortfall;
            bend = Math.Max(bend, shortfall / Dense.Dot(step, step));
            corrector.Centre();
            brake.Reset(BrakePerBend * bend * model.Error / Math.Max(model.Error, corrector.Error));
            if (!corrector.Solve(brake, trial, box, Dense.MaxAbs(step), move))
            {
                return null;
            }
        }
    }
}
