using static System.FormattableString;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>The curve that a task takes from a drawing, as a polyline in the task's unit.</summary>
/// <param name="Points">Its corners. The last of a closed one is the first again.</param>
/// <param name="IsClosed">Whether it is drawn closed.</param>
/// <param name="Notice">What was taken, converted and passed over.</param>
internal sealed record DrawnCurve(List<Complex> Points, bool IsClosed, string Notice)
{
    /// <summary>Ends that are nearer than this share of the curve's size may have been meant to meet.</summary>
    private const double NearlyClosed = 0.05;

    private const int MostKinds = 6;

    /// <exception cref="InputException">The drawing does not settle one plane curve and its size.</exception>
    public static DrawnCurve Of(Drawing drawing, DrawingOptions options)
    {
        var scale = new DrawingScale(drawing, options);
        var chain = new CurveChoice(drawing, options, scale).Choose();
        var corners = chain.Flatten(InputLimits.Targets);
        var extent = Point3.Extent(corners);
        string place = chain.Strokes[0].Shape.Place;
        if (corners.Count > InputLimits.Targets)
        {
            string most = InputLimits.Show(InputLimits.Targets);
            throw drawing.Fault($"The curve takes more than {most} points. Simplify it in the drawing.", place);
        }

        if (extent.Z > chain.Tolerance)
        {
            throw drawing.Fault(
                $"The curve is not level: its z varies by {scale.Distance(extent.Z)}. "
                    + "Export it as a flat view, or project it onto the xy plane.",
                place
            );
        }

        scale.RequireKnown(extent);
        if (options.Reverse)
        {
            corners.Reverse();
        }

        string?[] sentences =
        [
            $"The curve is taken from {Path.GetFileName(drawing.Path)}: {chain.Title}.",
            $"It spans {scale.Sides(extent)}, and {Course(chain, corners, scale)}.",
            scale.Sentence,
            drawing.Origin,
            Flattening(chain, corners, scale),
            Gaps(chain, scale),
            .. chain.Strokes.Select(stroke => stroke.Shape.Remark).Distinct(),
            PassedOver(drawing, chain),
        ];
        string notice = string.Join(' ', sentences.OfType<string>());
        return new DrawnCurve(corners.ConvertAll(corner => scale.Factor * corner.Plane), chain.IsClosed, notice);
    }

    private static string Course(Chain chain, List<Point3> corners, DrawingScale scale)
    {
        string start = scale.Place(corners[0], chain.Size);
        if (!chain.IsClosed)
        {
            return $"runs from {start} to {scale.Place(corners[^1], chain.Size)}";
        }

        double area = corners.Zip(corners.Skip(1), (from, to) => (from - corners[0]).Cross(to - corners[0]).Z).Sum();

        // A figure of eight may turn as much one way as the other.
        string sense =
            Math.Abs(area) < chain.Tolerance * chain.Size ? ""
            : area > 0 ? "anticlockwise "
            : "clockwise ";
        return $"is closed, {sense}from {start}";
    }

    private static string? Flattening(Chain chain, List<Point3> corners, DrawingScale scale)
    {
        bool isBent = chain.Strokes.SelectMany(stroke => stroke.Segments).Any(segment => segment.Hull.Count() > 2);
        return isBent
            ? Invariant($"{corners.Count - 1} straight lines follow it within {scale.Distance(chain.Tolerance, 2)}.")
            : null;
    }

    private static string? Gaps(Chain chain, DrawingScale scale)
    {
        double widest = chain.WidestGap.Width;
        double opening = chain.Start.DistanceTo(chain.End);
        string? bridged = widest > chain.Tolerance ? $"Gaps of up to {scale.Distance(widest, 3)} are bridged." : null;
        return chain.IsClosed || opening > NearlyClosed * chain.Size
            ? bridged
            : $"{bridged} Its ends are drawn {scale.Distance(opening, 3)} apart; closed = true joins them.".TrimStart();
    }

    private static string? PassedOver(Drawing drawing, Chain chain)
    {
        var taken = chain.Strokes.ToHashSet();
        int hidden = drawing.Strokes.Count(stroke => stroke.Shape.IsHidden && !taken.Contains(stroke));
        List<string> kinds =
        [
            .. drawing.PassedOver.Take(MostKinds).Select(kind => Invariant($"{kind.Value} {kind.Key}")),
        ];
        if (hidden > 0)
        {
            kinds.Add(Invariant($"{hidden} hidden"));
        }

        string more = drawing.PassedOver.Count > MostKinds ? ", and more" : "";
        return kinds.Count > 0 ? $"Passed over: {string.Join(", ", kinds)}{more}." : null;
    }
}
