using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Synthesis;

/// <summary>The pivots of a four-bar, and its coupler point, in one position.</summary>
internal readonly record struct Layout(Complex O2, Complex A, Complex B, Complex O4, Complex P);

/// <summary>From constructed pivots to simulated designs.</summary>
internal static class Linkages
{
    /// <summary>
    /// The most that a construction may miss by, as a share of the targets' size. It is a root by algebra, so this
    /// only catches one that rounding has spoilt.
    /// </summary>
    private const double Exactness = 1e-6;

    /// <summary>The sound ones first, then by their number of defects, and then by transmission angle.</summary>
    public static List<GuidanceDesign> Ranked(IEnumerable<GuidanceDesign?> designs) =>
        [
            .. designs
                .OfType<GuidanceDesign>()
                .OrderBy(design => design.Defects.Count)
                .ThenByDescending(design => Math.Round(design.Transmission, 9)),
        ];

    /// <summary>The layouts of a four-bar whose coupler takes these poses, with P at their origin.</summary>
    public static Layout[] Layouts(IReadOnlyList<Frame> poses, Complex o2, Complex a, Complex b, Complex o4) =>
        [
            .. poses.Select(pose => new Layout(
                o2,
                pose.Place(poses[0].PointAt(a)),
                pose.Place(poses[0].PointAt(b)),
                o4,
                pose.Origin
            )),
        ];

    /// <summary>Null if a link has no length.</summary>
    public static GuidanceDesign? FourBar(Goal goal, IReadOnlyList<Layout> layouts, bool exact = true)
    {
        var (o2, a, b, o4, p) = layouts[0];
        double[] lengths = [(a - o2).Magnitude, (b - a).Magnitude, (b - o4).Magnitude, (o4 - o2).Magnitude];
        if (!(lengths.Min() > 1e-7 * lengths.Max()))
        {
            return null;
        }

        var (placement, body) = (new Frame(o2, (o4 - o2).Phase), Attachment(goal, a, b, p));
        return new GuidanceError(goal, placement, body, exact ? Exactness * goal.Size : null).Through(
            Linkage.Of(new FourBar(lengths[0], lengths[1], lengths[2], lengths[3], body.X, body.Y)),
            [
                .. layouts.Select(at =>
                    new[]
                    {
                        Angle.Wrap((at.A - o2).Phase - placement.Rotation),
                        Angle.Wrap((at.B - o4).Phase - placement.Rotation),
                    }
                ),
            ]
        );
    }

    public static GuidanceDesign? SliderCrank(Goal goal, IReadOnlyList<Frame> poses, Dyad crank, Dyad slider)
    {
        var (o, a, b) = (crank.Fixed!.Value, crank.Moving!.Value, slider.Moving!.Value);
        var placement = new Frame(o, slider.Slide + (Plane.Dot(Plane.Turn(slider.Slide), b - a) < 0 ? Math.PI : 0));

        // A slider stands for any dyad that is very long, so its line is good only to that length's inverse.
        return new GuidanceError(goal, placement, Attachment(goal, a, b, poses[0].Origin), MostMiss: null).Through(
            Linkage.Of(new SliderCrank(crank.Length, (b - a).Magnitude, placement.PointAt(b).Imaginary)),
            [
                .. Layouts(poses, o, a, b, o)
                    .Select(at => new[] { placement.PointAt(at.A).Phase, placement.PointAt(at.B).Real }),
            ]
        );
    }

    private static Frame Attachment(Goal goal, Complex a, Complex b, Complex p) =>
        new(
            new Frame(a, (b - a).Phase).PointAt(p),
            goal.Turns.Length > 0 ? Angle.Wrap(goal.Turns[0] - (b - a).Phase) : 0
        );
}
