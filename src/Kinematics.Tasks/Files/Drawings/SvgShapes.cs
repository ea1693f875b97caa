using System.Xml.Linq;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Paths and the basic shapes, which begin and run as SVG 2 says in its chapter 10.</summary>
internal static class SvgShapes
{
    public static bool Has(string tag) =>
        tag is "path" or "line" or "polyline" or "polygon" or "rect" or "circle" or "ellipse";

    public static void Draw(XElement element, SvgViewport view, SvgPath path)
    {
        switch (element.Name.LocalName)
        {
            case "path":
                path.Draw(element.Attribute("d")?.Value is { } data and not "none" ? data : "");
                break;
            case "line":
                path.MoveTo(view.Point(element, "x1", "y1"));
                path.LineTo(view.Point(element, "x2", "y2"));
                path.Lift(isClosed: false);
                break;
            case "rect":
                Rectangle(element, view, path);
                break;
            case "circle":
                Ellipse(view.Point(element, "cx", "cy"), view.Point(element, "r", "r"), path);
                break;
            case "ellipse":
                Ellipse(view.Point(element, "cx", "cy"), Radii(element, view), path);
                break;
            default:
                Polyline(element, path);
                break;
        }
    }

    private static Point3 Radii(XElement element, SvgViewport view)
    {
        var (x, y) = (view.Find(element, "rx"), view.Find(element, "ry"));
        return new Point3(x ?? y ?? 0, y ?? x ?? 0);
    }

    private static void Ellipse(Point3 centre, Point3 radii, SvgPath path)
    {
        var (rx, ry, _) = radii;
        if (rx <= 0 || ry <= 0)
        {
            return;
        }

        path.MoveTo(centre + new Point3(rx, 0));
        foreach (var quarter in new Point3[] { new(0, ry), new(-rx, 0), new(0, -ry), new(rx, 0) })
        {
            path.ArcTo(centre + quarter, rx, ry);
        }

        path.Close();
    }

    private static void Rectangle(XElement element, SvgViewport view, SvgPath path)
    {
        var (left, top, _) = view.Point(element, "x", "y");
        var (width, height, _) = view.Point(element, "width", "height");
        if (width <= 0 || height <= 0)
        {
            return;
        }

        var (right, bottom) = (left + width, top + height);
        var radii = Radii(element, view) is { X: > 0, Y: > 0 } given ? given : default;
        var (rx, ry) = (Math.Min(radii.X, width / 2), Math.Min(radii.Y, height / 2));
        void Side(Point3 end, Point3 afterCorner)
        {
            path.LineTo(end);
            path.ArcTo(afterCorner, rx, ry);
        }

        path.MoveTo(new Point3(left + rx, top));
        Side(new(right - rx, top), new(right, top + ry));
        Side(new(right, bottom - ry), new(right - rx, bottom));
        Side(new(left + rx, bottom), new(left, bottom - ry));
        Side(new(left, top + ry), new(left + rx, top));
        path.Close();
    }

    private static void Polyline(XElement element, SvgPath path)
    {
        var points = new SvgScanner("points", element.Attribute("points")?.Value ?? "");
        if (points.IsAtEnd)
        {
            return;
        }

        path.MoveTo(points.Point());
        while (!points.IsAtEnd)
        {
            path.LineTo(points.Point());
        }

        if (element.Name.LocalName == "polygon")
        {
            path.Close();
        }

        path.Lift(isClosed: false);
    }
}
