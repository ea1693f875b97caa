using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>The motion of a plane to the second order. It is free of units, so that one tolerance serves every size and speed.</summary>
/// <param name="Origin">Where one point of the plane is.</param>
/// <param name="Size">The unit of length in the rates.</param>
/// <param name="Velocity">That point's velocity.</param>
/// <param name="Acceleration">Its acceleration.</param>
/// <param name="Omega">The plane's angular velocity.</param>
/// <param name="Alpha">Its angular acceleration.</param>
internal readonly record struct Rates(
    Complex Origin,
    double Size,
    Complex Velocity,
    Complex Acceleration,
    double Omega,
    double Alpha
)
{
    /// <summary>What lies further than the inverse of this, in sizes, is at infinity.</summary>
    public const double Negligible = 1e-9;

    /// <summary>The same motion as seen from the moving plane.</summary>
    public Rates Inverse =>
        new(Origin, Size, -Velocity, 2 * Omega * Plane.Left(Velocity) - Acceleration, -Omega, -Alpha);

    public double Speed => Math.Max(Velocity.Magnitude, Math.Abs(Omega));

    /// <summary>The osculating circle of the origin's path. Null while the origin rests, since rounding then hides it.</summary>
    public PlaneCircle? Circle
    {
        get
        {
            double speed = Velocity.Magnitude;
            if (!(speed > 1e-6) || !Complex.IsFinite(Acceleration))
            {
                return null;
            }

            var (v, a) = (Velocity / speed, Acceleration / (speed * speed));
            bool bends =
                Math.Abs(Plane.Cross(v, a)) > Negligible + 1e-14 * (1 + Acceleration.Magnitude) / (speed * speed);
            return new PlaneCircle(
                bends && new OsculatingCircle(v.Real, v.Imaginary, a.Real, a.Imaginary).Solve() is [var centre]
                    ? Place(centre.X, centre.Y)
                    : PlanePoint.AtInfinity(Plane.Left(v)),
                Origin
            );
        }
    }

    /// <summary>The same motion, described at another point.</summary>
    public Rates At(Complex place)
    {
        var arm = (place - Origin) / Size;
        return this with
        {
            Origin = place,
            Velocity = Velocity + Omega * Plane.Left(arm),
            Acceleration = Acceleration + Alpha * Plane.Left(arm) - Omega * Omega * arm,
        };
    }

    /// <summary>The pole, the inflection pole and the pole velocity. Null if the plane does not turn.</summary>
    public (Complex Pole, Complex InflectionPole, Complex Shift)? Poles()
    {
        var (v, a, omega, alpha) = (
            Velocity / Speed,
            Acceleration / (Speed * Speed),
            Omega / Speed,
            Alpha / (Speed * Speed)
        );
        if (!(Math.Abs(omega) > Negligible + 1e-14 / Speed))
        {
            return null;
        }

        // Shrinking all lengths keeps a far pole as well conditioned as a near one.
        double shrink = Math.Abs(omega) / Math.Max(1, a.Magnitude);
        return
            new InstantCentre(
                shrink * v.Real,
                shrink * v.Imaginary,
                shrink * a.Real,
                shrink * a.Imaginary,
                omega,
                alpha
            ).Solve()
                is [var found]
            ? (
                Place(found.X / shrink, found.Y / shrink),
                Place(found.JX / shrink, found.JY / shrink),
                Speed / shrink * new Complex(found.UX, found.UY)
            )
            : null;
    }

    private Complex Place(double x, double y) => Origin + Size * new Complex(x, y);
}
