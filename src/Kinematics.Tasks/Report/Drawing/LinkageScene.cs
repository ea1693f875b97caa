namespace Kinematics.Tasks.Report.Drawing;

/// <summary>A motion as a drawing, from the spec's points and links.</summary>
internal static class LinkageScene
{
    /// <summary>The share within which two rates are one.</summary>
    private const double SameRate = 1e-6;

    public static Scene Of(DesignResult design, Motion motion, string unit, SceneShape[] shapes)
    {
        var info = design.Info;
        if (info.Points.Count == 0)
        {
            return new Scene("Variables", null, Dials.Of(motion), [])
            {
                Note = "The spec has no points, so each variable is shown as a dial or a slide.",
            };
        }

        var traced = new Trajectories(design, motion);
        Joint JointOf(Track track, int index)
        {
            // A guided point that the spec does not name comes last, and has no label.
            string label = index < info.Points.Count ? track.Name : "";
            var places = track.IsFixed ? [track.Start] : track.Places;
            return new Joint(label, track.IsFixed, Array.ConvertAll(places, traced.Item));
        }

        Link LinkOf(List<Track> tracks, IReadOnlyList<int> points) =>
            new(
                [.. tracks.Select(track => traced.Tracks.IndexOf(track))],
                Role(info, variable => TurnsWith(motion, points, variable))
            );

        var sliding = new SlidingJoints(traced, design.Placement.Rotation);
        var skeleton = new Skeleton(
            [.. traced.Tracks.Select(JointOf)],
            [.. traced.Links.Zip(info.Links, LinkOf), .. sliding.Cylinders],
            sliding.Sliders,
            traced.IsSpatial
        );
        return new Scene("Linkage", unit, skeleton, shapes)
        {
            Note = traced.IsSpatial ? "Drag, or use the arrow keys, to turn it." : null,
        };
    }

    /// <summary>The role of a link, which decides its colour, by the variable that it shows.</summary>
    public static string Role(MechanismInfo info, Func<Quantity, bool> shows) =>
        shows(info.Input) ? "input"
        : info.Outputs.Any(shows) ? "output"
        : "coupler";

    /// <summary>Whether a link is on a fixed pivot, and turns at the rate of an angle.</summary>
    private static bool TurnsWith(Motion motion, IReadOnlyList<int> link, Quantity variable)
    {
        var points = link.Select(index => motion.Mechanism.Points[index]).ToList();
        var pivot = points.Find(point => point.IsFixed);
        var pin = points.Find(point => !point.IsFixed);
        if (variable.Kind != QuantityKind.Angle || pivot is null || pin is null)
        {
            return false;
        }

        double LinkRate(int step)
        {
            var arm = motion.Points[pin.Name].Zip(motion.Points[pivot.Name], (a, b) => a[step] - b[step]);
            return Math.Sqrt(arm.Sum(axis => axis.Velocity * axis.Velocity) / arm.Sum(axis => axis.Value * axis.Value));
        }

        // Rates by a distance are per unit of length, so they are judged by their own mean. At a dead centre there
        // are none.
        var rates = motion
            .Trace[variable.Name]
            .Select((jet, step) => (Own: Math.Abs(jet.Velocity), Link: LinkRate(step)))
            .Where(rate => double.IsFinite(rate.Own + rate.Link))
            .ToList();
        double mean = rates.Select(rate => rate.Own).DefaultIfEmpty().Average();
        return rates.TrueForAll(rate => Math.Abs(rate.Link - rate.Own) <= SameRate * (mean + rate.Own));
    }
}
