using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Kinematics.Tasks.Export;

/// <summary>What the animations and the atlases share.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";
    public const string Accent = "#c2410c";
    public const string Blue = "#2563eb";

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>A picture on white paper.</summary>
    public static string Document(int width, double height, string title, params object[] content)
    {
        var viewBox = ("viewBox", FormattableString.Invariant($"0 0 {width} {height}"));
        var paper = Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white"));
        return Element(
                "svg",
                [viewBox, ("width", width), ("height", height), Element("title", Text(title)), paper, .. content]
            ) + "\n";
    }

    /// <summary>A pair among the content is an attribute.</summary>
    public static XElement Element(string name, params object[] content) =>
        new(
            Space + name,
            content.Select(item => item is (string key, object value) ? new XAttribute(key, value) : item)
        );

    public static XAttribute Translated(string point) => new("transform", $"translate({point})");

    /// <summary>The look of a joint's marker.</summary>
    public static XAttribute[] Pin(double line) =>
        [new("fill", "white"), new("stroke", Ink), new("stroke-width", line)];

    /// <summary>The look of text with a white rim, which can be read over lines.</summary>
    public static XAttribute[] Haloed(double rim) =>
        [new("fill", Ink), new("stroke", "white"), new("stroke-width", rim), new("paint-order", "stroke")];

    /// <summary>Corners in their order round their centre, so that their polygon does not cross itself.</summary>
    public static List<T> RoundCentre<T>(List<T> corners, Func<T, Complex> place)
    {
        var centre = corners.Select(place).Aggregate(Complex.Add) / corners.Count;
        return [.. corners.OrderBy(corner => (place(corner) - centre).Phase)];
    }

    /// <summary>Users' text on one line, without the characters that XML cannot hold.</summary>
    public static string Text(string text)
    {
        static bool Fits(Rune rune) => !rune.IsBmp || (rune.Value >= ' ' && XmlConvert.IsXmlChar((char)rune.Value));
        return string.Concat(text.EnumerateRunes().Select(rune => Fits(rune) ? rune.ToString() : " "));
    }
}
