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

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid) =>
        BlocksFor(grid, limits.LengthRatio ?? double.PositiveInfinity, ofFreePairs: true);

    /// <summary>The ratio between each tied length and every other, and if asked between the free ones too.</summary>
    public static IEnumerable<Block> BlocksFor(SampleGrid grid, double ratio, bool ofFreePairs)
    {
        Parameter[] lengths = [.. Lengths(grid.Space.Info).Select(d => grid.Space.Dimensions[d])];
        var pairs =
            from longer in lengths
            from shorter in lengths
            where longer != shorter
            where longer.IsTied || shorter.IsTied || (ofFreePairs && longer.IsFree && shorter.IsFree)
            select (longer, shorter);
        return double.IsFinite(ratio) ? [new RatioBlock(grid, [.. pairs], ratio)] : [];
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
    private sealed class RatioBlock(SampleGrid grid, (Parameter Longer, Parameter Shorter)[] pairs, double ratio)
        : Block(pairs.Length)
    {
        private readonly double widest = Math.Max(0, Math.Log(ratio) - Inset);

        /// <summary>
        /// The places in x of each pair, where the logarithm of a free length is at hand. Otherwise -1.
        /// </summary>
        private readonly (int Longer, int Shorter)[] coordinates = Array.ConvertAll(pairs, pair =>
            (Array.IndexOf(grid.Space.Free, pair.Longer), Array.IndexOf(grid.Space.Free, pair.Shorter))
        );

        [MethodImpl(Hot.Loop)]
        public override void Evaluate(Span<double> values)
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                var (longer, shorter) = coordinates[i];
                bool areFree = longer >= 0 && shorter >= 0;
                values[i] = areFree
                    ? grid.X[longer] - grid.X[shorter]
                    : Math.Log(grid[pairs[i].Longer] / grid[pairs[i].Shorter]);
                values[i] -= widest;
            }
        }

        [MethodImpl(Hot.Loop)]
        public override void Differentiate(Parameter by, Span<double> derivatives)
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                if (by == pairs[i].Longer || by == pairs[i].Shorter)
                {
                    derivatives[i] = (by == pairs[i].Longer ? 1 : -1) / grid[by];
                }
            }
        }
    }
}
