namespace Kinematics.PrecisionPoints;

/// <summary>A root of the conditions, before it is verified.</summary>
/// <param name="Linkage">The linkage.</param>
/// <param name="Error">Its starts and ranges.</param>
/// <param name="Conditions">What it meets.</param>
/// <param name="Warnings">What the method has to add.</param>
internal sealed record Solution(Linkage Linkage, FunctionError Error, Conditions Conditions, string[] Warnings)
{
    /// <summary>An error below this share of the output's range is rounding.</summary>
    public const double NoError = 1e-13;

    /// <summary>The most that a simulation may miss a condition by, as a share of the output's range.</summary>
    private const double Exact = 1e-7;

    /// <summary>The pose at the first x, if the method knows the assembly.</summary>
    public Tracker? Origin { get; init; }

    /// <summary>
    /// Null unless a simulation meets every condition, if only on another assembly, which is a defect.
    /// </summary>
    public FunctionDesign? Verify()
    {
        bool IsMet(IGrouping<double, Condition> point)
        {
            var trackers = Origin is { } known ? [known] : Assemblies.Trackers(Linkage, Error.InputAt(point.Key));
            return trackers.Exists(tracker => point.All(condition => Meets(tracker, condition)));
        }

        if (!Conditions.All.GroupBy(condition => condition.Share).All(IsMet))
        {
            return null;
        }

        var design = Origin is { } origin
            ? Error.Verify(origin, Warnings)
            : Error.Verify(Linkage, Conditions.Shares, Warnings);
        design.Positions = Array.ConvertAll(Conditions.Points, point => new PrecisionPosition
        {
            X = Error.Task.Target.X(point.Share),
            Match = point.Match,
            Input = Error.InputAt(point.Share),
            Output = Error.IdealAt(point.Share),
        });
        return design;
    }

    private bool Meets(Tracker tracker, Condition condition)
    {
        var (input, ideal) = Error.IdealAt(condition.Share, condition.Progress);
        if (!tracker.MoveTo(input.Value))
        {
            return false;
        }

        double miss = condition.Of(tracker.Pose.Output, input.Velocity) - condition.Of(ideal);
        bool wraps = condition.Order == 0 && Linkage.Info.Output.IsPeriodic;
        return Math.Abs((wraps ? Angle.Wrap(miss) : miss) / Error.Task.OutputTravel) < Exact;
    }
}
