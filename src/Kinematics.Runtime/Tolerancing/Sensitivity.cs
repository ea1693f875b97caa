using Kinematics.Tolerancing;

namespace Kinematics;

/// <summary>How a design's error responds to small changes of its dimensions, from the generated derivatives. Angles are radians.</summary>
public sealed class Sensitivity
{
    private const int FewestDigits = 6;
    private const int MostDigits = 15;

    /// <summary>The share by which rounding may change an error: half a unit of its fourth digit at most.</summary>
    private const double Kept = 5e-5;

    private Sensitivity(Design design, Yardstick yardstick, IEnumerable<double> worst) =>
        (Kind, Dimensions) = (
            yardstick.Kind,
            new OrderedDictionary<string, double>(design.Dimensions.Keys.Zip(worst, KeyValuePair.Create))
        );

    /// <summary>What the error measures.</summary>
    public QuantityKind Kind { get; }

    /// <summary>For each dimension, the greatest size of the error's derivative by it. It is infinite if the motion meets a singular pose.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }

    /// <summary>The significant digits to which the dimensions, the starts and the placement can be rounded, so that the design keeps its error to four digits.</summary>
    public int Digits { get; private init; } = MostDigits;

    /// <summary>The most that this rounding adds to the error. An exact design has no digits to keep, and gains up to 1e-9 of its size.</summary>
    public double Rounding { get; private init; } = double.NaN;

    /// <summary>The sensitivity of a design's error. That of a <see cref="Motion"/> is its output's departure from the nominal motion.</summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    /// <param name="design">The design.</param>
    /// <param name="point">Measures this point's departure from its nominal path instead.</param>
    /// <exception cref="InvalidTaskException">The mechanism has no such point in the plane.</exception>
    public static Sensitivity Of<T>(Design design, string? point = null)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        var yardstick = Yardstick.Of(design, point);
        var course = Route.Origin<T>(design) is { } origin
            ? new Course<T>(yardstick, origin, Route.Inputs(design, origin), thorough: false)
            : null;
        if (course?.RunNominal() is not { } own)
        {
            return new Sensitivity(
                design,
                yardstick,
                T.Info.Dimensions.Select(d =>
                    d.AffectsMotion || yardstick.Carrier is not null ? double.PositiveInfinity : 0
                )
            );
        }

        double[] worst = new double[T.Info.Shape.Dimensions];
        foreach (var slope in Slope.All(course, own))
        {
            for (int d = 0; d < worst.Length; d++)
            {
                worst[d] = Math.Max(worst[d], slope.Rates[d].Magnitude);
            }
        }

        var (digits, rounding) = Printing<T>(design, yardstick, own);
        return new Sensitivity(design, yardstick, worst) { Digits = digits, Rounding = rounding };
    }

    /// <summary>The digits that the design needs, and what rounding to them adds. Rounding to n digits moves a value by up to 5 in 10ⁿ of its size.</summary>
    private static (int Digits, double Rounding) Printing<T>(Design design, Yardstick yardstick, Line<T>[] own)
        where T : struct, IMechanism<T>
    {
        double[] values = [.. design.Dimensions.Values];

        // An input is printed as a start and as a range or an end.
        double[] sizes =
        [
            3 * Math.Max(Math.Abs(design.Travel.First), Math.Abs(design.Travel.Last)),
            .. values,
            design.Start.Values.Last(),
        ];
        var samples = own.SelectMany(line => line.Samples.Append(line.Tightest)).ToList();

        // How far the error moves if every printed value is off by its own size.
        double Lever(Yardstick stick) =>
            (stick.Windows.Length > 0 ? 2 : 1)
            * samples.Max(sample =>
                stick.Datum(sample.Value)
                + sample
                    .Rates.Select((rate, k) => stick.Change(sample.Value, rate).Magnitude * Math.Abs(sizes[k]))
                    .Sum()
            );
        double Allowed(Yardstick stick) =>
            Math.Max(Kept * stick.Error, (stick.Miss is null ? 1e-6 : 1e-9) * SizeOf(stick));

        // Closures of angles with literal lengths do not say how large they are, but the travel of what is measured does.
        double SizeOf(Yardstick stick)
        {
            if (stick.Kind is QuantityKind.Angle or QuantityKind.Number)
            {
                return 1;
            }

            var (extent, first) = (Extent.Of(design.ToLinkage<T>()), samples[0].Value);
            return extent.IsDerived
                ? extent.Size
                : samples.Max(sample => stick.Change(first, sample.Value - first).Magnitude);
        }

        // Nor may rounding take more than a thousandth of the clearance.
        double closing = samples
            .SelectMany(sample => sample.Opening)
            .Max(opening => opening.Select((rate, d) => Math.Abs(rate * values[d])).Sum());
        double lever = Lever(yardstick),
            need = Math.Max(
                Math.Max(lever / Allowed(yardstick), 1e3 * closing),
                yardstick.Turning is { } turning ? Lever(turning) / Allowed(turning) : 0
            );
        int digits = double.IsNaN(need)
            ? MostDigits
            : (int)Math.Clamp(Math.Ceiling(Math.Log10(5 * need)), FewestDigits, MostDigits);
        return (digits, 5 * Math.Pow(10, -digits) * lever);
    }
}
