using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Synthesis;

/// <summary>A crank and the path's points settle the coupler's poses, and those give the output's dyad.</summary>
internal static class PathConstructions
{
    public static List<GuidanceDesign> ThreePoints(Goal goal)
    {
        var (o2, o4, points) = (
            Constructions.Chosen(goal, "O2")!.Value,
            Constructions.Chosen(goal, "O4")!.Value,
            goal.Points
        );
        var motions = goal.IsTimed
            ? [TimedPoses(goal, o2)]
            : CouplerPoses(points, o2, [Constructions.Chosen(goal, "A"), null, null]);
        var designs = Linkages.Ranked(
            motions.Select(motion =>
                Circles.Through([.. motion.Poses.Select(pose => motion.Poses[0].Place(pose.PointAt(o4)))])?.Centre
                    is { } b
                    ? Linkages.FourBar(goal, Linkages.Layouts(motion.Poses, o2, motion.Pin, b, o4))
                    : null
            )
        );
        return designs.Count > 0
            ? designs
            : throw new NoDesignException(
                motions.Count == 0
                    ? "The crank O2-A and the arm from A to the first point cannot reach every point. Move A or O2."
                    : "Seen from the coupler, the places of O4 lie on a line or coincide, so they give no pin B. Move O4."
            );
    }

    /// <summary>Each way in which the crank's pin can be at the same reach from every point, with the pin's first place. At least one of its places is known.</summary>
    public static List<(Frame[] Poses, Complex Pin)> CouplerPoses(Complex[] points, Complex o2, Complex?[] pins)
    {
        int known = Array.FindIndex(pins, pin => pin is not null);
        var (crank, reach) = ((pins[known]!.Value - o2).Magnitude, (pins[known]!.Value - points[known]).Magnitude);
        IEnumerable<Complex[]> ways =
        [
            [],
        ];
        foreach (var (point, pin) in points.Zip(pins))
        {
            Complex[] places = pin is { } given ? [given] : [.. Circles.Pins(o2, crank, point, reach)];
            ways = ways.SelectMany(_ => places, (way, place) => (Complex[])[.. way, place]);
        }

        return [.. ways.Select(way => (PosesOf(points, way), way[0]))];
    }

    // With the crank held in its first position, the points turn back about its pivot, and the pin is their centre.
    private static (Frame[] Poses, Complex Pin) TimedPoses(Goal goal, Complex o2)
    {
        Complex[] turns = [.. goal.Task.Inputs.Select(input => Plane.Turn(input - goal.Task.Inputs[0]))];
        var a = Circles.Through([.. goal.Points.Zip(turns, (point, turn) => o2 + (point - o2) / turn)])?.Centre
            ?? throw new NoDesignException(
                "Seen from the crank, the points lie on a line or coincide, so they give no pin A. Move O2."
            );
        return (PosesOf(goal.Points, [.. turns.Select(turn => o2 + turn * (a - o2))]), a);
    }

    private static Frame[] PosesOf(Complex[] points, Complex[] pins) =>
        [.. points.Zip(pins, (point, pin) => new Frame(point, (point - pin).Phase))];
}
