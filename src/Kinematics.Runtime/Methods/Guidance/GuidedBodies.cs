namespace Kinematics.Guidance;

/// <summary>Finds what a task guides, from its names for a point and a link or from their absence.</summary>
internal static class GuidedBodies
{
    /// <summary>The point that is guided unless a task names another.</summary>
    private const string UsualPoint = "P";

    /// <exception cref="InvalidTaskException">The mechanism has no such point or link.</exception>
    public static GuidedBody Of(GuidanceTask task, MechanismInfo info)
    {
        Require.That(
            info.Kernels.Partials.Count > 0,
            "mechanism",
            $"Paths and motions need a planar mechanism with one input and with points, which {info.Name} is not."
        );
        if (task is { Point: null, Link: { } anywhereOn })
        {
            return new GuidedBody(null, GuidedBody.LinkOf(info, anywhereOn, "target.link"));
        }

        if (task.Point is null && !info.Points.Any(point => point.Name == UsualPoint))
        {
            var couplers = info.Links.Where(points => !points.Any(p => info.Points[p].IsFixed)).ToList();
            const string advice = "Name the 'point' to guide, or a 'link' by two of its points.";
            Require.That(couplers.Count == 1, "target", $"{info.Name} has no point {UsualPoint}. {advice}");
            return new GuidedBody(null, (couplers[0][0], couplers[0][1]));
        }

        const string key = "target.point";
        string name = task.Point ?? UsualPoint;
        int guided = GuidedBody.IndexOf(info, name, key);
        (int, int)? link = task.Link is { } named ? GuidedBody.LinkOf(info, named, "target.link") : null;
        var carriers = info.Links.Where(points => points.Contains(guided)).ToList();
        Require.That(!info.Points[guided].IsFixed, key, $"{name} is fixed to the ground.");
        if (link is var (from, to))
        {
            Require.That(
                carriers.Exists(points => points.Contains(from) && points.Contains(to)),
                key,
                $"{name} is not on that link."
            );
        }
        else if (task is MotionTask)
        {
            const string advice = "Name the body's 'link' by two of its points.";
            Require.That(carriers.Count == 1, key, $"{name} does not lie on exactly one link. {advice}");
            link = (carriers[0][0], carriers[0][1]);
        }

        return new GuidedBody(guided, link);
    }
}
