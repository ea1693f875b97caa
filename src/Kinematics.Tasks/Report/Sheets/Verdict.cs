namespace Kinematics.Tasks.Report.Sheets;

/// <summary>A design's error in words, and as a share of its target's size, with that size.</summary>
internal sealed record Miss(string Sentence, double Share, double Size);

/// <summary>
/// The first thing that is said of a design: whether it does what was asked. A linkage can be free of defects and
/// still miss its targets by far.
/// </summary>
internal sealed record Verdict(string Word, Remark Remark)
{
    /// <summary>An error above this share of the target's size is plain to see, and is not called a success.</summary>
    public const double Rough = 0.02;

    /// <summary>A rough error of a body's angle, in degrees. It is about the rough share of a radian.</summary>
    public const double RoughAngle = 1;

    /// <summary>An error below this share, or so many degrees, is too small to be worth a figure.</summary>
    public const double Exact = 1e-9;

    /// <summary>Above this share, or 10° of a body's angle, the design no longer resembles what was asked.</summary>
    private const double FarOff = 10 * Rough;

    public bool IsMet => Word == "met";

    /// <param name="design">The design.</param>
    /// <param name="miss">Its error as drawn.</param>
    /// <param name="show">Writes an error with its unit.</param>
    public static Verdict Of(DesignResult design, Miss miss, Func<double, string> show)
    {
        bool hasDefects = design.Record.Defects.Length > 0;
        if (hasDefects || design.IsSubstitute)
        {
            string cause = hasDefects ? "The linkage has the defects below." : miss.Sentence;
            return new("not met", new("defect", "The task is not met", cause));
        }

        if (miss.Share > FarOff)
        {
            return new("far off", new("defect", "The task is far from met", miss.Sentence));
        }

        if (!(miss.Share <= Rough))
        {
            return new("roughly met", new("warning", "The task is met only roughly", miss.Sentence));
        }

        return design.Record.Tolerance is { } tolerance && AsBuilt(tolerance, miss, show) is { } spoilt
            ? new("met as drawn", new("warning", "The task is met only as drawn", $"{miss.Sentence} {spoilt}"))
            : new("met", new("sound", "The task is met", miss.Sentence));
    }

    /// <summary>How the task's tolerances spoil the design, if they do.</summary>
    private static string? AsBuilt(ToleranceRecord tolerance, Miss miss, Func<double, string> show)
    {
        if (tolerance.Assembles != true)
        {
            return "Within its tolerances it can jam.";
        }

        double angle = tolerance.Angle?.WorstCase ?? 0;
        string turn = angle > 0 ? $" and {Wording.Angle(angle)}" : "";
        return tolerance.WorstCase > Rough * miss.Size || angle > RoughAngle
            ? $"Within its tolerances it errs by up to {show(tolerance.WorstCase)}{turn}."
            : null;
    }
}
