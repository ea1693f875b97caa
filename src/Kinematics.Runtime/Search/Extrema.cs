using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Functions;

/// <summary>Finds where a densely sampled fit is worst, so that the polish can look exactly there.</summary>
internal static class Extrema
{
    /// <summary>The most that one curve adds in a round. A noisy table has thousands of peaks, of which only the highest matter.</summary>
    private const int MostPeaks = 24;

    /// <summary>The shares of the range at which the error or a constraint peaks, and the highest values of both.</summary>
    public static (List<double> Shares, double Error, double Violation) Locate<T>(FunctionFit<T> fit, Norm norm)
        where T : struct, IMechanism<T>
    {
        var (values, shares) = (fit.Residuals.Values, fit.Samples.Shares);
        var errors = Peaks(shares, Array.ConvertAll(values[..fit.Residuals.Errors], Math.Abs));
        var constraints = fit.Runs.SelectMany(run => Peaks(shares, values[run.First..(run.First + run.Length)])).ToList();
        var relevant = constraints.Where(peak => peak.Value > -0.05).Concat(norm == Norm.Worst ? errors : []);
        return ([.. relevant.Select(peak => peak.At)], errors.Max(peak => peak.Value), constraints.Max(peak => peak.Value));
    }

    private static List<Peak> Peaks(double[] shares, double[] values)
    {
        Peak Sample(int i) => new(shares[i], values[i]);
        List<Peak> peaks = [Sample(0), Sample(values.Length - 1)];
        for (int i = 1; i < values.Length - 1; i++)
        {
            if (values[i] >= values[i - 1] && values[i] > values[i + 1])
            {
                peaks.Add(Peak.Vertex(Sample(i - 1), Sample(i), Sample(i + 1)));
            }
        }

        return [.. peaks.OrderByDescending(peak => peak.Value).Take(MostPeaks)];
    }
}
