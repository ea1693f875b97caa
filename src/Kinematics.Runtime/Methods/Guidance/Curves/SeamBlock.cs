using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// Starts a closed path at its nearest place to the curve's first point. The start changes nothing of such a path, so
/// a solver would otherwise slide it until each limit's peak lay between two samples.
/// </summary>
internal sealed class SeamBlock : Block
{
    /// <summary>The slack of an equation whose two sides would otherwise contradict each other by rounding.</summary>
    private const double Play = 1e-6;

    private readonly GuidanceSpace space;
    private readonly SampledPath path;
    private readonly Complex first;
    private readonly Complex[] changes;

    /// <summary>Takes the unit from a product of a miss and a chord of two steps.</summary>
    private readonly double scale;

    public SeamBlock(GuidanceSpace space, CurveMisses misses)
        : base(2)
    {
        Source = misses;
        this.space = space;
        var targets = space.Targets;
        path = misses.Path;
        first = targets.Points[0] - targets.Centre;
        changes = new Complex[misses.Samples];
        scale = misses.Samples / (2 * Math.Tau * targets.Size * targets.Size);
    }

    /// <summary>Whether the path is closed, and nothing else that the task asks depends on where it starts.</summary>
    public static bool Fits(GuidanceTargets targets) =>
        targets.Task is { Closed: true, Limits.Requirements: null } task
        && task.InputStart == Bounds.Free
        && targets.Info.Points.All(point => point.IsFixed || !task.Pivots.ContainsKey(point.Name));

    public override void Evaluate(Span<double> values)
    {
        double along = scale * Plane.Dot(Ahead(path.Places), path.Places[0] - first);
        (values[0], values[1]) = (along - Play, -along - Play);
    }

    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        path.Differentiate(by, space.PlacementRate(by), changes);
        double along = Plane.Dot(Ahead(changes), path.Places[0] - first) + Plane.Dot(Ahead(path.Places), changes[0]);
        (derivatives[0], derivatives[1]) = (scale * along, -scale * along);
    }

    // The last sample is the first again.
    private static Complex Ahead(Complex[] places) => places[1] - places[^2];
}
