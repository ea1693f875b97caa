using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Overviews;

/// <summary>What two to five poses settle whatever the design: poles, dyads and Burmester curves.</summary>
internal sealed class PoseFigures(ResultRecord result, Wording words)
{
    /// <summary>Poles and pivots beyond this many times the poses' spread would shrink those to a dot.</summary>
    private const double Near = 2.5;

    private Dictionary<string, Complex?> Poles => result.Poles ?? [];

    private DyadRecord[] Dyads => result.Dyads ?? [];

    private DyadCurveRecord[] Arcs => result.Curves ?? [];

    /// <summary>Five poses have a few dyads. Four have curves of them, of which some are listed.</summary>
    private bool AreIsolated => Arcs.Length == 0;

    public void Add(Page page)
    {
        if (Poles.Count == 0)
        {
            return;
        }

        var target = result.Required(result.Target);
        string title = Dyads.Length > 0 ? "Poses, poles and Burmester dyads" : "Poses and poles";
        var shapes = Shapes().Append(TargetShapes.Of(target)).Where(shape => shape.Items.Length > 0);
        page.Figures.Add(
            new Scene(AreIsolated ? title : "Poses, poles and Burmester curves", words.Length, null, [.. shapes])
        );

        var resolution = Resolution.Of(target.Places());
        var poles = Poles.Select(pole => new[] { "P" + pole.Key, resolution.Place(pole.Value) });
        page.Tables.Add(new Table("Poles", ["Pole", "(x, y)"], poles));

        string[] Row(DyadRecord dyad, int k) =>
            [
                AreIsolated ? $"{k + 1}" : Wording.Angle(dyad.Turn ?? double.NaN),
                resolution.Place(dyad.Fixed),
                resolution.Place(dyad.Moving),
                dyad.Fixed - dyad.Moving is { } link
                    ? words.Show(QuantityKind.Length, link.Magnitude, 6)
                    : $"slides at {Wording.Angle(dyad.Slide ?? double.NaN, 6)}",
            ];
        if (Dyads.Length > 0)
        {
            string[] head = [AreIsolated ? "Dyad" : "Turn", "Fixed pivot", "Moving pivot", "Length"];
            page.Tables.Add(new Table("Dyads, at the first pose", head, Dyads.Select(Row)));
        }
    }

    private SceneShape[] Shapes()
    {
        // A null lifts the pen.
        static SceneShape Curve(string name, string style, IEnumerable<Complex?[]> pieces) =>
            new("curve", name, style, pieces.SelectMany(piece => piece.Append(null)).Items());
        SceneShape Pivots(string name, string style, Func<DyadRecord, Complex?> pivot) =>
            new("dots", AreIsolated ? name : null, style, Dyads.Select(pivot).Items())
            {
                Near = AreIsolated ? Near : 0,
            };

        return
        [
            Curve("centre-point curve", "third", Arcs.Select(arc => arc.Fixed)),
            Curve("circle-point curve", "fourth", Arcs.Select(arc => arc.Moving)),
            Curve(
                "dyads",
                AreIsolated ? "generated" : "faint",
                Dyads.Select(dyad => new[] { dyad.Fixed, dyad.Moving })
            ),
            Pivots("fixed pivots", "third", dyad => dyad.Fixed),
            Pivots("moving pivots", "fourth", dyad => dyad.Moving),
            new("dots", "poles", "ink", Poles.Values.Items())
            {
                Near = Near,
                Labels = [.. Poles.Keys.Select(pair => "P" + pair)],
            },
        ];
    }
}
