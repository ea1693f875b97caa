namespace Kinematics.Goals;

/// <summary>
/// Tells when only the search's own safeguards have stopped an objective, so that the task lacks a bound.
/// </summary>
internal static class Runaway
{
    /// <summary>Two points of a link that are nearer than this share of the linkage's size have met.</summary>
    private const double Vanished = 1e-3;

    /// <summary>A clearance within this share of its limit rests on it.</summary>
    private const double Resting = 1e-3;

    /// <summary>The step of the coordinates that parts two points which the search has brought together.</summary>
    private const double Parting = 0.1;

    public static Func<Findings, string?> Of(GoalSpace space, double[] x) =>
        findings => AtReach(space, x) ?? VanishedLink(space, x, findings) ?? AtSingularity(space, findings);

    private static string? AtReach(GoalSpace space, double[] x)
    {
        var ends = space.Free.Index().Where(free => free.Item.IsAtReach(x[free.Index])).ToList();
        string Way(int p, Parameter parameter) =>
            parameter.Quantity.Name
            + (
                x[p] > parameter.Box.Middle ? " grows"
                : parameter.Quantity.Kind == QuantityKind.Length ? " shrinks to nothing"
                : " falls"
            );
        string names = string.Join(" and ", ends.Select(end => end.Item.Quantity.Name));
        string ways = string.Join(" and ", ends.Select(end => Way(end.Index, end.Item)));
        return ends.Count == 0
            ? null
            : $"The goal has no bound: it keeps improving as {ways}. "
                + $"Give {names} bounds, or require what the linkage must still do.";
    }

    private static string? VanishedLink(GoalSpace space, double[] x, Findings findings)
    {
        var info = space.Info;
        double least = Vanished * Extent.Of(findings.Linkage).Size;
        double[] beside = space.Values([.. x.Select(coordinate => coordinate + Parting)]);
        var here = PointsOf(findings.Linkage, findings.RegularPose);
        var there = PointsOf(
            new Linkage(space.Type, beside).Holding(findings.Linkage.HeldInputs),
            findings.RegularPose
        );
        var vanished =
            from link in info.Links
            from a in link
            from b in link
            where a < b && Distance(here[a], here[b]) < least && Distance(there[a], there[b]) > least
            select $"The goal pushes the link from {info.Points[a].Name} to {info.Points[b].Name} to zero. "
                + $"Require a least length, as in 'distance({info.Points[a].Name}, {info.Points[b].Name}) >= ...'.";
        return vanished.FirstOrDefault();
    }

    private static string? AtSingularity(GoalSpace space, Findings findings) =>
        space.Task.Limits.Clearance is null
        && findings.Clearance is { } least
        && least.Value < Limits.DefaultClearance * (1 + Resting)
            ? $"The goal keeps improving as the linkage nears a dead centre at {findings.Place(least.At)}. "
                + "Set a limit on transmission or on clearance."
            : null;

    private static double[][] PointsOf(in Linkage linkage, double[] pose)
    {
        var observed = new Jet[linkage.Shape.Observed];
        linkage.Observe([.. pose.Select(value => (Jet)value)], observed);
        int next = linkage.Shape.Measures;
        return
        [
            .. linkage.Info.Points.Select(point =>
                Array.ConvertAll(observed[next..(next += point.Size)], jet => jet.Value)
            ),
        ];
    }

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (u, v) => (u - v) * (u - v)).Sum());
}
