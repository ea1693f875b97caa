using Kinematics.Tracking;

namespace Kinematics;

/// <summary>Finds the assembly that <see cref="AnalysisTask.Assembly"/> means.</summary>
internal static class AssemblyHint
{
    /// <summary>A tracker on each assembly at the start. If they cannot be enumerated, the hint may lead to one more.</summary>
    public static List<Tracker<T>> Candidates<T>(T linkage, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        var extent = Extent.OfVariables(linkage);
        double[] guess =
        [
            .. T.Info.Variables.Select(
                (variable, v) => task.Assembly.GetValueOrDefault(variable.Name, extent.Centre(v))
            ),
        ];
        guess[0] = task.Start;
        var trackers = Assemblies.Trackers(linkage, task.Start, task.Range, guess);
        if (
            task.Assembly.Count > 0
            && !T.Info.Shape.IsEnumerable
            && new Corrector<T>(linkage).Close(guess, rough: true)
            && Tracker<T>.TryStart(linkage, guess, out var hinted)
        )
        {
            trackers.Add(hinted);
        }

        return trackers;
    }

    /// <summary>The nearest of some trackers, with its angles counted from the hint's turn. Null if there are none.</summary>
    public static Tracker<T>? Nearest<T>(List<Tracker<T>> trackers, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        if (trackers.Count == 0)
        {
            return null;
        }

        double Distance(Tracker<T> tracker)
        {
            double[] variables = Judged(tracker, task);
            return tracker.Corrector.Separation(
                variables,
                [.. T.Info.Variables.Zip(variables, (v, value) => task.Assembly.GetValueOrDefault(v.Name, value))]
            );
        }

        var nearest = trackers.MinBy(Distance);
        for (int v = 1; v < T.Info.Variables.Count; v++)
        {
            nearest.CountFrom(v, task.Assembly.GetValueOrDefault(T.Info.Variables[v].Name));
        }

        return nearest;
    }

    /// <summary>The variables with which a hint is compared: those at the start, or a moment later if assemblies meet there.</summary>
    public static double[] Judged<T>(Tracker<T> tracker, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        tracker.MoveTo(
            task.Start + Math.CopySign(IsShared(tracker) ? 1e-2 : 0, task.Range) * tracker.Corrector.Unit(0, task.Start)
        );
        return tracker.Variables();
    }

    /// <summary>Whether the pose is so nearly singular that another assembly has it too.</summary>
    public static bool IsShared<T>(Tracker<T> tracker)
        where T : struct, IMechanism<T> => tracker.Pose.Clearance <= 1e-3;
}
