using System.Numerics;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Guidance;

/// <summary>Path and motion generation as the global search sees them. Their one choice is the direction in which the input moves.</summary>
/// <param name="space">The values.</param>
/// <param name="aim">What the search improves.</param>
/// <param name="exact">Whether a design that misses a target has a defect.</param>
internal sealed class GuidanceProblem<T>(GuidanceSpace space, Aim aim, bool exact)
    : ISearchProblem<T, GuidanceFit<T>, GuidanceDesign>
    where T : struct, IMechanism<T>
{
    /// <summary>From a miss below this share of the targets' size, Newton's method may find an exact design nearby.</summary>
    private const double NearlyExact = 1e-4;

    private const int MostNewtonSteps = 60;

    public DesignSpace Space => space.Space;

    public Limits Limits => space.Goal.Task.Limits;

    public Norm Norm => aim == Aim.LeastSquares ? Norm.RootMeanSquare : Norm.Worst;

    public int Choices => space.Goal.Direction == 0 ? 2 : 1;

    public double Tolerance => 1e-7;

    public bool NeedsDraft => space.Goal.Points.Length > 2 * GuidanceFit<T>.DraftTargets;

    public GuidanceFit<T> Fit(Density density, IReadOnlyList<Spot> extra, double clearance) =>
        new(space, aim, density, extra, clearance);

    // A polish leaves the misses only nearly zero, and in a flat valley that can be far from where they are zero.
    public Candidate Settle(Candidate candidate)
    {
        if (!exact || FinalFitAt(candidate) is not { } fit)
        {
            return candidate;
        }

        double[] x = [.. candidate.X];
        if (aim == Aim.Transmission && !LevenbergMarquardt.Descend(ref fit, x, Space.Box, budget: 20, tolerance: 1e-3))
        {
            return candidate;
        }

        double[] root = [.. x];
        double miss = fit.Residuals.Error(Norm.Worst, fit.Residuals.Values);
        if (miss is > Goal.Exactness / 10 and < NearlyExact && Newton.Solve(fit, root, Space.Box, MostNewtonSteps))
        {
            x = root;
        }

        return fit.Evaluate(x) ? candidate with { X = x, FirstPose = fit.Capture(x, 0).FirstPose } : candidate;
    }

    public GuidanceDesign? Simulate(Candidate candidate, IEnumerable<string> warnings)
    {
        if (FinalFitAt(candidate) is not { } fit)
        {
            return null;
        }

        double[] values = Space.Values(candidate.X);
        if (
            !Tracker.TryStart(
                Linkage.Of(T.FromDimensions(values)),
                fit.Capture(candidate.X, 0).PoseAt(values[^2], T.Info),
                out var origin
            )
        )
        {
            return null;
        }

        var attachment = new Frame(
            new Complex(values[space.Attachment], values[space.Attachment + 1]),
            Angle.Wrap(values[space.Attitude] - values[space.Rotation])
        );
        return new GuidanceCheck<T>(
            space.Goal,
            space.Placement(values),
            attachment,
            exact ? space.Goal.ExactWithin : null
        ).Simulate(origin, fit.Misses.Timing.Offsets, [], warnings);
    }

    public double Merit(GuidanceDesign design) =>
        aim switch
        {
            Aim.LeastSquares => Math.Sqrt(design.Misses.Sum(miss => miss * miss)),
            Aim.Minimax => design.Misses.Max(),
            _ => Math.PI / 2 - design.Transmission,
        };

    public string Shortfall(GuidanceDesign design) => design.Shortfall("It");

    public Spot? SpotOf(GuidanceDesign design, Defect defect)
    {
        double span = space.Goal.Task.Closed ? Math.Tau : Math.Abs(design.Inputs[^1] - design.Inputs[0]),
            at = Math.Abs(defect.Input.GetValueOrDefault() - design.Inputs[0]);
        return defect.Input is null
            ? null
            : new Spot(
                at <= span
                    ? at / span
                    : 1 + (at - span) / (Math.Tau * (Period.Sampled(Linkage.Of(design.ToLinkage<T>())) ?? 1) - span)
            );
    }

    private GuidanceFit<T>? FinalFitAt(Candidate candidate)
    {
        var fit = new GuidanceFit<T>(space, Aim.LeastSquares, Density.Final, [], Limits.Clearance!.Value);
        return fit.Linkage.Resume(candidate) && fit.Evaluate(candidate.X) ? fit : null;
    }
}
