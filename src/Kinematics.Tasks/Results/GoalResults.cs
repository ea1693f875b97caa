using Kinematics.Kernels;
using Kinematics.Numerics;
using Kinematics.Problems;

namespace Kinematics.Tasks.Results;

/// <summary>The results of design tasks, and what a goal adds to those of any task.</summary>
internal static class GoalResults
{
    /// <summary>The steps at which an expression is saved, for each turn of the input.</summary>
    private const int Steps = 180;

    public static ResultRecord Result(this Recorder recorder, IReadOnlyList<GoalDesign> designs, Goal goal)
    {
        var demand = goal.Objective is { } index ? goal.Layout.Demands[index] : null;
        var objective = demand is null
            ? null
            : new ObjectiveRecord(goal.Show(demand.Text), Units.Word(demand.Relation), Units.Word(demand.Kind));
        var result = recorder.Result(designs, design => new GoalRecord(
            design.ObjectiveKind.ToFile(design.Objective),
            objective,
            design.HeldBackBy
        ));
        return result with { Runaway = designs[0].Runaway };
    }

    /// <summary>Null if its task requires nothing.</summary>
    public static RequirementRecord[]? Requirements(Design design)
    {
        RequirementRecord Record(Requirement requirement) =>
            new(
                requirement.Text,
                Units.Word(requirement.Relation),
                Units.Word(requirement.Kind),
                requirement.Kind.ToFile(requirement.Value),
                requirement.Kind.ToFile(requirement.Bound),
                requirement.Input is { } input ? design.Mechanism.Input.Kind.ToFile(input) : null,
                requirement.IsMet
            );
        return design.Requirements.Count == 0 ? null : [.. design.Requirements.Select(Record)];
    }

    /// <summary>Each expression of the goal that varies along the motion. Null if there is none.</summary>
    public static ExpressionRecord[]? Expressions(Design design)
    {
        if (design.Findings.Goal is not { Goal.Layout.Mentions: [_, ..] mentions } surveyed)
        {
            return null;
        }

        var input = design.Mechanism.Input.Kind;
        double turns = input == QuantityKind.Angle ? Math.Abs(surveyed.Travel) / Math.Tau : 0;
        int steps = Steps * (int)Math.Max(1, Math.Ceiling(turns - GoalWindows.Rounding));
        double[] inputs = [.. Enumerable.Range(0, steps + 1).Select(k => surveyed.First + surveyed.Travel * k / steps)];
        double[][] readings = [.. surveyed.ReadAlong(inputs).Select(values => values.ToArray())];
        ExpressionRecord Record(IGrouping<string, GoalMention> same)
        {
            var (_, kind, quantity, _, _, _, _, _) = same.First();
            return new ExpressionRecord(
                same.Key,
                Units.Word(kind),
                new Travel(input.ToFile(inputs[0]), input.ToFile(inputs[^1])),
                kind.ToFile(readings.Select(values => values[quantity])),
                [
                    .. same.Where(mention => mention.Function != "let")
                        .Select(mention => Mention(mention, surveyed, readings))
                        .DistinctBy(mention => mention.Text),
                ]
            );
        }

        return [.. mentions.GroupBy(mention => surveyed.Goal.Show(mention.Subject)).Select(Record)];
    }

    private static MentionRecord Mention(GoalMention mention, SurveyedGoal surveyed, double[][] readings)
    {
        var (input, kind) = (surveyed.Info.Input.Kind, mention.Kind);
        var window = surveyed.InputsOf(mention.Window);
        Peak Extreme(int sign) =>
            surveyed.Greatest([new Branch(mention.Quantity, sign)], mention.Window) is var (at, value)
                ? new(at, sign * value)
                : default;
        Peak[] points = mention.Function switch
        {
            "least" => [Extreme(-1)],
            "greatest" => [Extreme(1)],
            "range" or "time_ratio" => [Extreme(-1), Extreme(1)],
            "worst" => [new[] { Extreme(-1), Extreme(1) }.MaxBy(peak => Math.Abs(peak.Value))],
            "at" => [new(window!.Value.First, readings[0][mention.Value])],
            _ => [],
        };

        double bound = mention.Bound < 0 ? double.NaN : readings[0][mention.Bound];
        static double[] Level(double value) => [value, value];
        double[][] bounds = mention.Function switch
        {
            _ when mention.Bound < 0 => [],
            "" =>
            [
                [.. readings.Select(values => values[mention.Bound])],
            ],
            "time_ratio" => [],
            "worst" or "rms" => [Level(-bound), Level(bound)],
            "range" => [Level(points[0].Value), Level(points[0].Value + bound)],
            _ => [Level(bound)],
        };

        var ofValue = mention.Function == "time_ratio" ? QuantityKind.Number : kind;
        return new MentionRecord(
            surveyed.Goal.Show(mention.Text),
            IsRequirement: mention.Bound >= 0,
            Units.Word(ofValue),
            mention.Value < 0 ? double.NaN : ofValue.ToFile(readings[0][mention.Value]),
            window is var (first, last) ? new Travel(input.ToFile(first), input.ToFile(last)) : null,
            [
                .. points
                    .Where(peak => double.IsFinite(peak.Value))
                    .Select(peak => new Complex(input.ToFile(peak.At), kind.ToFile(peak.Value))),
            ],
            [.. bounds.Select(line => kind.ToFile(line))]
        );
    }
}
