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
        string InCell(Plate plate, int k)
        {
            var centre = new Complex(k % columns * Cell + Cell / 2, Top + k / columns * Cell + Radius + 10);
            return Draw(plate, centre, Array.ConvertAll(layouts[plate.Chain], place => Radius * place));
        }

        int width = columns * Cell;
        string heading = $"""<text x="{width / 2}" y="26" font-size="16" fill="{Ink}">{Text(title)}</text>""";
        const string font = "font-family='sans-serif' font-size='11' text-anchor='middle'";
        return Document(width, Top + rows * Cell, title, font, [heading, .. plates.Select(InCell)]);
    }

    private static string At(Complex place) => FormattableString.Invariant($"{place.Real:0.#},{place.Imaginary:0.#}");

    private static string Draw(Plate plate, Complex centre, Complex[] places)
    {
        var joints = plate.Chain.Joints;
        var links = Enumerable.Range(0, plate.Chain.Links);
        List<Complex> Corners(int link) =>
            [.. places.Where((_, k) => joints[k].First == link || joints[k].Second == link)];
        var bodies = links.Select(link => DrawLink(plate.Linkage, link, Corners(link)));
        var labels = links.Select(link => Label(plate.Linkage, link, Corners(link)));
        var pins = joints.Zip(places, (joint, place) => DrawJoint(plate.Linkage, joint.First, joint.Second, place));
        return $"""
            <g transform="translate({At(centre)})">
              {string.Concat(bodies)}
              <g>{string.Concat(labels)}</g>
              {string.Concat(pins)}
              <text y="{Radius + 20}" font-size="13" font-weight="bold" fill="{Ink}">{Text(plate.Caption)}</text>
              <text y="{Radius + 35}" fill="#52606d">{Text(plate.Detail)}</text>
            </g>
            """;
    }

    private static string? Role(AssociatedLinkage? linkage, int link) =>
        linkage?.Roles.FirstOrDefault(pair => pair.Value == link).Key;

    private static string DrawLink(AssociatedLinkage? linkage, int link, List<Complex> corners)
    {
        bool isReplaced = linkage?.Replaced.ContainsKey(link) == true;
        string colour =
            isReplaced ? Accent
            : Role(linkage, link) == "frame" ? Ink
            : linkage?.Passive.Contains(link) == true ? "#b8c2cc"
            : Blue;
        string shape = corners.Count > 2 ? "polygon" : "polyline";
        string points = string.Join(' ', RoundCentre(corners, corner => corner).Select(At));
        return $"""
            <{shape} points="{points}" fill="{colour}" fill-opacity="0.18"
                stroke="{colour}" stroke-width="2.5" stroke-dasharray="{(isReplaced ? "5 4" : "none")}"/>
            """;
    }

    private static string Label(AssociatedLinkage? linkage, int link, List<Complex> corners)
    {
        // A bar's label is off its middle, where another bar may cross it.
        var place = corners is [var a, var b] ? 0.62 * a + 0.38 * b : corners.Aggregate(Complex.Add) / corners.Count;
        return $"""
            <text transform="translate({At(place)})" y="4" fill="{Ink}" stroke="white" stroke-width="3.5"
                paint-order="stroke">{Text(Role(linkage, link) ?? $"{link + 1}")}</text>
            """;
    }

    private static string DrawJoint(AssociatedLinkage? linkage, int first, int second, Complex place)
    {
        bool slides = linkage?.Sliders.Any(slider => slider == (first, second) || slider == (second, first)) == true;
        var (shape, size) = slides ? ("path", "d='M-7 -5 H7 V5 H-7 Z'") : ("circle", "r='3.5'");
        return $"""
            <{shape} transform="translate({At(place)})" {size} fill="white" stroke="{Ink}" stroke-width="1.3"/>
            """;
    }
}
