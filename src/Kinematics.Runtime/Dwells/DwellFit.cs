using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.Dwells;

/// <summary>
/// A dwell at a set of samples. The lift is the output's distance from the first dwell's level, towards the other end and
/// as a share of the stroke. The errors are its departures from level in the windows, and the constraints give the turn its shape.
/// </summary>
internal readonly struct DwellFit<T> : ISearchFit<T>
    where T : struct, IMechanism<T>
{
    /// <summary>The stroke's band is narrowed by this share of it, for the peaks that lie between samples.</summary>
    private const double Inset = 0.01;

    private readonly DwellTask task;
    private readonly DwellSamples samples;
    private readonly Residuals lifts;
    private readonly int level;
    private readonly int rise;

    public DwellFit(DwellTask task, DesignSpace space, DwellSamples samples, double clearance)
    {
        (this.task, this.samples, level) = (task, samples, space.IndexOf(space.OutputStart));
        rise = task.Windows.Count == 2 ? space.IndexOf(T.Info.Shape.Dimensions) : -1;
        Linkage = new SampledLinkage<T>(
            space,
            [new SampleRow(0, [.. samples.Since.Select(s => s + task.Windows[0].Enter)], Count)],
            task.Limits,
            clearance
        );
        lifts = new Residuals(space.Count, new double[Count], 0);

        // The last error is the stroke's miss. Without it, standing still would look like a perfect dwell to the descent.
        Residuals = new Residuals(
            space.Count,
            [.. samples.Resting.Select(_ => 1.0 / samples.Resting.Length), 0.01],
            Runs * Count + 3 + Linkage.Constraints
        );
    }

    public Residuals Residuals { get; }

    public SampledLinkage<T> Linkage { get; }

    private int Count => samples.Since.Length;

    private int Runs => task.Windows.Count == 2 || task.OtherExtreme is not null ? 3 : 2;

    private double Scale => (Linkage.Choice == 0 ? 1 : -1) / task.Stroke;

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (!Linkage.Update(x))
        {
            return false;
        }

        var (trough, peak) = Lift();
        var (lift, window, count) = (lifts.Values, samples.Window, Count);
        double band = (1 - Inset) * task.StrokeTolerance!.Value / task.Stroke,
            miss = lift[peak] - lift[trough] - 1;
        int row = 0;
        foreach (int i in samples.Resting)
        {
            Write(row, i, -1, window[i] == 1 ? -Linkage.Values[T.Info.Shape.Dimensions] / task.Stroke : 0);
            if (window[i] == 1)
            {
                Residuals.Derivatives(rise)[row] = -Linkage.Slopes[rise] / task.Stroke;
            }

            row++;
        }

        // Its dead band is wide, so that it leaves the last of the stroke to the constraints.
        bool missed = Math.Abs(miss) > band + 0.02;
        Write(row++, missed ? peak : -1, missed ? trough : -1, missed ? -1 - Math.CopySign(band + 0.02, miss) : 0);
        for (int i = 0; i < count; i++)
        {
            // No two samples lie further apart than the stroke, and the turn nowhere passes a dwell or the given extreme.
            bool moving = window[i] < 0,
                top = moving && i != peak;
            Write(row + i, window[i] == 0 ? peak : i, window[i] == 0 ? i : trough, -1 - band);
            Write(row + count + i, moving ? trough : -1, moving ? i : -1, moving ? 0 : -1);
            if (Runs == 3)
            {
                Write(row + 2 * count + i, top ? i : -1, top ? peak : -1, top ? -1e-7 : -1);
            }
        }

        row += Runs * count;
        Write(row, trough, peak, 1 - band);
        for (int side = 0, e = samples.Extreme; side < 2; side++)
        {
            // Equal lifts just before and after the given extreme make it a turning point.
            Write(
                row + 1 + side,
                e < 0 ? -1 : samples.Flanks[side],
                e < 0 ? -1 : samples.Flanks[1 - side],
                e < 0 ? -1 : -1e-9,
                0.5 / DwellSamples.Flank
            );
        }

        return Linkage.WriteLimits(Residuals, row + 3, x);
    }

    public void Complete(Span<double> x)
    {
        var (sum, count) = (0.0, 0);
        for (; samples.Window[count] == 0; count++)
        {
            sum += lifts.Values[count];
        }

        x[level] = Linkage.Space.Nearest(level, Linkage.Values[^1] + sum / count / Scale);
    }

    public Candidate Capture(double[] x, double merit) => Linkage.Capture(x, merit, Residuals);

    public (List<Summit> Errors, List<Summit> Constraints) Summits()
    {
        var (residuals, resting, window, count) = (Residuals, samples.Resting, samples.Window, Count);
        double[] shares = [.. samples.Since.Select(since => since / Math.Tau)];
        List<Summit> Along(IEnumerable<(int Sample, double Value)> stretch) =>
            Extrema.Of(
                [.. stretch.Select(s => shares[s.Sample])],
                [0],
                [
                    [.. stretch.Select(s => s.Value)],
                ]
            );

        // Stretch by stretch, since a row changes its meaning at a window's edge.
        var errors = resting
            .Select((i, row) => (i, Math.Abs(residuals.Values[row])))
            .GroupBy(s => window[s.i])
            .SelectMany(Along);
        var stretches = Enumerable.Range(0, count).GroupBy(i => (window[i], i > resting[^1])).ToList();
        var shape = Enumerable
            .Range(0, Runs)
            .SelectMany(
                _ => stretches,
                (run, stretch) => Along(stretch.Select(i => (i, residuals.Values[residuals.Errors + run * count + i])))
            );
        return (
            [.. errors],
            [
                .. shape.SelectMany(summits => summits),
                .. Linkage.LimitSummits(residuals, residuals.Errors + Runs * count + 3, shares, [0]),
            ]
        );
    }

    // Writes the lifts with their derivatives, and finds the lowest sample of the first dwell and the highest of the other end.
    private (int Trough, int Peak) Lift()
    {
        var outputs = Linkage.Motions[0].Values(0);
        var (lift, window, turns, scale) = (lifts.Values, samples.Window, T.Info.Shape.Periodic[1], Scale);
        var (trough, peak, travel, far) = (0, -1, 0.0, task.Windows.Count == 2 ? 1 : -1);
        for (int i = 0; i < lift.Length; i++)
        {
            double raw = outputs[i] - Linkage.Values[^1];
            travel = turns ? raw - Angle.WholeTurns(raw - travel) : raw;
            lift[i] = scale * travel;
            trough = window[i] == 0 && lift[i] < lift[trough] ? i : trough;
            peak = window[i] == far && (peak < 0 || lift[i] > lift[peak]) ? i : peak;
        }

        Linkage.WriteOutputDerivatives(lifts, 0, 0, scale);
        lifts.Derivatives(level).Fill(-scale * Linkage.Slopes[level]);
        return (trough, samples.Extreme >= 0 ? samples.Extreme : peak);
    }

    // A residual that is one sample's lift less another's, plus a constant. A sample of -1 is left out.
    private void Write(int row, int plus, int minus, double constant, double factor = 1)
    {
        var (from, into, stride, count) = (lifts.Jacobian, Residuals.Jacobian, Residuals.Count, Count);
        Residuals.Values[row] =
            factor * ((plus < 0 ? 0 : lifts.Values[plus]) - (minus < 0 ? 0 : lifts.Values[minus]) + constant);
        for (int p = 0; p < Residuals.Parameters; p++)
        {
            into[p * stride + row] =
                factor * ((plus < 0 ? 0 : from[p * count + plus]) - (minus < 0 ? 0 : from[p * count + minus]));
        }
    }
}
