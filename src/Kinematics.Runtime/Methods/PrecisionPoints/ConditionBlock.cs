namespace Kinematics.PrecisionPoints;

/// <summary>The misses of precision conditions, as shares of the output's range, from the true output.</summary>
internal sealed class ConditionBlock : Block
{
    private readonly OutputErrors errors;
    private readonly FunctionSpace space;
    private readonly SampleGrid grid;
    private readonly Shape shape;
    private readonly Row[] rows;

    /// <summary>The kernel's table for one pose in motion. It begins with the output and its derivatives.</summary>
    private readonly Jet[] jets;

    /// <param name="errors">The errors on a grid that has a sample at each condition.</param>
    /// <param name="conditions">The conditions.</param>
    public ConditionBlock(OutputErrors errors, Conditions conditions)
        : base(conditions.All.Length)
    {
        Source = this.errors = errors;
        Weights = EqualWeights(Count);
        space = errors.Space;
        grid = errors.Grid;
        shape = space.Info.Shape;
        rows = Array.ConvertAll(conditions.All, c => new Row(c, grid.Lines[0].IndexOf(c.Share), shape.Parameters));
        jets = new Jet[(shape.Columns.Length + shape.Groups) * (shape.Parameters + 2)];
    }

    public override void Evaluate(Span<double> values)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            var row = rows[k];
            if (row.Condition.Order == 0)
            {
                ReadPosition(row);
            }
            else
            {
                ReadDerivative(row);
            }

            values[k] = row.Miss;
        }
    }

    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            derivatives[k] = Derivative(rows[k], by) / grid[space.OutputRange];
        }
    }

    private double Derivative(Row row, Parameter by)
    {
        var (share, order, _) = row.Condition;
        if (by == space.OutputStart)
        {
            return order == 0 ? -1 : 0;
        }

        if (by == space.OutputRange)
        {
            return -Ideal(row) - row.Miss;
        }

        if (by == space.InputRange)
        {
            // A longer range moves the point, and stretches each derivative by the share.
            return (row.ByInput * share * grid.Travel + order * row.Output) / grid[by];
        }

        return by == space.InputStart ? row.ByInput : row.ByDimension[by.Index];
    }

    private double Ideal(Row row) => space.OutputDirection * row.Condition.Of(row.Condition.Progress);

    private void ReadPosition(Row row)
    {
        var table = grid.Motions[0].Table;
        row.Miss = errors.Values[0][row.Sample];
        row.ByInput = table.ByInput(shape.OutputColumn)[row.Sample];
        for (int d = 0; d < row.ByDimension.Length; d++)
        {
            row.ByDimension[d] = table.ByParameter(shape.OutputColumn, d)[row.Sample];
        }
    }

    private void ReadDerivative(Row row)
    {
        var motion = grid.Motions[0];
        Span<double> variables = stackalloc double[shape.Variables];
        motion.CopyPose(row.Sample, variables);
        var pose = default(Pose);
        new Corrector(motion.Linkage).Differentiate(variables, ref pose);
        motion.Linkage.Linearize(pose.Variables, jets);

        row.Output = row.Condition.Of(jets[0], grid.Travel);
        row.Miss = row.Output / grid[space.OutputRange] - Ideal(row);
        row.ByInput = row.Condition.Of(jets[1], grid.Travel);
        for (int d = 0; d < row.ByDimension.Length; d++)
        {
            row.ByDimension[d] = row.Condition.Of(jets[2 + d], grid.Travel);
        }
    }

    /// <summary>A condition at its sample, with its term of the output as last evaluated.</summary>
    private sealed record Row(Condition Condition, int Sample, int Dimensions)
    {
        public double Miss { get; set; }

        public double Output { get; set; }

        public double ByInput { get; set; }

        public double[] ByDimension { get; } = new double[Dimensions];
    }
}
