namespace Kinematics.Guidance;

/// <summary>Counts the parameters that a path or motion task leaves over when it is met exactly.</summary>
internal static class FreeChoices
{
    /// <summary>More targets than any linkage has parameters for.</summary>
    private const int ProbeTargets = 40;

    /// <summary>In radians, or in sizes of the targets.</summary>
    private const double LongestSweep = 3;

    /// <summary>A sweep that none of so many starts gets through is too long to learn from.</summary>
    private const int StartsPerSweep = 100;

    /// <summary>The free parameters less the conditions.</summary>
    public static int Of(MechanismType type, GuidanceTask task)
    {
        var targets = new GuidanceTargets(task, type.Info);
        targets.RefuseCurve();
        int count = targets.Points.Length - (targets.Returns ? 1 : 0);
        int freeInputs = targets.IsTimed ? 0 : count - 1;
        int velocities = targets.Velocities.Count(velocity => velocity is not null);

        // A place for the guided point only repeats the first target.
        int coordinates = task
            .Pivots.Where(pivot => GuidedBody.IndexOf(type.Info, pivot.Key, "") != targets.Body.Point)
            .SelectMany(pivot => new[] { pivot.Value.X, pivot.Value.Y })
            .Count(bounds => bounds.IsFixed);
        int conditions = count * (targets.HasRotations ? 3 : 2) + 2 * velocities + coordinates;
        conditions += task.Limits.Requirements?.Layout.Demands.Count(demand => demand.Relation == Relation.Equal) ?? 0;
        return Parameters(type, task, targets) + freeInputs - conditions;
    }

    /// <summary>
    /// What the parameters can do shows on many timed targets, free of limits. A long sweep shows it best, but held
    /// dimensions may let the input only rock. So the sweep is halved until the linkage gets through it.
    /// </summary>
    private static int Parameters(MechanismType type, GuidanceTask task, GuidanceTargets targets)
    {
        var steps = Enumerable.Range(0, ProbeTargets);
        var points = steps.Select(k => targets.Centre + targets.Size * Plane.Turn(k));
        GuidanceTask probe = task is MotionTask motion
            ? motion with
            {
                Poses = [.. points.Select(point => new Frame(point, 0))],
            }
            : (PathTask)task with
            {
                Points = [.. points],
                Velocities = [],
            };
        probe = probe with { InputSpeed = null, Closed = false, Limits = TiesAlone(task.Limits) };

        // From a given start, the input may be able to move only one way.
        double[] directions = targets.Direction == 0 ? [1, -1] : [targets.Direction];
        for (double sweep = LongestSweep; sweep > GuidanceSpace.LeastRange / 4; sweep /= 2)
        {
            foreach (double direction in directions)
            {
                double step = direction * sweep / ProbeTargets * targets.VelocityWeight;
                var swept = new GuidanceTargets(probe with { Inputs = [.. steps.Select(k => k * step)] }, type.Info);
                var problem = new GuidanceFormulation(new GuidanceSpace(type, swept), Aim.LeastSquares).Pose(
                    Density.Fine
                );
                if (Freedom.Of(problem, StartsPerSweep) is { } parameters)
                {
                    return parameters;
                }
            }
        }

        throw Freedom.NothingCloses();
    }

    private static Limits TiesAlone(Limits limits) =>
        new() { Requirements = limits.Requirements, Waived = limits.Requirements?.Requirements ?? [] };
}
