namespace Kinematics.Problems;

/// <summary>
/// Holds a search to a <see cref="Practice"/>. It has no check here, because to be impractical is no defect: whoever
/// asks for a practical design judges the finalists.
/// </summary>
internal sealed class PracticeLimit : LimitKind
{
    /// <summary>
    /// That judgement adds no samples where it finds a dip, so the figures are tightened by more than a peak between
    /// samples is mislocated. In radians, or as a share.
    /// </summary>
    public const double Margin = 5e-5;

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid)
    {
        if (limits.Practice is not { } practice)
        {
            return [];
        }

        var angles =
            from transmission in practice.Transmissions
            let margin = Math.Min(Margin, transmission.Bounds.Width / 2)
            from end in Ends(transmission.Angle, transmission.Bounds, size: 1)
            let column = grid.Space.Info.Shape.ColumnOf(transmission.Angle)
            select new CycleBlock(grid, column, end.Level - margin * end.Factor, end.Factor);
        var tied = LengthRatioLimit.BlocksFor(grid, practice.Ratio * (1 - Margin), ofFreePairs: false);
        return [.. angles, .. tied, new ProportionBlock(grid, practice), new ArmBlock(grid, practice)];
    }

    /// <summary>A bound on a measure that also holds beyond the working range, where the input must turn.</summary>
    private sealed class CycleBlock(SampleGrid grid, int column, double level, double factor)
        : MotionBlock(grid, wholeCycle: true)
    {
        [MethodImpl(Hot.Loop)]
        protected override void Evaluate(SampledMotion motion, Span<double> values)
        {
            Dense.Shift(motion.Table.Values(column), -level, values);
            Dense.Scale(values, factor, values);
        }

        [MethodImpl(Hot.Loop)]
        protected override void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives) =>
            motion.Differentiate(column, by, factor, derivatives);
    }

    /// <summary>
    /// The length ratio and the sizes. Both are linear in the coordinates, since that of a length is its logarithm.
    /// </summary>
    private sealed class ProportionBlock : Block
    {
        /// <summary>Stands for a coordinate that is always 0.</summary>
        private const int None = -1;

        private readonly SampleGrid grid;
        private readonly Difference[] rows;

        public ProportionBlock(SampleGrid grid, Practice practice)
            : this(grid, [.. Rows(grid.Space, practice)]) { }

        private ProportionBlock(SampleGrid grid, Difference[] rows)
            : base(rows.Length) => (this.grid, this.rows) = (grid, rows);

        [MethodImpl(Hot.Loop)]
        public override void Evaluate(Span<double> values)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                values[i] = At(rows[i].Plus) - At(rows[i].Minus) - rows[i].Most;
            }
        }

        [MethodImpl(Hot.Loop)]
        public override void Differentiate(Parameter by, Span<double> derivatives)
        {
            int p = Array.IndexOf(grid.Space.Free, by);
            for (int i = 0; p != None && i < rows.Length; i++)
            {
                if (p == rows[i].Plus || p == rows[i].Minus)
                {
                    derivatives[i] = (p == rows[i].Plus ? 1 : -1) / grid.Slopes[p];
                }
            }
        }

        private static IEnumerable<Difference> Rows(ParameterSpace space, Practice practice)
        {
            int IndexOf(Parameter parameter) => Array.IndexOf(space.Free, parameter);
            double longestHeld = practice.Lengths.Select(length => length.Bounds.Low).DefaultIfEmpty().Max();
            double shortestHeld = practice.Lengths.Select(length => length.Bounds.High).DefaultIfEmpty().Min();
            var free = Array.FindAll(practice.Lengths, length => length.IsFree);
            var beside = new Bounds(longestHeld / practice.Ratio, shortestHeld * practice.Ratio);
            bool hasRatio = double.IsFinite(practice.Ratio);
            foreach (
                var (parameter, bounds) in practice.Sizes.Concat(free.Where(_ => hasRatio).Select(p => (p, beside)))
            )
            {
                // What the box already keeps needs no constraint.
                var (low, high) = (parameter.Nearest(bounds.Low), parameter.Nearest(bounds.High));
                double margin = Math.Min(Margin, (high - low) / 2);
                if (double.IsFinite(bounds.Low) && low > parameter.Box.Low)
                {
                    yield return new Difference(None, IndexOf(parameter), -low - margin);
                }

                if (double.IsFinite(bounds.High) && high < parameter.Box.High)
                {
                    yield return new Difference(IndexOf(parameter), None, high - margin);
                }
            }

            foreach (var longer in hasRatio ? free : [])
            {
                foreach (var shorter in free.Except([longer]))
                {
                    yield return new Difference(IndexOf(longer), IndexOf(shorter), Math.Log(practice.Ratio) - Margin);
                }
            }
        }

        private double At(int coordinate) => coordinate == None ? 0 : grid.X[coordinate];

        /// <summary>One coordinate less another is at most so much.</summary>
        private sealed record Difference(int Plus, int Minus, double Most);
    }

    /// <summary>For each arm and each of its signs, how far it passes what the longest length allows.</summary>
    private sealed class ArmBlock(SampleGrid grid, Practice practice) : Block(2 * practice.Arms.Length)
    {
        private const double Factor = Practice.LongestArm * (1 - Margin);

        /// <summary>An arm's share is read through asinh, so that a penalty on a very long one stays mild.</summary>
        private static readonly double Level = Math.Asinh(1);

        /// <summary>Null where the given size is greater.</summary>
        private Parameter? longest;

        private double Allowed => Factor * (longest is null ? practice.GivenSize : grid[longest]);

        [MethodImpl(Hot.Loop)]
        public override void Evaluate(Span<double> values)
        {
            longest = null;
            foreach (var length in practice.Lengths)
            {
                longest = Factor * grid[length] > Allowed ? length : longest;
            }

            for (int a = 0; a < practice.Arms.Length; a++)
            {
                double share = Math.Asinh(grid[practice.Arms[a]] / Allowed);
                values[2 * a] = share - Level;
                values[2 * a + 1] = -share - Level;
            }
        }

        [MethodImpl(Hot.Loop)]
        public override void Differentiate(Parameter by, Span<double> derivatives)
        {
            for (int a = 0; a < practice.Arms.Length; a++)
            {
                if (by == practice.Arms[a] || by == longest)
                {
                    double arm = grid[practice.Arms[a]];
                    double change = by == longest ? -arm / grid[by] : 1;
                    derivatives[2 * a] = change / double.Hypot(arm, Allowed);
                    derivatives[2 * a + 1] = -derivatives[2 * a];
                }
            }
        }
    }
}
