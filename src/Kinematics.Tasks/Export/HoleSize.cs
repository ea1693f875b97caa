using Kinematics.Tasks.Output;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>The diameter of every hole, and the width of a part around one.</summary>
internal sealed record HoleSize(double Diameter, double Width)
{
    /// <summary>The linkage's size over the usual hole's.</summary>
    private const double SizePerHole = 25;

    /// <summary>Below this share of the linkage's size, a hole would hold no pin that is of use.</summary>
    private const double LeastShare = 1.0 / 300;

    private const double WidthPerHole = 2.5;

    /// <summary>Centres this many diameters apart leave a sound web between two holes.</summary>
    private const double PitchPerHole = 3;

    /// <summary>
    /// Takes what is given and chooses the rest. It tells of each choice, and of holes that run into each other.
    /// </summary>
    public static HoleSize Choose(List<Part> parts, double size, DrawingOptions options, Messages messages)
    {
        string Show(double distance) =>
            $"{Units.Show(QuantityKind.Length, distance, 3)} {options.Unit?.Name}".TrimEnd();
        var gaps = parts.SelectMany(part => part.Gaps()).OrderBy(gap => gap.Distance).ToList();
        double usual = options.Hole ?? options.Width / WidthPerHole ?? RoundedDown(size / SizePerHole);
        var chosen = new HoleSize(usual, options.Width ?? WidthPerHole * usual);

        var crowded = gaps.Find(gap => gap.Distance / PitchPerHole >= LeastShare * size);
        if (
            (options.Hole ?? options.Width) is null
            && crowded is not null
            && RoundedDown(crowded.Distance / PitchPerHole) < usual
        )
        {
            chosen = chosen with { Diameter = RoundedDown(crowded.Distance / PitchPerHole) };
            messages.Warn(
                $"The holes are only {Show(chosen.Diameter)} across instead of {Show(usual)}, "
                    + $"because {crowded.Name} are {Show(crowded.Distance)} apart. --hole sets their size."
            );
        }
        else if (options.Hole is null)
        {
            messages.Note(
                $"The holes are {Show(usual)} across, in parts {Show(chosen.Width)} wide. "
                    + "--hole and --width set these."
            );
        }

        var overlaps = gaps.FindAll(gap => gap.Distance <= chosen.Diameter);
        bool IsAvoidable(Gap gap) => gap.Distance > Trajectories.Exact * size;
        foreach (var gap in overlaps.Where(gap => !IsAvoidable(gap)))
        {
            messages.Warn($"{Capital(gap.Name)} cross, whatever their size.");
        }

        if (overlaps.FindAll(IsAvoidable) is [var closest, .. var others])
        {
            string more = others.Count == 0 ? "" : $", as do {others.Count} more";
            string smaller = Units.Show(QuantityKind.Length, RoundedDown(closest.Distance / 2), 3);
            messages.Warn(
                $"{Capital(closest.Name)} are {Show(closest.Distance)} apart and run into each other{more}. "
                    + $"--hole {smaller} keeps them apart."
            );
        }

        return chosen;
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>
    /// To one digit. A value that falls short of a digit only by rounding gets it, so that it is the same in any unit.
    /// </summary>
    private static double RoundedDown(double value)
    {
        double raised = value * (1 + Trajectories.Exact);
        double step = Math.Pow(10, Math.Floor(Math.Log10(raised)));
        return Math.Floor(raised / step) * step;
    }
}
