namespace Kinematics.Dwells;

/// <summary>The inputs at which a dwell is fitted, over one turn from the beginning of the first window.</summary>
internal sealed class DwellSamples
{
    /// <summary>How far before and after a given extreme the output is compared.</summary>
    public const double Flank = 1e-3;

    /// <summary>Between the windows lie this many times as many samples as in each.</summary>
    private const double MovingShare = 1.5;

    private const int FewestBetween = 4;

    /// <summary>An extra sample this near another adds nothing.</summary>
    private const double SameInput = 1e-8;

    /// <summary>The last sample is this far short of the first window, to keep the last stretch in sight.</summary>
    private const double BeforeEnd = 1e-7;

    private const double Rounding = 1e-12;

    /// <param name="task">The task.</param>
    /// <param name="count">The samples in each window.</param>
    /// <param name="extra">Further samples, as shares of the turn.</param>
    public DwellSamples(DwellTask task, int count, IReadOnlyList<Spot> extra)
    {
        var windows = task.Spans;
        double moving = Math.Tau - task.Windows.Sum(window => window.Length);
        double[] aroundExtreme = task.OtherExtreme is { } given
            ? [task.Since(given) - Flank, task.Since(given), task.Since(given) + Flank]
            : [];
        List<double> inputs = [.. aroundExtreme];
        foreach (var (k, (enter, leave)) in windows.Index())
        {
            double next = k + 1 < windows.Length ? windows[k + 1].Low : Math.Tau;
            int steps = Math.Max(FewestBetween, (int)Math.Round(MovingShare * count * (next - leave) / moving));
            inputs.AddRange(Grid.Cosine(count).Select(share => double.Lerp(enter, leave, share)));
            inputs.AddRange(Enumerable.Range(1, steps).Select(i => double.Lerp(leave, next, (i - 0.5) / steps)));
        }

        foreach (double input in extra.Select(spot => spot.X * Math.Tau).Where(input => input is > 0 and < Math.Tau))
        {
            if (!inputs.Exists(known => Math.Abs(known - input) < SameInput))
            {
                inputs.Add(input);
            }
        }

        inputs = [.. inputs.Order(), Math.Tau - BeforeEnd];
        Line = new SampleLine([.. inputs.Select(input => input / Math.Tau)]);
        int[] Within(Bounds window) => [.. All.Where(i => window.Contains(inputs[i], Rounding))];
        First = Within(windows[0]);
        Second = windows.Length == 2 ? Within(windows[1]) : [];
        Moving = [.. All.Except(First).Except(Second)];
        AroundExtreme = [.. aroundExtreme.Select(input => inputs.IndexOf(input))];
    }

    public SampleLine Line { get; }

    public IEnumerable<int> All => Enumerable.Range(0, Line.Working);

    /// <summary>The samples in the first window.</summary>
    public int[] First { get; }

    /// <summary>Those in the second, if there is one.</summary>
    public int[] Second { get; }

    /// <summary>Those in neither.</summary>
    public int[] Moving { get; }

    /// <summary>The samples just before, at and just after a given extreme, if there is one.</summary>
    public int[] AroundExtreme { get; }
}
