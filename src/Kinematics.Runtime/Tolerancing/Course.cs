using System.Numerics;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Tolerancing;

/// <summary>One motion through the stations, at a share of any second input's range.</summary>
/// <param name="Origin">One of its poses.</param>
/// <param name="Second">The share.</param>
/// <param name="Samples">One for each station.</param>
/// <param name="Tightest">The located pose with the least clearance.</param>
/// <param name="TightestAt">Its input.</param>
internal sealed record Line<T>(Tracker<T> Origin, double Second, Sample[] Samples, Sample Tightest, double TightestAt)
    where T : struct, IMechanism<T>;

/// <summary>The stations at which a design is looked at, and the simulation through them of any linkage like it.</summary>
internal sealed class Course<T>
    where T : struct, IMechanism<T>
{
    private readonly Sampler<T> sampler;
    private readonly Tracker<T> nominal;
    private readonly double[] seconds;

    /// <param name="yardstick">How the error is read.</param>
    /// <param name="nominal">A pose of the design.</param>
    /// <param name="inputs">Equal steps over the motion.</param>
    /// <param name="thorough">Whether to take every target, and every peak of the design's own error.</param>
    public Course(Yardstick yardstick, Tracker<T> nominal, double[] inputs, bool thorough)
    {
        (Yardstick, this.nominal, sampler) = (yardstick, nominal, new Sampler<T>(yardstick));
        seconds =
            yardstick.SecondRange == 0
                ? [0]
                : Grid.Cosine(thorough ? Math.Max(17, (yardstick.Resolution.Second + 1) / 2) : 9);
        var reach = new Bounds(inputs.Min(), inputs.Max());
        var along = Route
            .Padded(inputs)
            .Concat(yardstick.Windows.SelectMany(window => Route.Padded(Route.Even(window.Low, window.High, 32))))
            .Concat(thorough && yardstick.Resolution.First > 0 && seconds.Length == 1 ? ErrorPeaks(reach) : []);
        var targets = Guidance
            .GuidanceSpace.Spread(yardstick.Targets.Count, thorough ? int.MaxValue : 512)
            .Select(k => new Station(yardstick.Targets[k], k));
        Stations =
        [
            .. along
                .Distinct()
                .Select(input => new Station(input))
                .Concat(targets)
                .Where(s => reach.Contains(s.Input, 1e-9 * nominal.Corrector.Unit(0, s.Input)))
                .OrderBy(s => s.Input),
        ];
    }

    public Yardstick Yardstick { get; }

    public Station[] Stations { get; }

    /// <summary>The input at which the latest run that failed met a singular pose.</summary>
    public double JamsAt { get; private set; }

    /// <summary>The indices of the stations at which the error counts: one list for each window, or one in all.</summary>
    public int[][] Stretches =>
        field ??=
            Yardstick.Windows.Length == 0
                ? [Where(s => Yardstick.Targets.Count == 0 || s.Target >= 0)]
                : [.. Yardstick.Windows.Select(window => Where(s => window.Contains(s.Input, 0)))];

    /// <summary>The design's own run, with derivatives.</summary>
    public Line<T>[]? RunNominal() => Run(nominal, linearize: true);

    /// <summary>Null if the linkage meets a dead centre or a change point.</summary>
    public Line<T>[]? Run(Tracker<T> origin, bool linearize)
    {
        var lines = new Line<T>[seconds.Length];
        for (int k = 0; k < lines.Length; k++)
        {
            if (
                Walk(k == 0 ? origin : lines[k - 1].Origin, seconds[Math.Max(0, k - 1)], seconds[k], linearize)
                is not { } line
            )
            {
                return null;
            }

            lines[k] = line;
        }

        return lines;
    }

    /// <summary>The error at a station, given the design's own run.</summary>
    public Complex Miss(Line<T> line, int station, Line<T> own) =>
        Miss(Stations[station], line.Second, line.Samples[station].Value, own.Samples[station].Value);

    /// <summary>The located worst error of a run.</summary>
    public double Error(Line<T>[] lines, Line<T>[] own) =>
        Across(lines, line =>
            Stretches.Max(stretch =>
                Yardstick.Windows.Length > 0
                    ? Highest(line, own[0], stretch, miss => miss.Real)
                        + Highest(line, own[0], stretch, miss => -miss.Real)
                    : Highest(line, own[0], stretch, miss => miss.Magnitude)
            )
        );

    /// <summary>The located least clearance of a run, as a sine.</summary>
    public double Clearance(Line<T>[] lines) => -Across(lines, line => -line.Tightest.Clearance);

    private int[] Where(Func<Station, bool> counts) =>
        [.. Enumerable.Range(0, Stations.Length).Where(i => counts(Stations[i]))];

    private Complex Miss(Station station, double second, Response value, Response own) =>
        Yardstick.Miss?.Invoke(station, second, value) ?? Yardstick.Change(own, value - own);

    private Response ResponseAt(ref Tracker<T> walker, double input)
    {
        walker.MoveTo(input);
        return sampler.Respond(walker).Value;
    }

    private double Highest(Line<T> line, Line<T> own, int[] stretch, Func<Complex, double> part)
    {
        var (walker, beside) = (line.Origin, nominal);
        Peak[] samples = [.. stretch.Select(i => new Peak(Stations[i].Input, part(Miss(line, i, own))))];
        return Yardstick.Targets.Count > 0
            ? samples.Max(sample => sample.Value)
            : Peaks
                .Highest(samples, input =>
                    part(
                        Miss(
                            new Station(input),
                            line.Second,
                            ResponseAt(ref walker, input),
                            Yardstick.Miss is null ? ResponseAt(ref beside, input) : default
                        )
                    )
                )
                .Value;
    }

    // A line between two others that jams is worse than any that does not.
    private double Across(Line<T>[] lines, Func<Line<T>, double> figure) =>
        Peaks
            .Highest(
                [.. lines.Select(line => new Peak(line.Second, figure(line)))],
                second =>
                    lines.MinBy(line => Math.Abs(line.Second - second)) is { } near
                    && Walk(near.Origin, near.Second, second, linearize: false) is { } between
                        ? figure(between)
                        : double.PositiveInfinity,
                1e-2
            )
            .Value;

    // A target may have features that are narrower than the steps.
    private IEnumerable<double> ErrorPeaks(Bounds reach)
    {
        var walker = nominal;
        double[] inputs =
        [
            .. Grid.Cosine(Yardstick.Resolution.First).Select(share => double.Lerp(reach.Low, reach.High, share)),
        ];
        double[] errors =
        [
            .. inputs.Select(input => Miss(new Station(input), 0, ResponseAt(ref walker, input), default).Magnitude),
        ];
        return Extrema.Of(inputs, [0], [errors]).Select(summit => summit.At.X);
    }

    private Line<T>? Walk(Tracker<T> from, double fromSecond, double second, bool linearize)
    {
        JamsAt = from.Input;
        if (Route.Shift(from, (second - fromSecond) * Yardstick.SecondRange) is not { } origin)
        {
            return null;
        }

        var (walker, changePoints, samples) = (origin, new List<double>(), new Sample[Stations.Length]);
        for (int i = 0; i < samples.Length; i++)
        {
            if (!walker.MoveTo(Stations[i].Input, changePoints) || changePoints.Count > 0 || walker.IsAtLimit)
            {
                JamsAt = changePoints.DefaultIfEmpty(walker.Input).First();
                return null;
            }

            samples[i] = sampler.Read(walker, linearize);
        }

        double at = Peaks
            .Highest([.. samples.Select((sample, i) => new Peak(Stations[i].Input, -sample.Clearance))], input =>
                walker.MoveTo(input) ? -walker.Pose.Clearance : 0
            )
            .At;
        walker.MoveTo(at);
        return new Line<T>(origin, second, samples, sampler.Read(walker, linearize), at);
    }
}
