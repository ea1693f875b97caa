using System.Numerics;
using Kinematics.Kernels;

namespace Kinematics.Synthesis;

/// <summary>A frame with its derivatives by time.</summary>
internal readonly record struct MovingFrame(Jet X, Jet Y, Jet Rotation)
{
    public Frame Frame => new(X.Value, Y.Value, Rotation.Value);

    /// <summary>The frame that moves with a point and does not turn.</summary>
    public static MovingFrame Of(Motion motion, string point, int step) =>
        new(motion.Points[point][0][step], motion.Points[point][1][step], 0);

    /// <summary>This frame as seen from another.</summary>
    public MovingFrame Against(MovingFrame other)
    {
        var (x, y, cos, sin) = (
            X - other.X,
            Y - other.Y,
            KernelMath.Cos(other.Rotation),
            KernelMath.Sin(other.Rotation)
        );
        return new MovingFrame(cos * x + sin * y, cos * y - sin * x, Rotation - other.Rotation);
    }

    /// <summary>Its rates against another frame, along the axes of the plane below both, and those of the next order.</summary>
    public (Rates Now, Rates Next) RatesAgainst(MovingFrame other, double size, double pace)
    {
        var ((x, y, turn), back) = (Against(other), Plane.Turn(other.Rotation.Value) / size);
        var (first, second, third) = (pace, pace * pace, 2 * pace * pace * pace);
        var now = new Rates(
            Frame.Origin,
            size,
            back * new Complex(x.Velocity, y.Velocity) / first,
            back * new Complex(x.Acceleration, y.Acceleration) / second,
            turn.Velocity / first,
            turn.Acceleration / second
        );
        return (
            now,
            new Rates(
                Frame.Origin,
                size,
                now.Acceleration,
                back * new Complex(x.Jerk, y.Jerk) / third,
                now.Alpha,
                turn.Jerk / third
            )
        );
    }
}
