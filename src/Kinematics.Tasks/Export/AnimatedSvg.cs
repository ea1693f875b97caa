using System.Numerics;
using System.Xml.Linq;
using Kinematics.Tasks.Saved;
using static Kinematics.Tasks.Export.Svg;

namespace Kinematics.Tasks.Export;

/// <summary>The linkage in motion, animated without script, so that it also plays as an image.</summary>
internal sealed class AnimatedSvg
{
    private const int Width = 640,
        MostFrames = 120,
        MostTargets = 2000,
        Margin = 36;
    private const string Ink = "#1f2933",
        Accent = "#c2410c";

    private static readonly string[] Colours = ["#2563eb", "#0d9488", "#7c3aed", "#b45309", "#be185d", "#4d7c0f"];

    private readonly Trajectories film;
    private readonly int[] frames;
    private readonly Complex corner;
    private readonly double scale;
    private readonly double height;

    private AnimatedSvg(Trajectories film, List<Place> targets)
    {
        this.film = film;
        int count = Math.Min(MostFrames, film.Steps - 1);
        frames = [.. Enumerable.Range(0, count + 1).Select(k => k * (film.Steps - 1) / Math.Max(1, count))];
        bool returns = film.Tracks.TrueForAll(track => track.Places[0].DistanceTo(track.Places[^1]) < 1e-6 * film.Size);
        frames = returns ? frames : [.. frames, .. frames.Reverse().Skip(1)];

        var seen = film
            .Tracks.SelectMany(track => track.Places)
            .Concat(targets)
            .Select(Project)
            .DefaultIfEmpty()
            .ToList();
        corner = new Complex(seen.Min(p => p.Real), seen.Max(p => p.Imaginary));
        var (wide, tall) = (seen.Max(p => p.Real) - corner.Real, corner.Imaginary - seen.Min(p => p.Imaginary));
        scale = (Width - 2 * Margin) / Math.Max(Math.Max(wide, tall), 1e-9 * film.Size);
        (corner, height) = (
            corner - ((Width - 2 * Margin) / scale - wide) / 2,
            Math.Ceiling(tall * scale) + 3 * Margin
        );
    }

    public static string Of(SavedResult result, string caption, Trajectories film)
    {
        var rows = (
            result.Document.Find("target")?.Find("points") ?? result.Document.Find("target")?.Find("poses")
        )?.Items() ?? [];
        var targets = rows.Where((_, k) => k % (1 + rows.Count / MostTargets) == 0)
            .Select(row =>
                row.Numbers() is [var x, var y, ..]
                    ? new Place(new Complex(x, y))
                    : throw row.Fault("Expected x and y.")
            )
            .ToList();
        return new AnimatedSvg(film, targets).Draw(Text(caption), targets);
    }

    private string Draw(string caption, List<Place> targets) =>
        Element(
                "svg",
                ("viewBox", FormattableString.Invariant($"0 0 {Width} {height}")),
                ("width", Width),
                ("height", height),
                ("role", "img"),
                ("font-family", "sans-serif"),
                ("font-size", 13),
                Element("title", caption),
                Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
                Element("text", ("x", 12), ("y", 22), ("fill", Ink), caption),
                film.Tracks.Where(track => !track.IsFixed)
                    .Select(track =>
                        Element(
                            "polyline",
                            ("points", Points(frames.Distinct().Select(step => track.Places[step]))),
                            ("fill", "none"),
                            ("stroke", "#9aa5b1"),
                            ("stroke-dasharray", "3 3")
                        )
                    ),
                targets.Select(target =>
                    Element("circle", ("transform", $"translate({Points([target])})"), ("r", 3), ("fill", Accent))
                ),
                film.Tracks.Where(track => track.IsFixed)
                    .Select(track =>
                        Element(
                            "path",
                            ("transform", $"translate({Points([track.Places[0]])})"),
                            ("d", "M0 0 L-10 17 H10 Z M-15 17 H15"),
                            ("fill", "#e4e7eb"),
                            ("stroke", Ink)
                        )
                    ),
                film.Links.Select(
                    (link, k) =>
                        Element(
                            "polygon",
                            ("points", Outline(link, 0)),
                            ("fill", Colours[k % Colours.Length]),
                            ("fill-opacity", 0.15),
                            ("stroke", Colours[k % Colours.Length]),
                            ("stroke-width", 5),
                            ("stroke-linejoin", "round"),
                            Animation("animate", "points", step => Outline(link, step))
                        )
                ),
                film.Tracks.GroupBy(track => Points(frames.Select(step => track.Places[step])))
                    .Select(same =>
                        Element(
                            "g",
                            ("transform", $"translate({Points([same.First().Places[0]])})"),
                            Element("circle", ("r", 4.5), ("fill", "white"), ("stroke", Ink), ("stroke-width", 1.5)),
                            Element(
                                "text",
                                ("x", 8),
                                ("y", -8),
                                ("fill", Ink),
                                ("stroke", "white"),
                                ("stroke-width", 3),
                                ("paint-order", "stroke"),
                                string.Join(", ", same.Select(track => track.Name))
                            ),
                            same.First().IsFixed
                                ? ""
                                : Animation(
                                    "animateTransform",
                                    "transform",
                                    step => Points([same.First().Places[step]]),
                                    ("type", "translate")
                                )
                        )
                    )
            )
            .ToString() + "\n";

    private XElement Animation(string element, string attribute, Func<int, string> value, params object[] more) =>
        Element(
            element,
            [
                ("attributeName", attribute),
                ("values", string.Join(';', frames.Select(value))),
                ("dur", "5s"),
                ("repeatCount", "indefinite"),
                .. more,
            ]
        );

    // The corners go round their centre in the first pose, so that a link of four or more points does not cross itself.
    private string Outline(List<Track> link, int step)
    {
        var centre = link.Aggregate(Complex.Zero, (sum, track) => sum + Project(track.Places[0])) / link.Count;
        return Points(
            link.OrderBy(track => (Project(track.Places[0]) - centre).Phase).Select(track => track.Places[step])
        );
    }

    private string Points(IEnumerable<Place> places) =>
        string.Join(
            ' ',
            places
                .Select(place => scale * (Project(place) - corner))
                .Select(p => FormattableString.Invariant($"{Margin + p.Real:0.##},{1.6 * Margin - p.Imaginary:0.##}"))
        );

    // A spatial linkage is seen from 30° round and 25° up.
    private Complex Project(Place place) =>
        !film.IsSpatial ? place.Plane
        : place.Plane * Complex.FromPolarCoordinates(1, -Math.PI / 6) is var turned
            ? new Complex(turned.Real, turned.Imaginary * Math.Sin(0.44) + place.Height * Math.Cos(0.44))
        : default;
}
