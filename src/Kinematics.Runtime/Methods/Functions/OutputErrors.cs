namespace Kinematics.Functions;

/// <summary>The <see cref="FunctionError"/> at each sample, as a share of the output's range.</summary>
internal sealed class OutputErrors(FunctionSpace space, SampleGrid grid) : Deviations
{
    private readonly int column = space.Info.Shape.OutputColumn;
    private readonly bool turns = space.Info.Output.IsPeriodic;

    /// <summary>By line and sample, the ideal output less its start, as a share of the size of its range.</summary>
    private readonly double[][] ideal = Array.ConvertAll(grid.Lines, line =>
        Array.ConvertAll(line.Shares[..line.Working], share =>
            space.OutputDirection * space.Task.Target.Progress(share, line.HeldShare)
        )
    );

    public FunctionSpace Space => space;

    public SampleGrid Grid => grid;

    /// <summary>By line and sample.</summary>
    public double[][] Values { get; } = Array.ConvertAll(grid.Lines, line => new double[line.Working]);

    /// <summary>The errors at all samples, as a block.</summary>
    public Block AsBlock() =>
        new ErrorBlock(this) { Source = this, Weights = [.. grid.Lines.SelectMany(line => line.Weights)] };

    [MethodImpl(Hot.Loop)]
    public override bool Update()
    {
        double start = grid[space.OutputStart];
        double range = grid[space.OutputRange];
        double scale = 1 / range;
        double previous = 0;
        for (int line = 0; line < Values.Length; line++)
        {
            var outputs = grid.Motions[line].Table.Values(column);
            double[] wanted = ideal[line];
            double[] errors = Values[line];
            double slip = 0;
            for (int i = 0; i < errors.Length; i++)
            {
                // Unwrapped along the motion, so that an output which slips a whole turn does not look right.
                double error = outputs[i] - start - range * wanted[i];
                if (turns && Math.Abs(error - slip - previous) > Math.PI)
                {
                    slip = Angle.WholeTurns(error - previous);
                }

                previous = error - slip;
                errors[i] = scale * previous;
            }

            // Each line joins the one before at its first sample.
            previous = range * errors[0];
        }

        return true;
    }

    // A free range takes up the change of the error from end to end, and the start takes up what is left.
    public override void Complete(Span<double> x)
    {
        double range = grid[space.OutputRange];
        double shift = 0;
        for (int line = 0; line < Values.Length; line++)
        {
            shift += Dense.Dot(grid.Lines[line].Weights, Values[line]);
        }

        if (space.OutputRange.IsFree)
        {
            shift = Values[0][0];
            space.Set(x, space.OutputRange, range * Math.Abs(space.OutputDirection + Values[0][^1] - shift));
        }

        space.Set(x, space.OutputStart, grid[space.OutputStart] + range * shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives)
    {
        double scale = 1 / grid[space.OutputRange];
        if (by == space.OutputStart)
        {
            derivatives.Fill(-scale);
        }
        else if (by == space.OutputRange)
        {
            Dense.Scale(ideal[motion.Line], -scale, derivatives);
            Dense.AddScaled(Values[motion.Line], -scale, derivatives);
        }
        else
        {
            motion.Differentiate(column, by, scale, derivatives);
        }
    }

    private sealed class ErrorBlock(OutputErrors errors) : MotionBlock(errors.Grid)
    {
        protected override void Evaluate(SampledMotion motion, Span<double> values) =>
            errors.Values[motion.Line].CopyTo(values);

        [MethodImpl(Hot.Loop)]
        protected override void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives) =>
            errors.Differentiate(motion, by, derivatives);
    }
}
