namespace Kinematics.Synthesis;

/// <summary>
/// The motion of a plane to the second order. It is free of units, so that one tolerance serves every size and speed.
/// </summary>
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

    /// <summary>A point that is slower than this has a path whose curvature is lost in rounding.</summary>
    public const double Resting = 1e-6;

    /// <summary>The rounding of a rate of size 1. It grows as it is divided by a low speed.</summary>
    public const double Rounding = 1e-14;

    /// <summary>The same motion as seen from the moving plane.</summary>
    public Rates Inverse =>
        new(Origin, Size, -Velocity, 2 * Omega * Plane.Left(Velocity) - Acceleration, -Omega, -Alpha);

    public double Speed => Math.Max(Velocity.Magnitude, Math.Abs(Omega));

    /// <summary>
    /// The osculating circle of the origin's path. Null while the origin rests, since rounding then hides it.
    /// </summary>
    public PlaneCircle? Circle
    {
        get
        {
            double speed = Velocity.Magnitude;
            if (!(speed > Resting) || !Complex.IsFinite(Acceleration))
            {
                return null;
            }

            var (v, a) = (Velocity / speed, Acceleration / (speed * speed));
            double noise = Negligible + Rounding * (1 + Acceleration.Magnitude) / (speed * speed);
            bool bends = Math.Abs(Plane.Cross(v, a)) > noise;
            return bends && new OsculatingCircle(v.Real, v.Imaginary, a.Real, a.Imaginary).Solve() is [var centre]
                ? new(Place(centre.X, centre.Y), Origin)
                : new(PlanePoint.AtInfinity(Plane.Left(v)), Origin);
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
        double omega = Omega / Speed;
        if (!(Math.Abs(omega) > Negligible + Rounding / Speed))
        {
            return null;
        }

        // Shrinking all lengths keeps a far pole as well conditioned as a near one.
        var acceleration = Acceleration / (Speed * Speed);
        double shrink = Math.Abs(omega) / Math.Max(1, acceleration.Magnitude);
        var (v, a) = (shrink * (Velocity / Speed), shrink * acceleration);
        if (
            new InstantCentre(v.Real, v.Imaginary, a.Real, a.Imaginary, omega, Alpha / (Speed * Speed)).Solve()
            is not [var found]
        )
        {
            return null;
        }

        var shift = Speed / shrink * new Complex(found.UX, found.UY);
        return (Place(found.X / shrink, found.Y / shrink), Place(found.JX / shrink, found.JY / shrink), shift);
    }

    private Complex Place(double x, double y) => Origin + Size * new Complex(x, y);
}
