using System.Numerics;

namespace Kinematics;

/// <summary>
/// Where one plane lies on another: the pose of a body, or the placement of a linkage. Points of a plane are complex
/// numbers.
/// </summary>
/// <param name="X">Its origin's x.</param>
/// <param name="Y">Its origin's y.</param>
/// <param name="Rotation">The direction of its x axis, in radians.</param>
public readonly record struct Frame(double X, double Y, double Rotation)
{
    internal Frame(Complex origin, double rotation)
        : this(origin.Real, origin.Imaginary, rotation) { }

    /// <summary>Its origin.</summary>
    public Complex Origin => new(X, Y);

    /// <summary>Where a point of this frame lies on the plane below.</summary>
    public Complex Place(Complex point) => Origin + Plane.Turn(Rotation) * point;

    /// <summary>The point of this frame that lies at a place on the plane below.</summary>
    public Complex PointAt(Complex place) => Plane.Turn(-Rotation) * (place - Origin);
}
