using System.Security;
using System.Xml;
using System.Xml.Linq;

namespace Kinematics.Tasks.Export;

/// <summary>What the animations and the atlases share.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";
    public const string Accent = "#c2410c";
    public const string Blue = "#2563eb";

    /// <summary>A picture on white paper, indented.</summary>
    /// <param name="width">Its width.</param>
    /// <param name="height">Its height.</param>
    /// <param name="title">Its title, as plain text.</param>
    /// <param name="attributes">Further attributes of the whole.</param>
    /// <param name="content">The markup, in which users' text has been through <see cref="Text"/>.</param>
    public static string Document(int width, int height, string title, string attributes, string[] content)
    {
        string markup = $"""
            <svg viewBox="0 0 {width} {height}" width="{width}" height="{height}" {attributes}
                xmlns="http://www.w3.org/2000/svg">
              <title>{Text(title)}</title>
              <rect width="100%" height="100%" fill="white"/>
              {string.Concat(content)}
            </svg>
            """;
        return XElement.Parse(markup) + "\n";
    }

    /// <summary>Corners in their order round their centre, so that their polygon does not cross itself.</summary>
    public static List<T> RoundCentre<T>(List<T> corners, Func<T, Complex> place)
    {
        var centre = corners.Select(place).Aggregate(Complex.Add) / corners.Count;
        return [.. corners.OrderBy(corner => (place(corner) - centre).Phase)];
    }

    /// <summary>Users' text as markup on one line, without the characters that XML cannot hold.</summary>
    public static string Text(string text)
    {
        static bool Fits(Rune rune) => !rune.IsBmp || (rune.Value >= ' ' && XmlConvert.IsXmlChar((char)rune.Value));
        return SecurityElement.Escape(
            string.Concat(text.EnumerateRunes().Select(rune => Fits(rune) ? $"{rune}" : " "))
        );
    }
}
