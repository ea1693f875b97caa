namespace Kinematics.Synthesis;

/// <summary>A linkage in some of its poses, as constructed and not yet simulated.</summary>
/// <param name="Type">Its mechanism.</param>
/// <param name="Dimensions">In the order of the spec.</param>
/// <param name="Poses">The variables of each pose.</param>
/// <param name="Placement">Where the spec's frame lies in the task's plane.</param>
internal sealed record PosedLinkage(
    MechanismType Type,
    double[] Dimensions,
    double[][] Poses,
    Frame Placement = default
)
{
    /// <summary>Moves of the input, in its unit: far enough to tell two motions apart, and with no symmetry.</summary>
    private static readonly double[] Moves = [0, 0.5, -0.4, 1.1];

    /// <summary>The guided point, in the frame that runs from the coupler's pin A to its pin B.</summary>
    public Complex Attachment { get; init; }

    /// <summary>
    /// The size of a link that no dimension of kind length shows: the arm to a guided point or to a slot.
    /// </summary>
    public double Overhang { get; init; }

    /// <summary>Its greatest distance among the dimensions.</summary>
    public double Size => Dense.MaxAbs([.. Dimensions.Where((_, d) => Type.Info.Dimensions[d].IsDistance)]);

    public Linkage Linkage => new(Type, Dimensions);

    public static PosedLinkage AtStart(Design design) =>
        new(
            design.Type,
            [.. design.Dimensions.Values],
            [
                [.. design.Start.Values],
            ]
        );

    /// <summary>A <see cref="FourBar"/> that takes these layouts, with P at the attachment.</summary>
    public static PosedLinkage OfFourBar(IReadOnlyList<Layout> layouts, Complex attachment)
    {
        var (o2, _, _, o4, _) = layouts[0];
        var ground = o4 - o2;
        double Direction(Complex link) => (link / ground).Phase;
        return new(
            ClassicalType.FourBar.Type,
            [.. layouts[0].Lengths, attachment.Real, attachment.Imaginary],
            [.. from at in layouts select new[] { Direction(at.A - o2), Direction(at.B - o4) }],
            new Frame(o2, ground.Phase)
        )
        {
            Attachment = attachment,
        };
    }

    /// <summary>The measures, and then the points' coordinates.</summary>
    public Jet[] Observe(double[] pose)
    {
        var observed = new Jet[Type.Info.Shape.Observed];
        Linkage.Observe([.. pose], observed);
        return observed;
    }

    /// <summary>The places of some points in the spec's frame.</summary>
    public Complex[] Places(int[] points, double[] pose)
    {
        var observed = Observe(pose);
        return Array.ConvertAll(points, point => GuidedBody.ReadPoint(Type.Info, observed, point).Position);
    }

    /// <summary>
    /// The linkage in its first pose and in a few that it reaches from there. Null if it does not close.
    /// </summary>
    public PosedLinkage? Moved()
    {
        if (!Tracker.TryStart(Linkage, Poses[0], out var origin))
        {
            return null;
        }

        double[] After(double move)
        {
            var tracker = origin;
            if (!tracker.MoveTo(origin.Input + move * origin.InputUnit))
            {
                // A limit position is singular, and halfway to it is not.
                tracker.MoveTo((origin.Input + tracker.Input) / 2);
            }

            return tracker.Variables();
        }

        return this with
        {
            Poses = Array.ConvertAll(Moves, After),
        };
    }
}
