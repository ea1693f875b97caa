using System.Xml.Linq;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>
/// Walks the elements of an SVG file that are drawn. The SVG libraries for .NET keep coordinates in single precision
/// and forget their lines in the file, so they serve neither the geometry nor the messages.
/// </summary>
internal sealed class SvgReader
{
    /// <summary>So many characters of attributes take about as long to read as one part.</summary>
    private const int CharactersOfPart = 256;

    private readonly Drawing drawing;
    private readonly XElement root;
    private readonly SvgStyles styles;
    private readonly Dictionary<string, XElement> byId = [];

    private SvgReader(Drawing drawing, XElement root)
    {
        this.drawing = drawing;
        this.root = root;
        styles = new SvgStyles(root);
        foreach (var id in root.Descendants().Attributes("id"))
        {
            byId.TryAdd(id.Value, id.Parent!);
        }
    }

    public static Drawing Read(string path, string text)
    {
        var drawing = new Drawing(path) { IsPicture = true };
        var root = SvgMarkup.Parse(text, drawing);
        try
        {
            Drawing.Require(root.Name.LocalName == "svg", "It is not the element svg.");
            var (map, view) = SvgViewport.OfPage(root, drawing);
            Drawing.Require(
                root.Attribute("transform") is null,
                "Programs differ on its 'transform'. Move that to a group."
            );
            new SvgReader(drawing, root).Visit(root, new Context(map, view));
            return drawing;
        }
        catch (InvalidDataException fault)
        {
            throw drawing.Fault($"The page cannot be read. {fault.Message}", SvgMarkup.PlaceOf(root));
        }
    }

    private static bool IsBackground(XElement element) =>
        element.Name.LocalName == "rect"
        && element.Attribute("width")?.Value == "100%"
        && element.Attribute("height")?.Value == "100%";

    private static Context Styled(Context outer, Dictionary<string, string> style)
    {
        bool Inherited(string property, bool fromOuter, params string[] none) =>
            style.GetValueOrDefault(property) is { } value and not "inherit" ? !none.Contains(value) : fromOuter;

        bool isClear =
            double.TryParse(style.GetValueOrDefault("opacity"), CultureInfo.InvariantCulture, out double opacity)
            && opacity == 0;
        return outer with
        {
            Depth = outer.Depth + 1,
            IsDisplayed = outer.IsDisplayed && style.GetValueOrDefault("display") != "none" && !isClear,
            IsVisible = Inherited("visibility", outer.IsVisible, "hidden", "collapse"),
            IsFilled = Inherited("fill", outer.IsFilled, "none", "transparent"),
            IsStroked = Inherited("stroke", outer.IsStroked, "none", "transparent"),
        };
    }

    private static Affine TransformOf(Dictionary<string, string> style)
    {
        if (!style.TryGetValue("transform", out string? transform))
        {
            return Affine.Identity;
        }

        Drawing.Require(
            style.GetValueOrDefault("transform-origin") is null or "0 0" or "0px 0px"
                && style.GetValueOrDefault("transform-box") is null or "view-box",
            "It has a 'transform-origin' or a 'transform-box'. Give its transform as one matrix instead."
        );
        return SvgTransform.Parse(transform);
    }

    /// <summary>The context of what a group holds. Without marked layers, the outermost named group is one.</summary>
    private static Context Within(XElement group, string[] names, Context context)
    {
        bool isMarked = SvgMarkup.Find(group, "groupmode") == "layer" || SvgMarkup.Find(group, "layername") is not null;
        bool isLayer = isMarked || (context.Layers.Length == 0 && group.Name.LocalName == "g");
        return context with
        {
            Groups = [.. names, .. context.Groups],
            Layers = isLayer ? [.. names, .. context.Layers] : context.Layers,
        };
    }

    private void Visit(XElement element, Context outer, XElement? use = null)
    {
        string tag = element.Name.LocalName;
        drawing.Count(1 + element.Attributes().Sum(attribute => attribute.Value.Length) / CharactersOfPart);
        bool isGroup = tag is "svg" or "g" or "a" or "switch" or "use" || (tag == "symbol" && use is not null);
        if (element.Name.Namespace != root.Name.Namespace || !(isGroup || SvgShapes.Has(tag)))
        {
            if (tag is "text" or "image" or "flowRoot")
            {
                drawing.PassOver(tag);
            }

            return;
        }

        if (IsBackground(element))
        {
            drawing.PassOver("background");
            return;
        }

        var style = styles.Of(element);
        var context = Styled(outer, style);
        bool isPainted = isGroup || context.IsFilled || context.IsStroked || !styles.IsWhole;
        var shape = new Shape(tag, SvgMarkup.PlaceOf(element))
        {
            Names = element == root ? [] : SvgMarkup.NamesOf(element),
            Groups = context.Groups,
            Layers = context.Layers,
            IsHidden = !context.IsDisplayed || !context.IsVisible || !isPainted,
        };
        drawing.CheckDepth(context.Depth, shape.Place);
        drawing.Attempt(shape, () =>
        {
            context = context with { Map = context.Map * TransformOf(style) };
            if (isGroup)
            {
                VisitGroup(element, Within(element, shape.Names, context), use);
            }
            else
            {
                SvgShapes.Draw(element, context.View, new SvgPath(drawing, shape, context.Map));
            }
        });
    }

    private void VisitGroup(XElement group, Context context, XElement? use)
    {
        string tag = group.Name.LocalName;
        var view = context.View;
        if (tag == "use")
        {
            var shift = Affine.Shift(view.Point(group, "x", "y"));
            Visit(Original(group), context with { Map = context.Map * shift }, group);
            return;
        }

        if (tag is "svg" or "symbol" && group != root)
        {
            double Side(string name, double whole) =>
                (use is null ? null : view.Find(use, name)) ?? view.Find(group, name) ?? whole;
            var (fit, inside) = new SvgViewport(Side("width", view.Width), Side("height", view.Height)).Fit(group);
            context = context with
            {
                Map = context.Map * Affine.Shift(view.Point(group, "x", "y")) * fit,
                View = inside,
            };
        }

        // A switch shows its first child that needs no extension, such as Illustrator's own data.
        static bool IsChoice(XElement child) =>
            child.Attribute("requiredExtensions") is null
            && child.Name.LocalName is not ("title" or "desc" or "metadata" or "foreignObject");
        foreach (var child in tag == "switch" ? group.Elements().Where(IsChoice).Take(1) : group.Elements())
        {
            Visit(child, context);
        }
    }

    private XElement Original(XElement use)
    {
        string link = SvgMarkup.Find(use, "href")?.Trim() ?? "";
        return link.StartsWith('#') && byId.TryGetValue(link[1..], out var original)
            ? original
            : throw new InvalidDataException($"It copies {Drawing.Quoted(link)}, which is not in this file.");
    }

    /// <summary>What an element inherits.</summary>
    private sealed record Context(Affine Map, SvgViewport View)
    {
        public int Depth { get; init; }

        public string[] Groups { get; init; } = [];

        public string[] Layers { get; init; } = [];

        public bool IsDisplayed { get; init; } = true;

        public bool IsVisible { get; init; } = true;

        public bool IsFilled { get; init; } = true;

        public bool IsStroked { get; init; }
    }
}
