using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Tracking;

/// <summary>A number read from the state of a linkage: its variables, then its measures, and last its clearance.</summary>
internal delegate double Reading(ReadOnlySpan<double> state);

internal readonly record struct Extremes(Peak Least, Peak Greatest);

/// <summary>A dense simulation of as much of a range as one assembly reaches, on which extrema are then located.</summary>
internal sealed class Survey<T>
    where T : struct, IMechanism<T>
{
    private readonly Tracker<T> origin;
    private readonly int width = T.Info.Shape.Variables + T.Info.Shape.Measures + 1;
    private readonly double[] states;

    /// <param name="origin">A tracker at some input between the first and the last.</param>
    /// <param name="first">Where the motion should begin.</param>
    /// <param name="last">Where it should end.</param>
    /// <param name="samples">The samples to take at least. A long motion gets more.</param>
    public Survey(in Tracker<T> origin, double first, double last, int samples = 513)
    {
        (this.origin, WantedFirst, WantedLast) = (origin, first, last);
        var (back, forth) = (origin, origin);
        (ReachesFirst, ReachesLast) = (back.MoveTo(first, ChangePoints), forth.MoveTo(last, ChangePoints));
        (First, Last) = (back, forth);
        Count = Math.Max(
            samples,
            (int)Math.Min(200_000, 100 * Math.Abs(Last.Input - First.Input) / origin.Corrector.Unit(0, first))
        );
        states = new double[Count * width];

        // The samples lie closer than the tracker's own steps, so they can meet an obstacle that those passed over.
        for (int attempt = 0; attempt < 8 && Sample() is { } blocked; attempt++)
        {
            bool before = (blocked.Input - origin.Input) * (last - first) < 0;
            (First, ReachesFirst, Last, ReachesLast) = before
                ? (blocked, false, Last, ReachesLast)
                : (First, ReachesFirst, blocked, false);
        }

        ChangePoints.RemoveAll(input => !Reach.Contains(input, 1e-6 * this.origin.Corrector.Unit(0, input)));
        ChangePoints.Sort((a, b) => Math.Sign(last - first) * a.CompareTo(b));
    }

    public Bounds Reach => new(Math.Min(First.Input, Last.Input), Math.Max(First.Input, Last.Input));

    public double WantedFirst { get; }

    public double WantedLast { get; }

    /// <summary>The first pose reached: the wanted one, or a limit position.</summary>
    public Tracker<T> First { get; }

    public Tracker<T> Last { get; }

    public bool ReachesFirst { get; }

    public bool ReachesLast { get; }

    public List<double> ChangePoints { get; } = [];

    private int Count { get; }

    /// <summary>A little way into the motion, where assemblies that meet at its first pose have parted.</summary>
    public Tracker<T> JustAfterFirst() => JustAfter(First, Last.Input);

    /// <summary>The same for a motion from a pose to a last input.</summary>
    public static Tracker<T> JustAfter(Tracker<T> tracker, double last)
    {
        tracker.MoveTo(tracker.Pose.Clearance > 1e-3 ? tracker.Input : double.Lerp(tracker.Input, last, 1e-3));
        return tracker;
    }

    public Extremes Extremes(Reading reading) => new(Least(reading), Greatest(reading));

    public Peak Least(Reading reading)
    {
        var peak = Greatest(state => -reading(state));
        return peak with { Value = -peak.Value };
    }

    /// <summary>The greatest value and its input. It is NaN if the reading is undefined at any sample.</summary>
    public Peak Greatest(Reading reading)
    {
        Peak[] samples =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(i => new Peak(states[i * width], reading(states.AsSpan(i * width, width)))),
        ];
        var (walker, state) = (origin, new double[width]);
        double At(double input)
        {
            walker.MoveTo(input);
            Read(walker, state);
            return reading(state);
        }

        return Array.FindIndex(samples, sample => double.IsNaN(sample.Value)) is >= 0 and var undefined
            ? samples[undefined]
            : Peaks.Highest(samples, At, precision: 1e-7);
    }

    public double RootMeanSquare(Reading reading) =>
        Math.Sqrt(
            Grid.Weights(Count)
                .Select((weight, i) => weight * Math.Pow(reading(states.AsSpan(i * width, width)), 2))
                .Sum()
        );

    // Walks outwards from the origin. Returns the tracker if it is stopped short of an end.
    private Tracker<T>? Sample()
    {
        double[] inputs = [.. Grid.Cosine(Count).Select(share => double.Lerp(First.Input, Last.Input, share))];
        int split = inputs.Count(input => (input - origin.Input) * (WantedLast - WantedFirst) < 0);
        foreach (var leg in new[] { Enumerable.Range(0, split).Reverse(), Enumerable.Range(split, Count - split) })
        {
            var walker = origin;
            foreach (int i in leg)
            {
                if (
                    !walker.MoveTo(inputs[i])
                    && Reach.Contains(walker.Input, -1e-8 * walker.Corrector.Unit(0, inputs[i]))
                )
                {
                    return walker;
                }

                Read(walker, states.AsSpan(i * width, width));
            }
        }

        return null;
    }

    private static void Read(in Tracker<T> tracker, Span<double> state)
    {
        var shape = T.Info.Shape;
        Span<Jet> observed = stackalloc Jet[shape.Observed];
        tracker.CopyVariablesTo(state);
        tracker.Observe(observed);
        for (int m = 0; m < shape.Measures; m++)
        {
            state[shape.Variables + m] = observed[m].Value;
        }

        state[^1] = tracker.Pose.Clearance;
    }
}
