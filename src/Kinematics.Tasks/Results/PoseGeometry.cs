using System.Numerics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>What two to five poses settle whatever the mechanism: their poles, and their dyads if there are four or five.</summary>
internal sealed class PoseGeometry
{
    /// <summary>Four poses have a curve of dyads, which is listed at this step of the link's turn.</summary>
    private const int ListedEvery = 30;

    private readonly List<(string Pair, Complex? Place)> poles;
    private readonly List<(double? Turn, Dyad Dyad)> dyads = [];
    private readonly IReadOnlyList<IReadOnlyList<Dyad>> curves = [];
    private readonly int count;

    public PoseGeometry(IReadOnlyList<Frame> poses)
    {
        count = poses.Count;
        poles =
        [
            .. from a in Enumerable.Range(0, count)
            from b in Enumerable.Range(0, count)
            where a < b
            select ($"{a + 1}{b + 1}", Burmester.Pole(poses[a], poses[b])),
        ];
        try
        {
            if (count == 4)
            {
                var turns = Enumerable
                    .Range(0, 360 / ListedEvery)
                    .Select(k => double.DegreesToRadians((k + 0.5) * ListedEvery - 180));
                (curves, dyads) = (
                    Burmester.Curves(poses),
                    [
                        .. turns.SelectMany(
                            turn => Burmester.WithTurn(poses, turn),
                            (turn, dyad) => ((double?)turn, dyad)
                        ),
                    ]
                );
            }
            else if (count == 5)
            {
                dyads = [.. Burmester.Dyads(poses).Select(dyad => ((double?)null, dyad))];
            }
        }
        catch (Exception special) when (special is NoDesignException or InvalidTaskException)
        {
            // Special or repeated poses have no isolated dyads. A method that needs them says so itself.
        }
    }

    public void WriteFields(JsonFields json)
    {
        json.Object("poles", poles, pole => json.Point(pole.Pair, pole.Place));
        if (count >= 4)
        {
            json.Objects("dyads", dyads, listed =>
            {
                json.Point("fixed", listed.Dyad.Fixed);
                json.Point("moving", listed.Dyad.Moving);
                json.Number(count == 4 ? "turn" : "slide", listed.Turn ?? listed.Dyad.Slide, QuantityKind.Angle);
            });
        }

        if (count == 4)
        {
            json.Objects("curves", curves, arc =>
            {
                json.Points("fixed", arc.Select(dyad => dyad.Fixed));
                json.Points("moving", arc.Select(dyad => dyad.Moving));
            });
        }
    }

    public void WriteDetail(Screen screen)
    {
        screen.Line($"Poles: {string.Join(", ", poles.Select(pole => $"P{pole.Pair} {Units.Show(pole.Place)}"))}");
        screen.Line();
        if (dyads.Count > 0)
        {
            screen.Heading(
                count == 4
                    ? "Dyads along the centre-point and circle-point curves, by their turn from pose 1 to 2"
                    : "Burmester dyads"
            );
            screen.Table([
                [count == 4 ? "turn" : "", "fixed pivot", "moving pivot", "length"],
                .. dyads.Select(
                    (listed, k) =>
                        new[]
                        {
                            listed.Turn is { } turn ? Units.Show(QuantityKind.Angle, turn, 4) : $"dyad {k + 1}",
                            Units.Show(listed.Dyad.Fixed),
                            Units.Show(listed.Dyad.Moving),
                            double.IsNaN(listed.Dyad.Slide)
                                ? Units.Show(QuantityKind.Length, listed.Dyad.Length, 6)
                                : $"slides at {Units.Show(QuantityKind.Angle, listed.Dyad.Slide, 6)}",
                        }
                ),
            ]);
        }
    }
}
