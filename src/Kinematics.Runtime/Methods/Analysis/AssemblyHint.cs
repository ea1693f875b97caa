namespace Kinematics;

/// <summary>Finds the assembly that <see cref="AnalysisTask.Assembly"/> means.</summary>
internal static class AssemblyHint
{
    /// <summary>How far the input moves, in its unit, before a rough hint can tell assemblies that met apart.</summary>
    private const double Parted = 1e-2;

    /// <summary>A tracker on each assembly at the start. If they cannot be enumerated, the hint may add one.</summary>
    public static List<Tracker> Candidates(in Linkage linkage, AnalysisTask task)
    {
        var corrector = new Corrector(linkage);
        double[] guess = Hinted(linkage.Info, task, corrector.Extent.Centre);
        guess[0] = task.Start;
        var trackers = Assemblies.Trackers(linkage, task.Start, task.Range, guess);
        bool mayBeMissing = task.Assembly.Count > 0 && !linkage.Shape.IsEnumerable;
        if (mayBeMissing && corrector.Close(guess, rough: true) && Tracker.TryStart(linkage, guess, out var hinted))
        {
            trackers.Add(hinted);
        }

        return trackers;
    }

    /// <summary>The nearest of some trackers, with its angles counted from the hint's turn. Null for none.</summary>
    public static Tracker? Nearest(List<Tracker> trackers, AnalysisTask task)
    {
        if (trackers.Count == 0)
        {
            return null;
        }

        var nearest = trackers.MinBy(tracker =>
        {
            double[] variables = Compared(tracker, task);
            return tracker.Corrector.Separation(variables, Hinted(tracker.Linkage.Info, task, v => variables[v]));
        });
        double[] hint = Hinted(nearest.Linkage.Info, task, _ => 0);
        for (int v = 1; v < hint.Length; v++)
        {
            nearest.CountFrom(v, hint[v]);
        }

        return nearest;
    }

    /// <summary>
    /// The variables with which a hint is compared: those at the start, or a moment later if assemblies meet there.
    /// </summary>
    public static double[] Compared(Tracker tracker, AnalysisTask task)
    {
        double step = Math.CopySign(tracker.Pose.IsNearlySingular ? Parted : 0, task.Range);
        tracker.MoveTo(task.Start + step * tracker.Corrector.InputUnit(task.Start));
        return tracker.Variables();
    }

    /// <summary>The hint as a pose, filled up where it names no value.</summary>
    private static double[] Hinted(MechanismInfo info, AnalysisTask task, Func<int, double> otherwise) =>
        [.. info.Variables.Select((variable, v) => task.Assembly.GetValueOrDefault(variable.Name, otherwise(v)))];
}
