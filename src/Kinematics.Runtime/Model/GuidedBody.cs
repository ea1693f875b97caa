using System.Numerics;

namespace Kinematics;

/// <summary>What a task guides, by the indices of the spec's points: a named point, a link, or both.</summary>
/// <param name="Point">The guided point. Without one, it is a point that is attached to the link.</param>
/// <param name="Link">The origin of the link's frame, and a point on its x axis.</param>
internal readonly record struct GuidedBody(int? Point, (int From, int To)? Link)
{
    /// <exception cref="InvalidTaskException">There is no such point.</exception>
    public static int IndexOf(MechanismInfo info, string name, string key)
    {
        var names = info.Points.Select(p => p.Name).ToList();
        Require.That(
            names.Contains(name),
            key,
            $"{info.Name} has no point '{name}'. Its points are {string.Join(", ", names)}."
        );
        return names.IndexOf(name);
    }

    /// <exception cref="InvalidTaskException">There is no such link.</exception>
    public static (int From, int To) LinkOf(MechanismInfo info, (string From, string To) link, string key)
    {
        int from = IndexOf(info, link.From, key);
        int to = IndexOf(info, link.To, key);
        var links = info.Links.Select(points => string.Join(' ', points.Select(p => info.Points[p].Name)));
        Require.That(
            from != to && info.Links.Any(points => points.Contains(from) && points.Contains(to)),
            key,
            $"{link.From} and {link.To} are not two points of one link. The links are {string.Join("; ", links)}."
        );
        return (from, to);
    }

    /// <summary>One point's position and velocity, from what a tracker observes.</summary>
    public static (Complex Position, Complex Velocity) ReadPoint(
        MechanismInfo info,
        ReadOnlySpan<Jet> observed,
        int point
    )
    {
        int row = info.Measures.Count + 2 * point;
        var (x, y) = (observed[row], observed[row + 1]);
        return (new(x.Value, y.Value), new(x.Velocity, y.Velocity));
    }

    /// <summary>The frame of the link, and the guided point with its velocity, in the spec's plane.</summary>
    public (Frame Link, Complex Position, Complex Velocity) Read(
        MechanismInfo info,
        ReadOnlySpan<Jet> observed,
        Complex attachment
    )
    {
        var (link, originVelocity, angularVelocity) = ReadLink(info, observed);
        if (Point is { } point)
        {
            var (position, velocity) = ReadPoint(info, observed, point);
            return (link, position, velocity);
        }

        var arm = link.Place(attachment) - link.Origin;
        return (link, link.Origin + arm, originVelocity + Plane.Left(arm) * angularVelocity);
    }

    /// <summary>The frame of the link and how it moves. Without a link that is the spec's frame, at rest.</summary>
    public (Frame Frame, Complex Velocity, double AngularVelocity) ReadLink(
        MechanismInfo info,
        ReadOnlySpan<Jet> observed
    )
    {
        if (Link is not { } link)
        {
            return default;
        }

        var from = ReadPoint(info, observed, link.From);
        var to = ReadPoint(info, observed, link.To);
        var axis = to.Position - from.Position;
        return (new Frame(from.Position, axis.Phase), from.Velocity, ((to.Velocity - from.Velocity) / axis).Imaginary);
    }
}
