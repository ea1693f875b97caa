namespace Kinematics.Synthesis;

/// <summary>
/// A task for the coupler of a classical type. It turns constructed pivots into simulated designs of the spec.
/// </summary>
internal sealed record CouplerGuidance(GuidanceTargets Targets, Counterpart Counterpart)
{
    /// <summary>
    /// The most that a construction may miss by, as a share of the targets' size. It is a root by algebra, so this
    /// only catches one that rounding has spoilt.
    /// </summary>
    private const double Exactness = 1e-6;

    /// <summary>A link below this share of the longest has no length.</summary>
    private const double LeastLink = 1e-7;

    /// <summary>Transmission angles that agree to these decimals tie, so that rounding does not order them.</summary>
    private const int Decimals = 9;

    /// <summary>Null unless the spec is of this type, and the task guides its coupler.</summary>
    public static CouplerGuidance? Of(MechanismType type, GuidanceTargets targets, ClassicalType standard)
    {
        var (point, link) = targets.Body;
        if (new Recognition(standard, point).Of(type) is not { } counterpart)
        {
            return null;
        }

        int?[] placed = [counterpart.PointOf("A"), counterpart.PointOf("B"), point];
        return link is not var (from, to) || (placed.Contains(from) && placed.Contains(to))
            ? new(targets, counterpart)
            : null;
    }

    /// <summary>Why a task is not one for the coupler of a four-bar, as a sentence.</summary>
    public static string WhyNot(MechanismType type, GuidanceTargets targets)
    {
        var fourBar = new Recognition(ClassicalType.FourBar, targets.Body.Point);
        return fourBar.Of(type) is { } counterpart
            ? $"The coupler of {type.Info.Name} is the link {counterpart.NameOf("A")}-{counterpart.NameOf("B")}."
            : fourBar.WhyNot(type);
    }

    /// <summary>The sound ones first, then by their number of defects, and then by transmission angle.</summary>
    public static List<GuidanceDesign> Ranked(IEnumerable<GuidanceDesign?> designs) =>
        [
            .. from design in designs.OfType<GuidanceDesign>()
            orderby design.Defects.Count, Math.Round(design.Transmission, Decimals) descending
            select design,
        ];

    /// <summary>The spec's name for a pin of the built-in type.</summary>
    public string NameOf(string pin) => Counterpart.NameOf(pin);

    public Region RegionOf(string pin) => Targets.Task.Pivots.GetValueOrDefault(NameOf(pin), Region.Anywhere);

    /// <summary>The place of a pin, if the task holds it at a point.</summary>
    public Complex? Chosen(string pin) => RegionOf(pin).Point;

    /// <summary>Null if a link has no length.</summary>
    public GuidanceDesign? FourBar(IReadOnlyList<Layout> layouts, bool exact = true)
    {
        double[] lengths = layouts[0].Lengths;
        return lengths.Min() > LeastLink * lengths.Max()
            ? Simulate(PosedLinkage.OfFourBar(layouts, layouts[0].Attachment), layouts[0].P, exact)
            : null;
    }

    public GuidanceDesign? SliderCrank(IReadOnlyList<Frame> poses, Dyad crank, Dyad slider)
    {
        var (o, a, b) = (crank.Fixed!.Value, crank.Moving!.Value, slider.Moving!.Value);
        bool slidesBack = Plane.Dot(Plane.Turn(slider.Slide), b - a) < 0;
        var placement = new Frame(o, slider.Slide + (slidesBack ? Math.PI : 0));
        var layouts = Layout.Through(poses, o, a, b, o);
        var linkage = new PosedLinkage(
            ClassicalType.SliderCrank.Type,
            [crank.Length, (b - a).Magnitude, placement.PointAt(b).Imaginary],
            [.. from at in layouts select new[] { placement.PointAt(at.A).Phase, placement.PointAt(at.B).Real }],
            placement
        );

        // A slider stands for any dyad that is very long, so its line is good only to that length's inverse.
        return Simulate(linkage with { Attachment = layouts[0].Attachment }, layouts[0].P, exact: false);
    }

    private GuidanceDesign? Simulate(PosedLinkage standard, Complex guided, bool exact)
    {
        var task = Targets.Task;
        var preferences = new Preferences(task.Dimensions)
        {
            Origin = task.Origin,
            Rotation = task.Rotation,
            InputStart = task.InputStart,
        };
        if (Counterpart.Carry(standard, preferences) is not { } own)
        {
            return null;
        }

        var link = Targets.Body.ReadLink(Targets.Info, own.Observe(own.Poses[0])).Frame;
        double turn = Targets.Turns is [var first, ..] ? Angle.Wrap(first - own.Placement.Rotation - link.Rotation) : 0;
        var attachment = new Frame(link.PointAt(own.Placement.PointAt(guided)), turn);
        return new GuidanceError(Targets, own.Placement, attachment, exact ? Exactness * Targets.Size : null).Through(
            own.Linkage,
            own.Poses
        );
    }
}
