namespace Kinematics.Search;

/// <summary>
/// How large a task's linkages will be, and where their input and output lie, as far as that is known before a search.
/// </summary>
internal sealed record TaskExtent(double Size, double InputCentre, double OutputCentre)
{
    /// <summary>Free lengths are set to this share of the given ones, so that only what is given has any size.</summary>
    private const double Negligible = 1e-20;

    /// <summary>A size within this factor of those lengths is theirs alone.</summary>
    private const double OfNegligible = 1e6;

    /// <param name="dimensions">The bounds of the dimensions.</param>
    /// <param name="inputStart">The bounds of the input's start.</param>
    /// <param name="outputStart">The bounds of the output's start.</param>
    /// <param name="travel">Other distances that the task gives, such as the ranges of its variables.</param>
    public static TaskExtent Of<T>(Bounds[] dimensions, Bounds inputStart, Bounds outputStart, IEnumerable<double> travel)
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        IEnumerable<double> Given(QuantityKind kind) => Distances(info.Shape.DistanceDimensions
            .Where(d => info.Dimensions[d].Kind == kind)
            .SelectMany(d => Ends(dimensions[d])));
        double[] lengths = [.. Given(QuantityKind.Length), .. Distances(travel)];
        double[] offsets = [.. Given(QuantityKind.Offset)];

        // The closures know the spec's literal lengths, and which offsets are only the places of pivots.
        double declared = GeometricMean([.. lengths, .. offsets]);
        var given = Extent.Of(Typical<T>(dimensions, Negligible * declared));
        bool isDerived = given.IsDerived && given.Size > OfNegligible * Negligible * declared;
        double derived = isDerived ? Math.Min(given.Size, Extent.Of(Typical<T>(dimensions, declared)).Size) : 0;

        double widest = DesignSpace.UsualReach * lengths.Append(derived).Max();
        IEnumerable<double> FromCentre(int variable, Bounds start) =>
            info.Variables[variable].IsDistance ? Distances(Ends(start).Select(end => end - given.Centre(variable))) : [];
        double[] all =
        [
            .. lengths,
            .. offsets.Where(offset => widest == 0 || offset <= widest),
            .. FromCentre(0, inputStart),
            .. FromCentre(1, outputStart),
        ];
        bool literalsRule = derived > DesignSpace.UsualReach * all.DefaultIfEmpty().Max();
        return new TaskExtent(literalsRule ? derived : GeometricMean(all), given.Centre(0), given.Centre(1));
    }

    private static double[] Ends(Bounds bounds) => [bounds.Low, bounds.High];

    private static IEnumerable<double> Distances(IEnumerable<double> values) =>
        values.Select(Math.Abs).Where(size => size > 0 && double.IsFinite(size));

    private static double GeometricMean(double[] distances) =>
        Math.Exp(distances.Select(distance => Math.Log(distance)).DefaultIfEmpty().Average());

    /// <summary>The linkage in the middle of the bounds.</summary>
    private static T Typical<T>(Bounds[] dimensions, double freeLength)
        where T : struct, IMechanism<T>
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

        return T.FromDimensions([.. T.Info.Dimensions.Zip(dimensions, Value)]);
    }
}
