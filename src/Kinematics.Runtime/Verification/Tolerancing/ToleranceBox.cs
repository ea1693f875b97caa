namespace Kinematics.Verification;

/// <summary>The linkages within the tolerances, each named by its <see cref="Variant.Shares"/>.</summary>
/// <param name="simulation">That of a design which does not jam.</param>
/// <param name="widths">The tolerances.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class ToleranceBox(ToleranceSimulation simulation, double[] widths, CancellationToken cancellation)
{
    /// <summary>Up to this many dimensions, every corner is simulated.</summary>
    private const int FewDimensions = 7;

    /// <summary>With more, only so many of the most promising are.</summary>
    private const int MostCorners = 48;

    /// <summary>A climb over the dimensions ends within a few passes, unless rounding feeds it.</summary>
    private const int MostPasses = 50;

    /// <summary>A pass that gains less than this share of the figure is the last.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>
    /// The share of the way to a singular pose, by linear extrapolation, that the dimensions may step.
    /// </summary>
    private const double Approach = 0.4;

    /// <summary>A linkage has jammed if its clearance would vanish within a ten-millionth of the way.</summary>
    private const double JammingRate = 1e7;

    /// <summary>So has one that is not reached in this many steps.</summary>
    private const int MostSteps = 400;

    private readonly InputSweep[] nominal = simulation.Nominal!;

    /// <summary>The dimensions that have a tolerance, and a bearing on the error.</summary>
    private readonly int[] loose = Indices.Where(widths.Length, d =>
        widths[d] > 0 && simulation.Measure.DependsOn(simulation.Info.Dimensions[d])
    );
    private readonly Dictionary<string, (double Error, double Clearance)> known = [];

    /// <summary>The first linkage found that jams, with the input at which it does.</summary>
    public Variant? Jam { get; private set; }

    /// <summary>At each station, the furthest that any simulated linkage was from the design.</summary>
    public double[] Departures { get; } = new double[simulation.Stations.Length];

    /// <summary>How far each dimension of a linkage is off.</summary>
    public double[] Offsets(double[] shares) => [.. shares.Select((share, d) => share * widths[d])];

    /// <summary>The least clearance, as a sine. It is 0 if any linkage jams.</summary>
    public double LeastClearance()
    {
        // The corner that closes a group fastest.
        Variant Guess(double[] rates) =>
            new(Offsets(rates).Sum(Math.Abs), [.. rates.Select(rate => rate > 0 ? -1.0 : 1)]);

        var guesses = ClearanceRates(nominal).Select(Guess);
        return Math.Max(0, -Climb(guesses, shares => -At(shares).Clearance).Value);
    }

    /// <summary>
    /// The greatest of a figure. It takes the best of the corners, all or the most promising, and then varies one
    /// dimension at a time for as long as that gains, which also finds a greatest value inside a tolerance.
    /// </summary>
    public Variant Climb(IEnumerable<Variant> guesses, Func<double[], double> figure)
    {
        var corners =
            loose.Length <= FewDimensions
                ? Enumerable.Range(0, 1 << loose.Length).Select(Corner)
                : guesses
                    .OrderByDescending(guess => guess.Value)
                    .Select(guess => guess.Shares)
                    .DistinctBy(Key)
                    .Take(MostCorners);
        var best = corners
            .Prepend(new double[widths.Length])
            .Select(corner => new Variant(figure(corner), corner))
            .MaxBy(corner => corner.Value)!;
        double earlier = double.NegativeInfinity;
        bool Gains() => Jam is null && best.Value - earlier > LeastGain * Math.Abs(best.Value);
        for (int pass = 0; pass < MostPasses && Gains(); pass++)
        {
            earlier = best.Value;
            foreach (int dimension in loose)
            {
                best = Vary(best, dimension, figure);
            }
        }

        return best with
        {
            Shares = OnlyLoose(best.Shares),
        };
    }

    /// <summary>Simulates one linkage. Once any has jammed, all count as jammed.</summary>
    public (double Error, double Clearance) At(double[] shares)
    {
        shares = OnlyLoose(shares);
        if (Jam is null && known.TryGetValue(Key(shares), out var figures))
        {
            return figures;
        }

        if (Jam is not null || Reach(shares) is not { } run)
        {
            return (double.PositiveInfinity, 0);
        }

        foreach (var (sweep, own) in run.Zip(nominal))
        {
            for (int i = 0; i < Departures.Length; i++)
            {
                var departure = simulation.Measure.Between(own.Samples[i].Value, sweep.Samples[i].Value);
                Departures[i] = Math.Max(Departures[i], departure.Magnitude);
            }
        }

        figures = (simulation.Error(run), simulation.Clearance(run));
        Jam = double.IsFinite(figures.Error) && figures.Clearance > 0 ? null : new(simulation.JamsAt, shares);
        return known[Key(shares)] = figures;
    }

    private static IEnumerable<double[]> ClearanceRates(InputSweep[] run) =>
        InputSweep.AllSamples(run).SelectMany(sample => sample.ClearanceRates);

    /// <summary>
    /// Tries one dimension at both ends, in the middle, and at the top of the parabola through those.
    /// </summary>
    private static Variant Vary(Variant from, int dimension, Func<double[], double> figure)
    {
        double[] With(double share) => [.. from.Shares.Select((old, d) => d == dimension ? share : old)];
        Peak Try(double share) => new(share, figure(With(share)));

        var (low, middle, high) = (Try(-1), Try(0), Try(1));
        double top = Peak.Vertex(low, middle, high).At;
        Peak[] trials = [low, middle, high, Math.Abs(top) < 1 ? Try(top) : middle];
        var best = trials.MaxBy(trial => trial.Value);
        return best.Value > from.Value ? new(best.Value, With(best.At)) : from;
    }

    /// <summary>The corner at which the loose dimensions whose bits are set are greatest.</summary>
    private double[] Corner(int bits)
    {
        double[] shares = new double[widths.Length];
        foreach (var (bit, dimension) in loose.Index())
        {
            shares[dimension] = -Rows.SignOf(bits, bit);
        }

        return shares;
    }

    private double[] OnlyLoose(double[] shares) => [.. shares.Select((share, d) => loose.Contains(d) ? share : 0)];

    private string Key(double[] shares) =>
        string.Join(' ', loose.Select(d => BitConverter.DoubleToInt64Bits(shares[d])));

    /// <summary>
    /// The run of a linkage. The dimensions move there as a tracker moves the input, by a share of the way to the next
    /// singular pose anywhere in the motion. So a sound corner cannot hide linkages that jam on the way to it.
    /// </summary>
    private InputSweep[]? Reach(double[] shares)
    {
        var design = nominal[0].Origin.Linkage;
        double[] offsets = Offsets(shares);
        double[] DimensionsAt(double way) => [.. offsets.Select((offset, d) => design.Dimensions[d] + way * offset)];
        Linkage LinkageAt(double way) => new Linkage(design.Type, DimensionsAt(way)).Holding(design.HeldInputs);
        bool Vanishes(double value, int d) => value <= 0 && design.Info.Dimensions[d].Kind == QuantityKind.Length;

        var run = nominal;
        double done = 0;
        for (int step = 0; done < 1; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double closing = ClearanceRates(run).Max(rates => -Dense.Dot(rates, offsets));
            double next = closing > 0 ? Math.Min(1, done + Approach / closing) : 1;
            bool isStuck = closing > JammingRate || step > MostSteps || DimensionsAt(next).Where(Vanishes).Any();
            var origin = isStuck ? null : run[0].Origin.Carried(share => LinkageAt(double.Lerp(done, next, share)));
            if (origin is null || simulation.Run(origin.Value, linearize: next < 1) is not { } further)
            {
                var tightest = run.Select(sweep => sweep.Tightest).MinBy(sample => sample.Clearance)!;
                Jam = new(
                    origin is null ? tightest.Input : simulation.JamsAt,
                    [.. shares.Select(share => share * next)]
                );
                return null;
            }

            (run, done) = (further, next);
        }

        return run;
    }
}
