namespace Kinematics.Problems;

/// <summary>
/// Named parameters, a grid of samples, and residual blocks on them. Every task that is searched is one of these, and
/// any blocks on one grid can be combined. It belongs to one thread.
/// </summary>
internal class Problem : Residuals
{
    private readonly Deviations[] sources;
    private readonly double[] byTied;

    /// <summary>A problem of a task's own blocks, and those of its limits.</summary>
    public Problem(SampleGrid grid, Limits limits, params Block[] blocks)
        : this(grid, [.. blocks, .. LimitKind.All.SelectMany(kind => kind.Blocks(limits, grid))]) { }

    protected Problem(SampleGrid grid, Block[] blocks)
        : base(
            grid.Space.Free.Length,
            [.. blocks.SelectMany(block => block.Weights ?? [])],
            blocks.Sum(block => block.Weights is null ? block.Count : 0),
            blocks.Max(block => block.Ceiling + 1) ?? 0
        )
    {
        Grid = grid;
        Blocks =
        [
            .. blocks
                .Where(block => block.Count > 0)
                .OrderBy(block => (block.Weights is null, block.Ceiling is not null)),
        ];
        UnderCeilings = blocks.Sum(block => block.Ceiling is null ? 0 : block.Count);
        byTied = new double[grid.Ties is null ? 0 : Count];
        sources = [.. blocks.Select(block => block.Source).OfType<Deviations>().Distinct()];
    }

    public SampleGrid Grid { get; }

    public ParameterSpace Space => Grid.Space;

    /// <summary>The blocks in the order of their residuals, so with the errors first.</summary>
    public Block[] Blocks { get; }

    [MethodImpl(Hot.Loop)]
    public sealed override bool Evaluate(ReadOnlySpan<double> x)
    {
        bool isUsable = Grid.Update(x);
        foreach (var source in sources)
        {
            isUsable = isUsable && source.Update();
        }

        if (!isUsable)
        {
            return false;
        }

        int first = 0;
        foreach (var block in Blocks)
        {
            block.Evaluate(Values.AsSpan(first, block.Count));
            first += block.Count;
        }

        return Dense.AreFinite(Values);
    }

    [MethodImpl(Hot.Loop)]
    public override bool Differentiate(ReadOnlySpan<double> x, bool isDescent = false)
    {
        Array.Clear(Jacobian);
        foreach (var source in sources)
        {
            source.BeginDerivatives(isDescent);
        }

        var free = Space.Free;
        int end = 0;
        foreach (var block in Blocks)
        {
            int first = end;
            end += block.Count;
            bool isWanted = !isDescent || first < Errors || Dense.NextAbove(Values.AsSpan(..end), first, 0) < end;
            for (int p = 0; isWanted && p < free.Length; p++)
            {
                var derivatives = Derivatives(p)[first..end];
                block.Differentiate(free[p], derivatives);
                if (Grid.Slopes[p] != 1)
                {
                    Dense.Scale(derivatives, Grid.Slopes[p], derivatives);
                }
            }

            if (isWanted && Grid.Ties is { } ties)
            {
                AddThroughTies(ties, block, first..end);
            }

            for (int ceiling = 0; !isDescent && ceiling < Ceilings; ceiling++)
            {
                block.DifferentiateByCeiling(ceiling, Derivatives(free.Length + ceiling)[first..end]);
            }
        }

        return isDescent || Dense.AreFinite(Jacobian);
    }

    /// <summary>The deviations of this kind that its blocks read.</summary>
    public TSource Source<TSource>()
        where TSource : Deviations => sources.OfType<TSource>().Single();

    /// <summary>Takes up a candidate from an earlier stage, and evaluates it.</summary>
    public bool Resume(Candidate candidate) => Grid.Resume(candidate) && Evaluate(candidate.X);

    /// <summary>At a start that has just been evaluated, sets the coordinates that follow from the others.</summary>
    public void Complete(Span<double> x)
    {
        foreach (var source in sources)
        {
            source.Complete(x);
        }
    }

    /// <summary>The linkage as it was last evaluated, at x.</summary>
    public Candidate Capture(double[] x, double merit)
    {
        foreach (var source in sources)
        {
            source.Keep(x);
        }

        return new Candidate(x, Grid.Variant, Grid.FirstPose(), merit, Curve());
    }

    /// <summary>What tells this linkage from another, whatever its coordinates. That is the errors.</summary>
    public virtual double[] Curve() => Values[..Errors];

    /// <summary>The located peaks of the errors' sizes, and those of the constraints.</summary>
    public (List<Summit> Errors, List<Summit> Constraints) Peaks()
    {
        List<Summit> errors = [];
        List<Summit> constraints = [];
        int end = 0;
        foreach (var block in Blocks)
        {
            double[] values = Values[end..(end += block.Count)];
            if (block.Weights is null)
            {
                constraints.AddRange(block.Peaks(values));
            }
            else
            {
                errors.AddRange(block.Peaks(Array.ConvertAll(values, Math.Abs)));
            }
        }

        return (errors, constraints);
    }

    private void AddThroughTies(Ties ties, Block block, Range rows)
    {
        var derivatives = byTied.AsSpan(rows);
        for (int tie = 0; tie < Space.Tied.Length; tie++)
        {
            derivatives.Clear();
            block.Differentiate(Space.Tied[tie], derivatives);
            for (int p = 0; p < Space.Free.Length; p++)
            {
                Dense.AddScaled(derivatives, ties.Slope(tie, Space.Free[p]) * Grid.Slopes[p], Derivatives(p)[rows]);
            }
        }
    }
}
