namespace Kinematics.Synthesis;

/// <summary>A rigid body of a planar spec, by names from the spec. It gives the body a frame.</summary>
public sealed record Body
{
    private readonly string? origin;
    private readonly (string From, string To)? axis;
    private readonly string? angle;

    /// <summary>1 if the angle counts counter-clockwise, and -1 if clockwise.</summary>
    private readonly int sense;

    private Body(string? origin, (string From, string To)? axis, string? angle, int sense = 1) =>
        (this.origin, this.axis, this.angle, this.sense) = (origin, axis, angle, sense);

    /// <summary>The ground, whose frame is the spec's.</summary>
    public static Body Ground { get; } = new(null, null, null);

    /// <summary>
    /// The link through two points. Its origin is the first, and its x axis passes through the second.
    /// </summary>
    public static Body Link(string from, string to) => new(from, (from, to), null);

    /// <summary>A block that carries a point and does not turn, as on a fixed guide.</summary>
    public static Body Slider(string point) => new(point, null, null);

    /// <summary>
    /// A block that carries a point and turns with the link through two other points, on which it slides.
    /// </summary>
    public static Body Slider(string point, string from, string to) => new(point, (from, to), null);

    /// <summary>A body that carries a point, and whose x axis has the direction of a variable or a measure.</summary>
    public static Body Turning(string point, string angle) => new(point, null, angle);

    /// <summary>The body in words.</summary>
    public override string ToString() =>
        origin is null ? "the ground"
        : angle is not null ? $"the body at {origin} that turns by {angle}"
        : axis is not var (from, to) ? $"the slider at {origin}"
        : from == origin ? $"the link {from} {to}"
        : $"the slider at {origin} on {from} {to}";

    internal static Body Turning(string point, string angle, int sense) => new(point, null, angle, sense);

    internal void Validate(MechanismInfo info, string key)
    {
        if (origin is not null)
        {
            GuidedBody.IndexOf(info, origin, key);
        }

        if (axis is { } link)
        {
            GuidedBody.LinkOf(info, link, key);
        }

        var angles =
            from quantity in info.Variables.Concat(info.Measures)
            where quantity.Kind == QuantityKind.Angle
            select quantity.Name;
        string known = string.Join(", ", angles.DefaultIfEmpty("none"));
        Require.That(
            angle is null || angles.Contains(angle),
            key,
            $"{info.Name} has no angle '{angle}'. Its angles are {known}."
        );
    }

    internal MovingFrame At(Motion motion, int step, double size, string key)
    {
        var frame = origin is null ? default : MovingFrame.Of(motion, origin, step);
        if (axis is not var (from, to))
        {
            return frame with { Rotation = angle is null ? 0 : sense * motion.Trace[angle][step] };
        }

        var (start, end) = (MovingFrame.Of(motion, from, step), MovingFrame.Of(motion, to, step));
        Require.That(
            (end.Frame.Origin - start.Frame.Origin).Magnitude > Rates.Negligible * size,
            key,
            $"{from} and {to} coincide, so they give the link no direction. "
                + "Name one 'point' of it and the 'angle' by which it turns."
        );
        return frame with { Rotation = start.Towards(end).Rotation };
    }
}
