using System.Diagnostics.CodeAnalysis;

namespace Kinematics.Tracking;

/// <summary>
/// Follows one assembly by continuation. It chooses its own steps, and never more than a share of the way to the next
/// singular pose, so it neither jumps assemblies nor steps over a gap. A copy of it is a snapshot.
/// </summary>
internal struct Tracker<T>
    where T : struct, IMechanism<T>
{
    private const double LongestStep = 0.1;
    private const double ShortestStep = 4e-14;

    /// <summary>A target this near counts as reached even at a limit position.</summary>
    private const double Negligible = 1e-11;

    /// <summary>Below this clearance, rounding blurs a pose's derivatives too much to start from it again.</summary>
    private const double Regular = 1e-4;

    /// <summary>How near a singular pose must be before a bridge across it is tried.</summary>
    public const double BridgeReach = 0.03;

    /// <summary>The steps that a move may take without getting anywhere. The way to a limit position takes about 200.</summary>
    private const int FreeSteps = 5_000;

    /// <summary>It earns them back at this rate for each unit that the input moves, which serves a gear ratio of 4,000.</summary>
    private const int StepsPerUnit = 20_000;

    private Corrector<T> corrector;

    /// <summary>The last regular pose, from which every move starts. Near a singular pose it is not the current one.</summary>
    private Pose anchor;
    private Pose current;

    [UnscopedRef]
    public readonly ref readonly Pose Pose => ref current;

    public readonly double Input => current.Input;

    /// <summary>Whether the pose is a limit position to within rounding, so that its derivatives are infinite.</summary>
    public readonly bool IsAtLimit =>
        current.Clearance < 1e-3
        && Math.Min(current.Singularity.Below, current.Singularity.Above) <= 2e-9 * corrector.Unit(0, Input);

    public readonly Corrector<T> Corrector => corrector;

    /// <summary>Starts from variables that close the loops, or nearly.</summary>
    public static bool TryStart(in T linkage, scoped ReadOnlySpan<double> variables, out Tracker<T> tracker)
    {
        tracker = new Tracker<T> { corrector = new Corrector<T>(linkage) };
        Span<double> closed = stackalloc double[variables.Length];
        variables.CopyTo(closed);
        if (!tracker.corrector.Close(closed, rough: false))
        {
            return false;
        }

        tracker.corrector.Differentiate(closed, ref tracker.anchor);
        tracker.current = tracker.anchor;
        return true;
    }

    /// <summary>Moves the input to the target. False if the motion ends first, or all but ends; the pose is then the limit position.</summary>
    /// <param name="target">The input to reach.</param>
    /// <param name="changePoints">Receives the inputs of the change points that are reached or passed.</param>
    public bool MoveTo(double target, List<double>? changePoints = null)
    {
        double from = Input;
        var at = anchor;
        for (double stepsLeft = FreeSteps; at.Input != target; stepsLeft--)
        {
            double remaining = target - at.Input,
                direction = Math.Sign(remaining),
                unit = corrector.Unit(0, at.Input);
            double ahead = at.Singularity.Towards(direction);
            if (
                stepsLeft >= 0
                && ahead <= BridgeReach * unit
                && Bridge.TrySpan(corrector, at, direction * ahead, ref current, out double crossing)
            )
            {
                double slack = 1e-9 * unit;
                if (
                    changePoints is not null
                    && new Bounds(Math.Min(from, target), Math.Max(from, target)).Contains(crossing, slack)
                )
                {
                    Record(changePoints, crossing, 1e3 * slack);
                }

                if (Math.Abs(remaining) < 2 * ahead)
                {
                    var far = current;
                    Bridge.Interpolate(corrector, at, far, target, ref current);
                    return true;
                }
            }
            else if (stepsLeft < 0 || !TryStep(at, target, direction, unit))
            {
                current = at;
                bool reached = Math.Abs(remaining) <= Negligible * unit;
                current.Variables[0] = new Jet(reached ? target : at.Input, 1, 0, 0);
                return reached;
            }

            stepsLeft = Math.Min(
                FreeSteps,
                stepsLeft + StepsPerUnit * Math.Abs(current.Input - at.Input) / corrector.Extent.Unit(0)
            );
            at = current;
            if (
                at.Clearance >= Math.Min(Regular, anchor.Clearance)
                && Math.Min(at.Obstacle.Below, at.Obstacle.Above) > Regular * Regular * unit
            )
            {
                anchor = at;
            }
        }

        current = at;
        return true;
    }

    public readonly void CopyVariablesTo(Span<double> variables)
    {
        for (int v = 0; v < T.Info.Shape.Variables; v++)
        {
            variables[v] = current.Variables[v].Value;
        }
    }

    public readonly double[] Variables()
    {
        double[] variables = new double[T.Info.Shape.Variables];
        CopyVariablesTo(variables);
        return variables;
    }

    /// <summary>Writes the measures and the points' coordinates.</summary>
    public readonly void Observe(Span<Jet> into) => corrector.Linkage.Observe(current.Variables, into);

    /// <summary>Counts an angle that repeats from the turn that is nearest to the given value.</summary>
    public void CountFrom(int variable, double near)
    {
        double turns = T.Info.Shape.Periodic[variable] ? Angle.WholeTurns(near - current.Variables[variable].Value) : 0;
        anchor.Variables[variable] += turns;
        current.Variables[variable] += turns;
    }

    private static void Record(List<double> changePoints, double crossing, double tolerance)
    {
        if (!changePoints.Exists(known => Math.Abs(known - crossing) < tolerance))
        {
            changePoints.Add(crossing);
        }
    }

    private bool TryStep(in Pose at, double target, double direction, double unit)
    {
        double shortest = ShortestStep * Math.Max(unit, Math.Abs(at.Input)),
            remaining = Math.Abs(target - at.Input);

        // Towards a limit position the clearance falls like a square root, so the true distance is half the extrapolated one.
        double step = Math.Min(
            LongestStep * unit,
            Math.Min(0.3 * at.Obstacle.Towards(direction), Math.Max(shortest, at.Obstacle.Towards(-direction)))
        );
        for (int v = 1; v < T.Info.Shape.Variables; v++)
        {
            step = Math.Min(
                step,
                2 * LongestStep * corrector.Unit(v, at.Variables[v].Value) / Math.Abs(at.Variables[v].Velocity)
            );
        }

        for (; step >= shortest; step = Math.Min(step, remaining) / 2)
        {
            if (
                corrector.TryStep(at, step >= remaining ? target : at.Input + direction * step, ref current)
                && current.Signs == at.Signs
            )
            {
                return true;
            }
        }

        return false;
    }
}
