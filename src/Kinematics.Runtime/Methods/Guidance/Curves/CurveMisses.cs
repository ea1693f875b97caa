using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// How far a sampled path and a target curve are from each other, in order: signed distances, as shares of the
/// curve's size. First come those of the path's samples from the curve, then those of the curve's stations from the
/// path, and then the misses of the two ends, each along a fan of directions.
/// </summary>
/// <remarks>
/// A nearest place slides along its curve without changing the distance, so each derivative is that of one place of
/// the path along one direction.
/// </remarks>
internal sealed class CurveMisses : Deviations
{
    /// <summary>An end's fan has one direction for so many steps, so that it errs about as little as they do.</summary>
    private const int StepsPerDirection = 8;

    /// <summary>A miss below this share of the size is rounding, and so has no direction of its own.</summary>
    private const double Rounding = 1e-10;

    private readonly GuidanceSpace space;
    private readonly TargetMisses placer;
    private readonly Outline outline;
    private readonly double size;

    /// <summary>The ends of the outline's steps, and their shares of its length.</summary>
    private readonly Stations steps;

    /// <summary>The places of the curve whose distances count.</summary>
    private readonly Stations stations;

    private readonly OrderedMatch onCurve;
    private readonly OrderedMatch onPath;

    /// <summary>For each distance, the place of the path and the direction along which it is measured.</summary>
    private readonly (Stencil Place, Complex Direction)[] gauges;

    /// <param name="space">The parameters.</param>
    /// <param name="grid">Their values.</param>
    /// <param name="placer">Finds a first placement.</param>
    /// <param name="samples">How many places of the path are taken, and about how many of the curve.</param>
    /// <param name="withExtremes">Whether the curve's corners and outliers are stations too.</param>
    public CurveMisses(GuidanceSpace space, SampleGrid grid, TargetMisses placer, int samples, bool withExtremes)
    {
        this.space = space;
        this.placer = placer;
        size = space.Targets.Size;
        outline = space.Targets.Curve!.Outline(samples);
        Path = SampledPath.Even(space, grid, samples);
        Lengths = new PathLengths(Path.Places);
        Changes = new Complex[samples];

        steps = outline.Steps;
        stations = withExtremes ? outline.WithExtremes : steps;
        onCurve = new OrderedMatch(samples, steps.Places.Length - 1);
        onPath = new OrderedMatch(Stations, samples - 1);

        Directions = samples / StepsPerDirection;
        Values = new double[samples + Stations + 2 * Directions];
        gauges = new (Stencil, Complex)[Values.Length];
        for (int k = 0; k < Directions; k++)
        {
            var direction = Plane.Turn(k * Math.PI / Directions);
            gauges[samples + Stations + k] = (Stencil.At(0, samples), direction);
            gauges[samples + Stations + Directions + k] = (Stencil.At(samples - 1, samples), direction);
        }
    }

    public SampledPath Path { get; }

    public int Samples => Path.Places.Length;

    public int Stations => stations.Places.Length;

    /// <summary>The number of directions at each end.</summary>
    public int Directions { get; }

    public double[] Values { get; }

    public PathLengths Lengths { get; }

    /// <summary>The derivatives of the path's places, as <see cref="Differentiate"/> last found them.</summary>
    public Complex[] Changes { get; }

    [MethodImpl(Hot.Loop)]
    public override bool Update()
    {
        if (!Path.Update())
        {
            return false;
        }

        Lengths.Update();
        if (!Dense.AreFinite(Lengths.Shares))
        {
            return false;
        }

        MeasureSamples();
        MeasureStations();
        for (int row = Samples + Stations; row < Values.Length; row++)
        {
            bool isStart = row < Values.Length - Directions;
            var miss = isStart ? Path.Places[0] - steps.Places[0] : Path.Places[^1] - steps.Places[^1];
            Values[row] = Plane.Dot(gauges[row].Direction, miss) / size;
        }

        return true;
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(Parameter by, Span<double> derivatives)
    {
        Path.Differentiate(by, space.PlacementRate(by), Changes);
        double scale = 1 / size;
        for (int row = 0; row < gauges.Length; row++)
        {
            var change = row < Changes.Length ? Changes[row] : gauges[row].Place.Read(Changes).Place;
            derivatives[row] = scale * Plane.Dot(gauges[row].Direction, change);
        }
    }

    public override void Complete(Span<double> x)
    {
        if (placer.Update())
        {
            placer.Complete(x);
        }
    }

    // The match is made on chords, so the nearest place may lie in a step beside the one that it gives.
    [MethodImpl(Hot.Loop)]
    private void MeasureSamples()
    {
        var places = Path.Places;
        int[] ends = outline.Ends;
        onCurve.Find(places, Lengths.Shares, steps.Places, steps.Shares);
        for (int i = 0; i < places.Length; i++)
        {
            int step = onCurve.Segments[i];
            var (first, end) = (ends[Math.Max(0, step - 1)], ends[Math.Min(ends.Length - 1, step + 2)]);
            var segment = outline.Line[outline.Line.NearestAmong(places[i], first, end).Segment];
            Gauge(i, default, segment.Away(places[i]), segment.Span);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void MeasureStations()
    {
        var places = Path.Places;
        onPath.Find(stations.Places, stations.Shares, places, Lengths.Shares);
        for (int j = 0; j < Stations; j++)
        {
            var station = stations.Places[j];
            int i = onPath.Segments[j];
            double guess = i + new Segment(places[i], places[i + 1]).ShareOf(station);
            var foot = Stencil.Nearest(places, station, guess, Math.Max(0, i - 1), Math.Min(Samples - 1, i + 2));
            var (place, velocity, _) = foot.Read(places);
            Gauge(Samples + j, foot, place - station, velocity);
        }
    }

    /// <summary>
    /// A distance is positive to the left of the way ahead, so that it is smooth where the curves cross.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gauge(int row, Stencil place, Complex miss, Complex ahead)
    {
        double distance = Math.CopySign(Plane.Length(miss), Plane.Cross(ahead, miss));
        var direction =
            Math.Abs(distance) > Rounding * size
                ? miss / distance
                : Plane.Left(ahead) / Math.Max(Plane.Length(ahead), double.Epsilon);
        gauges[row] = (place, direction);
        Values[row] = distance / size;
    }
}
