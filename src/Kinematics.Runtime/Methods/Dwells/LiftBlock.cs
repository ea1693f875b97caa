namespace Kinematics.Dwells;

/// <summary>By how much one lift exceeds another, beyond what is allowed.</summary>
internal readonly record struct Excess(int Higher, int Lower, double Allowed = 0);

/// <summary>Residuals that each compare two lifts. Which two may change from one evaluation to the next.</summary>
internal sealed class LiftBlock : Block
{
    private readonly Lifts lifts;
    private readonly int[] samples;
    private readonly Func<int, Excess> excessAt;
    private readonly Excess[] rows;

    /// <param name="lifts">The lifts.</param>
    /// <param name="samples">The sample that each residual belongs to, in rising order.</param>
    /// <param name="excessAt">The residual of a sample.</param>
    public LiftBlock(Lifts lifts, int[] samples, Func<int, Excess> excessAt)
        : base(samples.Length)
    {
        Source = this.lifts = lifts;
        this.samples = samples;
        this.excessAt = excessAt;
        rows = new Excess[samples.Length];
    }

    /// <summary>A block of one residual, which has no place in the turn.</summary>
    public LiftBlock(Lifts lifts, Func<Excess> excess)
        : this(lifts, [lifts.FirstLevel], _ => excess()) { }

    public double Factor { get; init; } = 1;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        double[] lift = lifts.Values;
        for (int k = 0; k < rows.Length; k++)
        {
            var row = rows[k] = excessAt(samples[k]);
            values[k] = Factor * (lift[row.Higher] - lift[row.Lower] - row.Allowed);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        double[] rate = lifts.Differentiate(by);
        for (int k = 0; k < rows.Length; k++)
        {
            derivatives[k] = Factor * (rate[rows[k].Higher] - rate[rows[k].Lower]);
        }
    }

    // Along each run of neighbouring samples.
    public override IEnumerable<Summit> Peaks(double[] values) =>
        from k in Enumerable.Range(0, Count)
        where samples[k] != lifts.FirstLevel
        group k by samples[k] - k into run
        from summit in Extrema.Of(
            [.. run.Select(k => lifts.Shares[samples[k]])],
            [0],
            [
                [.. run.Select(k => values[k])],
            ]
        )
        select summit;
}
