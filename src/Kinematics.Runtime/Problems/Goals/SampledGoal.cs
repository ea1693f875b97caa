namespace Kinematics.Problems;

/// <summary>A goal's quantities and figures on one line of a grid. It belongs to one thread.</summary>
internal sealed class SampledGoal : Deviations
{
    private readonly Goal goal;
    private readonly GoalLayout layout;
    private readonly SampleGrid grid;
    private readonly SampledMotion motion;
    private readonly ParameterSpace space;
    private readonly Quantity[] variables;
    private readonly double[] given;
    private readonly double[][] tables;

    /// <summary>The motion's poses, in which no angle jumps by a turn.</summary>
    private readonly double[] poses;

    /// <param name="grid">The samples. Its space has the goal.</param>
    /// <param name="line">Which of its lines.</param>
    /// <param name="scales">The usual size of each quantity, if the pressed figures are to have ceilings.</param>
    public SampledGoal(SampleGrid grid, int line, double[]? scales)
    {
        this.grid = grid;
        space = grid.Space;
        goal = space.Goal!;
        layout = goal.Layout;
        motion = grid.Motions[line];
        variables = [.. space.Info.Variables];
        given = goal.NewGiven();
        poses = new double[motion.Poses.Length];
        Line = grid.Lines[line];

        int count = motion.Offsets.Length;
        tables = [.. layout.Stages.Select(stage => new double[stage.Rows * (stage.Moves ? count : 1)])];
        Quantities = [.. layout.Quantities.Select(q => new SampledQuantity(q, tables[q.Stage], motion))];
        Figures = [.. layout.Figures.Zip(space.Windows, (f, window) => SampledFigure.Of(f, Quantities, Line, window))];
        Slopes = new GoalSlopes(space, Figures, count, scales);
    }

    public SampleLine Line { get; }

    public SampledQuantity[] Quantities { get; }

    public SampledFigure[] Figures { get; }

    public GoalSlopes Slopes { get; }

    [MethodImpl(Hot.Loop)]
    public override bool Update()
    {
        ReadParameters();
        ReadPoses();
        for (int stage = 0; stage < tables.Length; stage++)
        {
            goal.RunStage(stage, given, poses, tables[stage], motion.Offsets.Length);
            for (int f = 0; f < Figures.Length; f++)
            {
                if (layout.Figures[f].Stage == stage)
                {
                    Figures[f].Update();
                    given[layout.Parameters + f] = Figures[f].Value;
                }
            }
        }

        return true;
    }

    public override void BeginDerivatives(bool isDescent) => Slopes.Update(withCeilings: !isDescent);

    public override void Complete(Span<double> x) { }

    /// <summary>The place in the task's motion that lies a distance from the start.</summary>
    public Spot SpotAt(double way)
    {
        double range = Math.Abs(grid.Travel);
        double rest = space.Turns * Math.Tau - range;
        double beyond = rest > 0 ? Math.Clamp((way - range) / rest, 0, 1) : 0;
        return new Spot(Math.Min(1, way / range) + beyond, Line.HeldShare);
    }

    /// <summary>The figures that a quantity depends on, at any remove.</summary>
    public IEnumerable<SampledFigure> FiguresIn(int quantity) =>
        layout
            .Quantities[quantity]
            .Partials.Select(source => source - layout.Parameters)
            .Where(f => f >= 0)
            .SelectMany(f => layout.Figures[f].Branches.SelectMany(b => FiguresIn(b.Quantity)).Append(Figures[f]))
            .Distinct();

    // As a design reports them, so that the goal means the same here and in the verifier.
    private void ReadParameters()
    {
        var dimensions = space.Dimensions;
        for (int d = 0; d < dimensions.Length; d++)
        {
            given[d] = dimensions[d].InFirstTurn(grid[dimensions[d]]);
        }

        motion.Linkage.HeldInputs.CopyTo(given.AsSpan(dimensions.Length));
        for (int k = 0; k < space.Placement.Length; k++)
        {
            var (parameter, from) = space.Placement[k];
            given[layout.Parameters - GoalLayout.Placements + k] = from + grid[parameter];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadPoses()
    {
        double[] offsets = motion.Offsets;
        int count = offsets.Length;
        motion.Poses.CopyTo(poses, 0);
        Dense.Shift(offsets, space.InputStart.InFirstTurn(grid[space.InputStart]), poses.AsSpan(0, count));
        for (int v = 1; v < variables.Length; v++)
        {
            if (!variables[v].IsPeriodic)
            {
                continue;
            }

            var angles = poses.AsSpan(v * count, count);
            var rates = motion.Table.ByInput(v - 1);
            angles[0] += Sketch.TurnsTowards(variables[v], angles[0]);
            for (int i = 1; i < count; i++)
            {
                // Beside a dead centre a rate is no guide, so the gentler end of the step is taken.
                double rate = double.MinMagnitude(rates[i - 1], rates[i]);
                double change = angles[i - 1] + rate * (offsets[i] - offsets[i - 1]) - angles[i];
                angles[i] += Math.Abs(change) > Math.PI ? Angle.WholeTurns(change) : 0;
            }
        }
    }
}
