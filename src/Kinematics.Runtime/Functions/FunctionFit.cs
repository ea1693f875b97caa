using System.Runtime.CompilerServices;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tolerancing;

namespace Kinematics.Functions;

/// <summary>The true output error at a set of samples, as a share of the output's range, under the task's limits.</summary>
internal readonly struct FunctionFit<T> : IToleranceFit<T>
    where T : struct, IMechanism<T>
{
    private readonly FunctionSamples[] rows;
    private readonly double scale;
    private readonly int datum;

    public FunctionFit(FunctionTask task, DesignSpace space, FunctionSamples[] rows, double clearance)
    {
        (this.rows, scale, datum) = (rows, 1 / Math.Abs(task.OutputTravel), space.IndexOf(space.OutputStart));
        Linkage = new SampledLinkage<T>(space, [.. rows.Select(row => row.Row)], task.Limits, clearance);
        Residuals = new Residuals(space.Count, [.. rows.SelectMany(row => row.Weights)], Linkage.Constraints);
    }

    public Residuals Residuals { get; }

    public SampledLinkage<T> Linkage { get; }

    [MethodImpl(Hot.Loop)]
    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (!Linkage.Update(x))
        {
            return false;
        }

        var (errors, turns, start) = (Residuals.Values, T.Info.Shape.Periodic[1], Linkage.Values[^1]);
        double leading = 0;
        for (int r = 0, first = 0; r < rows.Length; first += rows[r++].Wanted.Length)
        {
            var outputs = Linkage.Motions[r].Values(0);
            var (wanted, error, slip) = (rows[r].Wanted, leading, 0.0);
            for (int i = 0; i < wanted.Length; i++)
            {
                // Unwrapped along the motion, so that an output which slips a whole turn does not look right.
                double raw = outputs[i] - start - wanted[i];
                if (turns && Math.Abs(raw - slip - error) > Math.PI)
                {
                    slip = Angle.WholeTurns(raw - error);
                }

                error = raw - slip;
                (errors[first + i], leading) = (scale * error, i == 0 ? error : leading);
            }

            Linkage.WriteOutputDerivatives(Residuals, first, r, scale);
        }

        if (datum >= 0)
        {
            Residuals.Derivatives(datum)[..Residuals.Errors].Fill(-scale * Linkage.Slopes[datum]);
        }

        return Linkage.WriteLimits(Residuals, Residuals.Errors, x);
    }

    public void AddMargins(int dimension, double width, Span<double> margins)
    {
        for (int r = 0, row = 0; r < rows.Length; r++)
        {
            foreach (double rate in Linkage.Motions[r].ByDimension(0, dimension)[..rows[r].Wanted.Length])
            {
                margins[row++] += scale * width * Math.Abs(rate);
            }
        }
    }

    public void Complete(Span<double> x)
    {
        if (datum >= 0)
        {
            x[datum] = Linkage.Space.Nearest(
                datum,
                Linkage.Values[^1] + Dense.Dot(Residuals.Weights, Residuals.Values) / scale
            );
        }
    }

    public Candidate Capture(double[] x, double merit) => Linkage.Capture(x, merit, Residuals);

    public (List<Summit> Errors, List<Summit> Constraints) Summits()
    {
        double[] xs = rows[0].Shares,
            ys = [.. rows.Select(row => row.Second)];
        var (values, length) = (Residuals.Values, rows[0].Wanted.Length);
        double[][] errors =
        [
            .. ys.Select((_, r) => Array.ConvertAll(values[(r * length)..((r + 1) * length)], Math.Abs)),
        ];
        return (Extrema.Of(xs, ys, errors), Linkage.LimitSummits(Residuals, Residuals.Errors, xs, ys));
    }
}
