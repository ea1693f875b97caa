namespace Kinematics;

/// <summary>A pose that fixes an assembly, such as a saved design's start or a spec's sketch.</summary>
/// <param name="Input">Its input.</param>
/// <param name="Unknowns">Its unknowns, or rough values of some.</param>
/// <param name="Range">How far the input moves on from it.</param>
internal sealed record KnownPose(double Input, IReadOnlyDictionary<string, double> Unknowns, double Range)
{
    /// <summary>
    /// Its <see cref="Design.Assembly"/>. Assemblies share a pose that is singular, and then only this tells them
    /// apart.
    /// </summary>
    public int? Assembly { get; init; }

    /// <summary>Its held inputs, if they may differ from those which the linkage holds.</summary>
    public double[]? HeldInputs { get; init; }

    /// <summary>
    /// The task with a hint that keeps it on this assembly. Null if the linkage cannot move from here to its start.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task or this pose is not valid.</exception>
    public AnalysisTask? Continue(Linkage linkage, AnalysisTask task)
    {
        var own = new AnalysisTask
        {
            Start = Input,
            Range = Range,
            Assembly = Unknowns,
        };
        task.Validate(linkage);
        own.Validate(linkage);
        var known = HeldInputs is null ? linkage : linkage.Holding(HeldInputs);
        double[] shifts = [.. linkage.HeldInputs];
        foreach (var (h, input) in linkage.Info.HeldInputs.Index())
        {
            shifts[h] -= known.HeldInputs[h];
            bool isTooFar = input.Kind == QuantityKind.Angle && Math.Abs(shifts[h]) > AnalysisTask.MostTurns * Math.Tau;
            Require.That(!isTooFar, "input2", $"The second input must move by at most {AnalysisTask.MostTurns} turns.");
        }

        if (Start(known, own)?.Shifted(shifts, 1) is not { } tracker)
        {
            return null;
        }

        var lead = task.Start == Input ? null : new Survey(tracker, Input, task.Start);
        if (lead is { ReachesLast: false })
        {
            return null;
        }

        var unknowns = linkage.Info.Variables.Zip(AssemblyHint.Compared(lead?.Last ?? tracker, task)).Skip(1);
        return task with { Assembly = unknowns.ToDictionary(v => v.First.Name, v => v.Second) };
    }

    private Tracker? Start(in Linkage linkage, AnalysisTask own)
    {
        var trackers = Assemblies.DependentGroup(linkage) is null ? AssemblyHint.Candidates(linkage, own) : [];
        bool isShared = Assembly is not null && trackers.Exists(tracker => tracker.Pose.IsNearlySingular);
        var numbered = trackers.FindAll(t =>
            isShared && Assemblies.NumberOf(Survey.JustAfter(t, Input + Range)) == Assembly
        );
        return AssemblyHint.Nearest(numbered.Count > 0 ? numbered : trackers, own);
    }
}
