using System.Numerics;

namespace Kinematics.Verification;

/// <summary>
/// One motion of the input through the stations. A run is one of these for each setting of the held inputs.
/// </summary>
/// <param name="Origin">One of its poses.</param>
/// <param name="HeldShare">The share of their ranges at which the other inputs are held.</param>
/// <param name="Samples">One for each station.</param>
/// <param name="Tightest">The located pose with the least clearance.</param>
internal sealed record InputSweep(Tracker Origin, double HeldShare, Sample[] Samples, Sample Tightest)
{
    public static IEnumerable<Sample> AllSamples(InputSweep[] run) =>
        run.SelectMany(sweep => sweep.Samples.Append(sweep.Tightest));
}

/// <summary>
/// The stations at which a design is looked at, and the simulation through them of any linkage like it.
/// </summary>
internal sealed class ToleranceSimulation
{
    /// <summary>The settings of the held inputs in a quick look.</summary>
    public const int QuickSweeps = 9;

    /// <summary>The fewest in a thorough one.</summary>
    private const int ThoroughSweeps = 17;

    /// <summary>The targets that a quick look takes at most.</summary>
    private const int QuickTargets = 512;

    private const int StepsPerWindow = 32;

    private readonly Sampler sampler;
    private readonly Tracker origin;
    private readonly double[] heldShares;

    /// <param name="measure">How the error is read.</param>
    /// <param name="origin">A pose of the design.</param>
    /// <param name="inputs">Equal steps over the motion.</param>
    /// <param name="thorough">Whether to take every target, and every peak of the design's own error.</param>
    public ToleranceSimulation(ErrorMeasure measure, Tracker origin, double[] inputs, bool thorough)
    {
        Measure = measure;
        this.origin = origin;
        sampler = new Sampler(Info, measure);
        int sweeps = thorough ? Math.Max(ThoroughSweeps, (measure.Resolution.Second + 1) / 2) : QuickSweeps;
        heldShares = measure.MovesHeldInputs ? Grid.Cosine(sweeps) : [0];

        var reach = new Bounds(inputs.Min(), inputs.Max());
        var windows = measure.Windows.Select(window => InputGrid.Even(window.Low, window.High, StepsPerWindow));
        var steps = windows.Prepend(inputs).SelectMany(InputGrid.Padded);
        if (thorough && measure.Resolution.First > 0 && !measure.MovesHeldInputs)
        {
            steps = steps.Concat(ErrorPeaks(reach));
        }

        var targets = Indices.Spread(measure.Targets.Count, thorough ? int.MaxValue : QuickTargets);
        Stations =
        [
            .. steps
                .Distinct()
                .Select(input => new Station(input))
                .Concat(targets.Select(k => new Station(measure.Targets[k], k)))
                .Where(s => reach.Contains(s.Input, Tracker.Located * origin.Corrector.InputUnit(s.Input)))
                .OrderBy(s => s.Input),
        ];
        Stretches =
            measure.Windows.Length == 0
                ? [StationsWhere(s => measure.Targets.Count == 0 || s.Target is not null)]
                : [.. measure.Windows.Select(window => StationsWhere(s => window.Contains(s.Input, 0)))];
        Nominal = Run(origin, linearize: true);
    }

    public MechanismInfo Info => origin.Linkage.Info;

    public ErrorMeasure Measure { get; }

    public Station[] Stations { get; }

    /// <summary>
    /// The indices of the stations at which the error counts: one list for each window, or one in all.
    /// </summary>
    public int[][] Stretches { get; }

    /// <summary>The design's own run, with derivatives. Null if it jams.</summary>
    public InputSweep[]? Nominal { get; }

    /// <summary>The input at which the latest run that failed met a singular pose.</summary>
    public double JamsAt { get; private set; }

    /// <summary>Null if the linkage meets a dead centre or a change point.</summary>
    public InputSweep[]? Run(Tracker start, bool linearize)
    {
        List<InputSweep> run = [];
        double from = 0;
        foreach (double share in heldShares)
        {
            if (Sweep(start, from, share, linearize) is not { } sweep)
            {
                return null;
            }

            run.Add(sweep);
            (start, from) = (sweep.Origin, share);
        }

        return [.. run];
    }

    /// <summary>The error at a station, given the design's own sweep.</summary>
    public Complex Miss(InputSweep sweep, int station, InputSweep nominal) =>
        Miss(Stations[station], sweep.HeldShare, sweep.Samples[station].Value, nominal.Samples[station].Value);

    /// <summary>The located worst error of a run.</summary>
    public double Error(InputSweep[] run) =>
        Measure.OfLinkage?.Invoke(run[0].Origin.Linkage, run[0].Origin.Variables())
        ?? Greatest(run, sweep => Stretches.Max(stretch => Error(sweep, stretch)));

    /// <summary>The located least clearance of a run, as a sine.</summary>
    public double Clearance(InputSweep[] run) => -Greatest(run, sweep => -sweep.Tightest.Clearance);

    private int[] StationsWhere(Func<Station, bool> counts) => Indices.Where(Stations.Length, i => counts(Stations[i]));

    private Complex Miss(Station station, double heldShare, Response value, Response nominal) =>
        Measure.Miss?.Invoke(station, heldShare, value) ?? Measure.Between(nominal, value);

    private Response ResponseAt(ref Tracker walker, double input)
    {
        walker.MoveTo(input);
        return sampler.Respond(walker).Value;
    }

    private double Error(InputSweep sweep, int[] stretch) =>
        Measure.Windows.Length > 0
            ? Greatest(sweep, stretch, miss => miss.Real) + Greatest(sweep, stretch, miss => -miss.Real)
            : Greatest(sweep, stretch, Complex.Abs);

    /// <summary>The greatest of some part of the error along a stretch.</summary>
    private double Greatest(InputSweep sweep, int[] stretch, Func<Complex, double> part)
    {
        var (walker, beside) = (sweep.Origin, origin);
        double At(double input)
        {
            var nominal = Measure.Miss is null ? ResponseAt(ref beside, input) : default;
            return part(Miss(new Station(input), sweep.HeldShare, ResponseAt(ref walker, input), nominal));
        }

        Peak AtStation(int i) => new(Stations[i].Input, part(Miss(sweep, i, Nominal![0])));

        var samples = Array.ConvertAll(stretch, AtStation);
        return Measure.Targets.Count > 0 ? samples.Max(sample => sample.Value) : Peaks.Highest(samples, At).Value;
    }

    /// <summary>The greatest of a figure over the held ranges. A sweep that jams is worse than any other.</summary>
    private double Greatest(InputSweep[] run, Func<InputSweep, double> figure)
    {
        double At(double share)
        {
            var near = run.MinBy(sweep => Math.Abs(sweep.HeldShare - share))!;
            return Sweep(near.Origin, near.HeldShare, share, linearize: false) is { } between
                ? figure(between)
                : double.PositiveInfinity;
        }

        var samples = Array.ConvertAll(run, sweep => new Peak(sweep.HeldShare, figure(sweep)));
        return Peaks.Highest(samples, At, Peaks.RoughPrecision).Value;
    }

    /// <summary>The inputs at which the design's own error peaks. A target may be narrower than the steps.</summary>
    private IEnumerable<double> ErrorPeaks(Bounds reach)
    {
        var walker = origin;
        double ErrorAt(double input) => Miss(new Station(input), 0, ResponseAt(ref walker, input), default).Magnitude;
        double[] inputs = [.. Grid.Cosine(Measure.Resolution.First).Select(reach.At)];
        return Extrema.Of(inputs, [0], [Array.ConvertAll(inputs, ErrorAt)]).Select(summit => summit.At.X);
    }

    /// <summary>Moves the held inputs from one share of their ranges to another, and sweeps the input there.</summary>
    private InputSweep? Sweep(in Tracker from, double fromShare, double share, bool linearize)
    {
        JamsAt = from.Input;
        if (from.Shifted(Measure.HeldRanges, share - fromShare) is not { } start)
        {
            return null;
        }

        var walker = start;
        List<double> changePoints = [];
        List<Sample> samples = new(Stations.Length);
        foreach (var station in Stations)
        {
            if (!walker.MoveTo(station.Input, changePoints) || changePoints.Count > 0 || walker.IsAtLimit)
            {
                JamsAt = changePoints.FirstOrDefault(walker.Input);
                return null;
            }

            samples.Add(sampler.Read(walker, linearize));
        }

        var tightest = Peaks.Highest(samples.ConvertAll(sample => new Peak(sample.Input, -sample.Clearance)), input =>
            walker.MoveTo(input) ? -walker.Pose.Clearance : 0
        );
        walker.MoveTo(tightest.At);
        return new InputSweep(start, share, [.. samples], sampler.Read(walker, linearize) with { Input = tightest.At });
    }
}
