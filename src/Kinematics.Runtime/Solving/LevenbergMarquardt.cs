namespace Kinematics.Solving;

/// <summary>
/// Damped least squares within a box, with a penalty on violated constraints. It is the cheap first descent from each
/// start, and only has to reach the floor of a basin.
/// </summary>
internal static class LevenbergMarquardt
{
    /// <summary>In any coordinate. It lets a length double.</summary>
    private const double LongestStep = 0.7;

    /// <summary>
    /// A long step leaves a curved valley, so a rise is judged only after up to so many steps in all.
    /// </summary>
    private const int MostAttempts = 4;

    /// <summary>The steps that follow should drop back into the valley, and not go on along it.</summary>
    private const double DampingOfCorrections = 10;

    /// <summary>They go on only while each leaves at most this share of the cost.</summary>
    private const double LeastRecovery = 0.25;

    private const double GrowthAfterFailure = 6;
    private const double ShrinkAfterEasyStep = 0.1;
    private const double ShrinkAfterHardStep = 0.3;

    /// <summary>
    /// The descent ends after so many steps in a row that change the cost by less than the tolerance.
    /// </summary>
    private const int MostIdleSteps = 2;

    /// <summary>A cost or a damping below this is rounding.</summary>
    private const double Negligible = 1e-30;

    /// <summary>A damping that holds a coordinate still.</summary>
    private const double Pinning = 1e30;

    /// <summary>The penalty grows with the error, so that a violation of 0.03 doubles the cost of any fit.</summary>
    private const double PenaltyPerError = 30;

    /// <summary>Constraints still count where the error is zero.</summary>
    private const double LeastPenalty = 1e-3;

    /// <summary>
    /// Descends from x, which has just been evaluated, and leaves the residuals evaluated at the end.
    /// </summary>
    /// <param name="residuals">What to minimise.</param>
    /// <param name="x">The start, and then the result.</param>
    /// <param name="box">The bounds of x.</param>
    /// <param name="budget">The most evaluations.</param>
    /// <param name="tolerance">A change of the cost by less than this share is none.</param>
    /// <param name="isKnown">Is given the merit after each step. If it says yes, the descent gives up.</param>
    [MethodImpl(Hot.Loop)]
    public static bool Descend(
        Residuals residuals,
        Span<double> x,
        ReadOnlySpan<Bounds> box,
        int budget,
        double tolerance,
        Func<double, bool>? isKnown = null
    )
    {
        int n = x.Length;
        Span<double> model = stackalloc double[n * n + n];
        Span<double> trialModel = stackalloc double[n * n + n];
        Span<double> trial = stackalloc double[n];
        Span<double> scratch = stackalloc double[n * n + 2 * n];
        var latest = Misfit.Of(residuals);
        double damping = latest.Cost(latest.Stiffness);
        double stiffness = 0;
        double cost = 0;
        bool accepted = true;
        for (int evaluations = 0, idle = 0; evaluations < budget && idle < MostIdleSteps; )
        {
            if (accepted)
            {
                stiffness = latest.Stiffness;
                cost = latest.Cost(stiffness);
                if (!Linearize(residuals, x, stiffness, model))
                {
                    return false;
                }
            }

            x.CopyTo(trial);
            double reached = double.PositiveInfinity;
            int attempts = 0;
            for (bool recovers = true; recovers && reached >= cost && attempts < MostAttempts; attempts++)
            {
                evaluations++;
                bool stepped =
                    attempts == 0
                        ? Step(model, damping, box, trial, scratch)
                        : Linearize(residuals, trial, stiffness, trialModel)
                            && Step(trialModel, DampingOfCorrections * damping, box, trial, scratch);
                if (!stepped || !residuals.Evaluate(trial))
                {
                    reached = double.PositiveInfinity;
                    break;
                }

                double earlier = reached;
                latest = Misfit.Of(residuals);
                reached = latest.Cost(stiffness);
                recovers = reached < LeastRecovery * earlier;
            }

            accepted = reached < cost;
            bool isIdle = Math.Abs(reached - cost) <= tolerance * cost || cost < Negligible;
            idle += isIdle ? 1 : 0;
            if (!accepted)
            {
                damping *= GrowthAfterFailure;
                continue;
            }

            // A step that succeeds at once shows that the model can be trusted further.
            damping = Math.Max(Negligible, damping * (attempts == 1 ? ShrinkAfterEasyStep : ShrinkAfterHardStep));
            idle = isIdle ? idle : 0;
            trial.CopyTo(x);
            if (isKnown?.Invoke(Math.Sqrt(reached)) == true)
            {
                return false;
            }
        }

        return accepted || residuals.Evaluate(x);
    }

    /// <summary>The error, raised by any violation, by which the ends of descents are ranked.</summary>
    public static double Merit(Residuals residuals)
    {
        var misfit = Misfit.Of(residuals);
        return Math.Sqrt(misfit.Cost(misfit.Stiffness));
    }

    // Writes the normal matrix's lower triangle, and then the gradient.
    [MethodImpl(Hot.Loop)]
    private static bool Linearize(Residuals residuals, ReadOnlySpan<double> x, double stiffness, Span<double> model)
    {
        if (!residuals.Differentiate(x, isDescent: true))
        {
            return false;
        }

        int n = x.Length;
        int count = residuals.Count;
        double[] jacobian = residuals.Jacobian;
        var gradient = model[(n * n)..];
        residuals.NormalEquations(jacobian, residuals.Values, model, n, gradient);
        for (int i = residuals.Errors; (i = residuals.NextViolated(i)) < count; i++)
        {
            for (int p = 0; p < n; p++)
            {
                double pull = stiffness * jacobian[p * count + i];
                gradient[p] += pull * residuals.Values[i];
                for (int q = 0; q <= p; q++)
                {
                    model[p * n + q] += pull * jacobian[q * count + i];
                }
            }
        }

        return Dense.AreFinite(model);
    }

    // Moves x. A coordinate that the step would push through its bound is pinned, and the rest are solved again.
    [MethodImpl(Hot.Loop)]
    private static bool Step(
        ReadOnlySpan<double> model,
        double damping,
        ReadOnlySpan<Bounds> box,
        Span<double> x,
        Span<double> scratch
    )
    {
        int n = x.Length;
        var factor = scratch[..(n * n)];
        var step = scratch.Slice(n * n, n);
        var dampings = scratch[^n..];
        dampings.Fill(damping);
        for (bool again = true; again; )
        {
            model[..(n * n)].CopyTo(factor);
            for (int p = 0; p < n; p++)
            {
                factor[p * n + p] += dampings[p];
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
                bool pushesThrough = step[p] < 0 ? x[p] <= box[p].Low : x[p] >= box[p].High;
                if (pushesThrough && dampings[p] < Pinning)
                {
                    dampings[p] = Pinning;
                    again = true;
                }
            }
        }

        double share = Math.Min(1, LongestStep / Dense.MaxAbs(step));
        for (int p = 0; p < n; p++)
        {
            x[p] = box[p].Clamp(x[p] + share * step[p]);
        }

        return share > 0;
    }

    /// <summary>The root mean square error, and the sum of the squared violations.</summary>
    private readonly record struct Misfit(double Error, double Violation)
    {
        public double Stiffness => (PenaltyPerError * Error + LeastPenalty) * (PenaltyPerError * Error + LeastPenalty);

        [MethodImpl(Hot.Loop)]
        public static Misfit Of(Residuals residuals)
        {
            double violation = Dense.SquaresOfPositive(residuals.Values.AsSpan(residuals.Errors));

            return new Misfit(residuals.Error(Norm.RootMeanSquare), violation);
        }

        public double Cost(double stiffness) => Error * Error + stiffness * Violation;
    }
}
