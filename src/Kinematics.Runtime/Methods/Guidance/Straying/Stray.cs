namespace Kinematics.Guidance;

/// <summary>What a simulation shows of the guided point's way between its targets.</summary>
/// <param name="Distance">Its greatest distance from the polyline through them. Most finalists are never asked.</param>
/// <param name="IsTooFar">Whether it breaks the <see cref="StrayRule"/>.</param>
internal sealed record Stray(Lazy<double> Distance, bool IsTooFar)
{
    /// <summary>Distances are located to this share of the targets' size.</summary>
    private const double Resolution = 1e-8;

    /// <summary>Adds a defect if the point strays and the task forbids that, and otherwise a warning.</summary>
    /// <param name="targets">The task.</param>
    /// <param name="path">The simulation.</param>
    /// <param name="stops">The path at each target, and at the end of a closed motion.</param>
    /// <param name="worstMiss">The greatest distance from a target.</param>
    /// <param name="findings">Receives the defect or the warning.</param>
    public static Stray Check(
        GuidanceTargets targets,
        GuidedPath path,
        List<Waypoint> stops,
        double worstMiss,
        Findings findings
    )
    {
        // A linkage that jams, or misses a target altogether, has no way between its targets to judge.
        bool getsThrough = findings.Defects.TrueForAll(defect =>
            defect.Kind is DefectKind.Limit or DefectKind.ChangePoint
        );
        var worst = getsThrough ? WorstLeg(targets, path, stops, worstMiss) : null;
        if (worst is var (leg, peak, allowed))
        {
            string between = $"Between targets {leg + 1} and {(leg + 1) % targets.Points.Length + 1}";
            string distance = Quantity.Show(QuantityKind.Length, peak.Value);
            string place = findings.Place(peak.At);
            string strays = $"{between} the guided point strays {distance} from their chord, at {place}";
            if (targets.Task.Limits.BoundsStray)
            {
                string limit = Quantity.Show(QuantityKind.Length, allowed);
                findings.BreaksLimit(StrayRule.Name, peak.At, $"{strays}; the limit is {limit}.");
            }
            else
            {
                findings.Warnings.Add($"{strays}.");
            }
        }

        double Furthest()
        {
            var samples = path.Between(findings.Travel.First, findings.Travel.Last);
            return Departure.Greatest(targets.StrayRule.Chords, samples, path.PlaceAt, Negligible(targets)).Value;
        }

        return new Stray(new(Furthest), worst is not null);
    }

    /// <summary>The way between two targets on which the rule is broken by most, if it is broken.</summary>
    private static Leg? WorstLeg(GuidanceTargets targets, GuidedPath path, List<Waypoint> stops, double worstMiss)
    {
        var rule = targets.StrayRule;
        double Allowed(int k) => rule.Allowance(k) + (rule.CountsMiss ? worstMiss : 0);
        double ExcessAtEnds(int k) =>
            Math.Max(rule.Chords[k].DistanceTo(stops[k].Place), rule.Chords[k].DistanceTo(stops[k + 1].Place))
            - Allowed(k);

        // Of very many legs, few are long enough to need a closer look.
        double slack = LimitKind.Slack * targets.Size + targets.ExactWithin;
        double excess = Math.Max(slack, Enumerable.Range(0, rule.Chords.Segments).Max(ExcessAtEnds) - slack);
        Leg? worst = null;
        for (int k = 0; k < rule.Chords.Segments; k++)
        {
            var chord = rule.Chords[k];
            var (from, to) = (stops[k], stops[k + 1]);
            double allowed = Allowed(k);
            if (ExcessAtEnds(k) + path.Range(from, to) <= excess)
            {
                continue;
            }

            var line = new Polyline([chord.From, chord.To]);
            var peak = Departure.Greatest(line, path.Between(from.At, to.At), path.PlaceAt, Negligible(targets));
            if (peak.Value - allowed > excess)
            {
                excess = peak.Value - allowed;
                worst = new Leg(k, peak, allowed);
            }
        }

        return worst;
    }

    private static double Negligible(GuidanceTargets targets) => Resolution * targets.Size + targets.ExactWithin;

    private sealed record Leg(int Index, Peak Furthest, double Allowed);
}
