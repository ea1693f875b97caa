using System.Xml;
using System.Xml.Linq;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>An SVG file as XML. Nothing that its DOCTYPE names is fetched or expanded.</summary>
internal static partial class SvgMarkup
{
    /// <summary>Where Inkscape, Illustrator, Affinity and LibreCAD keep the name that the user gave.</summary>
    private static readonly string[] Labels = ["label", "data-name", "id", "layername"];

    public static XElement Parse(string text, Drawing drawing)
    {
        // Illustrator names its namespaces by entities. Each becomes a plain word of the same length.
        text = EntityMark().Replace(text, "_");

        // The text is decoded already, and blank lines before the declaration would be an error.
        text = Declaration().Replace(text, match => Visible().Replace(match.Value, " "));
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            Measure(XmlReader.Create(new StringReader(text), settings), drawing);
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            string cause = InputLimits.Shortened(Position().Replace(fault.Message, ""), most: 200);
            string place = fault.LineNumber > 0 ? Place(fault.LineNumber, fault.LinePosition) : "";
            throw drawing.Fault($"The file is not sound XML. {cause}", place);
        }
    }

    public static string PlaceOf(IXmlLineInfo element) => Place(element.LineNumber, element.LinePosition - 1);

    public static string TextOf(XElement element) =>
        string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value));

    /// <summary>An element's label, title and id, in that order.</summary>
    public static string[] NamesOf(XElement element)
    {
        var labels = element.Attributes().Where(known => known.Name != "id" && Labels.Contains(known.Name.LocalName));
        string?[] names =
        [
            .. labels.Select(label => label.Value),
            element.Elements().FirstOrDefault() is { Name.LocalName: "title" } title ? TextOf(title) : null,
            element.Attribute("id")?.Value,
        ];
        return [.. names.Select(name => name?.Trim() ?? "").Where(name => name != "").Distinct()];
    }

    /// <summary>The value of an attribute in any namespace.</summary>
    public static string? Find(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    // Before the tree is built, so that a refusal takes little memory.
    private static void Measure(XmlReader reader, Drawing drawing)
    {
        using (reader)
        {
            var position = (IXmlLineInfo)reader;
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    drawing.Count(1);
                    drawing.CheckDepth(reader.Depth, PlaceOf(position));
                }
            }
        }
    }

    private static string Place(int line, int column) => FormattableString.Invariant($"({line},{column})");

    [GeneratedRegex(@"&(?!#|(amp|lt|gt|quot|apos);)")]
    private static partial Regex EntityMark();

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*>")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\S")]
    private static partial Regex Visible();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
