using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics;

/// <summary>Constant loads on a linkage, which act together. A torque is in the unit of force times the design's unit of length.</summary>
public sealed record Load
{
    /// <summary>The torque or force on the output, positive in the direction in which the output rises.</summary>
    public double Output { get; init; }

    /// <summary>A force at a point of a planar linkage, in the task's plane.</summary>
    public Complex Force { get; init; }

    /// <summary>The spec's point at which that force acts. If it is not given, it is the point that the design guides, or else P.</summary>
    public string? Point { get; init; }

    /// <summary>The counterclockwise torque on the body that a motion design guides.</summary>
    public double BodyTorque { get; init; }

    /// <summary>Checks the load against a mechanism.</summary>
    /// <exception cref="InvalidTaskException">It is not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        if (!(Math.Abs(Output) + Force.Magnitude + Math.Abs(BodyTorque) < 1e100))
        {
            throw new InvalidTaskException("load", "A load must be finite, and less than 1e100.");
        }

        if (Force != 0 && (mechanism.Points.Count == 0 || mechanism.Points.Any(point => point.Size != 2)))
        {
            string load = mechanism.Output.Kind == QuantityKind.Angle ? "a 'torque'" : "a 'force' of one number";
            throw new InvalidTaskException(
                "load.force",
                "A force at a point needs a planar mechanism with points, "
                    + $"which {mechanism.Name} is not. Load its output instead, with {load}."
            );
        }

        if (Point is not null)
        {
            Carrier.IndexOf(mechanism, Point, "load.point");
        }
    }
}
