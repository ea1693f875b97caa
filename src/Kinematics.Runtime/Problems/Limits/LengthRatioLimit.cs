using static System.FormattableString;

namespace Kinematics.Problems;

/// <summary>The most by which the longest dimension of kind length may exceed the shortest, as a factor.</summary>
internal sealed class LengthRatioLimit : LimitKind
{
    private const string Name = "length_ratio";

    /// <summary>Bounds that pass the ratio by only this share are taken to keep it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The longest length over the shortest.</summary>
    public static double Of(MechanismInfo info, double[] dimensions)
    {
        double[] lengths = [.. Lengths(info).Select(d => dimensions[d]).DefaultIfEmpty(1)];
        return lengths.Max() / lengths.Min();
    }

    public override void Validate(Limits limits, MechanismInfo info) =>
        Require.That(
            limits.LengthRatio is null or >= 1,
            $"limits.{Name}",
            "The length ratio is the longest length over the shortest, so it is at least 1."
        );

    // This keeps each free length within the ratio of the held ones, so the block need only compare free ones.
    public override Bounds[] Narrow(Limits limits, MechanismInfo info, Bounds[] dimensions)
    {
        int[] lengths = [.. Lengths(info)];
        if (limits.LengthRatio is not { } ratio || double.IsInfinity(ratio) || lengths.Length == 0)
        {
            return dimensions;
        }

        double longest = lengths.Max(d => dimensions[d].Low);
        double shortest = lengths.Min(d => dimensions[d].High);
        if (longest > ratio * shortest * (1 + Rounding))
        {
            throw new NoDesignException(
                Invariant($"No design keeps to {Name} = {ratio:G6}: the dimensions ask for one length ")
                    + Invariant($"of at least {longest:G6} and another of at most {shortest:G6}.")
            );
        }

        Bounds[] narrowed = [.. dimensions];
        foreach (int d in lengths.Where(d => !dimensions[d].IsFixed))
        {
            double high = Math.Min(dimensions[d].High, shortest * ratio);
            double low = Math.Max(dimensions[d].Low, longest / ratio);
            narrowed[d] = new Bounds(Math.Min(low, high), high);
        }

        return narrowed;
    }

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid)
    {
        var space = grid.Space;
        var free = Lengths(space.Info).Select(d => space.Dimensions[d]).Where(length => length.IsFree);
        var lengths = free.Select(length => Array.IndexOf(space.Free, length));
        return limits.LengthRatio is { } ratio and < double.PositiveInfinity
            ? [new RatioBlock(grid, [.. lengths], ratio)]
            : [];
    }

    public override void CheckDimensions(Limits limits, Findings findings)
    {
        double ratio = Of(findings.Mechanism, findings.Dimensions);
        if (limits.LengthRatio is { } most && ratio > most * (1 + Slack))
        {
            string message = Invariant($"The longest length is {ratio:G5} times the shortest; the limit is {most:G5}.");
            findings.BreaksLimit(Name, null, message);
        }
    }

    private static IEnumerable<int> Lengths(MechanismInfo info) =>
        Enumerable.Range(0, info.Dimensions.Count).Where(d => info.Dimensions[d].Kind == QuantityKind.Length);

    /// <summary>For each ordered pair of lengths, the logarithm of their ratio less that of the limit.</summary>
    private sealed class RatioBlock(SampleGrid grid, int[] lengths, double ratio)
        : Block(lengths.Length * (lengths.Length - 1))
    {
        private readonly double widest = Math.Max(0, Math.Log(ratio) - Inset);

        /// <summary>By the index of their coordinates, which are the logarithms of the lengths.</summary>
        private readonly (int Longer, int Shorter)[] pairs =
        [
            .. from longer in lengths from shorter in lengths where longer != shorter select (longer, shorter),
        ];

        [MethodImpl(Hot.Loop)]
        public override void Evaluate(Span<double> values)
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                values[i] = grid.X[pairs[i].Longer] - grid.X[pairs[i].Shorter] - widest;
            }
        }

        [MethodImpl(Hot.Loop)]
        public override void Differentiate(Parameter by, Span<double> derivatives)
        {
            var free = grid.Space.Free;
            for (int i = 0; i < pairs.Length; i++)
            {
                bool isLonger = by == free[pairs[i].Longer];
                if (isLonger || by == free[pairs[i].Shorter])
                {
                    derivatives[i] = (isLonger ? 1 : -1) / grid[by];
                }
            }
        }
    }
}
