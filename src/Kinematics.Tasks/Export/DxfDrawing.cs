namespace Kinematics.Tasks.Export;

/// <summary>The assembly in its first pose, and below it a row of parts to cut.</summary>
internal sealed class DxfDrawing(Trajectories traced, DxfWriter dxf, double bore, double breadth)
{
    private const string Assembly = "ASSEMBLY";
    private const string Outlines = "OUTLINES";
    private const string Holes = "HOLES";
    private const string Labels = "LABELS";

    /// <summary>Like the gaps of the layout, the text goes by the parts' breadth.</summary>
    private double Letters => breadth / 4;

    public static string Of(DesignExport export)
    {
        var traced = export.Drawn;
        TellUnit(export);
        var guides = Guides.Of(traced);
        if (guides.Warning is { } warning)
        {
            export.Warn(warning);
        }

        var parts = PartLayout.Parts(traced, guides.Slides, export.Warn);
        var (bore, breadth) = HoleSize.Choose(parts, export);
        var dxf = new DxfWriter(export.Unit, (Assembly, 8), (Outlines, 1), (Holes, 5), (Labels, 3));
        new DxfDrawing(traced, dxf, bore, breadth).Draw(parts, $"{export.Caption}; holes {export.Show(bore, 6)}");
        return dxf.Finish();
    }

    private static void TellUnit(DesignExport export)
    {
        if (export.Unit is not { } unit)
        {
            export.Warn("The drawing has no unit. Give one with --unit, or as 'unit' in the task.");
        }
        else if (unit.Millimetres != 1)
        {
            string factor = Units.Show(QuantityKind.Number, unit.Millimetres, 6);
            export.Note(
                $"The drawing is in {unit.Name}. "
                    + $"To open it in Inkscape, choose 'Manual scale' with the factor {factor}."
            );
        }
    }

    /// <summary>
    /// The contour at a distance from a convex polygon, which may be a single edge: an arc round each corner, and a
    /// straight edge to the next.
    /// </summary>
    private static IEnumerable<(Complex At, double Arc)> Around(List<Complex> corners, double distance)
    {
        Complex Outward(int edge)
        {
            var along = corners[(edge + 1) % corners.Count] - corners[edge % corners.Count];
            return -Complex.ImaginaryOne * along / along.Magnitude;
        }

        foreach (var (k, corner) in corners.Index())
        {
            var before = Outward(k + corners.Count - 1);
            var after = Outward(k);
            yield return (corner + distance * before, Math.Abs((after / before).Phase));
            yield return (corner + distance * after, 0);
        }
    }

    private void Draw(List<Part> parts, string caption)
    {
        DrawAssembly();
        var assembly = Box.Around(traced.Tracks.Select(track => track.Start.Plane));
        Label(new Complex(assembly.Left, assembly.Top + 2 * breadth), 1.5 * Letters, caption);

        var cursor = new Complex(assembly.Left, assembly.Bottom - 2 * breadth);
        foreach (var part in parts)
        {
            var box = Box.Around(part.Hull());
            DrawPart(part, cursor - box.TopLeft);
            Label(cursor + new Complex(0, 0.65 * breadth), Letters, part.Name);
            cursor += box.Width + 1.5 * breadth;
        }
    }

    private void DrawAssembly()
    {
        bool Coincide(Track a, Track b) => a.DistanceTo(b) < traced.Tolerance;
        var edges = traced.Links.SelectMany(Trajectories.Pairs);
        foreach (var (from, to) in edges.Where(edge => !Coincide(edge.A, edge.B)))
        {
            dxf.Line(Assembly, from.Start, to.Start);
        }

        foreach (
            var joint in traced.Tracks.GroupBy(track => traced.Tracks.First(other => Coincide(other, track)).Start)
        )
        {
            var beside = joint.Key with { Plane = joint.Key.Plane + new Complex(bore, bore) / 2 };
            dxf.Circle(Assembly, joint.Key, bore / 2);
            dxf.Text(Labels, beside, Letters, string.Join(", ", joint.Select(track => track.Name)));
        }
    }

    private void DrawPart(Part part, Complex shift)
    {
        dxf.Contour(Outlines, Around(part.Hull().ConvertAll(corner => corner + shift), breadth / 2));
        foreach (var (name, at) in part.Holes)
        {
            dxf.Circle(Holes, new Place(at + shift), bore / 2);
            Label(at + shift + new Complex(0.6 * bore, 0.3 * bore), breadth / 6, name);
        }

        foreach (var (_, from, to) in part.Slots)
        {
            dxf.Contour(Holes, Around([from + shift, to + shift], bore / 2));
        }
    }

    private void Label(Complex at, double height, string text) => dxf.Text(Labels, new Place(at), height, text);
}
