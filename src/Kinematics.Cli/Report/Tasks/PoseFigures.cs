using Kinematics.Cli.Report.Model;
using Kinematics.Cli.Saved;

namespace Kinematics.Cli.Report.Tasks;

/// <summary>What two to five poses settle whatever the design: poles, dyads and Burmester curves.</summary>
internal static class PoseFigures
{
    public static void DescribeTask(Page page, Field document, Wording words)
    {
        if (document.Find("poles").Members().ConvertAll(pole => (Name: "P" + pole.Name, Place: pole.Value?.Place())) is not { Count: > 0 } poles)
        {
            return;
        }

        var arcs = document.List("curves");
        var dyads = document.List("dyads").ConvertAll(dyad => (Fixed: dyad.Find("fixed")?.Place(), Moving: dyad.Find("moving")?.Place(), Turn: dyad.Optional("turn"), Slide: dyad.Optional("slide")));
        Shape Curve(string key, string name, string style) => new("curve", name, style, arcs.SelectMany(arc => arc[key].Items().Select(point => point.Place()).Append(null)).Items());
        bool isolated = arcs.Count == 0;
        Shape[] shapes =
        [
            Curve("fixed", "centre-point curve", "third"),
            Curve("moving", "circle-point curve", "fourth"),
            new("curve", "dyads", isolated ? "generated" : "faint", dyads.SelectMany(dyad => new[] { dyad.Fixed, dyad.Moving, null }).Items()),
            new("dots", isolated ? "fixed pivots" : null, "third", dyads.Select(dyad => dyad.Fixed).Items()) { Framed = isolated },
            new("dots", isolated ? "moving pivots" : null, "fourth", dyads.Select(dyad => dyad.Moving).Items()) { Framed = isolated },
            new("dots", "poles", "ink", poles.Select(pole => pole.Place).Items()) { Framed = true, Labels = [.. poles.Select(pole => pole.Name)] },
            GuidanceFigures.Targets(document["target"]),
        ];

        // A pole or pivot that is nearly at infinity would shrink the poses to a dot.
        var poses = document["target"]["poses"].Items().ConvertAll(pose => pose.Pose().Origin);
        double reach = poses.Select(pose => (pose - poses[0]).Magnitude).DefaultIfEmpty().Max();
        bool IsNear(double[]? item) => item is null || poses.Exists(pose => double.Hypot(item[0] - pose.Real, item[1] - pose.Imaginary) <= 4 * reach);
        var framing = new Shape("curve", null, "unseen", [.. shapes.Where(shape => shape.Framed).SelectMany(shape => shape.Items).Where(IsNear)]) { Framed = true };
        page.Figures.Add(new Scene(!isolated ? "Poses, poles and Burmester curves" : dyads.Count > 0 ? "Poses, poles and Burmester dyads" : "Poses and poles", words.Length, null,
            [framing, .. shapes.Where(shape => shape.Items.Length > 0).Select(shape => shape with { Framed = false })]));
        page.Tables.Add(new Table("Poles", ["Pole", "(x, y)"], poles.ConvertAll(pole => new[] { pole.Name, Wording.Place(pole.Place) })));
        page.Tables.AddRange(dyads.Count == 0 ? [] : [new Table("Dyads, at the first pose", [isolated ? "Dyad" : "Turn", "Fixed pivot", "Moving pivot", "Length"], [.. dyads.Select((dyad, k) => new[]
        {
            isolated ? $"{k + 1}" : words.Show(QuantityKind.Angle, dyad.Turn), Wording.Place(dyad.Fixed), Wording.Place(dyad.Moving),
            dyad.Fixed - dyad.Moving is { } link ? words.Show(QuantityKind.Length, link.Magnitude, 6) : $"slides at {words.Show(QuantityKind.Angle, dyad.Slide, 6)}",
        })])]);
    }
}
