using System.Xml.Linq;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>The rectangle to which percentages refer, in the units of what it holds.</summary>
internal sealed record SvgViewport(double Width, double Height)
{
    private const double MillimetresPerPixel = 25.4 / 96;

    private static readonly SvgViewport Unknown = new(double.NaN, double.NaN);

    private static readonly DrawingUnit[] Units =
    [
        new("mm", 1),
        new("cm", 10),
        new("in", 25.4),
        new("pt", 25.4 / 72),
        new("pc", 25.4 / 6),
        new("Q", 0.25),
    ];

    /// <summary>
    /// The root's map onto the page, with y upwards from its lower left corner, in the units of its viewBox. It also
    /// tells the drawing how large those are.
    /// </summary>
    public static (Affine Map, SvgViewport Inside) OfPage(XElement root, Drawing drawing)
    {
        var box = ViewBox(root);

        // A page that is given in percent or in letters has the size of whatever shows it.
        bool IsRelative(string name) => UnitText(root, name) is "%" or "em" or "ex" or "rem" or "vw" or "vh";
        double? Side(string name) => !IsRelative(name) && Unknown.Find(root, name) is > 0 and var side ? side : null;
        double? aspect = box?.Size.Height / box?.Size.Width;
        double width = Side("width") ?? Side("height") / aspect ?? box?.Size.Width ?? double.NaN;
        double height = Side("height") ?? width * aspect ?? double.NaN;
        var (map, inside) = new SvgViewport(width, height).Fit(root);

        double pixels = map.X.X;
        var unit = Named(UnitText(root, "width")) ?? Named(UnitText(root, "height"));

        // Before version 0.92 Inkscape had 90 pixels to the inch, which only a viewBox makes up for.
        string version = root.Attributes().FirstOrDefault(IsInkscapeVersion)?.Value ?? "";
        bool isDoubtful = box is null && version is ['0', '.', '4', ..] or ['0', '.', '9', '1', ..];
        drawing.Unit =
            unit is null || isDoubtful
                ? null
                : unit with
                {
                    PerNumber = pixels * MillimetresPerPixel / unit.Millimetres,
                };

        bool hasPage = !double.IsNaN(height);
        drawing.Origin = hasPage
            ? "Its y points up from the page's lower left corner."
            : "Its y is reversed, to point up.";
        var upwards = Affine.Matrix(1, 0, 0, -1, 0, hasPage ? height : 0);
        return (Affine.Scaling(1 / pixels, 1 / pixels) * upwards * map, inside);
    }

    /// <summary>A length in the present units, or null if the element does not give it.</summary>
    public double? Find(XElement element, string name)
    {
        if (element.Attribute(name)?.Value.Trim() is not { } text || text is "" or "auto")
        {
            return null;
        }

        var scanner = new SvgScanner(name, text);
        double number = scanner.Number();
        string unit = scanner.Word();
        double? size = unit switch
        {
            "" or "px" => 1,
            "%" => Whole(name) / 100,
            _ => Named(unit)?.Millimetres / MillimetresPerPixel,
        };
        Drawing.Require(
            size is not null && scanner.IsAtEnd,
            $"Its '{name}' is {Drawing.Quoted(text)}. Give a number, alone or with mm, cm, in, pt, pc, px or %."
        );
        Drawing.Require(!double.IsNaN(size.Value), $"Its '{name}' is in percent, but the page has no size.");
        return number * size;
    }

    public double Length(XElement element, string name) => Find(element, name) ?? 0;

    public Point3 Point(XElement element, string x, string y) => new(Length(element, x), Length(element, y));

    /// <summary>The map by which an element's viewBox fills this rectangle, and the viewport within.</summary>
    public (Affine Map, SvgViewport Inside) Fit(XElement element)
    {
        if (ViewBox(element) is not var (corner, box))
        {
            return (Affine.Identity, this);
        }

        string rule = element.Attribute("preserveAspectRatio")?.Value ?? "";
        bool Says(string word) => rule.Contains(word, StringComparison.Ordinal);
        var (x, y) = (Width / box.Width, Height / box.Height);
        if (!Says("none"))
        {
            x = y = Says("slice") ? Math.Max(x, y) : Math.Min(x, y);
        }

        double Share(string axis) =>
            Says(axis + "Min") ? 0
            : Says(axis + "Max") ? 1
            : 0.5;
        var margin = new Point3(Share("x") * (Width - x * box.Width), Share("Y") * (Height - y * box.Height));
        return (Affine.Shift(margin) * Affine.Scaling(x, y) * Affine.Shift(-1 * corner), box);
    }

    private static bool IsInkscapeVersion(XAttribute attribute) =>
        attribute.Name.LocalName == "version"
        && attribute.Name.NamespaceName.Contains("inkscape", StringComparison.Ordinal);

    private static DrawingUnit? Named(string unit) =>
        Array.Find(Units, known => known.Name.Equals(unit, StringComparison.OrdinalIgnoreCase));

    private static string UnitText(XElement root, string name)
    {
        var scanner = new SvgScanner(name, root.Attribute(name)?.Value ?? "");
        scanner.Numbers();
        return scanner.Word();
    }

    private static (Point3 Corner, SvgViewport Size)? ViewBox(XElement element)
    {
        if (element.Attribute("viewBox")?.Value is not { } text || string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return new SvgScanner("viewBox", text).Numbers() is [var x, var y, > 0 and var width, > 0 and var height]
            ? (new Point3(x, y), new SvgViewport(width, height))
            : throw new InvalidDataException("Its 'viewBox' needs four numbers, of which the last two are positive.");
    }

    private double Whole(string name) =>
        name switch
        {
            "r" => double.Hypot(Width, Height) / Math.Sqrt(2),
            "height" or "y" or "y1" or "y2" or "cy" or "ry" => Height,
            _ => Width,
        };
}
