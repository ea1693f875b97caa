using Kinematics.Tracking;

namespace Kinematics.Tolerancing;

/// <summary>Where a design moves, and how to get from one of its poses to that of a slightly different linkage.</summary>
internal static class Route
{
    /// <summary>The steps of a list in a result, for each turn.</summary>
    private const int StepsPerTurn = 90;

    /// <summary>Enough to carry a pose through a thousand turns of a second input at a clearance of some degrees.</summary>
    private const int MostAttempts = 2_000_000;

    /// <summary>A regular pose on the design's assembly, or null if it has none.</summary>
    public static Tracker<T>? Origin<T>(Design design)
        where T : struct, IMechanism<T>
    {
        var linkage = design.ToLinkage<T>();
        return
            design.Foothold.Length > 0
            && Tracker<T>.TryStart(linkage.Holding(design.Start.Values.Last()), design.Foothold, out var origin)
            ? origin
            : null;
    }

    /// <summary>Equal steps over the travel. That of an analysis ends where its motion begins to repeat.</summary>
    public static double[] Inputs<T>(Design design, Tracker<T> walker)
        where T : struct, IMechanism<T>
    {
        var ((first, last), turns) = (design.Travel, T.Info.Input.Kind == QuantityKind.Angle);
        if (
            design is Motion
            && turns
            && Math.Abs(last - first) > Math.Tau
            && Period.Of(walker) * Math.Tau is { } period
            && period < Math.Abs(last - first)
        )
        {
            var (origin, step) = (walker, Math.CopySign(period, last - first));
            last = walker.MoveTo(origin.Input + step) && Period.Returns(origin, walker) ? first + step : last;
        }

        return Even(
            first,
            last,
            StepsPerTurn * (turns ? (int)Math.Max(1, Math.Ceiling(Math.Abs(last - first) / Math.Tau - 1e-9)) : 1)
        );
    }

    public static double[] Even(double first, double last, int steps) =>
        first == last
            ? [first]
            : [.. Enumerable.Range(0, steps + 1).Select(k => k == steps ? last : first + (last - first) * k / steps)];

    /// <summary>The same with an input just inside each end, so that a peak in the first or the last step has a bracket.</summary>
    public static IEnumerable<double> Padded(double[] inputs) =>
        inputs.Length < 2
            ? inputs
            : inputs.Concat([double.Lerp(inputs[0], inputs[1], 1e-3), double.Lerp(inputs[^1], inputs[^2], 1e-3)]);

    /// <summary>Carries a pose from the linkage at 0 to that at 1, in steps that stay well within the clearance. Null if it meets a singular pose.</summary>
    public static Tracker<T>? Carry<T>(Tracker<T> tracker, Func<double, T> linkage)
        where T : struct, IMechanism<T>
    {
        var (at, step) = (0.0, 1.0);
        for (int attempt = 0; at < 1; attempt++)
        {
            if (attempt == MostAttempts)
            {
                return null;
            }

            double next = Math.Min(1, at + step);
            if (
                Tracker<T>.TryStart(linkage(next), tracker.Variables(), out var moved)
                && moved.Pose.Signs == tracker.Pose.Signs
                && tracker.Corrector.Separation(moved.Variables(), tracker.Variables())
                    <= 0.2 * Math.Min(moved.Pose.Clearance, tracker.Pose.Clearance)
            )
            {
                (tracker, at, step) = (moved, next, 1.5 * step);
            }
            else if ((step /= 2) < 1e-9)
            {
                return null;
            }
        }

        return tracker;
    }

    /// <summary>The same pose with any second input moved on.</summary>
    public static Tracker<T>? Shift<T>(Tracker<T> tracker, double change)
        where T : struct, IMechanism<T>
    {
        var linkage = tracker.Corrector.Linkage;
        return change == 0 ? tracker : Carry(tracker, share => linkage.Holding(linkage.HeldInput + share * change));
    }
}
