namespace Kinematics.Problems;

/// <summary>How large a task's linkages will be, and where they lie, as far as that is known before a search.</summary>
/// <param name="Size">The usual size of a distance.</param>
/// <param name="InputCentre">Where the input is expected.</param>
/// <param name="OutputCentre">Where the output is expected.</param>
/// <param name="DimensionCentres">Where each dimension is expected, which counts for the offsets.</param>
internal sealed record TaskExtent(double Size, double InputCentre, double OutputCentre, double[] DimensionCentres)
{
    /// <summary>Free offsets that depend on each other settle within so many rounds.</summary>
    private const int MostRounds = 40;

    /// <summary>A round that shrinks the linkage by less than this share is the last.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>Free lengths are set to this share of the given ones, so that only what is given has a size.</summary>
    private const double Negligible = 1e-20;

    /// <summary>A size within this factor of those lengths is theirs alone.</summary>
    private const double OfNegligible = 1e6;

    /// <param name="type">The mechanism.</param>
    /// <param name="dimensions">The bounds of the dimensions.</param>
    /// <param name="starts">The bounds of the starts of the input and the output, if they count.</param>
    /// <param name="travel">Other distances that the task gives, such as the ranges of its variables.</param>
    public static TaskExtent Of(MechanismType type, Bounds[] dimensions, Bounds[] starts, IEnumerable<double> travel)
    {
        var info = type.Info;
        Bounds[] OfKind(QuantityKind kind) => [.. DimensionsOfKind(info, kind).Select(d => dimensions[d])];
        double[] lengths = [.. Distances(OfKind(QuantityKind.Length).SelectMany(Ends).Concat(travel))];
        var places = OfKind(QuantityKind.Offset);

        // The closures know the spec's literal lengths, and which offsets are only the places of pivots.
        double declared = GeometricMean([.. lengths, .. Distances(places.SelectMany(Ends))]);
        double[] least = Typical(info, dimensions, Negligible * declared);
        Gather(type, least, dimensions);
        double[] usual = Typical(info, dimensions, declared);
        foreach (var (d, dimension) in info.Dimensions.Index())
        {
            usual[d] = dimension.Kind == QuantityKind.Offset ? least[d] : usual[d];
        }

        var given = Extent.Of(new Linkage(type, least));
        bool isDerived = given.IsDerived && given.Size > OfNegligible * Negligible * declared;
        double derived = isDerived ? Math.Min(given.Size, Extent.Of(new Linkage(type, usual)).Size) : 0;

        // Of a far offset that has bounds, only the room between them is a length.
        double RoomOf(Bounds bounds) => double.IsFinite(bounds.Width) ? bounds.Width / 2 : 0;
        double widest = Parameter.UsualReach * lengths.Concat(places.Select(RoomOf)).Append(derived).Max();
        IEnumerable<double> Counted(Bounds place) =>
            Ends(place).Select(end => widest > 0 && Math.Abs(end) > widest ? RoomOf(place) : end);

        IEnumerable<double> FromCentre(Bounds start, int variable) =>
            info.Variables[variable].IsDistance ? Ends(start).Select(end => end - given.Centre(variable)) : [];

        double[] all = [.. lengths, .. Distances(places.SelectMany(Counted).Concat(starts.SelectMany(FromCentre)))];
        bool literalsRule = derived > Parameter.UsualReach * all.DefaultIfEmpty().Max();
        return new TaskExtent(literalsRule ? derived : GeometricMean(all), given.Centre(0), given.Centre(1), least);
    }

    private static IEnumerable<int> DimensionsOfKind(MechanismInfo info, QuantityKind kind) =>
        info.Shape.DistanceDimensions.Where(d => info.Dimensions[d].Kind == kind);

    private static double[] Ends(Bounds bounds) => [bounds.Low, bounds.High];

    private static IEnumerable<double> Distances(IEnumerable<double> values) =>
        values.Select(Math.Abs).Where(size => size > 0 && double.IsFinite(size));

    private static double GeometricMean(double[] distances) =>
        Math.Exp(distances.Select(distance => Math.Log(distance)).DefaultIfEmpty().Average());

    /// <summary>
    /// Moves the free offsets to where they make the linkage smallest, so that a free pivot joins those that are given.
    /// The square of the size is nearly a parabola in each.
    /// </summary>
    private static void Gather(MechanismType type, double[] values, Bounds[] bounds)
    {
        var free = DimensionsOfKind(type.Info, QuantityKind.Offset).Where(d => !double.IsFinite(bounds[d].Width));
        double Size() => Extent.DerivedSize(new Linkage(type, values));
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
                double step = Size();
                var here = Try(d, values[d]);
                double top = Peak.Vertex(Try(d, here.At - step), here, Try(d, here.At + step)).At;
                var there = Try(d, bounds[d].Clamp(top));
                values[d] = there.Value > here.Value ? there.At : here.At;
            }
        }
    }

    /// <summary>The dimensions in the middle of their bounds.</summary>
    private static double[] Typical(MechanismInfo info, Bounds[] dimensions, double freeLength)
    {
        double Value(Quantity dimension, Bounds bounds)
        {
            double free = dimension.Kind switch
            {
                QuantityKind.Length => freeLength,
                QuantityKind.Offset => 0,
                _ => 1,
            };
            return double.IsFinite(bounds.Middle) ? bounds.Middle : bounds.Clamp(free);
        }

        return [.. info.Dimensions.Zip(dimensions, Value)];
    }
}
