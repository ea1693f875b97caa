using Kinematics.Tracking;

namespace Kinematics.Designs;

/// <summary>The checks that every design undergoes, whatever its task.</summary>
internal static class Inspection
{
    /// <summary>Below this, friction and play usually make a linkage stick.</summary>
    private const double PoorTransmission = 30 * Math.PI / 180;

    private const double NearSingular = 2 * Math.PI / 180;
    private const double Slack = 1e-7;

    /// <summary>Limit positions are located to about a tenth of this, in the input's unit.</summary>
    private const double SameInput = 1e-8;

    /// <summary>Records the start, the measures, the singular poses and the broken limits of a surveyed motion.</summary>
    public static Findings Of(Survey survey, Limits limits, int? assembly = null)
    {
        var (info, first) = (survey.First.Linkage.Info, survey.First);
        var findings = new Findings
        {
            Start = [.. first.Variables(), .. first.Linkage.HeldInputs],
            Assembly = assembly ?? Assemblies.NumberOf(survey.JustAfterFirst()),
        };
        (findings.Travel, findings.Foothold, findings.MakesFullTurn) = (
            (first.Input, survey.Last.Input),
            survey.JustAfterFirst().Variables(),
            limits.FullTurn
        );
        AddSingularities(survey, findings);

        var boundable = Limits.Boundable(info);
        var measures = new List<Bounds>();
        for (int k = 0; k < boundable.Length; k++)
        {
            var (quantity, bounds, isMeasure) = (
                boundable[k],
                Effective(boundable[k], limits),
                k >= info.Shape.Unknowns
            );
            if (isMeasure || bounds != Bounds.Free)
            {
                var extremes = survey.Extremes(k);
                if (isMeasure)
                {
                    measures.Add(new Bounds(extremes.Least.Value, extremes.Greatest.Value));
                }

                Judge(info, quantity, extremes, bounds, findings);
            }
        }

        findings.Measures = [.. measures];
        var (at, clearance) = LeastClearance(survey);
        if (limits.FullTurn)
        {
            var (turnAt, turnClearance) = CheckTurn(survey, findings);
            (at, clearance) = turnClearance < clearance ? (turnAt, turnClearance) : (at, clearance);
        }

        findings.Clearance = clearance;
        string nearness = $"The linkage comes within {Degrees(clearance)} of a singular pose at {Place(info, at)}";
        if (clearance < limits.Clearance - Slack)
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    at,
                    $"{nearness}; the limit is {Degrees(limits.Clearance!.Value)}.",
                    "clearance"
                )
            );
        }
        else if (clearance is > 0 and < NearSingular)
        {
            findings.Warnings.Add($"{nearness}, so small errors in its dimensions may jam it there.");
        }

        return findings;
    }

    public static void CheckDimensions(
        MechanismInfo info,
        double[] dimensions,
        IReadOnlyDictionary<string, Bounds> given,
        Limits limits,
        Findings findings
    )
    {
        foreach (var (dimension, value) in info.Dimensions.Zip(dimensions))
        {
            if (given.TryGetValue(dimension.Name, out var bounds) && !bounds.Contains(value, Slack * Math.Abs(value)))
            {
                string message =
                    $"{dimension.Name} is {dimension.Show(value)}, outside its bounds of {dimension.Show(bounds.Low)} to {dimension.Show(bounds.High)}.";
                findings.Defects.Add(new Defect(DefectKind.Limit, null, message, dimension.Name));
            }
        }

        double[] lengths =
        [
            .. info
                .Dimensions.Zip(dimensions)
                .Where(d => d.First.Kind == QuantityKind.Length)
                .Select(d => d.Second)
                .DefaultIfEmpty(1),
        ];
        if (lengths.Max() / lengths.Min() is var ratio && ratio > limits.LengthRatio * (1 + Slack))
        {
            string message = FormattableString.Invariant(
                $"The longest length is {ratio:G5} times the shortest; the limit is {limits.LengthRatio:G5}."
            );
            findings.Defects.Add(new Defect(DefectKind.Limit, null, message, "length_ratio"));
        }
    }

    /// <summary>A dwell or a closed path is judged over one turn, so every later turn must be the same.</summary>
    public static void CheckEachTurnAlike(Tracker origin, Findings findings)
    {
        if (Period.Of(origin) is > 1 and var turns && !findings.Defects.Exists(defect => defect.Limit == "full_turn"))
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    null,
                    $"The motion repeats only every {turns} turns of the input, and the task is for one.",
                    "full_turn"
                )
            );
        }
    }

    /// <summary>The task's bounds on a quantity, and the sign that an unknown of kind length must keep.</summary>
    public static Bounds Effective(Quantity quantity, Limits limits)
    {
        var bounds = limits.For(quantity);
        return quantity is { Kind: QuantityKind.Length, AffectsMotion: true }
            ? bounds with
            {
                Low = Math.Max(0, bounds.Low),
            }
            : bounds;
    }

    /// <summary>Why a motion misses a pose that it was meant to pass through.</summary>
    public static Defect Unreached(Tracker origin, double[] pose, string subject = "The wanted position")
    {
        string position = $"{subject} at {Place(origin.Linkage.Info, pose[0])}";
        return Circuit.Contains(origin, pose)
            ? new Defect(
                DefectKind.Branch,
                pose[0],
                $"{position} lies on another branch, which the linkage reaches only through a dead centre."
            )
            : new Defect(
                DefectKind.Circuit,
                pose[0],
                $"{position} lies on another circuit, which the linkage reaches only if it is taken apart."
            );
    }

    public static string Place(MechanismInfo info, double input) => $"{info.Input.Name} = {info.Input.Show(input)}";

    private static string Degrees(double angle) => Quantity.Show(QuantityKind.Angle, angle);

    private static (double At, double Clearance) LeastClearance(Survey survey)
    {
        var least = survey.Least(state => state.Clearance);
        bool singular =
            survey.ChangePoints.Count > 0
            || !survey.ReachesFirst
            || !survey.ReachesLast
            || survey.First.IsAtLimit
            || survey.Last.IsAtLimit;
        return (least.At, singular ? 0 : Math.Asin(least.Value));
    }

    private static void AddSingularities(Survey survey, Findings findings)
    {
        bool stopsFirst = !survey.ReachesFirst || survey.First.IsAtLimit,
            stopsLast = !survey.ReachesLast || survey.Last.IsAtLimit;

        // A dead centre that the motion cannot leave is both ends.
        bool stays =
            Math.Abs(survey.Last.Input - survey.First.Input)
            < SameInput * survey.First.Corrector.Unit(0, survey.First.Input);
        if (stopsFirst && !(stopsLast && stays))
        {
            AddDeadCentre(survey.ReachesFirst, survey.First, survey.WantedFirst);
        }

        if (stopsLast)
        {
            AddDeadCentre(survey.ReachesLast, survey.Last, survey.WantedLast);
        }

        void AddDeadCentre(bool reached, in Tracker end, double wanted)
        {
            string place = Place(survey.First.Linkage.Info, end.Input);
            findings.Defects.Add(
                new Defect(
                    DefectKind.DeadCentre,
                    end.Input,
                    reached
                        ? $"The linkage is at a dead centre at {place}, where the input cannot drive it."
                        : $"The linkage reaches a dead centre at {place}, where its motion ends."
                )
            );
            if (!reached && Assemblies.Trackers(end.Corrector.Linkage, wanted, near: end.Variables()).Count == 0)
            {
                findings.Defects.Add(
                    new Defect(
                        DefectKind.Assembly,
                        wanted,
                        $"The linkage does not assemble at {Place(survey.First.Linkage.Info, wanted)}, which lies beyond the dead centre at {place}."
                    )
                );
            }
        }

        findings.Defects.AddRange(
            survey.ChangePoints.Select(input => new Defect(
                DefectKind.ChangePoint,
                input,
                $"The linkage meets a change point at {Place(survey.First.Linkage.Info, input)}, where it can switch to another assembly."
            ))
        );
    }

    private static void Judge(
        MechanismInfo info,
        Quantity quantity,
        Extremes extremes,
        Bounds bounds,
        Findings findings
    )
    {
        var (least, greatest) = extremes;

        // A coordinate's own value says where the origin is, and not how finely it is known.
        double size = Math.Max(Math.Abs(least.Value), Math.Abs(greatest.Value));
        size =
            quantity.Kind == QuantityKind.Offset
                ? Math.Max(greatest.Value - least.Value, size / Extent.FarFromOrigin)
                : size;
        foreach (var (peak, bound, side) in new[] { (least, bounds.Low, -1), (greatest, bounds.High, 1) })
        {
            if (double.IsFinite(bound) && !(side * (peak.Value - bound) <= Slack * size))
            {
                string message =
                    $"{quantity.Name} {(side < 0 ? "falls" : "rises")} to {quantity.Show(peak.Value)} at {Place(info, peak.At)}; the limit is {quantity.Show(bound)}.";
                findings.Defects.Add(new Defect(DefectKind.Limit, peak.At, message, quantity.Name));
            }
        }

        var worst = least.Value < Math.PI - greatest.Value ? least : greatest;
        if (
            quantity.IsTransmission
            && bounds == Bounds.Free
            && Math.Min(worst.Value, Math.PI - worst.Value) < PoorTransmission
        )
        {
            findings.Warnings.Add(
                $"The {quantity.Name} angle is poor: {Degrees(worst.Value)} at {Place(info, worst.At)}. "
                    + $"It stays between {Degrees(least.Value)} and {Degrees(greatest.Value)}."
            );
        }
    }

    private static (double At, double Clearance) CheckTurn(Survey working, Findings findings)
    {
        double from = working.First.Input;
        var (repeats, turns) = Period.Of(working.First) is { } period ? (true, period) : (false, 1);
        if (!repeats)
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    null,
                    $"The motion does not repeat within {Period.MostTurns} turns, so the input may jam in a later one.",
                    "full_turn"
                )
            );
        }

        bool isTurn = Math.Abs(Math.Abs(working.WantedLast - from) - turns * Math.Tau) < 1e-12;
        var turn = isTurn
            ? working
            : new Survey(
                working.First,
                from,
                from + Math.CopySign(turns * Math.Tau, working.WantedLast - working.WantedFirst)
            );
        var (at, fault) =
            !turn.ReachesLast ? (turn.Last.Input, "it stops at a dead centre")
            : turn.ChangePoints.Count > 0 ? (turn.ChangePoints[0], "it meets a change point")
            : (
                turn.Last.Input,
                !repeats || Period.Returns(turn.First, turn.Last) ? null : "the linkage is in another assembly"
            );
        if (fault is not null)
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    at,
                    $"The input cannot make a full turn: {fault} at {Place(working.First.Linkage.Info, at)}.",
                    "full_turn"
                )
            );
        }

        return LeastClearance(turn);
    }
}
