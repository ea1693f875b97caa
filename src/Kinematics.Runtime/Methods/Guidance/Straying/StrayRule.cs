using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// How far the guided point may be from the chord of two neighbouring targets, on its way between them. Unless the
/// task gives a distance, that is the chord's length, plus the worst miss, plus a tenth of the targets' diameter.
/// </summary>
internal sealed class StrayRule
{
    /// <summary>The limit's name.</summary>
    public const string Name = "stray";

    /// <summary>So many targets describe a curve, so a search for them keeps to the rule unasked.</summary>
    public const int TargetsOfCurve = 10;

    private const double ShareOfDiameter = 0.1;

    private readonly double? given;
    private readonly double margin;

    public StrayRule(Complex[] points, GuidanceTask task)
    {
        given = task.Limits.Stray;
        margin = given ?? ShareOfDiameter * Diameter.Of(points);
        Chords = new Polyline(task.Closed ? [.. points, points[0]] : points);
    }

    /// <summary>The polyline through the targets, and back to the first if the motion is closed.</summary>
    public Polyline Chords { get; }

    /// <summary>Whether the worst miss adds to each allowance.</summary>
    public bool CountsMiss => given is null;

    /// <summary>The allowance on the way from a target to the next, without the worst miss.</summary>
    public double Allowance(int leg) => margin + (given is null ? Chords[leg].Length : 0);
}
