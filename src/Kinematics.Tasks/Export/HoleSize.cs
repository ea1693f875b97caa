using Kinematics.Tasks.Report;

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
    public static HoleSize Choose(List<Part> parts, DesignExport export)
    {
        var options = export.Options;
        double size = export.Drawn.Size;
        double usual = options.Hole ?? options.Width / WidthPerHole ?? RoundedDown(size / SizePerHole);
        var chosen = new HoleSize(usual, options.Width ?? WidthPerHole * usual);

        var gaps = parts.SelectMany(part => part.Gaps()).OrderBy(gap => gap.Distance).ToList();
        var tightest = gaps.Find(gap => gap.Distance / PitchPerHole >= LeastShare * size);
        double fitting = tightest is null ? usual : RoundedDown(tightest.Distance / PitchPerHole);
        if (options is { Hole: null, Width: null } && fitting < usual)
        {
            chosen = chosen with { Diameter = fitting };
            export.Warn(
                $"The holes are only {export.Show(fitting)} across instead of {export.Show(usual)}, "
                    + $"because {tightest!.Name} are {export.Show(tightest.Distance)} apart. --hole sets their size."
            );
        }
        else if (options.Hole is null)
        {
            export.Note(
                $"The holes are {export.Show(usual)} across, in parts {export.Show(chosen.Width)} wide. "
                    + "--hole and --width set these."
            );
        }

        WarnOfOverlaps(gaps.FindAll(gap => gap.Distance <= chosen.Diameter), export);
        return chosen;
    }

    private static void WarnOfOverlaps(List<Gap> overlaps, DesignExport export)
    {
        var avoidable = overlaps.FindAll(gap => gap.Distance > export.Drawn.Tolerance);
        foreach (var gap in overlaps.Where(gap => gap.Distance <= export.Drawn.Tolerance))
        {
            export.Warn($"{Wording.Capital(gap.Name)} cross, whatever their size.");
        }

        if (avoidable is [var closest, .. var others])
        {
            string more = others.Count == 0 ? "" : $", as do {others.Count} more";
            string smaller = Units.Show(QuantityKind.Length, RoundedDown(closest.Distance / 2), 3);
            export.Warn(
                $"{Wording.Capital(closest.Name)} are {export.Show(closest.Distance)} apart "
                    + $"and run into each other{more}. --hole {smaller} keeps them apart."
            );
        }
    }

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
