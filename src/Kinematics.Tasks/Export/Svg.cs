using System.Xml;
using System.Xml.Linq;

namespace Kinematics.Tasks.Export;

internal static class Svg
{
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>A pair among the content is an attribute.</summary>
    public static XElement Element(string name, params object[] content) =>
        new(
            Space + name,
            content.Select(item => item is (string key, object value) ? new XAttribute(key, value) : item)
        );

    /// <summary>Users' text on one line, without the characters that XML cannot hold.</summary>
    public static string Text(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.IsBmp && (rune.Value < ' ' || !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString()
                )
        );
}
