using Kinematics.Tasks.Files.Drawings;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// A curve that a task keeps in an SVG or DXF file. Its polyline takes the place of the file's name in [target], and of
/// the keys that describe the file, so that it is read like a written one.
/// </summary>
internal static class TargetDrawing
{
    public static readonly string[] Keys = ["layer", "shape", "join", "scale", "reverse"];

    /// <summary>Loads "curve" if it names a drawing, and then gives the notice of what was taken.</summary>
    public static string? Load(Entry root)
    {
        var target = root.Required("target");
        var name = target.Find("curve");
        if (name is not { IsText: true } || DrawingFile.Read(name.ExistingFile()) is not { } drawing)
        {
            FirstOf(target, Keys)?.Refuse("This describes a drawing, but 'curve' names no SVG or DXF file.");
            return null;
        }

        FirstOf(target, TargetFile.Keys)?.Refuse("This describes a table, but 'curve' names a drawing. Leave it out.");
        var curve = DrawnCurve.Of(drawing, Options(root, target));

        // A closed task goes back to its first point by itself. An open one must be told to.
        var closed = target.Find("closed") ?? name with { Key = "target.closed", Value = curve.IsClosed };
        var points = curve.IsClosed && closed.Flag() ? curve.Points[..^1] : curve.Points;

        var whole = new Entry(drawing.Path, 0, 0, name.Key, "");
        Entry Listed(List<Entry> items) => whole with { Value = items };
        Entry Point(Complex at) => Listed([whole with { Value = at.Real }, whole with { Value = at.Imaginary }]);

        var items = target.Items();
        items["curve"] = Listed(points.ConvertAll(Point));
        items["closed"] = closed;
        Array.ForEach(Keys, key => items.Remove(key));
        return curve.Notice;
    }

    private static Entry? FirstOf(Entry target, string[] keys) =>
        keys.Select(target.Find).OfType<Entry>().FirstOrDefault();

    private static DrawingOptions Options(Entry root, Entry target)
    {
        string? unit = root.Find("unit")?.Choice(LengthUnit.Names);
        var (layer, join, scale) = (target.Find("layer"), target.Find("join"), target.Find("scale"));
        var options = new DrawingOptions
        {
            Unit = Array.Find(LengthUnit.All, known => known.Name == unit),
            // Many layers are named by a number, as DXF's first is.
            Layer = layer?.Value is double ? layer.Whole().ToString(CultureInfo.InvariantCulture) : layer?.Text(),
            Shapes = target.Find("shape") is { } shape ? Shapes(shape) : [],
            Join = join?.Number(QuantityKind.Length) ?? 0,
            Scale = scale?.Plain(),
            Reverse = target.Find("reverse")?.Flag() ?? false,
        };
        join?.Require(options.Join >= 0, "Expected the widest gap to bridge, 0 or more.");
        scale?.Require(options.Scale is > 1e-30 and < 1e30, "Expected a positive number, from 1e-30 to 1e30.");
        return options;
    }

    private static List<ShapeKey> Shapes(Entry shape)
    {
        static ShapeKey Key(Entry entry) =>
            entry.Value switch
            {
                string name => new ShapeKey(name),
                double => new ShapeKey(Name: null, entry.Whole()),
                _ => throw entry.Fault("Expected a curve's name in quotes or its number, or a list of those."),
            };

        var parts = shape.Value as List<Entry> ?? [shape];
        shape.Require(
            parts.Count is > 0 and <= InputLimits.DrawingGaps,
            $"Expected 1 to {InputLimits.Show(InputLimits.DrawingGaps)} names or numbers of curves."
        );
        return parts.ConvertAll(Key);
    }
}
