namespace Kinematics.Problems;

/// <summary>
/// A problem at its worst within tolerances, to first order. It wraps any block: a residual's margin is the sum, over
/// the dimensions, of the size of its derivative times the tolerance.
/// </summary>
/// <param name="plain">The problem without tolerances.</param>
/// <param name="widths">The half-width of each dimension.</param>
internal sealed class TolerancedProblem(Problem plain, double[] widths)
    : Problem(
        plain.Grid,
        Array.ConvertAll(plain.Blocks, block =>
            block.ToleranceFactor > 0 ? new Wrapper(block, plain.Grid, widths) : block
        )
    )
{
    /// <summary>The margins are exact first derivatives, and this step of the coordinates gives their own.</summary>
    private const double Step = 1e-7;

    private Wrapper[] Wrappers => field ??= [.. Blocks.OfType<Wrapper>()];

    public override bool Differentiate(ReadOnlySpan<double> x, bool isDescent = false)
    {
        Span<double> beside = stackalloc double[x.Length];
        for (int p = 0; p < x.Length; p++)
        {
            double step = x[p] + Step > Space.Box[p].High ? -Step : Step;
            x.CopyTo(beside);
            beside[p] += step;
            if (!Evaluate(beside))
            {
                return false;
            }

            foreach (var wrapper in Wrappers)
            {
                wrapper.RememberMargins(p, step);
            }
        }

        return Evaluate(x) && base.Differentiate(x, isDescent);
    }

    /// <summary>An error stands twice, with its margin taken away and added. A constraint has it added.</summary>
    private sealed class Wrapper : Block
    {
        private readonly Block plain;
        private readonly SampleGrid grid;
        private readonly double[] widths;
        private readonly double[] margins;
        private readonly double[] scratch;
        private readonly double[][] shiftedMargins;
        private readonly double[] steps;

        public Wrapper(Block plain, SampleGrid grid, double[] widths)
            : base(plain.Count + (plain.Weights?.Length ?? 0))
        {
            this.plain = plain;
            this.grid = grid;
            this.widths = widths;
            margins = new double[plain.Count];
            scratch = new double[plain.Count];
            shiftedMargins = Array.ConvertAll(grid.Space.Free, _ => new double[plain.Count]);
            steps = new double[shiftedMargins.Length];
            Source = plain.Source;
            Weights = plain.Weights?.Concat(plain.Weights).Select(weight => weight / 2).ToArray();
        }

        public void RememberMargins(int coordinate, double step)
        {
            margins.CopyTo(shiftedMargins[coordinate], 0);
            steps[coordinate] = step;
        }

        [MethodImpl(Hot.Loop)]
        public override void Evaluate(Span<double> values)
        {
            plain.Evaluate(values[..plain.Count]);
            Array.Clear(margins);
            foreach (var dimension in grid.Space.Dimensions)
            {
                double width = plain.ToleranceFactor * widths[dimension.Index];
                if (width > 0)
                {
                    Array.Clear(scratch);
                    plain.DifferentiateAsBuilt(dimension, scratch);
                    for (int i = 0; i < margins.Length; i++)
                    {
                        margins[i] += width * Math.Abs(scratch[i]);
                    }
                }
            }

            Widen(values, margins, 1);
        }

        public override void Differentiate(Parameter by, Span<double> derivatives)
        {
            plain.Differentiate(by, derivatives[..plain.Count]);

            // The margins' change through a tied dimension is in that of the free ones already.
            if (by.IsTied)
            {
                Widen(derivatives, margins, 0);
                return;
            }

            int p = Array.IndexOf(grid.Space.Free, by);
            shiftedMargins[p].CopyTo(scratch, 0);
            Dense.AddScaled(margins, -1, scratch);
            Widen(derivatives, scratch, 1 / (steps[p] * grid.Slopes[p]));
        }

        public override IEnumerable<Summit> Peaks(double[] values) =>
            plain.Peaks([.. values[..plain.Count].Zip(values[^plain.Count..], Math.Max)]);

        private void Widen(Span<double> rows, double[] by, double factor)
        {
            var lower = rows[..plain.Count];
            var upper = rows[^plain.Count..];
            if (Weights is not null)
            {
                lower.CopyTo(upper);
                Dense.AddScaled(by, -factor, lower);
            }

            Dense.AddScaled(by, factor, upper);
        }
    }
}
