namespace Kinematics.Problems;

/// <summary>A place on a line of samples: a share of the step after one of them.</summary>
internal readonly record struct Between(int After, double Share = 0)
{
    public int Nearer => Share < 0.5 ? After : After + 1;

    /// <summary>A row's value there, along a straight line. At a sample it does not read the next.</summary>
    public double Of(ReadOnlySpan<double> row) =>
        Share == 0 ? row[After] : double.Lerp(row[After], row[After + 1], Share);
}

/// <summary>
/// One quantity of a goal at the samples of a motion, or just once if it does not move. Its rates are exact, so cubics
/// give it between the samples.
/// </summary>
/// <param name="layout">Where it stands in the table.</param>
/// <param name="table">That of its stage.</param>
/// <param name="motion">The samples.</param>
internal sealed class SampledQuantity(GoalQuantity layout, double[] table, SampledMotion motion)
{
    private readonly int count = layout.Moves ? motion.Offsets.Length : 1;
    private readonly double[] offsets = motion.Offsets;

    public bool Moves => layout.Moves;

    public SampledMotion Motion => motion;

    /// <summary>The sources by which it has derivatives.</summary>
    public int[] Sources => layout.Partials;

    public ReadOnlySpan<double> Values => Row(layout.Row);

    /// <summary>The derivatives by the input.</summary>
    public ReadOnlySpan<double> Rates => Row(layout.Row + 1);

    /// <summary>The derivatives by the source at this place in <see cref="Sources"/>.</summary>
    public ReadOnlySpan<double> Partial(int k) => Row(layout.FirstPartial + k);

    /// <summary>The input's change over the step after a sample.</summary>
    public double Step(int after) => offsets[after + 1] - offsets[after];

    /// <summary>A multiple of it over that step.</summary>
    public Cubic Over(int after, double factor = 1)
    {
        double step = factor * Step(after);
        return new(factor * Values[after], step * Rates[after], factor * Values[after + 1], step * Rates[after + 1]);
    }

    public double At(Between place) => place.Share == 0 ? Values[place.After] : Over(place.After).At(place.Share);

    /// <summary>How far a place is from the first sample.</summary>
    public double WayTo(Between place) => Math.Abs(place.Of(offsets) - offsets[0]);

    /// <summary>The place at such a distance, or else the last of so many samples.</summary>
    public Between PlaceAt(double way, int samples)
    {
        int after = 0;
        while (after + 1 < samples && WayTo(new(after + 1)) <= way * (1 + SampleLine.SameShare))
        {
            after++;
        }

        double beyond = way - WayTo(new(after));
        bool isSample = after + 1 == samples || beyond <= SampleLine.SameShare * way;
        return new(after, isSample ? 0 : beyond / Math.Abs(Step(after)));
    }

    private ReadOnlySpan<double> Row(int row) => new(table, row * count, count);
}
