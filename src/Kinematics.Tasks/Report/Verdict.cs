using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>
/// The first thing that is said of a design: whether it does what was asked. A linkage can be free of defects and
/// still miss its targets by far.
/// </summary>
internal static class Verdict
{
    /// <summary>An error above this share of the target's size is plain to see, and is not called a success.</summary>
    private const double Rough = 0.02;

    /// <summary>Above this share, or 10° of a body's angle, the design no longer resembles what was asked.</summary>
    private const double FarOff = 10 * Rough;

    /// <summary>A rough error of a body's angle, in degrees. It is about the rough share of a radian.</summary>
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
            _ => new Miss("It has the prescribed motion in its design position.", Share: 0, Size: double.NaN),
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

        if (miss.Share > FarOff)
        {
            return ("far off", new Remark("defect", "The task is far from met", miss.Sentence));
        }

        if (!(miss.Share <= Rough))
        {
            return ("roughly met", new Remark("warning", "The task is met only roughly", miss.Sentence));
        }

        return AsBuilt(subject, miss) is { } spoilt
            ? ("met as drawn", new Remark("warning", "The task is met only as drawn", $"{miss.Sentence} {spoilt}"))
            : ("met", new Remark("sound", "The task is met", miss.Sentence));
    }

    /// <summary>How the task's tolerances spoil the design, if they do.</summary>
    private static string? AsBuilt(Subject subject, Miss miss)
    {
        if (subject.Fields.Find("tolerance") is not { } tolerance)
        {
            return null;
        }

        if (!tolerance.Flag("assembles"))
        {
            return "Within its tolerances it can jam.";
        }

        double worst = tolerance.Optional("worstCase");
        double angle = tolerance.Find("angle")?.Optional("worstCase") ?? 0;
        string turn = angle > 0 ? $" and {subject.Words.Show(QuantityKind.Angle, angle)}" : "";
        return worst > Rough * miss.Size || angle > RoughAngle
            ? $"Within its tolerances it errs by up to {subject.Words.Show(subject.ErrorKind, worst)}{turn}."
            : null;
    }

    private static Miss OfFunction(Subject subject)
    {
        double error = subject.Fields["error"].Optional("max");
        double range = Math.Abs(subject.Fields["range"].Optional("output"));
        string Show(double value) => subject.Words.Show(subject.Info.Output.Kind, value);
        return error < Exact * range
            ? new Miss("The output follows the target exactly.", 0, range)
            : new Miss($"The output errs by up to {Show(error)} in a range of {Show(range)}.", error / range, range);
    }

    private static Miss OfDwell(Subject subject)
    {
        var (ripple, stroke) = (subject.Fields.Optional("ripple"), subject.Fields.Optional("stroke"));
        string Show(double value) => subject.Words.Show(subject.Info.Output.Kind, value);
        return new Miss(
            $"During the dwell the output moves by {Show(ripple)} of its stroke of {Show(stroke)}.",
            ripple / stroke,
            stroke
        );
    }

    private static Miss OfGuidance(Subject subject)
    {
        var error = subject.Fields["error"];
        var (distance, angle, velocity) = (error.Optional("max"), error.Optional("angle"), error.Optional("velocity"));
        double span = Span(subject.Target);
        double share = double.MaxNumber(distance / span, Rough * angle / RoughAngle);

        // Release 0.1.0 did not save the velocities. The span a second stands in for them.
        var speeds = subject.Target.List("velocities").Select(wanted => wanted.Place()?.Magnitude ?? 0);
        double fastest = speeds.DefaultIfEmpty().Max();
        double velocityShare = velocity / (fastest > 0 ? fastest : span);
        bool hasVelocityError = velocityShare > Exact;
        share = double.MaxNumber(share, velocityShare);
        if (share < Exact)
        {
            return new Miss("It meets every target exactly.", 0, span);
        }

        var words = subject.Words;
        string turn = double.IsNaN(angle) ? "" : $" and {words.Show(QuantityKind.Angle, angle)}";
        string speed = hasVelocityError ? $", and a velocity by {Wording.Plain(velocity)}" : "";
        return new Miss(
            $"It misses the targets by up to {words.Show(QuantityKind.Length, distance)}{turn}{speed}.",
            share,
            span
        );
    }

    /// <summary>The diagonal of the box round the targets.</summary>
    private static double Span(Field target)
    {
        var rows = (target.Find("points") ?? target["poses"]).Items().ConvertAll(row => row.Numbers());
        double Side(int axis) =>
            rows.Select(row => row.ElementAtOrDefault(axis)).DefaultIfEmpty().ToList() is var values
                ? values.Max() - values.Min()
                : 0;
        return double.Hypot(Side(0), Side(1));
    }

    /// <summary>A design's error in words, and as a share of its target's size, with that size.</summary>
    private sealed record Miss(string Sentence, double Share, double Size);
}
