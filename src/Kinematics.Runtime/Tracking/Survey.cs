namespace Kinematics.Tracking;

internal readonly record struct Extremes(Peak Least, Peak Greatest)
{
    public Bounds Range => new(Least.Value, Greatest.Value);
}

/// <summary>
/// A dense simulation of as much of a range as one assembly reaches, on which extremes are then located.
/// </summary>
internal sealed class Survey
{
    public const int UsualSamples = 513;

    /// <summary>A long motion gets so many samples for each unit of the input, up to the most.</summary>
    private const int SamplesPerUnit = 100;
    private const int MostSamples = 200_000;

    /// <summary>How often the range is cut back to where its samples were stopped.</summary>
    private const int MostCuts = 8;

    /// <summary>
    /// A walk that stops within this of an end, in the input's unit, has only met that limit position.
    /// </summary>
    private const double AtEnd = 1e-8;

    /// <summary>The share of a motion after which the assemblies that meet at its start have parted.</summary>
    private const double Parted = 1e-3;

    /// <summary>The share of a bracket to which an extreme is located, since its input is reported too.</summary>
    private const double Precision = 1e-7;

    private readonly Tracker origin;
    private readonly Shape shape;
    private readonly int count;

    /// <summary>The values of each sample's <see cref="State"/>, one after another.</summary>
    private readonly double[] states;
    private readonly Extremes?[] extremesOfColumns;

    /// <param name="origin">A tracker at some input between the first and the last.</param>
    /// <param name="first">Where the motion should begin.</param>
    /// <param name="last">Where it should end.</param>
    /// <param name="samples">The samples to take at least.</param>
    public Survey(in Tracker origin, double first, double last, int samples = UsualSamples)
    {
        this.origin = origin;
        shape = origin.Linkage.Shape;
        extremesOfColumns = new Extremes?[shape.Columns.Length];
        (WantedFirst, WantedLast) = (first, last);

        var (back, forth) = (origin, origin);
        ReachesFirst = back.MoveTo(first, ChangePoints);
        ReachesLast = forth.MoveTo(last, ChangePoints);
        (First, Last) = (back, forth);

        double byLength = SamplesPerUnit * Math.Abs(forth.Input - back.Input) / origin.Corrector.InputUnit(first);
        count = Math.Max(samples, (int)Math.Min(MostSamples, byLength));
        states = new double[count * Width];

        // The samples lie closer than the tracker's own steps, so they can meet a gap that those passed over.
        for (int cut = 0; cut < MostCuts && Sample() is { } stopped; cut++)
        {
            if (IsBeforeOrigin(stopped.Input))
            {
                (First, ReachesFirst) = (stopped, false);
            }
            else
            {
                (Last, ReachesLast) = (stopped, false);
            }
        }

        ChangePoints.RemoveAll(input => !IsReached(input, Tracker.SameChangePoint));
        ChangePoints.Sort((a, b) => Math.Sign(last - first) * a.CompareTo(b));
    }

    public double WantedFirst { get; }

    public double WantedLast { get; }

    /// <summary>The first pose reached: the wanted one, or a limit position.</summary>
    public Tracker First { get; }

    public Tracker Last { get; }

    public bool ReachesFirst { get; }

    public bool ReachesLast { get; }

    public Bounds Reach => Bounds.Between(First.Input, Last.Input);

    /// <summary>Their inputs, in the order of the motion.</summary>
    public List<double> ChangePoints { get; } = [];

    /// <summary>The last two values are the output's rate and the clearance.</summary>
    private int Width => shape.Variables + shape.Measures + 2;

    /// <summary>A little way into the motion, where assemblies that meet at its first pose have parted.</summary>
    public Tracker JustAfterFirst() => JustAfter(First, Last.Input);

    /// <summary>The same for a motion from a pose to a last input.</summary>
    public static Tracker JustAfter(Tracker tracker, double last)
    {
        tracker.MoveTo(tracker.Pose.IsNearlySingular ? double.Lerp(tracker.Input, last, Parted) : tracker.Input);
        return tracker;
    }

    /// <summary>Those of one of <see cref="Shape.Columns"/>, which are located only once.</summary>
    public Extremes Extremes(int column) => extremesOfColumns[column] ??= Extremes(state => state[column]);

    public Extremes Extremes(Reading reading) => new(Least(reading), Greatest(reading));

    public Peak Least(Reading reading)
    {
        var peak = Greatest(state => -reading(state));
        return peak with { Value = -peak.Value };
    }

    /// <summary>The greatest value and its input. It is NaN if the reading is undefined at any sample.</summary>
    public Peak Greatest(Reading reading)
    {
        var samples = new Peak[count];
        for (int i = 0; i < count; i++)
        {
            var state = StateAt(i);
            samples[i] = new Peak(state.Input, reading(state));
            if (double.IsNaN(samples[i].Value))
            {
                return samples[i];
            }
        }

        var walker = origin;
        double[] values = new double[Width];
        double At(double input)
        {
            walker.MoveTo(input);
            Read(walker, values);
            return reading(new State(shape, values));
        }

        return Peaks.Highest(samples, At, Precision);
    }

    public double RootMeanSquare(Reading reading)
    {
        var squares = Grid.Weights(count).Select((weight, i) => weight * Math.Pow(reading(StateAt(i)), 2));
        return Math.Sqrt(squares.Sum());
    }

    private State StateAt(int sample) => new(shape, states.AsSpan(sample * Width, Width));

    private bool IsBeforeOrigin(double input) => (input - origin.Input) * (WantedLast - WantedFirst) < 0;

    private bool IsReached(double input, double slack) =>
        Reach.Contains(input, slack * origin.Corrector.InputUnit(input));

    /// <summary>Walks outwards from the origin, both ways. Returns the tracker if it stops short of an end.</summary>
    private Tracker? Sample()
    {
        var (first, last) = (First.Input, Last.Input);
        double[] inputs = Array.ConvertAll(Grid.Cosine(count), share => double.Lerp(first, last, share));
        int before = inputs.Count(IsBeforeOrigin);
        return Walk(inputs, before - 1, -1) ?? Walk(inputs, before, 1);
    }

    private Tracker? Walk(double[] inputs, int from, int step)
    {
        var walker = origin;
        for (int i = from; i >= 0 && i < count; i += step)
        {
            if (
                !walker.MoveTo(inputs[i])
                && Reach.Contains(walker.Input, -AtEnd * origin.Corrector.InputUnit(inputs[i]))
            )
            {
                return walker;
            }

            Read(walker, states.AsSpan(i * Width, Width));
        }

        return null;
    }

    private void Read(in Tracker tracker, Span<double> values)
    {
        Span<Jet> observed = stackalloc Jet[shape.Observed];
        tracker.Observe(observed);
        tracker.Pose.CopyTo(values[..shape.Variables]);
        for (int m = 0; m < shape.Measures; m++)
        {
            values[shape.Variables + m] = observed[m].Value;
        }

        values[^2] = tracker.Pose.Output.Velocity;
        values[^1] = tracker.Pose.Clearance;
    }
}
