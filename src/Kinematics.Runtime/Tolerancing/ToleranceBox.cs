using Kinematics.Numerics;

namespace Kinematics.Tolerancing;

/// <summary>The linkages within the tolerances, each named by the shares, from -1 to 1, by which its dimensions are off.</summary>
/// <param name="course">Where they move.</param>
/// <param name="own">The design's own run, with derivatives.</param>
/// <param name="dimensions">The design's dimensions.</param>
/// <param name="widths">Their tolerances.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class ToleranceBox<T>(
    Course<T> course,
    Line<T>[] own,
    double[] dimensions,
    double[] widths,
    CancellationToken cancellation
)
    where T : struct, IMechanism<T>
{
    /// <summary>Up to this many dimensions, every corner is simulated.</summary>
    private const int FewDimensions = 7;
    private const int MostCorners = 48;
    private const int MostSteps = 400;

    /// <summary>A climb over the dimensions ends within a few passes, unless rounding feeds it.</summary>
    private const int MostPasses = 50;

    private readonly int[] loose =
    [
        .. Enumerable
            .Range(0, widths.Length)
            .Where(d => widths[d] > 0 && (T.Info.Dimensions[d].AffectsMotion || course.Yardstick.Carrier is not null)),
    ];
    private readonly Dictionary<string, (double Error, double Clearance)> known = [];

    /// <summary>The first linkage found that jams, and where.</summary>
    public (double[] Shares, double Input)? Jam { get; private set; }

    /// <summary>At each station, the furthest that any simulated linkage was from the design.</summary>
    public double[] Departures { get; } = new double[course.Stations.Length];

    /// <summary>The least clearance, as a sine. It is 0 if any linkage jams.</summary>
    public double LeastClearance()
    {
        var guesses = Samples(own)
            .SelectMany(sample => sample.Opening)
            .Select(opening =>
                (
                    opening.Select((rate, d) => Math.Abs(rate) * widths[d]).Sum(),
                    opening.Select(rate => rate > 0 ? -1.0 : 1).ToArray()
                )
            );
        return Math.Max(0, -Climb(guesses, shares => -At(shares).Clearance).Value);
    }

    /// <summary>
    /// The greatest of a figure. It takes the best of the corners, all or the most promising, and then varies one dimension at
    /// a time for as long as that gains, which also finds a greatest value inside a tolerance.
    /// </summary>
    public (double Value, double[] Shares) Climb(
        IEnumerable<(double Promise, double[] Shares)> guesses,
        Func<double[], double> figure
    )
    {
        var corners =
            loose.Length <= FewDimensions
                ? Enumerable
                    .Range(0, 1 << loose.Length)
                    .Select(bits =>
                        widths.Select((_, d) => (bits >> Array.IndexOf(loose, d) & 1) == 0 ? -1.0 : 1).ToArray()
                    )
                : guesses
                    .OrderByDescending(guess => guess.Promise)
                    .Select(guess => guess.Shares)
                    .DistinctBy(Key)
                    .Take(MostCorners);
        var (value, shares) = corners
            .Prepend(new double[widths.Length])
            .Select(corner => (Value: figure(corner), corner))
            .MaxBy(corner => corner.Value);
        double earlier = double.NegativeInfinity;
        for (int pass = 0; pass < MostPasses && Jam is null && value - earlier > 1e-7 * Math.Abs(value); pass++)
        {
            earlier = value;
            foreach (int d in loose)
            {
                double[] With(double share) => [.. shares[..d], share, .. shares[(d + 1)..]];
                Peak Try(double share) => new(share, figure(With(share)));
                Peak[] trials = [Try(-1), Try(0), Try(1)];
                double top = Peak.Vertex(trials[0], trials[1], trials[2]).At;
                var best = trials.Append(Math.Abs(top) < 1 ? Try(top) : trials[1]).MaxBy(trial => trial.Value);
                (value, shares) = best.Value > value ? (best.Value, With(best.At)) : (value, shares);
            }
        }

        return (value, Plain(shares));
    }

    /// <summary>Simulates one linkage. Once any has jammed, all count as jammed.</summary>
    public (double Error, double Clearance) At(double[] shares)
    {
        if (known.TryGetValue(Key(shares), out var figures) || Jam is not null || Reach(Plain(shares)) is not { } lines)
        {
            return Jam is null ? figures : (double.PositiveInfinity, 0);
        }

        foreach (var (line, nominal) in lines.Zip(own))
        {
            for (int i = 0; i < Departures.Length; i++)
            {
                var value = nominal.Samples[i].Value;
                Departures[i] = Math.Max(
                    Departures[i],
                    course.Yardstick.Change(value, line.Samples[i].Value - value).Magnitude
                );
            }
        }

        figures = (course.Error(lines, own), course.Clearance(lines));
        Jam = double.IsFinite(figures.Error) && figures.Clearance > 0 ? null : (Plain(shares), course.JamsAt);
        return known[Key(shares)] = figures;
    }

    private static IEnumerable<Sample> Samples(Line<T>[] lines) =>
        lines.SelectMany(line => line.Samples.Append(line.Tightest));

    private double[] Plain(double[] shares) => [.. shares.Select((share, d) => loose.Contains(d) ? share : 0)];

    private string Key(double[] shares) =>
        string.Join(' ', loose.Select(d => BitConverter.DoubleToInt64Bits(shares[d])));

    // The dimensions move as a tracker moves the input, by a share of the way to the next singular pose anywhere on the course.
    // So a sound corner cannot hide linkages that jam on the way to it.
    private Line<T>[]? Reach(double[] shares)
    {
        double[] offsets = [.. shares.Select((share, d) => share * widths[d])];
        double[] Dimensions(double way) => [.. dimensions.Select((value, d) => value + way * offsets[d])];
        var (lines, way) = (own, 0.0);
        for (int step = 0; way < 1; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double closing = Samples(lines)
                .SelectMany(sample => sample.Opening)
                .Max(opening => -Dense.Dot(opening, offsets));
            var (from, next, held) = (
                way,
                closing > 0 ? Math.Min(1, way + 0.4 / closing) : 1,
                own[0].Origin.Corrector.Linkage.HeldInput
            );
            bool stuck =
                closing > 1e7
                || step > MostSteps
                || Dimensions(next)
                    .Where((value, d) => T.Info.Dimensions[d].Kind == QuantityKind.Length && value <= 0)
                    .Any();
            var origin = stuck
                ? null
                : Route.Carry(lines[0].Origin, share =>
                    T.FromDimensions(Dimensions(double.Lerp(from, next, share))).Holding(held)
                );
            if (origin is null || course.Run(origin.Value, linearize: next < 1) is not { } run)
            {
                Jam = (
                    [.. shares.Select(share => share * next)],
                    origin is null ? lines.MinBy(line => line.Tightest.Clearance)!.TightestAt : course.JamsAt
                );
                return null;
            }

            (lines, way) = (run, next);
        }

        return lines;
    }
}
