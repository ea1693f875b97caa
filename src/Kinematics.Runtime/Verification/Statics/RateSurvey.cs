namespace Kinematics;

/// <summary>Reads a rate along a design's travel. Unlike a position, a rate may be infinite at a dead centre.</summary>
/// <param name="origin">A regular pose of the design.</param>
/// <param name="inputs">Equal steps over its travel.</param>
/// <param name="measure">Says how far the held inputs move.</param>
internal sealed class RateSurvey(Tracker origin, double[] inputs, ErrorMeasure measure)
{
    /// <summary>The share of a bracket to which an extreme is located, since its input is reported too.</summary>
    private const double Precision = 1e-6;

    /// <summary>How far inside a dead centre, in the input's unit, a rate is read for comparison.</summary>
    private const double Inside = 1e-5;

    /// <summary>A rate that grows by more than this factor from there to the dead centre has no bound.</summary>
    private const double Unbounded = 10;

    /// <summary>The rate at each input, with the held inputs at their starts.</summary>
    public double[] Along(Func<Tracker, double> rate)
    {
        var walker = origin;
        return [.. inputs.Select(input => Read(ref walker, input, rate))];
    }

    /// <summary>The located greatest rate, over the travel and the held ranges.</summary>
    public Extreme Greatest(Func<Tracker, double> rate)
    {
        Peak InSweep(double share) =>
            origin.Shifted(measure.HeldRanges, share) is { } walker
                ? Highest(InputGrid.Padded(inputs).Order(), input => Read(ref walker, input, rate), Precision)
                : new(double.NaN, double.NaN);

        double[] shares = Grid.Cosine(ToleranceSimulation.QuickSweeps);
        double worst = measure.MovesHeldInputs
            ? Highest(shares, share => InSweep(share).Value, Peaks.RoughPrecision).At
            : 0;
        var (at, value) = InSweep(worst);
        return new(value, at);
    }

    private static Peak Highest(IEnumerable<double> places, Func<double, double> function, double precision) =>
        Peaks.Highest([.. places.Select(at => new Peak(at, function(at)))], function, precision);

    private double Read(ref Tracker walker, double input, Func<Tracker, double> rate)
    {
        if (walker.MoveTo(input) && !walker.IsAtLimit)
        {
            return rate(walker);
        }

        // Towards a dead centre a rate grows like the inverse root of the distance, unless that group has no part in
        // it.
        var inside = walker;
        double inwards = (inputs[0] + inputs[^1]) / 2 - walker.Input;
        inside.MoveTo(walker.Input + Math.CopySign(Inside * walker.Corrector.InputUnit(input), inwards));
        var (here, near) = (rate(walker), rate(inside));
        return Math.Abs(here) <= Unbounded * Math.Abs(near) ? here : Math.CopySign(double.PositiveInfinity, near);
    }
}
