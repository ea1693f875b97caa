using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// The misses of the conditions on one sampled assembly, from the true output and its generated derivatives, as shares of the output's range.
/// They are the errors, unless there are parameters to spare: then the errors are those at all samples, and the misses are constraints.
/// </summary>
internal readonly struct PrecisionFit<T> : ISearchFit<T>
    where T : struct, IMechanism<T>
{
    /// <summary>The room between the two constraints that stand for one condition.</summary>
    private const double Play = 1e-8;

    /// <summary>A miss counts this many times as a constraint, since the search takes a small violation of a limit for none.</summary>
    private const double Strictness = 1e3;

    private readonly PrecisionSpace<T> space;
    private readonly (Condition Condition, int Sample, int Sign)[] rows;
    private readonly double[] shares;
    private readonly double[] progress;
    private readonly double[] errors;

    /// <param name="space">The parameters.</param>
    /// <param name="conditions">What is to be met.</param>
    /// <param name="columns">The samples of the range, besides the precision points.</param>
    /// <param name="clearance">The least clearance.</param>
    /// <param name="extra">Further samples, or null if no parameter is to spare. Shares from 1 to 2 stand for the rest of a full turn.</param>
    public PrecisionFit(
        PrecisionSpace<T> space,
        Conditions conditions,
        int columns,
        double clearance,
        IReadOnlyList<Spot>? extra = null
    )
    {
        int rest = (int)Math.Round(space.Turn / Math.Tau) * columns;
        var samples = Grid.Cosine(columns)
            .Zip(Grid.Weights(columns))
            .Concat(Enumerable.Range(1, rest).Select(i => (1 + (double)i / rest, 0.0)))
            .ToList();
        foreach (
            double share in conditions.Points.Select(point => point.Share).Concat(extra?.Select(spot => spot.X) ?? [])
        )
        {
            if (!samples.Exists(sample => Math.Abs(sample.Item1 - share) < 1e-12))
            {
                samples.Add((share, 0));
            }
        }

        samples.Sort();
        double[] at = [.. samples.Select(sample => sample.Item1)],
            wanted = [.. at.Where(share => share <= 1).Select(share => space.Task.Target.Progress(share))];
        (this.space, shares, progress, errors) = (space, at, wanted, new double[wanted.Length]);
        var exact = conditions
            .All.Select(c => (c, Array.FindIndex(at, share => Math.Abs(share - c.Share) < 1e-12), 1))
            .ToList();
        rows = extra is null
            ? [.. exact]
            :
            [
                .. wanted.Select((value, i) => (new Condition(at[i], 0, value), i, 1)),
                .. exact,
                .. exact.Select(row => (row.c, row.Item2, -1)),
            ];

        var row = new SampleRow(
            0,
            [.. at.Select(share => space.InputSign * Math.Max(0, share - 1) * space.Turn)],
            wanted.Length
        )
        {
            Rates = [.. at.Select(share => space.InputSign * Math.Min(share, 2 - share))],
        };
        Linkage = new SampledLinkage<T>(space.Space, [row], space.Task.Limits, clearance);
        double[] weights = extra is null
            ? [.. exact.Select(_ => 1.0 / exact.Count)]
            : [.. samples.Take(wanted.Length).Select(sample => sample.Item2)];
        Residuals = new Residuals(space.Space.Count, weights, rows.Length - weights.Length + Linkage.Constraints);
    }

    public Residuals Residuals { get; }

    public SampledLinkage<T> Linkage { get; }

    /// <summary>The worst error at any sample, as a share of the output's range.</summary>
    public double Worst => Dense.MaxAbs(errors) / Math.Abs(OutputRange);

    private double OutputRange => space.OutputSign * Linkage.Values[PrecisionSpace<T>.OutputRange];

    /// <summary>From derivatives by the input to derivatives by the share of its range.</summary>
    public static Jet ByShare(Jet jet, double range) =>
        new(jet.Value, jet.Velocity * range, jet.Acceleration * range * range, jet.Jerk * range * range * range);

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (!Linkage.Update(x))
        {
            return false;
        }

        var outputs = Linkage.Motions[0].Values(0);
        for (int i = 0; i < errors.Length; i++)
        {
            // Unwrapped along the motion, so that an output which slips a whole turn does not look right.
            double raw = outputs[i] - Linkage.Values[^1] - OutputRange * progress[i];
            errors[i] = T.Info.Shape.Periodic[1] ? raw - Angle.WholeTurns(raw - (i > 0 ? errors[i - 1] : 0)) : raw;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            Write(row);
        }

        return Linkage.WriteLimits(Residuals, rows.Length, x);
    }

    public void Complete(Span<double> x)
    {
        var (range, datum) = (
            space.Space.IndexOf(PrecisionSpace<T>.OutputRange),
            space.Space.IndexOf(space.Space.OutputStart)
        );
        if (range >= 0)
        {
            x[range] = space.Space.Nearest(range, Math.Abs(OutputRange + errors[^1] - errors[0]));
        }

        if (datum >= 0)
        {
            x[datum] = space.Space.Nearest(datum, Linkage.Values[^1] + (range >= 0 ? errors[0] : errors.Average()));
        }
    }

    public Candidate Capture(double[] x, double merit) => Linkage.Capture(x, merit, Residuals);

    public (List<Summit> Errors, List<Summit> Constraints) Summits() =>
        (
            Extrema.Of(
                shares,
                [0],
                [
                    [.. Residuals.Values.Take(Residuals.Errors).Select(Math.Abs)],
                ]
            ),
            Linkage.LimitSummits(Residuals, rows.Length, shares, [0])
        );

    private void Write(int row)
    {
        var ((condition, i, sign), motion, shape) = (rows[row], Linkage.Motions[0], T.Info.Shape);
        double span = Linkage.Values[PrecisionSpace<T>.InputRange],
            range = space.InputSign * span,
            scale = (row < Residuals.Errors ? 1 : sign * Strictness) / Math.Abs(OutputRange);

        // The output, then its derivatives by the input and by each dimension, all in motion.
        Span<Jet> table =
            stackalloc Jet[
                (condition.Order > 0 ? shape.Unknowns + shape.Measures + shape.Groups : 1) * (shape.Parameters + 2)
            ];
        if (condition.Order > 0)
        {
            InMotion(i, table);
        }

        double output = condition.Of(ByShare(table[0], range)),
            wanted = condition.Of(condition.Progress);
        double miss = condition.Order == 0 ? errors[i] : output - OutputRange * wanted;
        double byInput = condition.Order == 0 ? motion.ByInput(0)[i] : condition.Of(ByShare(table[1], range));
        Residuals.Values[row] = scale * miss - (row < Residuals.Errors ? 0 : Play);
        for (int p = 0; p < Residuals.Parameters; p++)
        {
            int slot = space.Space.SlotOf(p);
            Residuals.Jacobian[p * Residuals.Count + row] =
                scale
                * Linkage.Slopes[p]
                * (slot - shape.Dimensions) switch
                {
                    < 0 => condition.Order == 0
                        ? motion.ByDimension(0, slot)[i]
                        : condition.Of(ByShare(table[2 + slot], range)),
                    0 => byInput * space.InputSign * condition.Share + condition.Order * output / span,
                    1 => -space.OutputSign * wanted - miss / Math.Abs(OutputRange),
                    2 => byInput,
                    _ => condition.Order == 0 ? -1 : 0,
                };
        }
    }

    private void InMotion(int sample, Span<Jet> table)
    {
        Span<double> variables = stackalloc double[T.Info.Shape.Variables];
        for (int v = 0; v < variables.Length; v++)
        {
            variables[v] = Linkage.Motions[0].Poses[v * shares.Length + sample];
        }

        var (linkage, pose) = (T.FromDimensions(Linkage.Values), default(Pose));
        new Corrector(Kinematics.Linkage.Of(linkage)).Differentiate(variables, ref pose);
        linkage.Linearize(pose.Variables, table);
    }
}
