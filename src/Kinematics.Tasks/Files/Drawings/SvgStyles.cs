using System.Xml.Linq;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>
/// The properties that an element has by its attributes, its style and the file's style sheets. Of selectors it knows
/// those that drawing programs write: *, tag, .class, tag.class and #id.
/// </summary>
internal sealed partial class SvgStyles
{
    /// <summary>Those that say whether and where a shape shows.</summary>
    private static readonly string[] Properties =
    [
        "display",
        "visibility",
        "opacity",
        "fill",
        "stroke",
        "transform",
        "transform-origin",
        "transform-box",
    ];

    /// <summary>For each selector, its properties with the place in the sheets at which each was last set.</summary>
    private readonly Dictionary<string, Dictionary<string, (int Order, string Value)>> rules = [];

    public SvgStyles(XElement root)
    {
        string sheets = string.Concat(root.Descendants(root.Name.Namespace + "style").Select(SvgMarkup.TextOf));
        IsWhole = !sheets.Contains("@import", StringComparison.Ordinal);
        foreach (var (order, rule) in Comment().Replace(sheets, "").Split('}').Index())
        {
            if (rule.Split('{') is not [.. var heads, var body] || heads.Length == 0)
            {
                continue;
            }

            var declarations = Declarations(body);
            foreach (string selector in heads[^1].Split(',', StringSplitOptions.TrimEntries))
            {
                // A rule within another, such as @media, holds only at times.
                bool isKnown = heads.Length == 1 && SimpleSelector().IsMatch(selector);
                IsWhole &= isKnown || declarations.Count == 0;
                if (isKnown)
                {
                    Add(selector, order, declarations);
                }
            }
        }
    }

    /// <summary>Whether every rule that may matter is understood.</summary>
    public bool IsWhole { get; }

    public Dictionary<string, string> Of(XElement element)
    {
        Dictionary<string, string> style = [];
        foreach (var attribute in element.Attributes().Where(known => Properties.Contains(known.Name.ToString())))
        {
            style[attribute.Name.LocalName] = attribute.Value.Trim();
        }

        // From the least specific selectors to the most.
        string tag = element.Name.LocalName;
        string[] classes = element.Attribute("class")?.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        string[][] ranks =
        [
            ["*"],
            [tag],
            Array.ConvertAll(classes, name => $".{name}"),
            Array.ConvertAll(classes, name => $"{tag}.{name}"),
            [$"#{element.Attribute("id")?.Value}"],
        ];
        foreach (string[] selectors in rules.Count > 0 ? ranks : [])
        {
            var matching = selectors.SelectMany(selector => rules.GetValueOrDefault(selector) ?? []);
            foreach (var (property, (_, value)) in matching.OrderBy(declaration => declaration.Value.Order))
            {
                style[property] = value;
            }
        }

        foreach (var (property, value) in Declarations(element.Attribute("style")?.Value ?? ""))
        {
            style[property] = value;
        }

        return style;
    }

    private static Dictionary<string, string> Declarations(string text)
    {
        Dictionary<string, string> declarations = [];
        foreach (string declaration in text.Split(';'))
        {
            if (declaration.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            {
                if (Properties.Contains(name))
                {
                    declarations[name] = value.Replace("!important", "", StringComparison.Ordinal).Trim();
                }
            }
        }

        return declarations;
    }

    private void Add(string selector, int order, Dictionary<string, string> declarations)
    {
        rules.TryAdd(selector, []);
        foreach (var (property, value) in declarations)
        {
            rules[selector][property] = (order, value);
        }
    }

    [GeneratedRegex(@"/\*[\s\S]*?(\*/|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(\*|\w+|\w*\.[-\w]+|#[-\w]+)$")]
    private static partial Regex SimpleSelector();
}
