using System.Numerics;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>The assembly in its first pose, and below it a row of parts to cut.</summary>
internal static class DxfDrawing
{
    private const string Assembly = "ASSEMBLY",
        Outlines = "OUTLINES",
        Holes = "HOLES",
        Labels = "LABELS";

    /// <param name="film">The design.</param>
    /// <param name="caption">What stands above it.</param>
    /// <param name="guides">What holds it besides pins.</param>
    /// <param name="options">What the user chose.</param>
    /// <param name="messages">Receives what a builder should know.</param>
    public static string Of(Trajectories film, string caption, Guides guides, DrawingOptions options, Messages messages)
    {
        var unit = options.Unit;
        TellUnit(unit, messages);
        if (guides.Warning is { } warning)
        {
            messages.Warn(warning);
        }

        var parts = Part.Of(film, guides.Slides, messages.Warn);
        var (bore, breadth) = HoleSize.Choose(parts, film.Size, options, messages);
        double letters = breadth / 4;
        var dxf = new DxfWriter(unit, (Assembly, 8), (Outlines, 1), (Holes, 5), (Labels, 3));
        bool Coincide(Place a, Place b) => a.DistanceTo(b) < Trajectories.Exact * film.Size;
        foreach (var link in film.Links)
        {
            var edges = link.SelectMany((a, k) => link.Skip(k + 1), (a, b) => (From: a.Places[0], To: b.Places[0]));
            foreach (var (from, to) in edges.Where(edge => !Coincide(edge.From, edge.To)))
            {
                dxf.Line(Assembly, from, to);
            }
        }

        Place Joint(Track track) => film.Tracks.Find(other => Coincide(other.Places[0], track.Places[0]))!.Places[0];
        foreach (var same in film.Tracks.GroupBy(Joint))
        {
            dxf.Circle(Assembly, same.Key, bore / 2);
            dxf.Text(
                Labels,
                same.Key with
                {
                    Plane = same.Key.Plane + new Complex(bore, bore) / 2,
                },
                letters,
                string.Join(", ", same.Select(track => track.Name))
            );
        }

        var first = film.Tracks.Select(track => track.Places[0].Plane).DefaultIfEmpty().ToList();
        var cursor = new Complex(first.Min(p => p.Real), first.Min(p => p.Imaginary) - 2 * breadth);
        dxf.Text(
            Labels,
            new Place(new Complex(cursor.Real, first.Max(p => p.Imaginary) + 2 * breadth)),
            1.5 * letters,
            $"{caption}; holes {Units.Show(QuantityKind.Length, bore, 6)} {unit?.Name}".TrimEnd()
        );
        foreach (var part in parts)
        {
            var hull = part.Hull();
            DrawPart(
                dxf,
                part,
                hull,
                cursor - new Complex(hull.Min(p => p.Real), hull.Max(p => p.Imaginary)),
                bore,
                breadth
            );
            dxf.Text(Labels, new Place(cursor + new Complex(0, 0.65 * breadth)), letters, part.Name);
            cursor += hull.Max(p => p.Real) - hull.Min(p => p.Real) + 1.5 * breadth;
        }

        return dxf.Finish();
    }

    private static void TellUnit(LengthUnit? unit, Messages messages)
    {
        if (unit is null)
        {
            messages.Warn("The drawing has no unit. Give one with --unit, or as 'unit' in the task.");
        }
        else if (unit.Millimetres != 1)
        {
            string factor = Units.Show(QuantityKind.Number, unit.Millimetres, 6);
            messages.Note(
                $"The drawing is in {unit.Name}. "
                    + $"To open it in Inkscape, choose 'Manual scale' with the factor {factor}."
            );
        }
    }

    private static void DrawPart(
        DxfWriter dxf,
        Part part,
        List<Complex> hull,
        Complex shift,
        double bore,
        double breadth
    )
    {
        dxf.Contour(Outlines, Around(hull.ConvertAll(p => p + shift), breadth / 2));
        foreach (var (name, at) in part.Holes)
        {
            dxf.Circle(Holes, new Place(at + shift), bore / 2);
            dxf.Text(Labels, new Place(at + shift + new Complex(0.6 * bore, 0.3 * bore)), breadth / 6, name);
        }

        foreach (var (_, from, to) in part.Slots)
        {
            dxf.Contour(Holes, Around([from + shift, to + shift], bore / 2));
        }
    }

    /// <summary>The contour at a distance from a convex polygon, which may be a single edge: an arc round each corner, and a straight edge to the next.</summary>
    private static IEnumerable<(Complex At, double Arc)> Around(List<Complex> corners, double distance)
    {
        Complex Outward(int edge) =>
            corners[(edge + 1) % corners.Count] - corners[edge % corners.Count] is var along
                ? -Complex.ImaginaryOne * along / along.Magnitude
                : default;
        for (int k = 0; k < corners.Count; k++)
        {
            var (before, after) = (Outward(k + corners.Count - 1), Outward(k));
            yield return (corners[k] + distance * before, Math.Abs((after / before).Phase));
            yield return (corners[k] + distance * after, 0);
        }
    }
}
