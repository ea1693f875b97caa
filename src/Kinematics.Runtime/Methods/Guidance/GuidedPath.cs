using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The path of the guided point in the task's plane, as a tracker follows it afresh. It belongs to one thread.
/// </summary>
/// <param name="origin">A pose of the linkage.</param>
/// <param name="reach">The inputs that it gets to. Beyond them the point stays where it stopped.</param>
/// <param name="measure">How the point is read from a pose.</param>
/// <param name="targets">Give the path its scale.</param>
internal sealed class GuidedPath(Tracker origin, Bounds reach, ErrorMeasure measure, GuidanceTargets targets)
{
    /// <summary>The motion is sampled in at least so many steps.</summary>
    private const int FewestSteps = 100;

    /// <summary>
    /// No step is longer than this share of the targets' size, or of its distance from them. Near a singular pose
    /// the point can swing far out and back while the input hardly moves.
    /// </summary>
    private const double LongestStep = 0.125;

    /// <summary>At a dead centre the speed has no bound, so the halving must end.</summary>
    private const int MostHalvings = 24;

    private readonly Jet[] observed = new Jet[targets.Info.Shape.Observed];
    private Tracker walker = origin;

    public Complex PlaceAt(double input) => At(input).Place;

    public Waypoint At(double input)
    {
        walker.MoveTo(reach.Clamp(input));
        walker.Observe(observed);
        var (response, rate) = measure.Read(targets.Info, walker.Pose.Output, observed);
        return new Waypoint(reach.Clamp(input), response.Point, Plane.Length(rate.Point));
    }

    /// <summary>How far the point can get from the nearer of two places, between them. Infinite if unknown.</summary>
    public double Range(Waypoint from, Waypoint to)
    {
        double step = Math.Abs(to.At - from.At);
        double bySpeed = step == 0 ? 0 : step * Math.Max(from.Speed, to.Speed);
        return step > reach.Width / FewestSteps
            ? double.PositiveInfinity
            : Math.Max(bySpeed, Plane.Length(to.Place - from.Place));
    }

    /// <summary>Places from one input to another, between which the path is a simple arc.</summary>
    public List<Waypoint> Between(double first, double last)
    {
        List<Waypoint> samples = [At(first)];
        void Extend(Waypoint to, int halvings)
        {
            var from = samples[^1];
            double scale = Math.Max(targets.Size, Plane.Length(from.Place - targets.Centre));
            if (halvings > 0 && Range(from, to) > LongestStep * scale)
            {
                Extend(At((from.At + to.At) / 2), halvings - 1);
                Extend(to, halvings - 1);
            }
            else
            {
                samples.Add(to);
            }
        }

        Extend(At(last), MostHalvings);
        return samples;
    }
}
