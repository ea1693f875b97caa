namespace Kinematics;

/// <summary>
/// How a design's error responds to small changes of its dimensions, from the generated derivatives. Angles are
/// radians.
/// </summary>
public sealed class Sensitivity
{
    private const int FewestDigits = 6;
    private const int MostDigits = 15;

    /// <summary>The share by which rounding may change an error: half a unit of its fourth digit at most.</summary>
    private const double Kept = 5e-5;

    /// <summary>The share of its size that rounding may add to the error of an exact design.</summary>
    private const double ExactWithin = 1e-9;

    /// <summary>The same for a motion, which has no target.</summary>
    private const double MotionWithin = 1e-6;

    /// <summary>Rounding may take one part in so many of the clearance.</summary>
    private const double ClearanceParts = 1000;

    private Sensitivity(Design design, ErrorMeasure measure)
    {
        Kind = measure.Kind;
        var simulation = design.Origin is { } origin
            ? new ToleranceSimulation(measure, origin, InputGrid.Of(design, origin), thorough: false)
            : null;
        if (simulation?.Nominal is not { } run)
        {
            Dimensions = design.ByDimension(
                design.Mechanism.Dimensions.Select(d => measure.DependsOn(d) ? double.PositiveInfinity : 0)
            );
            return;
        }

        double[] worst = new double[design.Dimensions.Count];
        foreach (var error in LinearizedError.All(simulation))
        {
            for (int d = 0; d < worst.Length; d++)
            {
                worst[d] = Math.Max(worst[d], error.Rates[d].Magnitude);
            }
        }

        Dimensions = design.ByDimension(worst);

        // Rounding to n digits moves a value by up to 5 in 10ⁿ of its size.
        Sample[] samples = [.. InputSweep.AllSamples(run)];
        double need = Math.Ceiling(Math.Log10(5 * Amplification(design, measure, samples)));
        Digits = double.IsNaN(need) ? MostDigits : (int)Math.Clamp(need, FewestDigits, MostDigits);
        Rounding = 5 * Math.Pow(10, -Digits) * Leverage(design, measure, samples);
    }

    /// <summary>What the error measures.</summary>
    public QuantityKind Kind { get; }

    /// <summary>
    /// For each dimension, the greatest size of the error's derivative by it. It is infinite if the motion meets a
    /// singular pose.
    /// </summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }

    /// <summary>
    /// The significant digits to which the dimensions, the starts and the placement can be rounded, so that the design
    /// keeps its error to four digits.
    /// </summary>
    public int Digits { get; } = MostDigits;

    /// <summary>
    /// The most that this rounding adds to the error. An exact design has no digits to keep, and gains up to 1e-9 of
    /// its size.
    /// </summary>
    public double Rounding { get; } = double.NaN;

    /// <summary>
    /// The sensitivity of a design's error. That of a <see cref="Motion"/> is its output's departure from the nominal
    /// motion.
    /// </summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    /// <param name="design">The design.</param>
    /// <param name="point">Measures this point's departure from its nominal path instead.</param>
    /// <exception cref="InvalidTaskException">The mechanism has no such point in the plane.</exception>
    public static Sensitivity Of<T>(Design design, string? point = null)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        return Of(design.MadeFor<T>(), point);
    }

    internal static Sensitivity Of(Design design, string? point = null) =>
        new(design, Tolerances.MeasureOf(design, point));

    /// <summary>
    /// How many times its allowance is used up, at worst, if every printed value is off by its own size.
    /// </summary>
    private static double Amplification(Design design, ErrorMeasure measure, Sample[] samples)
    {
        double OfError(ErrorMeasure? error) =>
            error is null ? 0 : Leverage(design, error, samples) / Allowance(design, error, samples);

        double closing = samples
            .SelectMany(sample => sample.ClearanceRates)
            .Max(rates => rates.Zip(design.Dimensions.Values, (rate, value) => Math.Abs(rate * value)).Sum());
        return Math.Max(Math.Max(OfError(measure), OfError(measure.BodyAngle)), ClearanceParts * closing);
    }

    /// <summary>How far the error moves if every printed value is off by its own size.</summary>
    private static double Leverage(Design design, ErrorMeasure measure, Sample[] samples)
    {
        // An input is printed as a start and as a range or an end.
        double input = 3 * Math.Max(Math.Abs(design.Travel.First), Math.Abs(design.Travel.Last));
        var linkage = design.Linkage;
        double[] sizes = [input, .. linkage.Dimensions, .. linkage.HeldInputs];
        double At(Sample sample)
        {
            var changes = sample.ByParameter.Prepend(sample.ByInput).Select(rate => measure.Change(sample.Value, rate));
            return measure.Datum(sample.Value)
                + changes.Zip(sizes, (change, size) => change.Magnitude * Math.Abs(size)).Sum();
        }

        // A spread has two ends.
        return (measure.Windows.Length > 0 ? 2 : 1) * samples.Max(At);
    }

    /// <summary>How far rounding may move the error.</summary>
    private static double Allowance(Design design, ErrorMeasure measure, Sample[] samples)
    {
        double size = 1;
        if (measure.Kind is QuantityKind.Length or QuantityKind.Offset)
        {
            // Closures of angles with literal lengths do not say how large they are, but the measured travel does.
            var extent = Extent.Of(design.Linkage);
            size = extent.IsDerived
                ? extent.Size
                : samples.Max(sample => measure.Between(samples[0].Value, sample.Value).Magnitude);
        }

        return Math.Max(Kept * measure.Error, (measure.Miss is null ? MotionWithin : ExactWithin) * size);
    }
}
