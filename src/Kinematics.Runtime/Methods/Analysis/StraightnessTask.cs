namespace Kinematics;

/// <summary>A point whose path is to be held against a straight line. Angles are radians.</summary>
/// <param name="Point">The point's name in the spec.</param>
public sealed record StraightnessTask(string Point)
{
    /// <summary>The line's direction. If it is null, the direction with the least deviation is found.</summary>
    public double? Direction { get; init; }

    /// <summary>The inputs to measure between, if not the whole motion.</summary>
    public Bounds Inputs { get; init; } = Bounds.Free;

    /// <summary>Checks the task against a mechanism.</summary>
    /// <returns>The index of its point.</returns>
    /// <exception cref="InvalidTaskException">It does not fit.</exception>
    internal int Validate(MechanismInfo mechanism)
    {
        int point = GuidedBody.IndexOf(mechanism, Point, "straightness.point");
        Require.That(
            mechanism.IsPlanar,
            "straightness",
            $"Straightness is measured in the plane, and {mechanism.Name} is not planar."
        );
        Require.That(!mechanism.Points[point].IsFixed, "straightness.point", $"{Point} is fixed to the ground.");
        Require.That(double.IsFinite(Direction ?? 0), "straightness.direction", "The direction must be finite.");
        Require.That(Inputs.Low < Inputs.High, "straightness.inputs", "The low end must lie below the high end.");
        return point;
    }
}
