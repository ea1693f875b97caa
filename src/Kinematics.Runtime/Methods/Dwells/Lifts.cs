namespace Kinematics.Dwells;

/// <summary>
/// At each sample, the output's distance from the first dwell's level, towards the other end and as a share of the
/// stroke. The grid's choice says which way that is. The levels of the two dwells follow as if they were samples.
/// </summary>
internal sealed class Lifts(DwellSpace space, SampleGrid grid, DwellSamples samples) : Deviations
{
    private readonly int column = space.Info.Shape.OutputColumn;
    private readonly bool turns = space.Info.Output.IsPeriodic;
    private readonly double[] derivatives = new double[grid.Count + 2];

    public double[] Values { get; } = new double[grid.Count + 2];

    public double[] Shares => samples.Line.Shares;

    /// <summary>The index of the first dwell's level, whose lift is 0.</summary>
    public int FirstLevel { get; } = grid.Count;

    public int SecondLevel => FirstLevel + 1;

    /// <summary>The lowest sample of the first dwell.</summary>
    public int Trough { get; private set; }

    /// <summary>The sample at a given extreme, or else the highest at the other end of the stroke.</summary>
    public int Crest { get; private set; }

    private double Scale => (grid.Choice == 0 ? 1 : -1) / space.Task.Stroke;

    [MethodImpl(Hot.Loop)]
    public override bool Update()
    {
        var outputs = grid.Motions[0].Table.Values(column);
        double level = grid[space.Level];
        double scale = Scale;
        double travel = 0;
        for (int i = 0; i < outputs.Length; i++)
        {
            double raw = outputs[i] - level;
            travel = turns ? raw - Angle.WholeTurns(raw - travel) : raw;
            Values[i] = scale * travel;
        }

        Values[SecondLevel] = grid[space.Rise] / space.Task.Stroke;
        Trough = Furthest(samples.First, -1);
        int[] otherEnd = samples.Second.Length > 0 ? samples.Second : samples.Moving;
        Crest = samples.AroundExtreme is [_, var given, _] ? given : Furthest(otherEnd, 1);
        return true;
    }

    /// <summary>The derivative of each lift by a parameter. They last until the next call.</summary>
    [MethodImpl(Hot.Loop)]
    public double[] Differentiate(Parameter by)
    {
        var ofSamples = derivatives.AsSpan(0, grid.Count);
        ofSamples.Fill(by == space.Level ? -Scale : 0);
        grid.Motions[0].Differentiate(column, by, Scale, ofSamples);
        derivatives[SecondLevel] = by == space.Rise ? 1 / space.Task.Stroke : 0;
        return derivatives;
    }

    public override void Complete(Span<double> x) =>
        space.Set(x, space.Level, grid[space.Level] + samples.First.Average(i => Values[i]) / Scale);

    [MethodImpl(Hot.Loop)]
    private int Furthest(int[] among, int direction)
    {
        int furthest = among[0];
        foreach (int i in among)
        {
            furthest = direction * Values[i] > direction * Values[furthest] ? i : furthest;
        }

        return furthest;
    }
}
