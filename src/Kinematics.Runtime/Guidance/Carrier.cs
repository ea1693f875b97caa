using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>What a task guides, by the indices of the spec's points: a named point, a link, or both. One that is absent is -1.</summary>
internal readonly record struct Carrier(int Point, int From, int To)
{
    public bool HasLink => From >= 0;

    public static Carrier Of(GuidanceTask task, MechanismInfo info)
    {
        if (info.Kernels.Partials.Count == 0)
        {
            throw new InvalidTaskException(
                "mechanism",
                $"Paths and motions need a planar mechanism with one input and with points, which {info.Name} is not."
            );
        }

        if (task is { Point: null, Link: null } && !info.Points.Any(p => p.Name == "P"))
        {
            return info.Links.Where(points => !points.Any(p => info.Points[p].IsFixed)).ToList() is [var coupler]
                ? new Carrier(-1, coupler[0], coupler[1])
                : throw new InvalidTaskException(
                    "target",
                    $"{info.Name} has no point P. Name the 'point' to guide, or a 'link' by two of its points."
                );
        }

        int point = task is { Point: null, Link: not null } ? -1 : IndexOf(info, task.Point ?? "P", "target.point");
        var (from, to) = task.Link is { } link ? LinkOf(info, link, "target.link") : (-1, -1);
        var links = info
            .Links.Where(points =>
                points.Contains(point) && (from < 0 || (points.Contains(from) && points.Contains(to)))
            )
            .ToList();
        string? fault =
            point < 0 ? null
            : info.Points[point].IsFixed ? "is fixed to the ground"
            : from >= 0 && links.Count == 0 ? "is not on that link"
            : task is MotionTask && from < 0 && links.Count != 1
                ? "does not lie on exactly one link. Name the body's 'link' by two of its points"
            : null;
        if (fault is not null)
        {
            throw new InvalidTaskException("target.point", $"{info.Points[point].Name} {fault}.");
        }

        return task is MotionTask && from < 0
            ? new Carrier(point, links[0][0], links[0][1])
            : new Carrier(point, from, to);
    }

    public static int IndexOf(MechanismInfo info, string name, string key) =>
        info.Points.Select(p => p.Name).ToList().IndexOf(name) is >= 0 and var index
            ? index
            : throw new InvalidTaskException(
                key,
                $"{info.Name} has no point '{name}'. Its points are {string.Join(", ", info.Points.Select(p => p.Name))}."
            );

    public static (int From, int To) LinkOf(MechanismInfo info, (string From, string To) link, string key)
    {
        var (from, to) = (IndexOf(info, link.From, key), IndexOf(info, link.To, key));
        return from != to && info.Links.Any(points => points.Contains(from) && points.Contains(to))
            ? (from, to)
            : throw new InvalidTaskException(
                key,
                $"{link.From} and {link.To} are not two points of one link. The links are {string.Join("; ", info.Links.Select(points => string.Join(' ', points.Select(p => info.Points[p].Name))))}."
            );
    }

    /// <summary>One point's position and velocity, from what a tracker observes.</summary>
    public static (Complex Position, Complex Velocity) Read(MechanismInfo info, ReadOnlySpan<Jet> observed, int point)
    {
        var (x, y) = (observed[info.Measures.Count + 2 * point], observed[info.Measures.Count + 2 * point + 1]);
        return (new Complex(x.Value, y.Value), new Complex(x.Velocity, y.Velocity));
    }

    /// <summary>The frame of the link, and the guided point with its velocity, in the spec's plane.</summary>
    public (Frame Link, Complex Position, Complex Velocity) Read(
        MechanismInfo info,
        ReadOnlySpan<Jet> observed,
        Complex attachment
    )
    {
        var (from, to) = HasLink ? (Read(info, observed, From), Read(info, observed, To)) : default;
        var link = new Frame(from.Position, (to.Position - from.Position).Phase);
        var arm = link.Place(attachment) - link.Origin;
        var (position, velocity) =
            Point >= 0
                ? Read(info, observed, Point)
                : (
                    link.Origin + arm,
                    from.Velocity
                        + Plane.Left(arm) * ((to.Velocity - from.Velocity) / (to.Position - from.Position)).Imaginary
                );
        return (link, position, velocity);
    }
}
