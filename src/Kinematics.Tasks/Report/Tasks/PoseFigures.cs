using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>What two to five poses settle whatever the design: poles, dyads and Burmester curves.</summary>
internal static class PoseFigures
{
    /// <summary>Poles and pivots beyond this many times the poses' spread would shrink those to a dot.</summary>
    private const double Near = 2.5;

    public static void DescribeTask(Page page, Field document, Wording words)
    {
        if (
            document.Find("poles").Members().ConvertAll(pole => (Name: "P" + pole.Name, Place: pole.Value?.Place()))
            is not { Count: > 0 } poles
        )
        {
            return;
        }

        var arcs = document.List("curves");
        var dyads = document
            .List("dyads")
            .ConvertAll(dyad =>
                (
                    Fixed: dyad.Find("fixed")?.Place(),
                    Moving: dyad.Find("moving")?.Place(),
                    Turn: dyad.Optional("turn"),
                    Slide: dyad.Optional("slide")
                )
            );
        SceneShape Curve(string key, string name, string style) =>
            new(
                "curve",
                name,
                style,
                arcs.SelectMany(arc => arc[key].Items().Select(point => point.Place()).Append(null)).Items()
            );
        bool isolated = arcs.Count == 0;
        SceneShape[] shapes =
        [
            Curve("fixed", "centre-point curve", "third"),
            Curve("moving", "circle-point curve", "fourth"),
            new(
                "curve",
                "dyads",
                isolated ? "generated" : "faint",
                dyads.SelectMany(dyad => new[] { dyad.Fixed, dyad.Moving, null }).Items()
            ),
            new("dots", isolated ? "fixed pivots" : null, "third", dyads.Select(dyad => dyad.Fixed).Items())
            {
                Near = isolated ? Near : 0,
            },
            new("dots", isolated ? "moving pivots" : null, "fourth", dyads.Select(dyad => dyad.Moving).Items())
            {
                Near = isolated ? Near : 0,
            },
            new("dots", "poles", "ink", poles.Select(pole => pole.Place).Items())
            {
                Near = Near,
                Labels = [.. poles.Select(pole => pole.Name)],
            },
            GuidanceFigures.Targets(document["target"]),
        ];
        page.Figures.Add(
            new Scene(
                !isolated ? "Poses, poles and Burmester curves"
                    : dyads.Count > 0 ? "Poses, poles and Burmester dyads"
                    : "Poses and poles",
                words.Length,
                null,
                [.. shapes.Where(shape => shape.Items.Length > 0)]
            )
        );
        var resolution = Resolution.Of(document["target"].List("poses").Select(pose => pose.Pose().Origin));
        page.Tables.Add(
            new Table(
                "Poles",
                ["Pole", "(x, y)"],
                poles.ConvertAll(pole => new[] { pole.Name, resolution.Place(pole.Place) })
            )
        );
        if (dyads.Count == 0)
        {
            return;
        }

        page.Tables.Add(
            new Table(
                "Dyads, at the first pose",
                [isolated ? "Dyad" : "Turn", "Fixed pivot", "Moving pivot", "Length"],
                [
                    .. dyads.Select(
                        (dyad, k) =>
                            new[]
                            {
                                isolated ? $"{k + 1}" : words.Show(QuantityKind.Angle, dyad.Turn),
                                resolution.Place(dyad.Fixed),
                                resolution.Place(dyad.Moving),
                                dyad.Fixed - dyad.Moving is { } link
                                    ? words.Show(QuantityKind.Length, link.Magnitude, 6)
                                    : $"slides at {words.Show(QuantityKind.Angle, dyad.Slide, 6)}",
                            }
                    ),
                ]
            )
        );
    }
}
