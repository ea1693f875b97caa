namespace Kinematics.Problems;

/// <summary>
/// The figures that a practical design of one task keeps to. Whatever the task itself says of a quantity replaces the
/// usual figure. <see cref="PracticeLimit"/> holds a search to them.
/// </summary>
internal sealed class Practice
{
    public const double UsualRatio = 6;

    /// <summary>A coupler point may lie so many times the longest length from its pin, along either axis.</summary>
    public const double LongestArm = 3;

    /// <summary>Nearer than this to 0 or π, friction and play usually make a linkage stick.</summary>
    public const double PoorTransmission = 30 * Math.PI / 180;

    /// <summary>Below this clearance, small errors of the dimensions may jam a linkage.</summary>
    public const double NearSingular = 2 * Math.PI / 180;

    /// <summary>A clearance is about a third of the transmission angle, and stands in where a spec has none.</summary>
    private const double PoorClearance = PoorTransmission / 3;

    /// <summary>A distance may be so many times the task's size, which for a path is 6 times its width.</summary>
    private const double GreatestSize = 12;

    /// <summary>A length below this share of the task's size has all but vanished.</summary>
    private const double LeastSize = 0.02;

    /// <summary>The same for an arc, from 0 or π.</summary>
    private const double LeastArc = 5 * Math.PI / 180;

    /// <param name="space">The task's parameters.</param>
    /// <param name="limits">Its limits.</param>
    /// <param name="arms">Those parameters that only place a guided point on its link.</param>
    /// <param name="span">How far the task itself makes the linkage reach, besides by its dimensions.</param>
    public Practice(ParameterSpace space, Limits limits, Parameter[] arms, double span = 0)
    {
        var angles = space.Info.Measures.Where(measure => measure.IsTransmission).ToList();
        bool IsOwn(Quantity angle) =>
            limits.Measures.ContainsKey(angle.Name) || limits.Measures.ContainsKey(angle.Family);
        var usual = new Bounds(PoorTransmission, Math.PI - PoorTransmission);
        Transmissions = [.. angles.Select(angle => (angle, IsOwn(angle) ? limits.For(angle) : usual))];

        // A transmission angle need not see every singular pose.
        double clearance = angles.Count == 0 ? PoorClearance : NearSingular;
        Clearance = limits.HasOwnClearance || angles.Exists(IsOwn) ? 0 : clearance;
        Ratio = limits.LengthRatio is null ? UsualRatio : double.PositiveInfinity;
        Lengths = Array.FindAll(space.Dimensions, dimension => dimension.Quantity.Kind == QuantityKind.Length);

        // A goal's spec is often a whole machine, in which a track or a wheelbase is given and is no link.
        Ratio = space.Goal is not null && IsOutOfReach ? double.PositiveInfinity : Ratio;
        Arms = Lengths is [] ? [] : Array.FindAll(arms, arm => arm.Bounds == Bounds.Free);
        GivenSize = Math.Max(span, SizeOfGiven(space));

        // An input that turns by less than a radian needs links so much longer than the way that they go.
        double turn = space.InputRange.Quantity.Kind == QuantityKind.Angle ? space.InputRange.Bounds.High : 1;
        double byGiven = GivenSize > 0 ? Math.Max(UsualRatio, limits.LengthRatio ?? 0) * GivenSize : 0;
        double greatest = Math.Max(byGiven, GreatestSize * space.Extent.Size / Math.Min(1, turn));
        bool hasSize = GivenSize > 0 || space.Info.Shape.HasDistances || space.Extent.Size != 1;
        var distances = hasSize ? new Bounds(LeastSize * space.Extent.Size, greatest) : Bounds.Free;
        Sizes =
        [
            .. from parameter in space.Dimensions.Union(arms)
            where parameter.IsFree && parameter.Quantity.AffectsMotion
            select (parameter, Open(parameter, Proportionate(parameter, distances))),
        ];
    }

    /// <summary>They hold over the whole turn if the input must turn.</summary>
    public (Quantity Angle, Bounds Bounds)[] Transmissions { get; }

    public double Clearance { get; }

    /// <summary>Of the longest length to the shortest. Infinite if the task has its own.</summary>
    public double Ratio { get; }

    public Parameter[] Lengths { get; }

    /// <summary>The offsets that keep to <see cref="LongestArm"/>.</summary>
    public Parameter[] Arms { get; }

    /// <summary>The size that the task and the spec give the linkage, whatever its free lengths are.</summary>
    public double GivenSize { get; }

    /// <summary>The values that are in proportion to the task, on each side that the task leaves open.</summary>
    public (Parameter Parameter, Bounds Bounds)[] Sizes { get; }

    /// <summary>Whether the task's own bounds on the lengths already break the ratio.</summary>
    public bool IsOutOfReach =>
        Lengths is not []
        && Lengths.Max(length => length.Bounds.Low)
            > Ratio * Lengths.Min(length => length.Bounds.High) * (1 + LimitKind.Slack);

    private static double SizeOfGiven(ParameterSpace space)
    {
        // These dimensions have the free lengths negligible, which leaves what is held, bounded or written in the spec.
        double closures = Extent.DerivedSize(new Linkage(space.Type, space.Extent.DimensionCentres));
        var given =
            from pair in space.Info.Dimensions.Zip(space.Dimensions)
            where pair.First is { Kind: QuantityKind.Length } or { Kind: QuantityKind.Offset, AffectsMotion: false }
            select Math.Abs(pair.Second.Bounds.Clamp(0));
        double size = given.Append(double.IsFinite(closures) ? closures : 0).Max();
        return size > LimitKind.Slack * space.Extent.Size ? size : 0;
    }

    private static Bounds Proportionate(Parameter parameter, Bounds distances)
    {
        double centre = parameter.Scaled(0, factor: 0);
        var arc = parameter.Quantity.Range;
        return parameter.Quantity.Kind switch
        {
            QuantityKind.Length => distances,
            QuantityKind.Offset => new Bounds(centre - distances.High, centre + distances.High),
            QuantityKind.Angle when parameter.Bounds == Bounds.Free => new(arc.Low + LeastArc, arc.High - LeastArc),
            _ => Bounds.Free,
        };
    }

    /// <summary>The usual bounds, but for any side that the task bounds itself or rules out.</summary>
    private static Bounds Open(Parameter parameter, Bounds usual)
    {
        var own = parameter.Bounds;
        bool hasLow = parameter.Quantity.Kind == QuantityKind.Length ? own.Low > 0 : double.IsFinite(own.Low);
        return new Bounds(
            hasLow || own.High < usual.Low ? double.NegativeInfinity : usual.Low,
            double.IsFinite(own.High) || own.Low > usual.High ? double.PositiveInfinity : usual.High
        );
    }
}
