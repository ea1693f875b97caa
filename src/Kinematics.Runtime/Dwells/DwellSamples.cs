using Kinematics.Numerics;

namespace Kinematics.Dwells;

/// <summary>The inputs at which a dwell is fitted, over one turn from the beginning of the first window.</summary>
internal sealed class DwellSamples
{
    /// <summary>How far before and after a given extreme the output is compared.</summary>
    public const double Flank = 1e-3;

    /// <param name="task">The task.</param>
    /// <param name="count">The samples in each window. The rest of the turn gets as many, and half as many again.</param>
    /// <param name="extra">Further samples, as shares of the turn.</param>
    public DwellSamples(DwellTask task, int count, IReadOnlyList<Spot> extra)
    {
        Bounds[] windows =
        [
            .. task.Windows.Select(w => new Bounds(task.Since(w.Enter), task.Since(w.Enter) + w.Length)),
        ];
        double moving = Math.Tau - task.Windows.Sum(w => w.Length),
            extreme = task.OtherExtreme is { } given ? task.Since(given) : double.NaN;
        List<double> since = double.IsNaN(extreme) ? [] : [extreme - Flank, extreme, extreme + Flank];
        foreach (var (k, (low, high)) in windows.Index())
        {
            double next = k + 1 < windows.Length ? windows[k + 1].Low : Math.Tau;
            int steps = Math.Max(4, (int)Math.Round(1.5 * count * (next - high) / moving));
            since.AddRange(Grid.Cosine(count).Select(share => double.Lerp(low, high, share)));
            since.AddRange(Enumerable.Range(1, steps).Select(i => double.Lerp(high, next, (i - 0.5) / steps)));
        }

        since.AddRange(
            extra
                .Select(spot => spot.X * Math.Tau)
                .Where(at => at is > 0 and < Math.Tau && !since.Exists(known => Math.Abs(known - at) < 1e-8))
                .Distinct()
                .ToList()
        );

        // The turn's end is the first window's beginning again. It keeps the last stretch in sight of the limits.
        Since = [.. since.Order(), Math.Tau - 1e-7];
        Window = [.. Since.Select(at => Array.FindIndex(windows, window => window.Contains(at, 1e-12)))];
        Resting = [.. Enumerable.Range(0, Since.Length).Where(i => Window[i] >= 0)];
        (Extreme, Flanks) = (
            Array.IndexOf(Since, extreme),
            [Array.IndexOf(Since, extreme - Flank), Array.IndexOf(Since, extreme + Flank)]
        );
    }

    public double[] Since { get; }

    /// <summary>Each sample's window, or -1.</summary>
    public int[] Window { get; }

    /// <summary>The samples that lie in a window.</summary>
    public int[] Resting { get; }

    /// <summary>The sample at the given extreme, or -1.</summary>
    public int Extreme { get; }

    public int[] Flanks { get; }
}
