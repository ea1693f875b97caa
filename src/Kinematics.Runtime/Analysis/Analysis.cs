using Kinematics.Designs;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>The motion of a linkage whose dimensions are known.</summary>
public static class Analysis
{
    /// <summary>
    /// Traces each assembly, or the one that the task hints at. However long the steps, a trace stays on its assembly,
    /// passes smoothly through change points, and ends at a limit position even if that lies between two steps.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">The linkage does not assemble at the start.</exception>
    public static IReadOnlyList<Motion> Trace<T>(T linkage, AnalysisTask task, IProgress<double>? progress = null, CancellationToken cancellation = default)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        var corrector = new Corrector<T>(linkage);
        task.Validate(linkage);
        var trackers = Assemblies.Trackers(linkage, task.Start, task.Range);
        if (task.Assembly.Count > 0)
        {
            trackers = Nearest(corrector, trackers, task);
        }

        if (trackers.Count == 0)
        {
            throw new NoDesignException($"The linkage does not assemble at {Inspection.Place(T.Info, task.Start)}. {WhereItAssembles(corrector, task.Start)}");
        }

        var motions = new List<Motion>();
        foreach (var tracker in trackers)
        {
            motions.Add(Follow(tracker, task, cancellation));
            progress?.Report((double)motions.Count / trackers.Count);
        }

        return [.. motions.OrderBy(motion => motion.Assembly)];
    }

    private static List<Tracker<T>> Nearest<T>(Corrector<T> corrector, List<Tracker<T>> trackers, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        double[] hints = [.. T.Info.Variables.Select(v => task.Assembly.GetValueOrDefault(v.Name, double.NaN))];
        double[] guess = [task.Start, .. hints[1..].Select(hint => double.IsNaN(hint) ? 0 : hint)];
        if (T.Info.Kernels.Assemblies == 0 && corrector.Close(guess, rough: true) && Tracker<T>.TryStart(corrector.Linkage, guess, out var hinted))
        {
            trackers.Add(hinted);
        }

        // Judged a moment after the start, which tells apart assemblies that meet there.
        double Distance(Tracker<T> tracker)
        {
            tracker.MoveTo(task.Start + Math.CopySign(tracker.Pose.Clearance < 1e-3 ? 1e-2 : 0, task.Range) * corrector.Unit(0, task.Start));
            double[] variables = tracker.Variables();
            return corrector.Separation(variables, [.. hints.Select((hint, v) => double.IsNaN(hint) ? variables[v] : hint)]);
        }

        return [.. trackers.OrderBy(Distance).Take(1).Select(tracker =>
        {
            for (int v = 1; v < hints.Length; v++)
            {
                tracker.CountFrom(v, double.IsNaN(hints[v]) ? 0 : hints[v]);
            }

            return tracker;
        })];
    }

    private static Motion Follow<T>(Tracker<T> tracker, AnalysisTask task, CancellationToken cancellation)
        where T : struct, IMechanism<T>
    {
        var (shape, speed) = (T.Info.Shape, task.Speed);
        var survey = new Survey<T>(tracker, task.Start, task.Start + task.Range);
        var findings = Inspection.Of(survey, new Limits());
        if (T.Info.Kernels.Assemblies == 0 && task.Assembly.Count == 0)
        {
            findings.Warnings.Add("The assemblies come from Newton's method at many guesses, so there may be others. An assembly hint reaches any of them.");
        }

        List<Jet>[] columns = [.. Enumerable.Range(0, shape.Variables + shape.Observed).Select(_ => new List<Jet>())];
        var observed = new Jet[shape.Observed];
        for (int step = 0; step <= task.Steps && tracker.MoveTo(task.Start + (step == 0 ? 0 : task.Range * step / task.Steps)); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            tracker.Observe(observed);
            for (int c = 0; c < columns.Length; c++)
            {
                var (value, velocity, acceleration, jerk) = c < shape.Variables ? tracker.Pose.Variables[c] : observed[c - shape.Variables];
                columns[c].Add(new Jet(value, velocity * speed, acceleration * speed * speed, jerk * speed * speed * speed));
            }
        }

        double[] dimensions = new double[shape.Dimensions];
        tracker.Corrector.Linkage.CopyDimensionsTo(dimensions);
        return new Motion(T.Info, dimensions, findings, columns, survey.ReachesLast ? null : survey.Last.Input);
    }

    private static string WhereItAssembles<T>(in Corrector<T> corrector, double start)
        where T : struct, IMechanism<T>
    {
        const int samples = 360;
        double reach = Math.PI * corrector.Unit(0, start);
        for (int k = 2; k < 2 * samples + 2; k++)
        {
            double input = start + reach * (k / 2) / samples * (k % 2 == 0 ? 1 : -1);
            if (Assemblies.Trackers(corrector.Linkage, input) is [var tracker, ..])
            {
                tracker.MoveTo(start);
                return $"The nearest input at which it does is {T.Info.Input.Show(tracker.Input)}.";
            }
        }

        return $"Nor does it at {2 * samples} other inputs around that, so check its dimensions.";
    }
}
