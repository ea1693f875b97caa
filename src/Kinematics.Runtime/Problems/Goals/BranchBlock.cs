namespace Kinematics.Problems;

/// <summary>The rows of one branch of a goal, in its usual size.</summary>
/// <param name="goal">The goal on the branch's line.</param>
/// <param name="branch">The branch.</param>
/// <param name="scale">Its usual size.</param>
/// <param name="pressure">1 if the rows are wanted low, and 0 if they are one side of an equation.</param>
internal abstract class BranchBlock(SampledGoal goal, SampledBranch branch, double scale, int pressure)
    : Block(branch.Rows.Length)
{
    protected SampledGoal Goal => goal;

    protected SampledBranch Branch => branch;

    protected double Scale => scale;

    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        if (goal.Slopes.ColumnOf(by) is { } column)
        {
            Differentiate(column, derivatives);
        }
    }

    public override void DifferentiateByCeiling(int ceiling, Span<double> derivatives) =>
        Differentiate(goal.Slopes.FirstCeiling + ceiling, derivatives);

    [MethodImpl(Hot.Loop)]
    protected virtual void Differentiate(int column, Span<double> derivatives)
    {
        var ofSamples = goal.Slopes.Of(branch.Quantity, column, pressure * branch.Sign);
        bool byRange = column == goal.Slopes.RangeColumn;
        if (!ofSamples.IsEmpty || byRange)
        {
            branch.Differentiate(ofSamples.IsEmpty ? Zeros : ofSamples, byRange, 1 / scale, derivatives);
        }
    }

    private double[] Zeros { get; } = new double[branch.Rows.Length];
}

/// <summary>Keeps one branch of a greatest value under that figure's ceiling.</summary>
internal sealed class CeilingBlock : BranchBlock
{
    /// <summary>A row outside its window lies this far below, where no step reaches it.</summary>
    private const double Idle = -1e3;

    private readonly SampledFigure figure;

    public CeilingBlock(SampledGoal goal, SampledBranch branch, int ceiling)
        : base(goal, branch, goal.Slopes.Ceilings[ceiling].Scale, pressure: 1)
    {
        Source = goal;
        Ceiling = ceiling;
        figure = goal.Figures[goal.Slopes.Ceilings[ceiling].Figure];
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        double[] rows = Branch.Rows;
        var (top, factor) = (figure.Value, 1 / Scale);
        for (int i = 0; i < rows.Length; i++)
        {
            values[i] = rows[i] == double.NegativeInfinity ? Idle : factor * (rows[i] - top);
        }
    }

    public override void DifferentiateByCeiling(int ceiling, Span<double> derivatives)
    {
        if (ceiling == Ceiling)
        {
            derivatives.Fill(-1);
        }
        else
        {
            base.DifferentiateByCeiling(ceiling, derivatives);
        }
    }
}

/// <summary>One branch of a requirement, which must stay at or below zero.</summary>
internal class RequirementBlock : BranchBlock
{
    /// <summary>
    /// The room on each side of an equation, whose two rows would otherwise contradict each other by rounding.
    /// </summary>
    private const double Play = 1e-9;

    private readonly int quantity;
    private readonly bool isEquation;

    public RequirementBlock(SampledGoal goal, Branch branch, double scale, bool isEquation)
        : base(goal, new(goal.Quantities[branch.Quantity], branch.Sign, goal.Line.Working), scale, isEquation ? 0 : 1)
    {
        Source = goal;
        quantity = branch.Quantity;
        this.isEquation = isEquation;
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        Branch.Update();
        Dense.Scale(Branch.Rows, 1 / Scale, values);
        if (isEquation)
        {
            Dense.Shift(values, -Play, values);
        }
    }

    // Its own peaks count with their own values, and what decides its figures with the greatest.
    public override IEnumerable<Summit> Peaks(double[] values)
    {
        var own = Branch.Interpolated.Select(peak => (Way: Branch.Quantity.WayTo(peak), Value: values[peak.Nearer]));
        double greatest = values.Max();
        var ofFigures = Goal.FiguresIn(quantity).SelectMany(figure => figure.Decisive, (_, way) => (way, greatest));
        return own.Concat(ofFigures).Select(peak => new Summit(Goal.SpotAt(peak.Item1), peak.Item2));
    }
}

/// <summary>
/// One branch of what is to be least, as an error. Solvers want a positive error and judge it by its ratios, so a value
/// v becomes v + √(v² + c²). That is 2 v for large values and c²/(2 |v|) for very negative ones.
/// </summary>
internal sealed class ObjectiveBlock : RequirementBlock
{
    /// <summary>The c. Nearer to zero than this share of its usual size, a value counts by differences.</summary>
    private const double NearZero = 0.01;

    private readonly double[] slopes;

    public ObjectiveBlock(SampledGoal goal, Branch branch, double scale)
        : base(goal, branch, scale, isEquation: false)
    {
        Weights = EqualWeights(Count);
        slopes = new double[Count];
    }

    public override double ToleranceFactor => 0;

    /// <summary>The error for a value that is in its usual size.</summary>
    public static double ErrorOf(double value)
    {
        double sum = Math.Abs(value) + Math.Sqrt(value * value + NearZero * NearZero);
        return value < 0 ? NearZero * NearZero / sum : sum;
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(Span<double> values)
    {
        base.Evaluate(values);
        for (int i = 0; i < values.Length; i++)
        {
            double error = ErrorOf(values[i]);
            slopes[i] = error / (error - values[i]);
            values[i] = error;
        }
    }

    protected override void Differentiate(int column, Span<double> derivatives)
    {
        base.Differentiate(column, derivatives);
        Dense.Multiply(derivatives, slopes, derivatives);
    }
}
