namespace Kinematics.Verification;

/// <summary>
/// Judges every design, whatever its task and method, on a fresh simulation by continuation. It shares nothing with the
/// blocks that made the design, so what is reported is what the linkage does. Each task then reads its error from the
/// same simulation.
/// </summary>
internal static class Verifier
{
    /// <summary>Limit positions are located to about a tenth of this, in the input's unit.</summary>
    private const double SameInput = 1e-8;

    /// <summary>Records the start, the measures, the singular poses and the broken limits of a motion.</summary>
    /// <param name="survey">The simulation.</param>
    /// <param name="limits">The task's limits.</param>
    /// <param name="dimensions">Its bounds on dimensions.</param>
    /// <param name="warnings">What the method has to add.</param>
    /// <param name="assembly">The assembly's number, if that is known already.</param>
    /// <param name="placement">Where the spec's frame lies in the task's plane.</param>
    public static Findings Inspect(
        Survey survey,
        Limits limits,
        IReadOnlyDictionary<string, Bounds>? dimensions,
        IEnumerable<string> warnings,
        int? assembly = null,
        Frame placement = default
    )
    {
        var regular = survey.JustAfterFirst();
        var info = regular.Linkage.Info;
        var ranges = info.Measures.Select(measure => survey.Extremes(info.Shape.ColumnOf(measure)).Range);
        var findings = new Findings(regular.Linkage)
        {
            Start = survey.First.Variables(),
            Assembly = assembly ?? Assemblies.NumberOf(regular),
            Travel = (survey.First.Input, survey.Last.Input),
            WorkingRange = (survey.WantedFirst, survey.WantedLast),
            RegularPose = regular.Variables(),
            MakesFullTurn = limits.FullTurn,
            Placement = placement,
            Ranges = Design.Named(info.Measures, ranges),
        };
        AddSingularities(survey, findings);
        ClearanceLimit.Measure(survey, findings);
        Array.ForEach(LimitKind.All, kind => kind.CheckMotion(limits, survey, findings));
        CheckDimensions(limits, dimensions, findings);
        findings.Warnings.AddRange(warnings);
        return findings;
    }

    /// <summary>The part of that which needs no motion.</summary>
    public static void CheckDimensions(Limits limits, IReadOnlyDictionary<string, Bounds>? given, Findings findings)
    {
        foreach (var (dimension, value) in findings.Mechanism.Dimensions.Zip(findings.Dimensions))
        {
            if (
                given?.TryGetValue(dimension.Name, out var bounds) == true
                && !bounds.Contains(value, LimitKind.Slack * Math.Abs(value))
            )
            {
                findings.BreaksLimit(dimension.Name, null, OutOfBounds(dimension.Name, dimension, value, bounds));
            }
        }

        Array.ForEach(LimitKind.All, kind => kind.CheckDimensions(limits, findings));
    }

    public static string OutOfBounds(string subject, Quantity quantity, double value, Bounds bounds) =>
        $"{subject} is {quantity.Show(value)}, outside its bounds of "
        + $"{quantity.Show(bounds.Low)} to {quantity.Show(bounds.High)}.";

    /// <summary>Says why a motion misses a pose that it was meant to pass through.</summary>
    public static void AddUnreached(Tracker origin, double[] pose, Findings findings, string? subject = null)
    {
        var (kind, where) = Circuit.Contains(origin, pose)
            ? (DefectKind.Branch, "branch, which the linkage reaches only through a dead centre")
            : (DefectKind.Circuit, "circuit, which the linkage reaches only if it is taken apart");
        string position = $"{subject ?? "The wanted position"} at {findings.Place(pose[0])}";
        findings.Add(kind, pose[0], $"{position} lies on another {where}.");
    }

    private static void AddSingularities(Survey survey, Findings findings)
    {
        var (first, last) = (survey.First, survey.Last);
        bool stopsFirst = !survey.ReachesFirst || first.IsAtLimit;
        bool stopsLast = !survey.ReachesLast || last.IsAtLimit;

        // A dead centre that the motion cannot leave is both ends.
        bool stays = Math.Abs(last.Input - first.Input) < SameInput * first.InputUnit;
        if (stopsFirst && !(stopsLast && stays))
        {
            AddDeadCentre(survey.ReachesFirst, first, survey.WantedFirst, findings);
        }

        if (stopsLast)
        {
            AddDeadCentre(survey.ReachesLast, last, survey.WantedLast, findings);
        }

        foreach (double input in survey.ChangePoints)
        {
            string place = findings.Place(input);
            string message = $"The linkage meets a change point at {place}, where it can switch to another assembly.";
            findings.Add(DefectKind.ChangePoint, input, message);
        }
    }

    private static void AddDeadCentre(bool isReached, in Tracker end, double wanted, Findings findings)
    {
        string place = findings.Place(end.Input);
        string message = isReached
            ? $"The linkage is at a dead centre at {place}, where the input cannot drive it."
            : $"The linkage reaches a dead centre at {place}, where its motion ends.";
        findings.Add(DefectKind.DeadCentre, end.Input, message);
        if (!isReached && Assemblies.Trackers(end.Linkage, wanted, near: end.Variables()).Count == 0)
        {
            string beyond = $"{findings.Place(wanted)}, which lies beyond the dead centre at {place}";
            findings.Add(DefectKind.Assembly, wanted, $"The linkage does not assemble at {beyond}.");
        }
    }
}
