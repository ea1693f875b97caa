using Kinematics.Guidance;

namespace Kinematics.Tasks.Jobs;

/// <summary>
/// Digitisers and CAD programs repeat a point where two strokes meet. A target that says nothing but what the one
/// before it said counts once. It leaves the task's entries too, so that a later fault still names the right row.
/// </summary>
internal static class RepeatedTargets
{
    private const int MostListed = 5;

    /// <summary>
    /// Without timing, the same place counts once. With it, a point may rest, so the input must repeat too.
    /// </summary>
    public static (GuidanceTask Task, string? Notice) Merge(GuidanceTask task, MechanismInfo info, Entry target)
    {
        // A repeat changes nothing of a curve.
        if (task is CurveTask)
        {
            return (task, null);
        }

        var targets = new GuidanceTargets(task, info, checkTargets: false);
        var (inputs, velocities) = (task.Inputs, targets.Velocities);
        int count = targets.Points.Length;
        if ((inputs.Count != 0 && inputs.Count != count) || (velocities.Length != 0 && velocities.Length != count))
        {
            return (task, null);
        }

        var kept = Kept(count, (a, b) =>
            targets.Coincide(a, b)
            && (inputs.Count == 0 || inputs[a] == inputs[b])
            && (velocities.Length == 0 || velocities[a] == velocities[b])
        );
        if (kept.Count == count)
        {
            return (task, null);
        }

        string key = task is PathTask ? "points" : "poses";
        Array.ForEach([key, "inputs", "velocities"], name => KeepRows(target.Find(name), kept));
        GuidanceTask merged = task is PathTask path
            ? path with
            {
                Points = Only(path.Points, kept),
                Velocities = Only(path.Velocities, kept),
            }
            : (MotionTask)task with
            {
                Poses = Only(((MotionTask)task).Poses, kept),
            };
        return (merged with { Inputs = Only(inputs, kept) }, Notice(key, count, kept));
    }

    /// <summary>The same for the rows of a function's table.</summary>
    public static (List<double> Xs, List<double> Ys, string? Notice) Merge(
        List<double> xs,
        List<double> ys,
        Entry table
    )
    {
        var kept = Kept(xs.Count, (a, b) => xs[a] == xs[b] && ys[a] == ys[b]);
        if (kept.Count == xs.Count)
        {
            return (xs, ys, null);
        }

        KeepRows(table, kept);
        return (Only(xs, kept), Only(ys, kept), Notice("rows", xs.Count, kept));
    }

    private static List<int> Kept(int count, Func<int, int, bool> same)
    {
        var kept = new List<int>(count);
        for (int row = 0; row < count; row++)
        {
            if (row == 0 || !same(kept[^1], row))
            {
                kept.Add(row);
            }
        }

        return kept;
    }

    private static List<TItem> Only<TItem>(IReadOnlyList<TItem> items, List<int> kept) =>
        items.Count == 0 ? [] : kept.ConvertAll(row => items[row]);

    private static void KeepRows(Entry? list, List<int> kept)
    {
        if (list?.Value is List<Entry> rows)
        {
            var remaining = Only(rows, kept);
            rows.Clear();
            rows.AddRange(remaining);
        }
    }

    private static string Notice(string things, int count, List<int> kept)
    {
        int[] dropped = [.. Enumerable.Range(0, count).Except(kept).Select(row => row + 1)];
        string numbers = string.Join(", ", dropped.Take(MostListed)) + (dropped.Length > MostListed ? " and more" : "");
        string which = dropped.Length == 1 ? $"number {numbers} repeats" : $"numbers {numbers} each repeat";
        return $"Of the {count} {things}, {which} the one before. Repeats count once, so the result has {kept.Count}.";
    }
}
