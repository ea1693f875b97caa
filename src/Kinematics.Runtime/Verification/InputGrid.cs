namespace Kinematics.Verification;

/// <summary>The inputs at which a finished design is looked at.</summary>
internal static class InputGrid
{
    /// <summary>The steps of a list in a result, for each turn.</summary>
    public const int StepsPerTurn = 90;

    /// <summary>What a travel of whole turns may exceed them by.</summary>
    public const double Rounding = 1e-9;

    /// <summary>The share of a step by which an input lies just inside an end.</summary>
    private const double JustInside = 1e-3;

    /// <summary>Equal steps over the travel. That of an analysis ends where its motion begins to repeat.</summary>
    public static double[] Of(Design design, in Tracker origin)
    {
        var (first, last) = design.Travel;
        if (design.Mechanism.Input.Kind != QuantityKind.Angle)
        {
            return Even(first, last, StepsPerTurn);
        }

        double travel = Math.Abs(last - first);
        if (design is Motion && travel > Math.Tau && Period.Of(origin) * Math.Tau is { } period && period < travel)
        {
            var walker = origin;
            double step = Math.CopySign(period, last - first);
            bool repeats = walker.MoveTo(origin.Input + step) && Period.Returns(origin, walker);
            last = repeats ? first + step : last;
        }

        double turns = Math.Ceiling(Math.Abs(last - first) / Math.Tau - Rounding);
        return Even(first, last, StepsPerTurn * (int)Math.Max(1, turns));
    }

    public static double[] Even(double first, double last, int steps)
    {
        var allButLast = Enumerable.Range(0, steps).Select(k => first + (last - first) * k / steps);
        return first == last ? [first] : [.. allButLast, last];
    }

    /// <summary>
    /// Adds an input just inside each end, so that a peak in the first or the last step has a bracket.
    /// </summary>
    public static double[] Padded(double[] inputs) =>
        inputs.Length < 2
            ? inputs
            :
            [
                .. inputs,
                double.Lerp(inputs[0], inputs[1], JustInside),
                double.Lerp(inputs[^1], inputs[^2], JustInside),
            ];
}
