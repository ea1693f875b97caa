namespace Kinematics.Guidance;

/// <summary>The input at each of some targets, less the start, and how it moves with the parameters.</summary>
internal sealed class Timing
{
    /// <summary>Targets with a velocity are thinned out separately, and to no fewer than this.</summary>
    private const int FewestVelocities = 24;

    private readonly GuidanceSpace space;
    private readonly SampleGrid grid;

    /// <summary>Each knot's share of the range, and one more for the end of a closed path.</summary>
    private readonly double[] knotShares;

    /// <summary>For each target of free timing, the last knot up to it, and its share of the way to the next.</summary>
    private readonly (int Knot, double Share)[] places;

    /// <param name="space">The parameters.</param>
    /// <param name="grid">Their values.</param>
    /// <param name="most">How many targets to take besides the knots, and about as many with a velocity.</param>
    public Timing(GuidanceSpace space, SampleGrid grid, int most)
    {
        this.space = space;
        this.grid = grid;
        var targets = space.Targets;
        int[] knots = space.Knots;
        int[] moving =
        [
            .. Enumerable.Range(0, targets.Velocities.Length).Where(k => targets.Velocities[k] is not null),
        ];
        if (moving.Length > Math.Max(most, FewestVelocities))
        {
            moving = [.. Indices.Spread(moving.Length, Math.Max(most, FewestVelocities)).Select(k => moving[k])];
        }

        (int, double) PlaceOf(int target)
        {
            int k = Array.FindLastIndex(knots, knot => knot <= target);
            return (k, knots[k] == target ? 0 : (targets.Chords[target] - targets.Chords[knots[k]]) / space.Chords[k]);
        }

        Taken = [.. Indices.Spread(targets.Points.Length, most).Union(knots).Union(moving).Order()];
        places = knots.Length == 0 ? [] : [.. Taken.Select(PlaceOf)];
        Sliders = [.. Enumerable.Range(0, places.Length).Where(i => places[i].Share > 0)];
        Offsets =
        [
            .. Taken.Select(target => targets.IsTimed ? targets.Task.Inputs[target] - targets.Task.Inputs[0] : 0),
        ];
        knotShares = new double[knots.Length + 1];
        ByArcs = targets.Curve is null ? null : new ArcTiming(space, grid, Taken.Length);
    }

    /// <summary>The targets that are taken, by their index in the task.</summary>
    public int[] Taken { get; }

    /// <summary>Those of them that lie between knots, so that their inputs are their own.</summary>
    public int[] Sliders { get; }

    public double[] Offsets { get; }

    /// <summary>For a curve, what sets the inputs. They then depend on the path's shape too.</summary>
    public ArcTiming? ByArcs { get; }

    [MethodImpl(Hot.Loop)]
    public void Update()
    {
        ByArcs?.Update(Offsets);
        if (places.Length == 0)
        {
            return;
        }

        var gaps = space.Gaps;
        for (int g = 0; g < gaps.Length; g++)
        {
            knotShares[g + 1] = knotShares[g] + space.Chords[g] * grid[gaps[g]];
        }

        Dense.Scale(knotShares, 1 / knotShares[gaps.Length], knotShares);
        for (int i = 0; i < places.Length; i++)
        {
            var (knot, share) = places[i];
            Offsets[i] = grid.Travel * double.Lerp(knotShares[knot], knotShares[knot + 1], share);
        }
    }

    /// <summary>Moves a target's input, but neither before the target ahead of it nor past the next knot.</summary>
    public void Slide(int i, double change)
    {
        int direction = Math.Sign(grid.Travel);
        double nextKnot = Math.Abs(grid.Travel) * knotShares[places[i].Knot + 1];
        double wanted = Math.Min(direction * (Offsets[i] + change), nextKnot);
        Offsets[i] = direction * Math.Max(Math.Abs(Offsets[i - 1]), wanted);
    }

    /// <summary>Writes each input's derivative by the start, the range or a gap. False for other parameters.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Differentiate(Parameter by, Span<double> rates)
    {
        if (by == space.InputStart)
        {
            rates.Fill(1);
        }
        else if (by == space.InputRange)
        {
            Dense.Scale(Offsets, 1 / grid[by], rates);
        }
        else if (Array.IndexOf(space.Gaps, by) is >= 0 and var gap)
        {
            // A wider gap moves the knots beyond it on, and squeezes all into the same range.
            double scale = grid.Travel * (knotShares[gap + 1] - knotShares[gap]) / grid[by];
            for (int i = 0; i < rates.Length; i++)
            {
                int knot = places[i].Knot;
                rates[i] = scale * ((gap < knot ? 1 : 0) - knotShares[knot]);
            }
        }
        else
        {
            return false;
        }

        return true;
    }
}
