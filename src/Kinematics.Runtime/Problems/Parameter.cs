namespace Kinematics.Problems;

/// <summary>
/// One named value of a design, such as a dimension or the input's start, which is free within its bounds or held.
/// The solvers see a free one through a coordinate: an angle as it is, a length as its logarithm and an offset as its
/// inverse hyperbolic sine. Distances count in the task's own size, so that no unit of length is special.
/// </summary>
internal sealed class Parameter
{
    /// <summary>How far a distance without bounds may stray from the task's size, as a factor.</summary>
    public const double Reach = 100;

    /// <summary>The same for the starts of a search.</summary>
    public const double UsualReach = 8;

    /// <summary>An arc without bounds keeps this far from 0 and π, where its link would vanish.</summary>
    private const double LeastArc = 0.01;

    /// <summary>A coordinate this near a side of its box rests on it.</summary>
    private const double Resting = 1e-6;

    private readonly QuantityKind kind;
    private readonly double unit;
    private readonly double centre;

    /// <param name="quantity">Its name and kind.</param>
    /// <param name="bounds">What the task allows.</param>
    /// <param name="size">The task's size.</param>
    /// <param name="expected">Where it is expected, if it is an offset.</param>
    /// <param name="reach">Its own <see cref="Reach"/>.</param>
    public Parameter(Quantity quantity, Bounds bounds, double size, double expected, double reach)
    {
        Quantity = quantity;
        Bounds = bounds;
        kind = quantity.Kind;
        unit = quantity.IsDistance ? size : 1;

        // Far from the origin, an offset counts from where it is expected.
        double nearest = Math.Clamp(expected, bounds.Low, bounds.High);
        centre = kind == QuantityKind.Offset && Math.Abs(nearest) > size ? nearest : 0;

        var given = new Bounds(Coordinate(bounds.Low), Coordinate(bounds.High));
        if (kind == QuantityKind.Angle)
        {
            var (low, high) = quantity.Range;
            Box = bounds == Bounds.Free ? new Bounds(low + LeastArc, high - LeastArc) : given;
            Usual = Closed(Box, Math.PI);
        }
        else
        {
            Box = Closed(given, Stretched(reach));
            Usual = Closed(given, Stretched(UsualReach));
        }
    }

    public Quantity Quantity { get; }

    public Bounds Bounds { get; }

    /// <summary>Its place among a design's values, which begin with the dimensions and the held inputs.</summary>
    public required int Index { get; init; }

    /// <summary>Whether it is a start, which as an angle is given from 0 to 2π and not from -π to π.</summary>
    public bool IsStart { get; init; }

    /// <summary>Whether it follows from other dimensions, and so is neither free nor held.</summary>
    public bool IsTied { get; init; }

    public bool IsFree => !Bounds.IsFixed && !IsTied;

    /// <summary>The coordinates that a solver may try.</summary>
    public Bounds Box { get; }

    /// <summary>The coordinates from which a search starts.</summary>
    public Bounds Usual { get; }

    /// <summary>The value at a coordinate, and its derivative by the coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Value, double Slope) At(double coordinate)
    {
        double value = coordinate;
        double slope = 1;
        if (kind != QuantityKind.Angle)
        {
            value = slope = unit * Math.Exp(coordinate);
        }

        if (kind is QuantityKind.Offset or QuantityKind.Number)
        {
            double falling = unit * unit / value;
            slope = (value + falling) / 2;
            value = centre + (value - falling) / 2;
        }

        return (Math.Clamp(value, Bounds.Low, Bounds.High), slope);
    }

    /// <summary>The coordinate within the box that comes nearest to a value.</summary>
    public double Nearest(double value)
    {
        double turned = Quantity.IsPeriodic ? Usual.InNearestTurn(value) : value;
        return Math.Clamp(Coordinate(turned), Box.Low, Box.High);
    }

    /// <summary>A value as a design gives it: a free angle that repeats lies in its first turn.</summary>
    public double InFirstTurn(double value) =>
        Quantity.IsPeriodic && Bounds == Bounds.Free && !IsTied
            ? value - Angle.WholeTurns(value - (IsStart ? Math.PI : 0))
            : value;

    /// <summary>A distance that has grown by a factor about its centre.</summary>
    public double Scaled(double value, double factor) => centre + (value - centre) * factor;

    /// <summary>A random coordinate to start from. One that leaves the motion alone starts in the middle.</summary>
    public double Draw(ref RandomSequence random) =>
        double.Lerp(Usual.Low, Usual.High, Quantity.AffectsMotion ? random.Next() : 0.5);

    /// <summary>Whether a coordinate rests on a bound which the search set, and not the task.</summary>
    public bool IsAtReach(double coordinate)
    {
        bool atLow = coordinate - Box.Low < Resting && !double.IsFinite(Stretched(Bounds.Low));
        bool atHigh = Box.High - coordinate < Resting && !double.IsFinite(Bounds.High);
        return Quantity.AffectsMotion && (atLow || atHigh);
    }

    // An open side closes at some distance from the middle, or from the other side if that is further out.
    private static Bounds Closed(Bounds given, double reach) =>
        new(
            double.IsFinite(given.Low) ? given.Low : Math.Min(0, given.High) - reach,
            double.IsFinite(given.High) ? given.High : Math.Max(0, given.Low) + reach
        );

    private double Coordinate(double value) => Stretched((value - centre) / unit);

    private double Stretched(double relative) =>
        kind switch
        {
            QuantityKind.Angle => relative,
            QuantityKind.Length => Math.Log(Math.Max(0, relative)),
            _ => Math.Asinh(relative),
        };
}
