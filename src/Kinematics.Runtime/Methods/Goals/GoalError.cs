namespace Kinematics.Goals;

/// <summary>What a linkage makes of a goal, on a fresh simulation.</summary>
internal static class GoalError
{
    /// <param name="task">The task.</param>
    /// <param name="origin">The pose at the start.</param>
    /// <param name="warnings">What the method has to add.</param>
    /// <param name="runaway">Says of a design that its objective has no bound, if that is so.</param>
    public static GoalDesign Verify(
        DesignTask task,
        Tracker origin,
        IEnumerable<string> warnings,
        Func<Findings, string?>? runaway = null
    )
    {
        var info = origin.Linkage.Info;
        for (int v = 1; v < info.Variables.Count; v++)
        {
            origin.CountFrom(v, info.Variables[v].Default ?? 0);
        }

        var survey = new Survey(origin, origin.Input, origin.Input + task.InputRange);
        var findings = Verifier.Inspect(survey, task.AllLimits(info), task.Dimensions, []);
        if (Sketch.Exists(info) && !Sketch.Shows(origin.Linkage, findings.RegularPose))
        {
            findings.BreaksLimit("the sketch", null, "The linkage is not assembled as the spec's sketch shows it.");
        }

        var demand = task.Goal.Objective is { } index ? task.Goal.Layout.Demands[index] : null;
        double objective = demand is null ? double.NaN : findings.Goal!.ReadAt(origin.Input)[demand.Value];
        if (demand is not null && !double.IsFinite(objective))
        {
            findings.BreaksLimit("the goal", null, $"'{task.Goal.Show(demand.Text)}' has no value on this motion.");
        }

        // It says better what the search's own warning would.
        string? unbounded = demand is null ? null : runaway?.Invoke(findings);
        findings.Warnings.AddRange(unbounded is null ? warnings : [unbounded]);
        return new GoalDesign(findings)
        {
            Objective = objective,
            ObjectiveKind = demand?.Kind ?? QuantityKind.Number,
            Runaway = unbounded,
        };
    }
}
