namespace Kinematics.Guidance;

/// <summary>
/// Errors whose weighted squares add up to the chamfer distance. For a distance d that is d / (d² + e²)^¼, whose
/// square is |d| with its corner rounded off over e. A sample of the path also carries the root of its share of the
/// path's length, since that moves with the parameters.
/// </summary>
internal sealed class ChamferBlock : Block
{
    /// <summary>
    /// e, as a share of the stations' root mean square distance. A sharper corner gains little, slowly.
    /// </summary>
    private const double Rounded = 0.15;

    /// <summary>The least e, as a share of the curve's size. Below it the fit is by plain least squares.</summary>
    private const double LeastRounded = 1e-6;

    /// <summary>
    /// Each end counts as this share of a station: enough to hold the start of a closed path in place.
    /// </summary>
    private const double EndWeight = 0.25;

    /// <summary>Keeps the root of a sample's share smooth where the guided point rests.</summary>
    private const double LeastShare = 1e-9;

    private readonly CurveMisses misses;
    private readonly double[] errors;

    /// <summary>Each error's derivatives by its distance, and by e².</summary>
    private readonly (double ByDistance, double ByRounding)[] slopes;

    public ChamferBlock(CurveMisses misses)
        : base(misses.Values.Length)
    {
        Source = this.misses = misses;
        errors = new double[Count];
        slopes = new (double, double)[Count];

        double step = 1.0 / (misses.Stations - 1);
        Weights =
        [
            .. Enumerable.Repeat(1.0, misses.Samples),
            step / 2,
            .. Enumerable.Repeat(step, misses.Stations - 2),
            step / 2,
            .. Enumerable.Repeat(EndWeight * step / misses.Directions, 2 * misses.Directions),
        ];
    }

    private ReadOnlySpan<double> OfStations => misses.Values.AsSpan(misses.Samples, misses.Stations);

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        double meanSquare = Dense.Dot(OfStations, OfStations) / misses.Stations;
        double rounding = Rounded * Rounded * meanSquare + LeastRounded * LeastRounded;
        for (int row = 0; row < errors.Length; row++)
        {
            double distance = misses.Values[row];
            double inverse = 1 / (distance * distance + rounding);
            double share = row < misses.Samples ? Around(misses.Lengths.Shares, row) + LeastShare : 1;
            double factor = Math.Sqrt(share * Math.Sqrt(inverse));
            values[row] = errors[row] = factor * distance;
            slopes[row] = (factor * (1 - distance * distance * inverse / 2), -errors[row] * inverse / 4);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        misses.Differentiate(by, derivatives);
        double ofMeanSquare = 2 * Dense.Dot(OfStations, derivatives[misses.Samples..]) / misses.Stations;
        double ofRounding = Rounded * Rounded * ofMeanSquare;
        for (int row = 0; row < derivatives.Length; row++)
        {
            derivatives[row] = slopes[row].ByDistance * derivatives[row] + slopes[row].ByRounding * ofRounding;
        }

        double[] shifts = misses.Lengths.Differentiate(misses.Changes);
        for (int i = 0; i < misses.Samples; i++)
        {
            derivatives[i] += errors[i] * Around(shifts, i) / (2 * (Around(misses.Lengths.Shares, i) + LeastShare));
        }
    }

    /// <summary>The part of a running sum that belongs to one sample: half of the step on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Around(double[] sums, int i) =>
        (sums[Math.Min(i + 1, sums.Length - 1)] - sums[Math.Max(i - 1, 0)]) / 2;
}
