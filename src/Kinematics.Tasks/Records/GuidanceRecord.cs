namespace Kinematics.Tasks.Records;

/// <summary>How a design guides a point or a body.</summary>
internal sealed record GuidanceRecord(
    FrameRecord Placement,
    double[] Inputs,
    GuidanceErrorRecord Error,
    Dictionary<string, Complex?> Pivots,
    // Two points of the guided link, and where the guided point or body lies on it.
    string[]? Link,
    FrameRecord? Attachment,
    DesignRecord[]? Cognates = null
) : Performance
{
    public override double WorstError => Error.Max;

    public override Criterion[] Criteria(string? method, QuantityKind output)
    {
        Complex[] points = [.. Pivots.Values.OfType<Complex>()];
        double size = points.Select(point => (point - points[0]).Magnitude).DefaultIfEmpty().Max();
        var mean = Error.Chamfer is { } chamfer
            ? new Criterion("chamfer distance", chamfer, QuantityKind.Offset)
            : new Criterion("rms distance", Math.Sqrt(Error.SumOfSquares / Inputs.Length), QuantityKind.Offset);
        var distance = method is null or "least-squares"
            ? mean
            : new Criterion("worst distance", Error.Max, QuantityKind.Offset);
        Criterion[] all =
        [
            distance with
            {
                IsExact = Error.Max < Criterion.Rounding * size,
            },
            new("worst angle error", Error.Angle, QuantityKind.Angle)
            {
                IsExact = Error.Angle < Units.Degrees(Criterion.Rounding),
            },
        ];
        return double.IsNaN(Error.Angle) ? all[..1] : all;
    }
}

internal sealed record GuidanceErrorRecord(
    double SumOfSquares,
    double Max,
    double[] Distances,
    double Angle,
    double Velocity,
    double? Stray,
    // Only a curve has it, and then has no sum of squares.
    double? Chamfer
) : ResultPart;

/// <summary>
/// A dyad of four poses, with its link's turn from the first to the second, or of five, with its slide's direction.
/// A pivot at infinity is null.
/// </summary>
internal sealed record DyadRecord(Complex? Fixed, Complex? Moving, double? Turn, double? Slide) : ResultPart
{
    /// <summary>The direction of its slide, also for four poses, or NaN if it has none. Not saved.</summary>
    public double Direction { get; init; }

    public double Length => (Fixed - Moving)?.Magnitude ?? double.PositiveInfinity;
}

/// <summary>An arc of the centre-point curve, and the same of the circle-point curve.</summary>
internal sealed record DyadCurveRecord(Complex?[] Fixed, Complex?[] Moving) : ResultPart;
