using System.Numerics;
using System.Xml.Linq;
using Kinematics.Synthesis;
using static Kinematics.Tasks.Export.Svg;

namespace Kinematics.Tasks.Atlas;

/// <summary>One diagram of an atlas. With an associated linkage, its links bear their roles and show what they become.</summary>
internal sealed record Plate(Chain Chain, string Caption, string Detail, AssociatedLinkage? Linkage = null);

/// <summary>Chains as structural diagrams: a bar or a plate for each link, and a circle for each joint.</summary>
internal static class AtlasSvg
{
    private const int Cell = 230,
        Radius = 84,
        Top = 44;
    private const string Ink = "#1f2933";

    public static string Of(string title, IReadOnlyList<Plate> plates)
    {
        int columns = Math.Clamp((int)Math.Ceiling(Math.Sqrt(plates.Count)), 3, 8),
            width = columns * Cell,
            height = Top + (plates.Count + columns - 1) / columns * Cell;
        var layouts = plates
            .Select(plate => plate.Chain)
            .Distinct()
            .ToDictionary(chain => chain, chain => ChainLayout.Of(chain, Math.Clamp(6000 / plates.Count, 3, 90)));
        return Element(
                    "svg",
                    ("viewBox", FormattableString.Invariant($"0 0 {width} {height}")),
                    ("width", width),
                    ("height", height),
                    ("font-family", "sans-serif"),
                    ("font-size", 11),
                    ("text-anchor", "middle"),
                    Element("title", Text(title)),
                    Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
                    Element("text", ("x", width / 2), ("y", 26), ("font-size", 16), ("fill", Ink), Text(title)),
                    plates.Select(
                        (plate, k) =>
                            Element(
                                "g",
                                (
                                    "transform",
                                    FormattableString.Invariant(
                                        $"translate({k % columns * Cell + Cell / 2},{Top + k / columns * Cell + Radius + 10})"
                                    )
                                ),
                                Draw(plate, [.. layouts[plate.Chain].Select(place => Radius * place)])
                            )
                    )
                )
                .ToString() + "\n";
    }

    private static string At(Complex place) => FormattableString.Invariant($"{place.Real:0.#},{place.Imaginary:0.#}");

    private static IEnumerable<XElement> Draw(Plate plate, Complex[] places)
    {
        var (chain, linkage, labels) = (plate.Chain, plate.Linkage, new List<XElement>());
        for (int link = 0; link < chain.Links; link++)
        {
            var corners = places
                .Where((_, joint) => chain.Joints[joint].First == link || chain.Joints[joint].Second == link)
                .ToList();
            var centre = corners.Aggregate(Complex.Add) / corners.Count;
            string? role = linkage?.Roles.FirstOrDefault(pair => pair.Value == link).Key;
            bool isReplaced = linkage?.Replaced.ContainsKey(link) == true;
            string colour =
                isReplaced ? "#c2410c"
                : role == "frame" ? Ink
                : linkage?.Passive.Contains(link) == true ? "#b8c2cc"
                : "#2563eb";
            yield return Element(
                corners.Count > 2 ? "polygon" : "polyline",
                ("points", string.Join(' ', corners.OrderBy(corner => (corner - centre).Phase).Select(At))),
                ("fill", colour),
                ("fill-opacity", 0.18),
                ("stroke", colour),
                ("stroke-width", 2.5),
                ("stroke-dasharray", isReplaced ? "5 4" : "none")
            );
            labels.Add(
                Element(
                    "text",
                    (
                        "transform",
                        $"translate({At(corners.Count > 2 ? centre : 0.62 * corners[0] + 0.38 * corners[1])})"
                    ),
                    ("y", 4),
                    ("fill", Ink),
                    ("stroke", "white"),
                    ("stroke-width", 3.5),
                    ("paint-order", "stroke"),
                    Text(role ?? $"{link + 1}")
                )
            );
        }

        yield return Element("g", labels);
        foreach (var (place, (first, second)) in places.Zip(chain.Joints))
        {
            bool slides =
                linkage?.Sliders.Any(slider => slider == (first, second) || slider == (second, first)) == true;
            yield return Element(
                slides ? "path" : "circle",
                ("transform", $"translate({At(place)})"),
                slides ? ("d", "M-7 -5 H7 V5 H-7 Z") : ("r", "3.5"),
                ("fill", "white"),
                ("stroke", Ink),
                ("stroke-width", 1.3)
            );
        }

        yield return Element(
            "text",
            ("y", Radius + 20),
            ("font-size", 13),
            ("font-weight", "bold"),
            ("fill", Ink),
            Text(plate.Caption)
        );
        yield return Element("text", ("y", Radius + 35), ("fill", "#52606d"), Text(plate.Detail));
    }
}
