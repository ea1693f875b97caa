using System.Diagnostics.CodeAnalysis;

namespace Kinematics.Tracking;

/// <summary>
/// Follows one assembly by continuation. It chooses its own steps, and never more than a share of the way to the next
/// singular pose, so it neither jumps assemblies nor steps over a gap. A copy of it is a snapshot.
/// Distances of the input count in <see cref="InputUnit"/>.
/// </summary>
internal struct Tracker
{
    /// <summary>A step of the input over which a cubic still predicts well. An unknown may move twice as far.</summary>
    public const double LongestStep = 0.1;

    /// <summary>Limit positions and change points are located to about this.</summary>
    public const double Located = 1e-9;

    /// <summary>Change points that are nearer to each other than this are one.</summary>
    public const double SameChangePoint = 1e-6;

    /// <summary>Some hundred roundings of the input.</summary>
    private const double ShortestStep = 4e-14;

    /// <summary>
    /// The share of the way to a singular pose that a step may take. Towards a limit position the clearance falls
    /// like a square root, so the true distance is half the extrapolated one.
    /// </summary>
    private const double Approach = 0.3;

    /// <summary>A target this near counts as reached even at a limit position.</summary>
    private const double Negligible = 1e-11;

    /// <summary>Below this clearance, rounding blurs a pose's derivatives too much to start from it again.</summary>
    private const double Regular = 1e-4;

    /// <summary>The steps that a move may take without getting anywhere. A limit position takes about 200.</summary>
    private const int FreeSteps = 5_000;

    /// <summary>It earns so many back for each unit that the input moves, which serves a gear ratio of 4,000.</summary>
    private const int StepsPerUnit = 20_000;

    /// <summary>The share of the clearance by which a pose may move in one step to another linkage.</summary>
    private const double SafeCarry = 0.2;

    /// <summary>A step to another linkage that must be a smaller share of the way has met a singular pose.</summary>
    private const double ShortestCarry = 1e-9;

    /// <summary>
    /// Enough to carry a pose through a thousand turns of a held input at a clearance of some degrees.
    /// </summary>
    private const int MostCarries = 2_000_000;

    private Corrector corrector;

    /// <summary>The last regular pose, from which every move starts. Near a singular pose it lags behind.</summary>
    private Pose anchor;
    private Pose current;

    [UnscopedRef]
    public readonly ref readonly Pose Pose => ref current;

    [UnscopedRef]
    public readonly ref readonly Corrector Corrector => ref corrector;

    [UnscopedRef]
    public readonly ref readonly Linkage Linkage => ref corrector.Linkage;

    public readonly double Input => current.Input;

    /// <summary>The change of the input that is comparable to one radian here.</summary>
    public readonly double InputUnit => corrector.InputUnit(Input);

    /// <summary>
    /// Whether the pose is a limit position to within rounding, so that its derivatives are infinite.
    /// </summary>
    public readonly bool IsAtLimit =>
        current.IsNearlySingular && current.ToSingularity.Least <= 2 * Located * InputUnit;

    /// <summary>Starts from variables that close the loops, or nearly.</summary>
    public static bool TryStart(in Linkage linkage, scoped ReadOnlySpan<double> variables, out Tracker tracker)
    {
        tracker = new Tracker { corrector = new(linkage) };
        bool closes = tracker.corrector.TryClose(variables, ref tracker.anchor);
        tracker.current = tracker.anchor;
        return closes;
    }

    /// <summary>Moves the input to a target.</summary>
    /// <param name="target">The input to reach.</param>
    /// <param name="changePoints">Receives the inputs of the change points that are reached or passed.</param>
    /// <returns>False if the motion ends first, or all but ends. The pose is then the limit position.</returns>
    public bool MoveTo(double target, List<double>? changePoints = null)
    {
        var way = Bounds.Between(Input, target);
        var at = anchor;
        for (double stepsLeft = FreeSteps; at.Input != target; stepsLeft--)
        {
            double remaining = target - at.Input;
            double direction = Math.Sign(remaining);
            double unit = corrector.InputUnit(at.Input);
            double ahead = at.ToSingularity.Towards(direction);
            bool mayCross = stepsLeft >= 0 && ahead <= Bridge.Reach * unit;
            if (mayCross && Bridge.Cross(corrector, at, direction * ahead, ref current) is { } crossing)
            {
                if (changePoints is not null && way.Contains(crossing, Located * unit))
                {
                    Record(changePoints, crossing, SameChangePoint * unit);
                }

                if (Math.Abs(remaining) < 2 * ahead)
                {
                    current = Bridge.Interpolate(corrector, at, current, target);
                    return true;
                }
            }
            else if (stepsLeft < 0 || !TryStep(at, target, direction, unit))
            {
                bool reached = Math.Abs(remaining) <= Negligible * unit;
                current = at;
                current.Variables[0] = Jet.Independent(reached ? target : at.Input);
                return reached;
            }

            double earned = StepsPerUnit * Math.Abs(current.Input - at.Input) / corrector.Extent.Unit(0);
            stepsLeft = Math.Min(FreeSteps, stepsLeft + earned);
            at = current;
            bool isRegular = at.Clearance >= Math.Min(Regular, anchor.Clearance);
            if (isRegular && at.ToSingularityOrGuard.Least > Regular * Regular * unit)
            {
                anchor = at;
            }
        }

        current = at;
        return true;
    }

    /// <summary>Carries the pose to another linkage, in steps that stay well within the clearance.</summary>
    /// <param name="linkageAt">The linkages on the way: this one at 0, and the other at 1.</param>
    /// <returns>Null if it meets a singular pose.</returns>
    public readonly Tracker? Carried(Func<double, Linkage> linkageAt)
    {
        var tracker = this;
        double done = 0;
        double step = 1;
        for (int attempt = 0; done < 1; attempt++)
        {
            if (attempt == MostCarries || step < ShortestCarry)
            {
                return null;
            }

            double next = Math.Min(1, done + step);
            if (TryStart(linkageAt(next), tracker.Variables(), out var moved) && tracker.IsOnAssemblyOf(moved))
            {
                (tracker, done) = (moved, next);
                step *= 1.5;
            }
            else
            {
                step /= 2;
            }
        }

        return tracker;
    }

    /// <summary>Carries the pose along as each held input moves on by a share of its range.</summary>
    public readonly Tracker? Shifted(ReadOnlySpan<double> ranges, double share)
    {
        var linkage = Linkage;
        double[] changes = Array.ConvertAll([.. ranges], range => share * range);
        return changes.All(change => change == 0) ? this : Carried(way => linkage.Shifted(changes, way));
    }

    /// <summary>Whether the unknowns are those of a closed pose. The inputs are not compared.</summary>
    public readonly bool IsAt(ReadOnlySpan<double> pose) => corrector.AreSame(Variables(), pose);

    public readonly double[] Variables()
    {
        double[] variables = new double[corrector.Shape.Variables];
        current.CopyTo(variables);
        return variables;
    }

    /// <summary>Writes the measures and the points' coordinates.</summary>
    public readonly void Observe(Span<Jet> into) => Linkage.Observe(current.Variables, into);

    /// <summary>Counts an angle that repeats from the turn that is nearest to the given value.</summary>
    public void CountFrom(int variable, double near)
    {
        if (corrector.Shape.Periodic[variable])
        {
            double turns = Angle.WholeTurns(near - current.Variables[variable].Value);
            anchor.Variables[variable] += turns;
            current.Variables[variable] += turns;
        }
    }

    private static void Record(List<double> changePoints, double crossing, double tolerance)
    {
        if (!changePoints.Exists(known => Math.Abs(known - crossing) < tolerance))
        {
            changePoints.Add(crossing);
        }
    }

    /// <summary>
    /// Whether the pose of a slightly different linkage is so near that no singular one lies between.
    /// </summary>
    private readonly bool IsOnAssemblyOf(in Tracker other)
    {
        double allowed = SafeCarry * Math.Min(other.current.Clearance, current.Clearance);
        return other.current.Signs == current.Signs && corrector.Separation(other.Variables(), Variables()) <= allowed;
    }

    /// <summary>Takes the longest step towards the target that is safe, and halves it until it succeeds.</summary>
    private bool TryStep(in Pose at, double target, double direction, double unit)
    {
        // A prediction holds no further than the singular pose behind, so steps away from one grow by doubling.
        double shortest = ShortestStep * Math.Max(unit, Math.Abs(at.Input));
        double ahead = at.ToSingularityOrGuard.Towards(direction);
        double behind = Math.Max(shortest, at.ToSingularityOrGuard.Towards(-direction));
        double step = Math.Min(LongestStep * unit, Math.Min(Approach * ahead, behind));
        for (int v = 1; v < corrector.Shape.Variables; v++)
        {
            var unknown = at.Variables[v];
            step = Math.Min(step, 2 * LongestStep * corrector.Unit(v, unknown.Value) / Math.Abs(unknown.Velocity));
        }

        double remaining = Math.Abs(target - at.Input);
        for (; step >= shortest; step = Math.Min(step, remaining) / 2)
        {
            double input = step >= remaining ? target : at.Input + direction * step;
            if (corrector.TryStep(at, input, ref current) && current.Signs == at.Signs)
            {
                return true;
            }
        }

        return false;
    }
}
