using Kinematics.Kernels;

namespace Kinematics.Synthesis;

/// <summary>A frame with its derivatives by time.</summary>
internal readonly record struct MovingFrame(Jet X, Jet Y, Jet Rotation)
{
    public Frame Frame => new(X.Value, Y.Value, Rotation.Value);

    /// <summary>The frame that moves with a point and does not turn.</summary>
    public static MovingFrame Of(Motion motion, string point, int step) =>
        new(motion.Points[point][0][step], motion.Points[point][1][step], 0);

    /// <summary>The frame at this origin whose x axis passes through another's.</summary>
    public MovingFrame Towards(MovingFrame other) =>
        this with
        {
            Rotation = KernelMath.Atan2(other.Y - Y, other.X - X),
        };

    /// <summary>This frame as seen from another.</summary>
    public MovingFrame Against(MovingFrame other)
    {
        var (x, y) = (X - other.X, Y - other.Y);
        var (sin, cos) = KernelMath.SinCos(other.Rotation);
        return new MovingFrame(cos * x + sin * y, cos * y - sin * x, Rotation - other.Rotation);
    }

    /// <summary>
    /// Its rates against another frame, along the axes of the plane below both, and those of the next order.
    /// </summary>
    public (Rates Now, Rates Next) RatesAgainst(MovingFrame other, double size, double pace)
    {
        var (x, y, turn) = Against(other);
        var back = Plane.Turn(other.Rotation.Value) / size;
        var velocity = back * new Complex(x.Velocity, y.Velocity) / pace;
        var acceleration = back * new Complex(x.Acceleration, y.Acceleration) / (pace * pace);
        double alpha = turn.Acceleration / (pace * pace);

        // L'Hôpital's rule halves the jerks.
        double third = 2 * pace * pace * pace;
        var jerk = back * new Complex(x.Jerk, y.Jerk) / third;
        return (
            new(Frame.Origin, size, velocity, acceleration, turn.Velocity / pace, alpha),
            new(Frame.Origin, size, acceleration, jerk, alpha, turn.Jerk / third)
        );
    }
}
