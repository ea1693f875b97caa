using System.Xml.Linq;
using Kinematics.Synthesis;
using static Kinematics.Tasks.Export.Svg;

namespace Kinematics.Tasks.Atlas;

/// <summary>
/// One diagram of an atlas. With an associated linkage, its links bear their roles and show what they become.
/// </summary>
internal sealed record Plate(Chain Chain, string Caption, string Detail, AssociatedLinkage? Linkage = null);

/// <summary>Chains as structural diagrams: a bar or a plate for each link, and a circle for each joint.</summary>
internal static class AtlasSvg
{
    private const int Cell = 230;
    private const int Radius = 84;
    private const int Top = 44;

    /// <summary>The diagrams share this many starts of their layouts, so that a large atlas takes no longer.</summary>
    private const int AllStarts = 6000;
    private const int MostStarts = 90;

    public static string Of(string title, IReadOnlyList<Plate> plates)
    {
        int columns = Math.Clamp((int)Math.Ceiling(Math.Sqrt(plates.Count)), 3, 8);
        int rows = (plates.Count + columns - 1) / columns;
        int starts = Math.Clamp(AllStarts / Math.Max(1, plates.Count), ChainLayout.FewestStarts, MostStarts);
        var chains = plates.Select(plate => plate.Chain).Distinct();
        var layouts = chains.ToDictionary(chain => chain, chain => new ChainLayout(chain).Places(starts));
        XElement InCell(Plate plate, int k)
        {
            var centre = new Complex(k % columns * Cell + Cell / 2, Top + k / columns * Cell + Radius + 10);
            return Draw(plate, centre, Array.ConvertAll(layouts[plate.Chain], place => Radius * place));
        }

        return Document(
            columns * Cell,
            Top + rows * Cell,
            title,
            ("font-family", "sans-serif"),
            ("font-size", 11),
            ("text-anchor", "middle"),
            Element("text", ("x", columns * Cell / 2), ("y", 26), ("font-size", 16), ("fill", Ink), Text(title)),
            plates.Select(InCell)
        );
    }

    private static string At(Complex place) => FormattableString.Invariant($"{place.Real:0.#},{place.Imaginary:0.#}");

    private static XElement Draw(Plate plate, Complex centre, Complex[] places)
    {
        var joints = plate.Chain.Joints;
        var links = Enumerable.Range(0, plate.Chain.Links);
        List<Complex> Corners(int link) =>
            [.. places.Where((_, k) => joints[k].First == link || joints[k].Second == link)];
        return Element(
            "g",
            Translated(At(centre)),
            links.Select(link => DrawLink(plate.Linkage, link, Corners(link))),
            Element("g", links.Select(link => Label(plate.Linkage, link, Corners(link)))),
            joints.Zip(places, (joint, place) => DrawJoint(plate.Linkage, joint.First, joint.Second, place)),
            Element(
                "text",
                ("y", Radius + 20),
                ("font-size", 13),
                ("font-weight", "bold"),
                ("fill", Ink),
                Text(plate.Caption)
            ),
            Element("text", ("y", Radius + 35), ("fill", "#52606d"), Text(plate.Detail))
        );
    }

    private static string? Role(AssociatedLinkage? linkage, int link) =>
        linkage?.Roles.FirstOrDefault(pair => pair.Value == link).Key;

    private static XElement DrawLink(AssociatedLinkage? linkage, int link, List<Complex> corners)
    {
        bool isReplaced = linkage?.Replaced.ContainsKey(link) == true;
        string colour =
            isReplaced ? Accent
            : Role(linkage, link) == "frame" ? Ink
            : linkage?.Passive.Contains(link) == true ? "#b8c2cc"
            : Blue;
        return Element(
            corners.Count > 2 ? "polygon" : "polyline",
            ("points", string.Join(' ', RoundCentre(corners, corner => corner).Select(At))),
            ("fill", colour),
            ("fill-opacity", 0.18),
            ("stroke", colour),
            ("stroke-width", 2.5),
            ("stroke-dasharray", isReplaced ? "5 4" : "none")
        );
    }

    private static XElement Label(AssociatedLinkage? linkage, int link, List<Complex> corners)
    {
        // A bar's label is off its middle, where another bar may cross it.
        var place = corners is [var a, var b] ? 0.62 * a + 0.38 * b : corners.Aggregate(Complex.Add) / corners.Count;
        return Element(
            "text",
            Translated(At(place)),
            ("y", 4),
            Haloed(3.5),
            Text(Role(linkage, link) ?? $"{link + 1}")
        );
    }

    private static XElement DrawJoint(AssociatedLinkage? linkage, int first, int second, Complex place)
    {
        bool slides = linkage?.Sliders.Any(slider => slider == (first, second) || slider == (second, first)) == true;
        var shape = slides ? ("d", "M-7 -5 H7 V5 H-7 Z") : ("r", "3.5");
        return Element(slides ? "path" : "circle", Translated(At(place)), shape, Pin(1.3));
    }
}
