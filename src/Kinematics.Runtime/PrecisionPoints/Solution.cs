using Kinematics.Functions;
using Kinematics.Tracking;

namespace Kinematics.PrecisionPoints;

/// <summary>A root of the conditions, before it is simulated.</summary>
/// <param name="Task">The task, with the ranges that were found.</param>
/// <param name="Conditions">What it meets.</param>
/// <param name="Values">The dimensions and both starts.</param>
/// <param name="FirstPose">The variables at the first x, if the method knows the assembly.</param>
/// <param name="Warnings">What the method has to add.</param>
internal sealed record Solution(
    FunctionTask Task,
    Conditions Conditions,
    double[] Values,
    double[]? FirstPose,
    string[] Warnings
)
{
    /// <summary>The most that a simulation may miss a condition by, as a share of the output's range.</summary>
    private const double Exact = 1e-7;

    /// <summary>Null unless the simulation confirms every condition, if only on another assembly, which is then a defect.</summary>
    public FunctionDesign? Simulate<T>()
        where T : struct, IMechanism<T>
    {
        var linkage = T.FromDimensions(Values);
        Tracker origin = default;
        bool Meets(Tracker tracker, Condition condition) =>
            tracker.MoveTo(InputAt(condition.Share)) && Math.Abs(Miss<T>(tracker, condition)) < Exact;
        bool isExact = FirstPose is null
            ? Conditions
                .All.GroupBy(c => c.Share)
                .All(point =>
                    Assemblies
                        .Trackers(Linkage.Of(linkage), InputAt(point.Key))
                        .Exists(tracker => point.All(c => Meets(tracker, c)))
                )
            : Tracker.TryStart(Linkage.Of(linkage), FirstPose, out origin)
                && Array.TrueForAll(Conditions.All, c => Meets(origin, c));
        if (!isExact)
        {
            return null;
        }

        var design = FirstPose is null
            ? FunctionCheck.Simulate<T>(Task, Values, [.. Conditions.Points.Select(point => point.Share)], Warnings)
            : FunctionCheck.Simulate<T>(Task, Values, origin, [], Warnings);
        design.Positions =
        [
            .. Conditions.Points.Select(point => new PrecisionPosition(
                Task.Target.X(point.Share),
                point.Match,
                InputAt(point.Share),
                OutputAt(point.Share)
            )),
        ];
        return design;
    }

    public double InputAt(double share) => Values[^2] + share * Task.InputTravel;

    public double OutputAt(double share) => Values[^1] + Task.OutputTravel * Task.Target.Progress(share);

    private double Miss<T>(in Tracker tracker, Condition condition)
        where T : struct, IMechanism<T>
    {
        var error =
            PrecisionFit<T>.ByShare(tracker.Pose.Variables[1], Task.InputTravel)
            - Values[^1]
            - Task.OutputTravel * condition.Progress;
        return condition.Of(T.Info.Output.IsPeriodic ? error with { Value = Angle.Wrap(error.Value) } : error)
            / Task.OutputTravel;
    }
}
