using System.Numerics;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Drawing;

/// <summary>One step of a relative motion: both bodies' frames, the pole, and the inflection circle as an item of a shape.</summary>
internal sealed record PoleStep(Frame Link, Frame Against, Complex? Pole, double[]? Inflection);

internal static class Polodes
{
    /// <summary>Each polode is drawn on its own body, so that they are seen to roll on each other.</summary>
    public static SceneShape[] Shapes(IReadOnlyList<PoleStep> steps)
    {
        SceneShape Polode(string name, string style, Func<PoleStep, Frame> body) =>
            new(
                "curve",
                name,
                style,
                steps.Select(step => step.Pole is { } pole ? body(step).PointAt(pole) : (Complex?)null).Items()
            )
            {
                Carrier = [.. steps.Select(step => body(step).Item())],
            };
        return
        [
            Polode("fixed polode", "third", step => step.Against),
            Polode("moving polode", "fourth", step => step.Link),
            new("circles", "inflection circle", "second dashed", [.. steps.Select(step => step.Inflection)])
            {
                Moves = true,
            },
            new("dots", "pole", "ink", steps.Select(step => step.Pole).Items()) { Moves = true, Near = 1.4 },
        ];
    }

    /// <summary>A circle through a point, which is a line if its centre has only a direction.</summary>
    public static double[]? Circle(Complex? through, Complex? centre, Complex? direction) =>
        through is not { } point ? null
        : centre is { } middle ? [point.Real, point.Imaginary, (middle - point).Phase, 1 / (middle - point).Magnitude]
        : direction is { } normal ? [point.Real, point.Imaginary, normal.Phase, 0]
        : null;

    public static double[]? Circle(Field circle) =>
        Circle(
            circle.Find("through")?.Place(),
            circle.Find("centre")?.Place(),
            circle.Find("centreDirection")?.Place()
        );

    /// <summary>Some steps of a saved list of circles.</summary>
    public static double[]?[] Circles(Field circles, int count, IEnumerable<int> steps)
    {
        var (through, centres, directions) = (
            circles["through"].Exactly(count),
            circles["centre"].Exactly(count),
            circles["centreDirection"].Exactly(count)
        );
        return [.. steps.Select(k => Circle(through[k].Place(), centres[k].Place(), directions[k].Place()))];
    }
}
