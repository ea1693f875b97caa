namespace Kinematics.Tasks.Report.Drawing;

/// <summary>One step of a relative motion: both bodies' frames, the pole, and the inflection circle.</summary>
internal sealed record PoleStep(Frame Link, Frame Against, Complex? Pole, DrawnCircle? Inflection);

internal static class Polodes
{
    /// <summary>The view holds the pole while it is within this many times the linkage's size.</summary>
    private const double NearPole = 1.4;

    /// <summary>Each polode is drawn on its own body, so that they are seen to roll on each other.</summary>
    public static SceneShape[] Shapes(PoleStep[] steps)
    {
        SceneShape Polode(string name, string style, Func<PoleStep, Frame> body)
        {
            var poles = steps.Select(step => step.Pole is { } pole ? body(step).PointAt(pole).Item() : null);
            return new("curve", name, style, [.. poles]) { Carrier = [.. steps.Select(body).Select(Plotted.Item)] };
        }

        return
        [
            Polode("fixed polode", "third", step => step.Against),
            Polode("moving polode", "fourth", step => step.Link),
            MovingCircle("inflection circle", "second dashed", steps.Select(step => step.Inflection)),
            new("dots", "pole", "ink", steps.Select(step => step.Pole).Items()) { Moves = true, Near = NearPole },
        ];
    }

    public static SceneShape MovingCircle(string name, string style, IEnumerable<DrawnCircle?> circles) =>
        new("circles", name, style, [.. circles.Select(circle => circle?.Item())]) { Moves = true };
}
