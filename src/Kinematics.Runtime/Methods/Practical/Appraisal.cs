using System.Globalization;
using Kinematics.Guidance;

namespace Kinematics.Practical;

/// <summary>Judges whether the designs of one task are practical, from their simulation and no block.</summary>
internal sealed class Appraisal
{
    /// <summary>With a second input, the whole turn is simulated at so many of its values.</summary>
    private const int HeldLines = 9;

    /// <summary>A working range that is this near to whole turns need not be simulated again.</summary>
    private const double Rounding = 1e-9;

    private readonly ParameterSpace space;
    private readonly Limits own;

    public Appraisal(Provenance task)
    {
        (space, own) = (task.Space, task.Limits);
        Practice = space is GuidanceSpace guidance
            ? new Practice(space, own, ArmsOf(guidance), SpanOf(guidance.Targets))
            : new Practice(space, own, []);
    }

    public Practice Practice { get; }

    /// <summary>The task's limits, and those that keep a search practical.</summary>
    public Limits Limits =>
        own with
        {
            Practice = Practice,
            ForbidsStraying = true,
            Clearance = Math.Max(own.Clearance ?? Limits.DefaultClearance, Practice.Clearance + PracticeLimit.Margin),
        };

    /// <summary>The task of a design, or null for one that has none to be judged by, such as an analysis.</summary>
    public static Provenance? TaskOf(Design design) =>
        design.Provenance
        ?? design switch
        {
            GuidanceDesign { Targets: var targets } => new Provenance(
                new GuidanceSpace(design.Type, targets),
                targets.Task.Limits
            ),
            FunctionDesign { Error.Task: var task } => new Provenance(FunctionSpace.Of(design.Type, task), task.Limits),
            _ => null,
        };

    /// <summary>What keeps a design from being practical, each as a clause such as "its length ratio is 105".</summary>
    public List<string> Drawbacks(Design design)
    {
        if (design.Defects.Count > 0)
        {
            return ["it has a defect"];
        }

        string?[] all = [PoorTransmission(design), PoorRatio(design) ?? OutOfProportion(design), Straying(design)];
        return [.. all.OfType<string>()];
    }

    // A coupler point's offsets are dimensions that no closure depends on.
    private static Parameter[] ArmsOf(GuidanceSpace space) =>
        [
            .. space.Dimensions.Where(d =>
                space.Info.Dimensions[d.Index] is { Kind: QuantityKind.Offset, AffectsMotion: false }
            ),
            space.Along,
            space.Across,
        ];

    /// <summary>How far from the targets the task wants any pivot. It is not 0, since targets have a size.</summary>
    private static double SpanOf(GuidanceTargets targets)
    {
        var (x, y) = (targets.Centre.Real, targets.Centre.Imaginary);
        return targets
            .Task.Pivots.Values.Append(targets.Task.Origin)
            .Select(region => double.Hypot(region.X.Clamp(x) - x, region.Y.Clamp(y) - y))
            .Append(LimitKind.Slack * targets.Size)
            .Max();
    }

    private static string? Straying(Design design) =>
        design is GuidanceDesign { Strays: true, Stray: var distance }
            ? $"it strays {Show(distance)} from its targets"
            : null;

    // Three digits, but no exponent for a number such as 1050.
    private static string Show(double value) =>
        value.ToString(Math.Abs(value) is >= 100 and < 1e6 ? "F0" : "G3", CultureInfo.InvariantCulture);

    private static string Degrees(double angle) =>
        Quantity.Show(QuantityKind.Angle, double.DegreesToRadians(Math.Round(double.RadiansToDegrees(angle), 2)));

    private string? PoorTransmission(Design design)
    {
        string? OutOfBounds(Func<Quantity, Bounds> rangeOf) =>
            Practice
                .Transmissions.Select(limit =>
                {
                    var (low, high) = rangeOf(limit.Angle);
                    double below = limit.Bounds.Low - low;
                    double above = high - limit.Bounds.High;
                    string reach = below > above ? $"falls to {Degrees(low)}" : $"rises to {Degrees(high)}";
                    return (Excess: Math.Max(below, above), Clause: $"its transmission angle {reach}");
                })
                .Where(found => found.Excess > LimitKind.Slack * Math.PI)
                .OrderByDescending(found => found.Excess)
                .Select(found => found.Clause)
                .FirstOrDefault();

        string? OnTurn(Survey turn) => OutOfBounds(angle => turn.Extremes(space.Info.Shape.ColumnOf(angle)).Range);
        if (OutOfBounds(angle => design.Measures[angle.Name]) is { } working)
        {
            return working;
        }

        if (WholeTurns(design).Select(OnTurn).OfType<string>().FirstOrDefault() is { } idle)
        {
            return $"{idle} on the rest of the turn";
        }

        return design.Clearance < Practice.Clearance - LimitKind.Slack
            ? $"it comes within {Degrees(design.Clearance)} of a singular pose"
            : null;
    }

    /// <summary>The whole cycle of an input that must turn, unless the working range covers it.</summary>
    private IEnumerable<Survey> WholeTurns(Design design)
    {
        if (!design.MakesFullTurn || Practice.Transmissions is [] || design.Origin is not { } origin)
        {
            return [];
        }

        double cycle = (Period.Of(origin) ?? 1) * Math.Tau;
        double[] shares = space.HeldRanges is [] ? [0] : Grid.Cosine(HeldLines);
        var lines = shares.Select(share => share == 0 ? origin : origin.Shifted(space.HeldRanges, share));
        return Math.Abs(design.Travel.Last - design.Travel.First) > cycle - Rounding
            ? []
            : lines.OfType<Tracker>().Select(line => new Survey(line, line.Input, line.Input + cycle));
    }

    private string? PoorRatio(Design design)
    {
        double ratio = LengthRatioLimit.Of(space.Info, design.Findings.Dimensions);
        return ratio > Practice.Ratio * (1 + LimitKind.Slack) ? $"its length ratio is {Show(ratio)}" : null;
    }

    private string? OutOfProportion(Design design)
    {
        double[] dimensions = design.Findings.Dimensions;
        double ValueOf(Parameter parameter) =>
            (design, space) switch
            {
                _ when parameter.Index < dimensions.Length => dimensions[parameter.Index],
                (GuidanceDesign guide, GuidanceSpace of) when parameter == of.Along => guide.Attachment.X,
                _ => ((GuidanceDesign)design).Attachment.Y,
            };

        double longest = Practice.Lengths.Select(ValueOf).Append(Practice.GivenSize).Max();
        double arm = Practice.Arms.Select(offset => Math.Abs(ValueOf(offset))).DefaultIfEmpty().Max();
        if (arm > Practice.LongestArm * longest * (1 + LimitKind.Slack))
        {
            return $"its coupler point lies {Show(arm / longest)} times its longest length out";
        }

        var absurd = Practice.Sizes.Where(size => !size.Bounds.Contains(ValueOf(size.Parameter), slack: 0));
        if (absurd.Select(size => size.Parameter).MaxBy(size => Math.Abs(ValueOf(size))) is not { } worst)
        {
            return null;
        }

        string name = worst.Index < dimensions.Length ? worst.Quantity.Name : "the guided point's offset";
        string value = worst.Quantity.IsDistance ? Show(ValueOf(worst)) : Degrees(ValueOf(worst));
        return $"{name} = {value} is out of proportion to the task";
    }
}
