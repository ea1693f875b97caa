namespace Kinematics.Synthesis;

/// <summary>A point of the plane, or a point at infinity, where parallel lines meet.</summary>
public readonly record struct PlanePoint
{
    private readonly Complex value;
    private readonly bool isAtInfinity;

    private PlanePoint(Complex value, bool isAtInfinity) => (this.value, this.isAtInfinity) = (value, isAtInfinity);

    /// <summary>Where it is, or null if it is at infinity.</summary>
    public Complex? Position => isAtInfinity ? null : value;

    /// <summary>
    /// A unit vector along the lines that meet in it, or null if it is finite. The opposite vector means the same
    /// point.
    /// </summary>
    public Complex? Direction => isAtInfinity ? value : null;

    /// <summary>A finite point.</summary>
    public static implicit operator PlanePoint(Complex position) => new(position, false);

    /// <summary>The point at infinity in a direction.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The direction is zero or not finite.</exception>
    public static PlanePoint AtInfinity(Complex direction) =>
        Complex.IsFinite(direction) && direction != 0
            ? new(direction / direction.Magnitude, true)
            : throw new ArgumentOutOfRangeException(nameof(direction), "A direction is finite and not zero.");

    /// <summary>The same point in the coordinates of a frame.</summary>
    internal PlanePoint In(Frame frame) =>
        new(isAtInfinity ? Plane.Turn(-frame.Rotation) * value : frame.PointAt(value), isAtInfinity);
}

/// <summary>A circle, or a straight line if its centre is at infinity.</summary>
/// <param name="Centre">Its centre. That of a line lies at a right angle to it.</param>
/// <param name="Through">One of its points.</param>
public readonly record struct PlaneCircle(PlanePoint Centre, Complex Through)
{
    /// <summary>Its radius, which is infinite for a line.</summary>
    public double Radius => Centre.Position is { } centre ? (centre - Through).Magnitude : double.PositiveInfinity;
}
