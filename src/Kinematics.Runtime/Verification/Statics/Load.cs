using System.Numerics;

namespace Kinematics;

/// <summary>
/// Constant loads on a linkage, which act together. A torque is in the unit of force times the design's unit of length.
/// </summary>
public sealed record Load
{
    /// <summary>Stands for any finite number, and leaves room for its product with a rate.</summary>
    private const double Greatest = 1e100;

    /// <summary>The torque or force on the output, positive in the direction in which the output rises.</summary>
    public double Output { get; init; }

    /// <summary>A force at a point of a planar linkage, in the task's plane.</summary>
    public Complex Force { get; init; }

    /// <summary>
    /// The spec's point at which that force acts. If it is not given, it is the point that the design guides, or else
    /// P.
    /// </summary>
    public string? Point { get; init; }

    /// <summary>The counterclockwise torque on the body that a motion design guides.</summary>
    public double BodyTorque { get; init; }

    /// <summary>Checks the load against a mechanism.</summary>
    /// <exception cref="InvalidTaskException">It is not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        double size = Math.Abs(Output) + Force.Magnitude + Math.Abs(BodyTorque);
        Require.That(size < Greatest, "load", "A load must be finite, and less than 1e100.");

        string instead = mechanism.Output.Kind == QuantityKind.Angle ? "a 'torque'" : "a 'force' of one number";
        Require.That(
            Force == 0 || (mechanism.Points.Count > 0 && mechanism.IsPlanar),
            "load.force",
            "A force at a point needs a planar mechanism with points, "
                + $"which {mechanism.Name} is not. Load its output instead, with {instead}."
        );
        if (Point is not null)
        {
            GuidedBody.IndexOf(mechanism, Point, "load.point");
        }
    }
}
