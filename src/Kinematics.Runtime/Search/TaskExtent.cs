using Kinematics.Numerics;

namespace Kinematics.Search;

/// <summary>
/// How large a task's linkages will be, and where their input and output lie, as far as that is known before a search.
/// </summary>
internal sealed record TaskExtent(double Size, double InputCentre, double OutputCentre)
{
    /// <summary>Free offsets that depend on each other settle within so many rounds.</summary>
    private const int MostRounds = 40;

    /// <summary>A round that shrinks the linkage by less than this share is the last.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>Free lengths are set to this share of the given ones, so that only what is given has any size.</summary>
    private const double Negligible = 1e-20;

    /// <summary>A size within this factor of those lengths is theirs alone.</summary>
    private const double OfNegligible = 1e6;

    /// <summary>Where each dimension is expected, which counts for the offsets.</summary>
    public IReadOnlyList<double> DimensionCentres { get; init; } = [];

    /// <param name="dimensions">The bounds of the dimensions.</param>
    /// <param name="inputStart">The bounds of the input's start.</param>
    /// <param name="outputStart">The bounds of the output's start.</param>
    /// <param name="travel">Other distances that the task gives, such as the ranges of its variables.</param>
    public static TaskExtent Of<T>(
        Bounds[] dimensions,
        Bounds inputStart,
        Bounds outputStart,
        IEnumerable<double> travel
    )
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        Bounds[] OfKind(QuantityKind kind) =>
            [.. info.Shape.DistanceDimensions.Where(d => info.Dimensions[d].Kind == kind).Select(d => dimensions[d])];
        double[] lengths = [.. Distances(OfKind(QuantityKind.Length).SelectMany(Ends)), .. Distances(travel)];
        var places = OfKind(QuantityKind.Offset);

        // The closures know the spec's literal lengths, and which offsets are only the places of pivots.
        double declared = GeometricMean([.. lengths, .. Distances(places.SelectMany(Ends))]);
        double[] least = Typical(info, dimensions, Negligible * declared);
        Gather<T>(least, dimensions);
        double[] usual =
        [
            .. Typical(info, dimensions, declared)
                .Select((value, d) => info.Dimensions[d].Kind == QuantityKind.Offset ? least[d] : value),
        ];
        var given = Extent.Of(Linkage.Of(T.FromDimensions(least)));
        bool isDerived = given.IsDerived && given.Size > OfNegligible * Negligible * declared;
        double derived = isDerived ? Math.Min(given.Size, Extent.Of(Linkage.Of(T.FromDimensions(usual))).Size) : 0;

        // Of a far offset that has bounds, only the room between them is a length.
        double RoomOf(Bounds bounds) => double.IsFinite(bounds.High - bounds.Low) ? (bounds.High - bounds.Low) / 2 : 0;
        double widest = DesignSpace.UsualReach * lengths.Concat(places.Select(RoomOf)).Append(derived).Max();
        IEnumerable<double> Counted(Bounds place) =>
            Distances(Ends(place).Select(end => widest > 0 && Math.Abs(end) > widest ? RoomOf(place) : end));
        IEnumerable<double> FromCentre(int variable, Bounds start) =>
            info.Variables[variable].IsDistance
                ? Distances(Ends(start).Select(end => end - given.Centre(variable)))
                : [];
        double[] all =
        [
            .. lengths,
            .. places.SelectMany(Counted),
            .. FromCentre(0, inputStart),
            .. FromCentre(1, outputStart),
        ];
        bool literalsRule = derived > DesignSpace.UsualReach * all.DefaultIfEmpty().Max();
        return new TaskExtent(literalsRule ? derived : GeometricMean(all), given.Centre(0), given.Centre(1))
        {
            DimensionCentres = least,
        };
    }

    private static double[] Ends(Bounds bounds) => [bounds.Low, bounds.High];

    private static IEnumerable<double> Distances(IEnumerable<double> values) =>
        values.Select(Math.Abs).Where(size => size > 0 && double.IsFinite(size));

    private static double GeometricMean(double[] distances) =>
        Math.Exp(distances.Select(distance => Math.Log(distance)).DefaultIfEmpty().Average());

    /// <summary>
    /// Moves the free offsets to where they make the linkage smallest, so that a free pivot joins those that are given.
    /// The square of the size is nearly a parabola in each.
    /// </summary>
    private static void Gather<T>(double[] values, Bounds[] bounds)
        where T : struct, IMechanism<T>
    {
        int[] free =
        [
            .. T.Info.Shape.DistanceDimensions.Where(d =>
                T.Info.Dimensions[d].Kind == QuantityKind.Offset && !double.IsFinite(bounds[d].High - bounds[d].Low)
            ),
        ];
        double Size() => Extent.DerivedSize(Linkage.Of(T.FromDimensions(values)));
        Peak Try(int d, double value)
        {
            values[d] = value;
            return new Peak(value, -Math.Pow(Size(), 2));
        }

        double earlier = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && Size() < (1 - LeastGain) * earlier; round++)
        {
            earlier = Size();
            foreach (int d in free)
            {
                var (step, here) = (Size(), Try(d, values[d]));
                double top = Peak.Vertex(Try(d, here.At - step), here, Try(d, here.At + step)).At;
                var there = Try(d, Math.Clamp(top, bounds[d].Low, bounds[d].High));
                values[d] = there.Value > here.Value ? there.At : here.At;
            }
        }
    }

    /// <summary>The dimensions in the middle of their bounds.</summary>
    private static double[] Typical(MechanismInfo info, Bounds[] dimensions, double freeLength)
    {
        double Value(Quantity dimension, Bounds bounds)
        {
            double middle = bounds.Low / 2 + bounds.High / 2;
            double free = dimension.Kind switch
            {
                QuantityKind.Length => freeLength,
                QuantityKind.Offset => 0,
                _ => 1,
            };
            return double.IsFinite(middle) ? middle : Math.Clamp(free, bounds.Low, bounds.High);
        }

        return [.. info.Dimensions.Zip(dimensions, Value)];
    }
}
