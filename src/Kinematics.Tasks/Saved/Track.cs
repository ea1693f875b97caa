namespace Kinematics.Tasks.Saved;

/// <summary>A place in the task's frame. Its plane is a complex number, and a planar linkage has no height.</summary>
internal readonly record struct Place(Complex Plane, double Height = 0)
{
    /// <summary>A point's formula may have no value in some poses.</summary>
    public bool Exists => double.IsFinite(Plane.Real + Plane.Imaginary + Height);

    public double[] Coordinates => [Plane.Real, Plane.Imaginary, Height];

    public static Place operator -(Place a, Place b) => new(a.Plane - b.Plane, a.Height - b.Height);

    public double DistanceTo(Place other) => double.Hypot((Plane - other.Plane).Magnitude, Height - other.Height);
}

/// <summary>A point of the spec, or the guided one, at every step. Its velocities are by the input.</summary>
internal sealed record Track(string Name, bool IsFixed, Place[] Places, Place[] Velocities)
{
    public Place Start => Places[0];

    public double DistanceTo(Track other, int step = 0) => Places[step].DistanceTo(other.Places[step]);

    /// <summary>The vector to another point, in the plane.</summary>
    public Complex ArmTo(Track other, int step) => other.Places[step].Plane - Places[step].Plane;

    /// <summary>How fast the line to another point turns in the plane.</summary>
    public double Spin(Track other, int step) =>
        ((other.Velocities[step] - Velocities[step]).Plane / ArmTo(other, step)).Imaginary;

    /// <summary>Where another point is seen from a frame that goes with this one and is turned by an angle.</summary>
    public Complex Sees(Track other, double angle, int step) =>
        ArmTo(other, step) * Complex.FromPolarCoordinates(1, -angle);
}
