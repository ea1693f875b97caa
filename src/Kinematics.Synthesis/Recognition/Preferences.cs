namespace Kinematics.Synthesis;

/// <summary>
/// A value that a dimension, the placement or the first input should have, if the pins leave it open.
/// </summary>
internal sealed record Preference(Quantity Quantity, Bounds Bounds, Func<PosedLinkage, double> Read, double Usual = 0)
{
    /// <summary>A value that is this near the preferred one, in its unit, differs only by rounding.</summary>
    private const double Rounding = 1e-12;

    private double Value => Bounds.Clamp(Usual);

    /// <summary>How far a linkage is from it, with distances in units of a size.</summary>
    public double Gap(PosedLinkage linkage, double size) =>
        (InSameTurn(linkage) - Value) / (Quantity.IsDistance ? size : 1);

    /// <summary>The linkage's value, or exactly the preferred one if it has that.</summary>
    public double Rounded(PosedLinkage linkage, double size) =>
        Math.Abs(Gap(linkage, size)) < Rounding ? Value : InSameTurn(linkage);

    private double InSameTurn(PosedLinkage linkage) =>
        Read(linkage) - (Quantity.IsPeriodic ? Angle.WholeTurns(Read(linkage) - Value) : 0);
}

/// <summary>
/// A task's bounds on what a spec may have to spare, as when its pivots have coordinates that a placement could
/// replace.
/// </summary>
internal sealed record Preferences(IReadOnlyDictionary<string, Bounds> Dimensions)
{
    private static readonly Quantity Coordinate = new("coordinate", QuantityKind.Offset);
    private static readonly Quantity Direction = new("direction", QuantityKind.Angle) { IsPeriodic = true };

    public Region Origin { get; init; } = Region.Anywhere;

    public Bounds Rotation { get; init; } = Bounds.Free;

    public Bounds InputStart { get; init; } = Bounds.Free;

    /// <summary>
    /// Spends what the pins leave open on the given values, then on the bounds, on a placement of 0, and last on the
    /// defaults. A preference that the pins do not allow is passed over, and the simulation reports any broken bound.
    /// </summary>
    public PosedLinkage Apply(PinFit fit, PosedLinkage linkage, double size)
    {
        var info = linkage.Type.Info;
        Preference OfDimension(Quantity dimension, int d)
        {
            double usual = dimension.Default ?? (dimension.Kind == QuantityKind.Length ? size : 0);
            return new(
                dimension,
                Dimensions.GetValueOrDefault(dimension.Name, Bounds.Free),
                own => own.Dimensions[d],
                usual
            );
        }

        Preference[] dimensions = [.. info.Dimensions.Select(OfDimension)];
        Preference x = new(Coordinate, Origin.X, own => own.Placement.X);
        Preference y = new(Coordinate, Origin.Y, own => own.Placement.Y);
        Preference rotation = new(Direction, Rotation, own => own.Placement.Rotation);
        Preference start = new(info.Input, InputStart, own => own.Poses[0][0]);

        // An offset that is added to a length should vanish, so lengths come last.
        var others = dimensions.Where(own => own.Quantity.Kind != QuantityKind.Length);
        Preference[] first = [rotation, x, y, .. others.Where(own => own.Quantity.Default is not null), start];
        Preference[] all = [.. first.Union(others).Union(dimensions)];
        var given = Array.FindAll(all, preference => preference.Bounds.IsFixed);
        var open = fit.Open(
            linkage,
            [.. all.OrderBy(preference => (!preference.Bounds.IsFixed, preference.Bounds == Bounds.Free))]
        );

        // Given values are first tried together, since one alone may lead to a root that lacks the others.
        Preference[] met = [];
        foreach (var group in open.Chunk(1).Prepend(given))
        {
            if (fit.Adjust(linkage, [.. met, .. group]) is { } adjusted)
            {
                (linkage, met) = (adjusted, [.. met, .. group]);
            }
        }

        double Rounded(Preference preference) => preference.Rounded(linkage, size);
        var unknowns = linkage
            .Poses[0]
            .Zip(info.Variables, (value, variable) => variable.IsPeriodic ? Angle.Wrap(value) : value);
        return new(
            linkage.Type,
            [.. dimensions.Select(Rounded)],
            [
                [Rounded(start), .. unknowns.Skip(1)],
            ],
            new Frame(Rounded(x), Rounded(y), Rounded(rotation))
        );
    }
}
