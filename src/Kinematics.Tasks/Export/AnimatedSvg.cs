using static Kinematics.Tasks.Export.Svg;

namespace Kinematics.Tasks.Export;

/// <summary>The linkage in motion, animated without script, so that it also plays as an image.</summary>
internal sealed class AnimatedSvg
{
    private const int Width = 640;
    private const int Margin = 36;
    private const int InnerWidth = Width - 2 * Margin;

    /// <summary>The caption stands above this.</summary>
    private const double Top = 1.6 * Margin;
    private const int MostFrames = 120;
    private const int MostTargets = 2000;

    /// <summary>A point that ends within this share of the linkage's size from its start has come back.</summary>
    private const double Returned = 1e-6;

    /// <summary>The least share of the linkage's size that the picture spans, so that its scale is finite.</summary>
    private const double LeastSpan = 1e-9;

    // A spatial linkage is seen from 30° round and about 25° up.
    private const double Azimuth = Math.PI / 6;
    private const double Elevation = 0.44;

    private static readonly string[] Colours = [Blue, "#0d9488", "#7c3aed", "#b45309", "#be185d", "#4d7c0f"];

    private readonly Trajectories traced;
    private readonly Place[] targets;

    /// <summary>Whether the targets are the corners of one line.</summary>
    private readonly bool isCurve;

    /// <summary>The step that each frame of the animation shows.</summary>
    private readonly int[] frames;
    private readonly Complex topLeft;
    private readonly double scale;
    private readonly int height;

    public AnimatedSvg(Trajectories traced, TargetRecord? target)
    {
        this.traced = traced;
        var outline = target?.Outline(MostTargets / 2);
        var allTargets = outline ?? target?.Places() ?? [];
        isCurve = outline is not null;
        targets = [.. allTargets.Chunk(1 + allTargets.Length / MostTargets).Select(near => new Place(near[0]))];
        frames = Frames();

        var box = Box.Around(traced.Tracks.SelectMany(track => track.Places).Concat(targets).Select(Project));
        scale = InnerWidth / Math.Max(Math.Max(box.Width, box.Height), LeastSpan * traced.Size);
        topLeft = box.TopLeft - (InnerWidth / scale - box.Width) / 2;
        height = (int)Math.Ceiling(box.Height * scale) + 3 * Margin;
    }

    public string Draw(string caption)
    {
        // Points that always lie together share a marker.
        var joints = traced.Tracks.GroupBy(track => Points(frames.Select(step => track.Places[step])));
        string[] content =
        [
            $"""<text x="12" y="22" fill="{Ink}">{Text(caption)}</text>""",
            .. traced.Tracks.Where(track => !track.IsFixed).Select(DrawPath),
            .. isCurve ? [DrawCurve()] : targets.Select(DrawTarget),
            .. traced.Tracks.Where(track => track.IsFixed).Select(DrawPivot),
            .. traced.Links.Select(DrawLink),
            .. joints.Select(DrawJoint),
        ];
        return Document(Width, height, caption, "role='img' font-family='sans-serif' font-size='13'", content);
    }

    /// <summary>A motion that does not come back to its start plays there and back.</summary>
    private int[] Frames()
    {
        int last = traced.Steps - 1;
        int count = Math.Min(MostFrames, last);
        int[] forwards = [0, .. Enumerable.Range(1, count).Select(k => k * last / count)];
        bool Returns(Track track) => track.Start.DistanceTo(track.Places[last]) < Returned * traced.Size;
        return traced.Tracks.TrueForAll(Returns) ? forwards : [.. forwards, .. forwards.Reverse().Skip(1)];
    }

    private string DrawTarget(Place target) =>
        $"""<circle transform="translate({Point(target)})" r="3" fill="{Accent}"/>""";

    private string DrawCurve() =>
        $"""<polyline points="{Points(targets)}" fill="none" stroke="{Accent}" stroke-dasharray="5 4"/>""";

    private string DrawPath(Track track)
    {
        string points = Points(frames.Distinct().Select(step => track.Places[step]));
        return $"""<polyline points="{points}" fill="none" stroke="#9aa5b1" stroke-dasharray="3 3"/>""";
    }

    private string DrawPivot(Track track) =>
        $"""
            <path transform="translate({Point(track.Start)})" d="M0 0 L-10 17 H10 Z M-15 17 H15"
                fill="#e4e7eb" stroke="{Ink}"/>
            """;

    private string DrawLink(List<Track> link, int index)
    {
        string colour = Colours[index % Colours.Length];
        var corners = RoundCentre(link, track => Project(track.Start));
        string Outline(int step) => Points(corners.Select(track => track.Places[step]));
        return $"""
            <polygon points="{Outline(0)}" fill="{colour}" fill-opacity="0.15"
                stroke="{colour}" stroke-width="5" stroke-linejoin="round">
              <animate attributeName="points" {Animated(Outline)}/>
            </polygon>
            """;
    }

    private string DrawJoint(IEnumerable<Track> together)
    {
        var track = together.First();
        string names = Text(string.Join(", ", together.Select(point => point.Name)));
        string places = Animated(step => Point(track.Places[step]));
        string motion = $"""<animateTransform attributeName="transform" {places} type="translate"/>""";
        return $"""
            <g transform="translate({Point(track.Start)})">
              <circle r="4.5" fill="white" stroke="{Ink}" stroke-width="1.5"/>
              <text x="8" y="-8" fill="{Ink}" stroke="white" stroke-width="3" paint-order="stroke">{names}</text>
              {(track.IsFixed ? "" : motion)}
            </g>
            """;
    }

    /// <summary>The attributes of an animation that has a value for each frame.</summary>
    private string Animated(Func<int, string> value) =>
        $"values='{string.Join(';', frames.Select(value))}' dur='5s' repeatCount='indefinite'";

    private string Points(IEnumerable<Place> places) => string.Join(' ', places.Select(Point));

    private string Point(Place place)
    {
        var offset = scale * (Project(place) - topLeft);
        return FormattableString.Invariant($"{Margin + offset.Real:0.##},{Top - offset.Imaginary:0.##}");
    }

    private Complex Project(Place place)
    {
        if (!traced.IsSpatial)
        {
            return place.Plane;
        }

        var turned = place.Plane * Complex.FromPolarCoordinates(1, -Azimuth);
        return new Complex(turned.Real, turned.Imaginary * Math.Sin(Elevation) + place.Height * Math.Cos(Elevation));
    }
}
