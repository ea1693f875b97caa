namespace Kinematics.Synthesis;

/// <summary>
/// The curvature theory of one link's motion against another at one instant. Points and vectors are in the plane in
/// which the linkage is drawn, unless a member says otherwise. What does not exist at this instant is null.
/// </summary>
public sealed class Instant
{
    /// <summary>Below this speed, the accelerations give a truer pole than the velocities do.</summary>
    private const double Resting = 1e-8;

    private readonly Rates rates;

    /// <param name="rates">The motion.</param>
    /// <param name="pace">The inverse of its unit of time.</param>
    /// <param name="next">
    /// Its accelerations and half its jerks, which by L'Hôpital's rule stand in for it at rest.
    /// </param>
    internal Instant(Rates rates, double pace = 1, Rates next = default)
    {
        this.rates = rates;
        AngularVelocity = rates.Omega * pace;
        bool rests = rates.Speed < Resting;
        var motion = rests ? next : rates;
        if (!(motion.Speed >= Resting))
        {
            return;
        }

        if (motion.Poles() is not var (pole, inflection, shift))
        {
            var along = motion.Velocity / motion.Velocity.Magnitude;
            Pole = PlanePoint.AtInfinity(Plane.Left(along));
            if (!rests && Math.Abs(motion.Alpha) > Rates.Negligible)
            {
                // The inflection circle has opened into the polodes' asymptote, on which no point has a normal
                // acceleration.
                var through =
                    motion.Origin - motion.Size * along * Plane.Cross(along, motion.Acceleration) / motion.Alpha;
                PoleTangent = Plane.Left(along);
                InflectionPole = PlanePoint.AtInfinity(along);
                InflectionCircle = new(PlanePoint.AtInfinity(along), through);
            }

            return;
        }

        shift -= rests ? motion.Velocity : 0;
        bool stays = shift.Magnitude < Rates.Negligible + Rates.Rounding / (motion.Speed * motion.Speed);
        Pole = pole;
        PoleVelocity = stays ? 0 : shift * motion.Size * pace;
        PoleTangent = stays ? null : -shift / shift.Magnitude;
        if (!rests)
        {
            inflection = stays ? pole : inflection;
            InflectionPole = inflection;
            InflectionCircle = new((pole + inflection) / 2, pole);
        }
    }

    /// <summary>The frame of the moving link.</summary>
    public Frame Link { get; internal init; }

    /// <summary>The frame of the link against which it moves.</summary>
    public Frame Against { get; internal init; }

    /// <summary>How fast the one turns against the other.</summary>
    public double AngularVelocity { get; }

    /// <summary>The instant centre. It is at infinity while the link does not turn.</summary>
    public PlanePoint? Pole { get; }

    /// <summary>The pole in the frame <see cref="Against"/>: a point of the fixed polode.</summary>
    public PlanePoint? FixedPolode => Pole?.In(Against);

    /// <summary>The pole in the frame <see cref="Link"/>: a point of the moving polode.</summary>
    public PlanePoint? MovingPolode => Pole?.In(Link);

    /// <summary>The velocity with which a finite pole shifts along both polodes.</summary>
    public Complex? PoleVelocity { get; }

    /// <summary>
    /// The polodes' common tangent, as a unit vector against the pole velocity. A pole that stays has none.
    /// </summary>
    public Complex? PoleTangent { get; }

    /// <summary>The point of the inflection circle opposite the pole.</summary>
    public PlanePoint? InflectionPole { get; }

    /// <summary>
    /// The points of the link whose paths are straight at this instant. It is a line if the pole is at infinity.
    /// </summary>
    public PlaneCircle? InflectionCircle { get; }

    /// <summary>
    /// The osculating circle of the link's point that is now at a place. Null if that point rests, as it does at the
    /// pole.
    /// </summary>
    public PlaneCircle? CircleOfCurvature(Complex place) => rates.At(place).Circle;
}
