using Kinematics.Cli.Report.Model;
using Kinematics.Cli.Saved;

namespace Kinematics.Cli.Report;

/// <summary>
/// The first thing that is said of a design: whether it does what was asked. A linkage can be free of defects and
/// still miss its targets by far.
/// </summary>
internal static class Verdict
{
    /// <summary>An error above this share of the target's size is plain to see, and is not called a success.</summary>
    private const double Rough = 0.02;

    /// <summary>The same for a body's angle, in degrees. It is about that share of a radian.</summary>
    private const double RoughAngle = 1;

    /// <summary>An error below this share, or so many degrees, is too small to be worth a figure.</summary>
    private const double Exact = 1e-9;

    /// <summary>Puts it before the design's other facts and remarks. An analysis asks for nothing, and has none.</summary>
    public static void Add(Subject subject, string task)
    {
        if (task == "analysis")
        {
            return;
        }

        var miss = task switch
        {
            "function" => OfFunction(subject),
            "dwell" => OfDwell(subject),
            "path" or "motion" => OfGuidance(subject),
            _ => new Miss("It has the prescribed motion in its design position.", Share: 0),
        };
        var (word, remark) = Judge(subject, miss);
        subject.Sheet.Facts.Insert(0, new Fact("Task", word));
        subject.Sheet.Remarks.Insert(0, remark);
        if (remark.Level != "sound")
        {
            // Green would take back what the verdict has just said.
            int sound = subject.Sheet.Remarks.FindIndex(other => other.Level == "sound");
            if (sound >= 0)
            {
                subject.Sheet.Remarks[sound] = subject.Sheet.Remarks[sound] with { Level = "plain" };
            }
        }
    }

    private static (string Word, Remark Remark) Judge(Subject subject, Miss miss)
    {
        const string notMet = "The task is not met";
        if (subject.Fields["defects"].Items().Count > 0)
        {
            return ("not met", new Remark("defect", notMet, "The linkage has the defects below."));
        }

        if (subject.Design.IsSubstitute)
        {
            return ("not met", new Remark("defect", notMet, miss.Sentence));
        }

        return miss.Share <= Rough
            ? ("met", new Remark("sound", "The task is met", miss.Sentence))
            : ("roughly met", new Remark("warning", "The task is met only roughly", miss.Sentence));
    }

    private static Miss OfFunction(Subject subject)
    {
        double error = subject.Fields["error"].Optional("max");
        double range = Math.Abs(subject.Fields["range"].Optional("output"));
        string Show(double value) => subject.Words.Show(subject.Info.Output.Kind, value);
        return error < Exact * range
            ? new Miss("The output follows the target exactly.", 0)
            : new Miss($"The output errs by up to {Show(error)} in a range of {Show(range)}.", error / range);
    }

    private static Miss OfDwell(Subject subject)
    {
        var (ripple, stroke) = (subject.Fields.Optional("ripple"), subject.Fields.Optional("stroke"));
        string Show(double value) => subject.Words.Show(subject.Info.Output.Kind, value);
        return new Miss($"During the dwell the output moves by {Show(ripple)} of its stroke of {Show(stroke)}.", ripple / stroke);
    }

    private static Miss OfGuidance(Subject subject)
    {
        var error = subject.Fields["error"];
        var (distance, angle, velocity) = (error.Optional("max"), error.Optional("angle"), error.Optional("velocity"));
        double share = double.MaxNumber(distance / Span(subject.Target), Rough * angle / RoughAngle);
        bool hasVelocityError = velocity > Exact * Span(subject.Target);
        if (share < Exact && !hasVelocityError)
        {
            return new Miss("It meets every target exactly.", 0);
        }

        var words = subject.Words;
        string turn = double.IsNaN(angle) ? "" : $" and {words.Show(QuantityKind.Angle, angle)}";
        string speed = hasVelocityError ? $", and a velocity by {Wording.Plain(velocity)}" : "";
        return new Miss($"It misses the targets by up to {words.Show(QuantityKind.Length, distance)}{turn}{speed}.", share);
    }

    /// <summary>The diagonal of the box round the targets.</summary>
    private static double Span(Field target)
    {
        var rows = (target.Find("points") ?? target["poses"]).Items().ConvertAll(row => row.Numbers());
        double Side(int axis) =>
            rows.Select(row => row.ElementAtOrDefault(axis)).DefaultIfEmpty().ToList() is var values ? values.Max() - values.Min() : 0;
        return double.Hypot(Side(0), Side(1));
    }

    /// <summary>A design's error in words, and as a share of its target's size.</summary>
    private sealed record Miss(string Sentence, double Share);
}
