using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>The search along one variable.</summary>
internal static class Peaks
{
    /// <summary>A peak that can gain no more than this share of the samples' size is not worth locating.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The greatest value of a function, located between its samples, which come in order.</summary>
    public static Peak Highest(IReadOnlyList<Peak> samples, Func<double, double> function, double precision = 1e-4)
    {
        var (best, probe) = (samples[0], new Probe(function));
        double size = 0;
        for (int i = 1; i < samples.Count; i++)
        {
            size = double.IsFinite(samples[i].Value) ? Math.Max(size, Math.Abs(samples[i].Value)) : size;
            best = samples[i].Value.CompareTo(best.Value) > 0 ? samples[i] : best;
        }

        for (int i = 1; i < samples.Count - 1; i++)
        {
            var (left, middle, right) = (samples[i - 1], samples[i], samples[i + 1]);
            double rise = Math.Max(
                middle.Value - Math.Min(left.Value, right.Value),
                2 * (Peak.Vertex(left, middle, right).Value - middle.Value)
            );
            if (
                middle.Value >= left.Value
                && middle.Value > right.Value
                && middle.Value + rise > best.Value + Rounding * size
                && Peak.Refine(ref probe, left, middle, right, precision) is var peak
                && peak.Value > best.Value
            )
            {
                best = peak;
            }
        }

        return best;
    }

    private readonly struct Probe(Func<double, double> function) : IFunction
    {
        public double At(double x) => function(x);
    }
}
