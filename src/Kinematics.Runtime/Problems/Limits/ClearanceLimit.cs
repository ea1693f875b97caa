namespace Kinematics.Problems;

/// <summary>How near the motion may come to a singular pose. Every search keeps some clearance.</summary>
internal sealed class ClearanceLimit : LimitKind
{
    /// <summary>Lowers the findings' clearance to the least of a motion.</summary>
    public static void Measure(Survey survey, Findings findings)
    {
        var least = survey.Least(state => state.Clearance);
        bool stops = !survey.ReachesFirst || !survey.ReachesLast || survey.First.IsAtLimit || survey.Last.IsAtLimit;
        double clearance = stops || survey.ChangePoints.Count > 0 ? 0 : Math.Asin(least.Value);
        if (!(findings.Clearance?.Value <= clearance))
        {
            findings.Clearance = least with { Value = clearance };
        }
    }

    public override void Validate(Limits limits, MechanismInfo info) =>
        Require.That(
            limits.Clearance is null or (> 0 and < Math.PI / 2),
            "limits.clearance",
            "The clearance is more than 0° and less than 90°."
        );

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid)
    {
        var shape = grid.Space.Info.Shape;
        double least = Math.Sin((limits.Clearance ?? Limits.DefaultClearance) + 10 * Inset);
        return Enumerable.Range(0, shape.Groups).Select(g => new ClearanceBlock(grid, shape.ClearanceColumn(g), least));
    }

    public override void CheckMotion(Limits limits, Survey survey, Findings findings)
    {
        var (at, clearance) = findings.Clearance!.Value;
        string degrees = Quantity.Show(QuantityKind.Angle, clearance);
        string nearness = $"The linkage comes within {degrees} of a singular pose at {findings.Place(at)}";
        if (limits.Clearance is { } least && clearance < least - Slack)
        {
            string message = $"{nearness}; the limit is {Quantity.Show(QuantityKind.Angle, least)}.";
            findings.BreaksLimit("clearance", at, message);
        }
        else if (clearance is > 0 and < Practice.NearSingular)
        {
            findings.Warnings.Add($"{nearness}, so small errors in its dimensions may jam it there.");
        }
    }

    /// <summary>One group's clearance, as a sine. Its square is kept, which is smooth where the linkage jams.</summary>
    private sealed class ClearanceBlock(SampleGrid grid, int column, double least) : MotionBlock(grid, wholeCycle: true)
    {
        /// <summary>
        /// The residual counts like the clearance itself near the limit, or near this if that is less.
        /// </summary>
        private const double LeastScale = 0.05;

        private readonly double scale = 0.5 / Math.Max(least, LeastScale);

        /// <summary>
        /// For each line, the dips between samples: after which sample, and at what share of the step.
        /// </summary>
        private readonly List<(int After, double Share)>[] dips = Array.ConvertAll(grid.Lines, line => new List<(
            int,
            double
        )>(line.Shares.Length));

        /// <summary>Half the derivative of the square, on the line in hand.</summary>
        private readonly double[] scratch = new double[grid.Count];

        /// <summary>A tenth more, for what is not linear.</summary>
        public override double ToleranceFactor => 1.1;

        [MethodImpl(Hot.Loop)]
        protected override void Evaluate(SampledMotion motion, Span<double> values)
        {
            var clearance = motion.Table.Values(column);
            Dense.Multiply(clearance, clearance, values);
            Dense.Shift(values, -least * least, values);
            Dense.Scale(values, -scale, values);

            // A gap can open between two samples. The nearer sample's residual then stands for the dip.
            var halfRates = scratch.AsSpan(0, values.Length);
            Dense.Multiply(clearance, motion.Table.ByInput(column), halfRates);
            dips[motion.Line].Clear();
            for (int next = 1; next < halfRates.Length; next++)
            {
                if (halfRates[next - 1] * halfRates[next] < 0)
                {
                    WriteAnyDip(motion, next - 1, values);
                }
            }
        }

        [MethodImpl(Hot.Loop)]
        protected override void Differentiate(SampledMotion motion, Parameter by, Span<double> derivatives)
        {
            motion.Differentiate(column, by, -2 * scale, derivatives);
            Dense.Multiply(derivatives, motion.Table.Values(column), derivatives);
            foreach (var (i, share) in dips[motion.Line])
            {
                derivatives[Nearer(i, share)] = double.Lerp(derivatives[i], derivatives[i + 1], share);
            }
        }

        [MethodImpl(Hot.Loop)]
        private void WriteAnyDip(SampledMotion motion, int after, Span<double> values)
        {
            double step = motion.Offsets[after + 1] - motion.Offsets[after];
            double leaving = 2 * scratch[after] * step;
            if (leaving < 0)
            {
                var ends = motion.Table.Values(column)[after..];
                var dip = new Cubic(ends[0] * ends[0], leaving, ends[1] * ends[1], 2 * scratch[after + 1] * step).Dip();
                values[Nearer(after, dip.At)] = scale * (least * least - dip.Value);
                dips[motion.Line].Add((after, dip.At));
            }
        }

        private static int Nearer(int after, double share) => share < 0.5 ? after : after + 1;
    }
}
