using System.Numerics;
using Kinematics.Cli.Output;
using Kinematics.Cli.Saved;

namespace Kinematics.Cli.Export;

/// <summary>The assembly in its first pose, and below it a row of parts to cut.</summary>
internal static class DxfDrawing
{
    private const string Assembly = "ASSEMBLY", Outlines = "OUTLINES", Holes = "HOLES", Labels = "LABELS";

    /// <param name="film">The design.</param>
    /// <param name="caption">What stands above it.</param>
    /// <param name="unit">The unit of its distances.</param>
    /// <param name="hole">The diameter of the holes, if it is given.</param>
    /// <param name="width">The width of a link, if it is given.</param>
    /// <param name="warn">Receives what a builder should know.</param>
    public static string Of(Film film, string caption, LengthUnit? unit, double? hole, double? width, Action<string> warn)
    {
        var parts = Part.Of(film, warn);
        double nearest = parts.Select(Closest).DefaultIfEmpty(film.Size).Min();
        double bore = hole ?? width / 2.5 ?? RoundedDown(Math.Clamp(nearest / 3, film.Size / 300, film.Size / 25)), breadth = width ?? 2.5 * bore, letters = breadth / 4;
        foreach (var part in parts.Where(part => Closest(part) <= bore))
        {
            warn($"A hole of {part.Name} runs into another, or into a slot. A smaller --hole may help.");
        }

        var dxf = new DxfWriter(unit, (Assembly, 8), (Outlines, 1), (Holes, 5), (Labels, 3));
        foreach (var link in film.Links)
        {
            foreach (var (from, to) in link.SelectMany((a, k) => link.Skip(k + 1), (a, b) => (a.Places[0], b.Places[0])).Where(ends => ends.Item1.DistanceTo(ends.Item2) > 1e-9 * film.Size))
            {
                dxf.Line(Assembly, from, to);
            }
        }

        foreach (var same in film.Tracks.GroupBy(track => film.Tracks.Find(first => first.Places[0].DistanceTo(track.Places[0]) < 1e-9 * film.Size)!.Places[0]))
        {
            dxf.Circle(Assembly, same.Key, bore / 2);
            dxf.Text(Labels, same.Key with { Plane = same.Key.Plane + new Complex(bore, bore) / 2 }, letters, string.Join(", ", same.Select(track => track.Name)));
        }

        var first = film.Tracks.Select(track => track.Places[0].Plane).DefaultIfEmpty().ToList();
        var cursor = new Complex(first.Min(p => p.Real), first.Min(p => p.Imaginary) - 2 * breadth);
        dxf.Text(Labels, new Place(new Complex(cursor.Real, first.Max(p => p.Imaginary) + 2 * breadth)), 1.5 * letters,
            $"{caption}; holes {Units.Show(QuantityKind.Length, bore, 6)} {unit?.Name}".TrimEnd());
        foreach (var part in parts)
        {
            var hull = part.Hull();
            DrawPart(dxf, part, hull, cursor - new Complex(hull.Min(p => p.Real), hull.Max(p => p.Imaginary)), bore, breadth);
            dxf.Text(Labels, new Place(cursor + new Complex(0, 0.65 * breadth)), letters, part.Name);
            cursor += hull.Max(p => p.Real) - hull.Min(p => p.Real) + 1.5 * breadth;
        }

        return dxf.Finish();
    }

    private static void DrawPart(DxfWriter dxf, Part part, List<Complex> hull, Complex shift, double bore, double breadth)
    {
        dxf.Contour(Outlines, Around(hull.ConvertAll(p => p + shift), breadth / 2));
        foreach (var (name, at) in part.Holes)
        {
            dxf.Circle(Holes, new Place(at + shift), bore / 2);
            dxf.Text(Labels, new Place(at + shift + new Complex(0.6 * bore, 0.3 * bore)), breadth / 6, name);
        }

        foreach (var (from, to) in part.Slots)
        {
            dxf.Contour(Holes, Around([from + shift, to + shift], bore / 2));
        }
    }

    /// <summary>The contour at a distance from a convex polygon, which may be a single edge: an arc round each corner, and a straight edge to the next.</summary>
    private static IEnumerable<(Complex At, double Arc)> Around(List<Complex> corners, double distance)
    {
        Complex Outward(int edge) => corners[(edge + 1) % corners.Count] - corners[edge % corners.Count] is var along ? -Complex.ImaginaryOne * along / along.Magnitude : default;
        for (int k = 0; k < corners.Count; k++)
        {
            var (before, after) = (Outward(k + corners.Count - 1), Outward(k));
            yield return (corners[k] + distance * before, Math.Abs((after / before).Phase));
            yield return (corners[k] + distance * after, 0);
        }
    }

    /// <summary>The least distance from a hole to another, or to a slot.</summary>
    private static double Closest(Part part) => part.Holes.SelectMany((hole, k) => part.Holes.Skip(k + 1).Select(other => other.At)
        .Concat(part.Slots.Select(slot => slot.From + (slot.To - slot.From) * Math.Clamp(((hole.At - slot.From) / (slot.To - slot.From)).Real, 0, 1)))
        .Select(other => (other - hole.At).Magnitude)).DefaultIfEmpty(double.PositiveInfinity).Min();

    private static double RoundedDown(double value) => Math.Pow(10, Math.Floor(Math.Log10(value))) is var step ? Math.Floor(value / step) * step : value;
}
