namespace Kinematics.Synthesis;

/// <summary>
/// The motion of one body against another in a planar linkage, whose curvature theory is read from a traced motion.
/// </summary>
/// <param name="Link">The moving body.</param>
/// <param name="Against">The body that counts as fixed.</param>
public sealed record RelativeMotion(Body Link, Body Against)
{
    private const string LinkKey = "curvature.link";
    private const string AgainstKey = "curvature.against";

    /// <summary>
    /// The poles and the inflection circle at each step. A step exactly on a dead centre has no derivatives, and so
    /// none of them.
    /// </summary>
    /// <exception cref="InvalidTaskException">The bodies are not two bodies of the motion's mechanism.</exception>
    public IReadOnlyList<Instant> Instants(Motion motion) => Steps(motion, [], (step, size, pace) =>
        {
            var (link, against) = (Link.At(motion, step, size, LinkKey), Against.At(motion, step, size, AgainstKey));
            var (now, next) = link.RatesAgainst(against, size, pace);
            return new Instant(now, pace, next) { Link = link.Frame, Against = against.Frame };
        });

    /// <summary>
    /// At each step, the osculating circle of the path that any point of the spec draws on <see cref="Against"/>. Null
    /// where the point rests.
    /// </summary>
    /// <exception cref="InvalidTaskException">
    /// The bodies or the point do not belong to the motion's mechanism.
    /// </exception>
    public IReadOnlyList<PlaneCircle?> OsculatingCircles(Motion motion, string point) =>
        Steps(motion, [point], (step, size, pace) =>
            MovingFrame
                .Of(motion, point, step)
                .RatesAgainst(Against.At(motion, step, size, AgainstKey), size, pace)
                .Now.Circle
        );

    /// <summary>Checks the bodies, and any points whose circles are wanted, against a mechanism.</summary>
    /// <exception cref="InvalidTaskException">They do not fit it.</exception>
    internal void Validate(MechanismInfo mechanism, params IEnumerable<string> points)
    {
        Require.That(
            mechanism.Points.Count > 0 && mechanism.IsPlanar,
            "curvature",
            $"Curvature theory needs a planar mechanism with points, which {mechanism.Name} is not."
        );

        Link.Validate(mechanism, LinkKey);
        Against.Validate(mechanism, AgainstKey);
        foreach (string point in points)
        {
            GuidedBody.IndexOf(mechanism, point, "curvature.points");
        }
    }

    private TValue[] Steps<TValue>(Motion motion, string[] points, Func<int, double, double, TValue> read)
    {
        ArgumentNullException.ThrowIfNull(motion);
        var info = motion.Mechanism;
        Validate(info, points);

        // The points at one step may all lie together, but not at every step.
        var inputs = motion.Trace[info.Input.Name];
        Complex[] places =
        [
            .. from point in info.Points
            from step in Enumerable.Range(0, inputs.Count)
            select MovingFrame.Of(motion, point.Name, step).Frame.Origin,
        ];
        double spread = places.Select(place => (place - places[0]).Magnitude).DefaultIfEmpty().Max();
        double size = spread > 0 ? spread : 1;
        double inputUnit = info.Input.IsDistance ? size : 1;
        return [.. inputs.Select((input, step) => read(step, size, Math.Abs(input.Velocity) / inputUnit))];
    }
}
