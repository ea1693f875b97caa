using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// Keeps the guided point to the <see cref="StrayRule"/> at each sample of the grid. Where a stage leaves targets out,
/// one chord stands for all between two that it takes, with an allowance that covers them.
/// </summary>
internal sealed class StrayBlock : Block
{
    /// <summary>
    /// The share of each allowance that is held back. A peak moves while it is pressed down, and without some room
    /// it would take many rounds of new samples to catch.
    /// </summary>
    private const double Inset = 1e-3;

    private readonly TargetMisses misses;
    private readonly SampleGrid grid;
    private readonly SampledPath path;
    private readonly double size;
    private readonly bool countsMiss;

    /// <summary>From each target that is taken to the next, measured from the targets' centre.</summary>
    private readonly Segment[] chords;

    private readonly double[] allowances;

    /// <summary>At each sample, the unit vector away from its chord.</summary>
    private readonly Complex[] outwards;

    private readonly Complex[] changes;

    /// <summary>The miss that adds to the allowances, and its direction.</summary>
    private (int Index, Complex Direction) worst;

    /// <param name="space">The parameters.</param>
    /// <param name="grid">The samples.</param>
    /// <param name="misses">The targets that are taken.</param>
    /// <param name="mayMiss">False if every miss is to vanish, so that none has a direction to grow in.</param>
    public StrayBlock(GuidanceSpace space, SampleGrid grid, TargetMisses misses, bool mayMiss)
        : base(grid.Lines[0].Working)
    {
        Source = this.misses = misses;
        this.grid = grid;
        var targets = space.Targets;
        var rule = targets.StrayRule;
        path = SampledPath.OnGrid(space, grid);
        size = targets.Size;
        countsMiss = mayMiss && rule.CountsMiss;
        outwards = new Complex[Count];
        changes = new Complex[Count];

        int[] ends = targets.Task.Closed ? [.. misses.Timing.Taken, targets.Points.Length] : misses.Timing.Taken;
        chords = new Segment[ends.Length - 1];
        allowances = new double[chords.Length];
        for (int c = 0; c < chords.Length; c++)
        {
            var (first, last) = (ends[c], ends[c + 1]);
            chords[c] = new(rule.Chords.Points[first] - targets.Centre, rule.Chords.Points[last] - targets.Centre);
            for (int leg = first; leg < last; leg++)
            {
                allowances[c] = Math.Max(allowances[c], (1 - Inset) * rule.Allowance(leg));
            }

            allowances[c] += rule.Chords.Bulge(first, last).Distance;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        path.Update();
        double miss = countsMiss ? FindWorstMiss() : 0;
        double[] offsets = grid.Motions[0].Offsets;
        double[] atTargets = misses.Timing.Offsets;
        for (int i = 0, c = 0; i < values.Length; i++)
        {
            while (c + 1 < chords.Length && Math.Abs(atTargets[c + 1]) < Math.Abs(offsets[i]))
            {
                c++;
            }

            var away = chords[c].Away(path.Places[i]);
            double distance = Plane.Length(away);
            outwards[i] = distance > 0 ? away / distance : 0;
            values[i] = (distance - allowances[c] - miss) / size;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        double ofMiss = countsMiss ? Plane.Dot(worst.Direction, misses.Derivatives(by)[worst.Index]) : 0;
        path.Differentiate(by, misses.PlacementRate(by), changes);
        for (int i = 0; i < derivatives.Length; i++)
        {
            derivatives[i] = (Plane.Dot(outwards[i], changes[i]) - ofMiss) / size;
        }
    }

    // A peak that takes up less than half of the inset needs no sample.
    public override IEnumerable<Summit> Peaks(double[] values)
    {
        double room = Inset / 2 * allowances.Min() / size;
        var peaks = Extrema.Of(grid.Lines[0].Shares, [0], [values]);
        return peaks.Select(peak => peak with { Value = peak.Value - room });
    }

    [MethodImpl(Hot.Loop)]
    private double FindWorstMiss()
    {
        int index = 0;
        double most = 0;
        for (int j = 0; j < misses.Timing.Taken.Length; j++)
        {
            double square = Plane.Dot(misses.Values[j], misses.Values[j]);
            (index, most) = square > most ? (j, square) : (index, most);
        }

        double distance = Math.Sqrt(most);
        worst = (index, distance > 0 ? misses.Values[index] / distance : 0);
        return distance;
    }
}
