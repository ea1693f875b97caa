namespace Kinematics.Numerics;

/// <summary>The search along one variable.</summary>
internal static class Peaks
{
    /// <summary>A peak that can gain no more than this share of the samples' size is not worth locating.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// A share of the bracket. A smooth peak is flat, so its value is then right to about eight digits.
    /// </summary>
    private const double UsualPrecision = 1e-4;

    /// <summary>The precision for a function of which each value costs a whole simulation.</summary>
    public const double RoughPrecision = 1e-2;

    /// <summary>The greatest value of a function, located between its samples, which come in order.</summary>
    public static Peak Highest(
        IReadOnlyList<Peak> samples,
        Func<double, double> function,
        double precision = UsualPrecision
    )
    {
        var best = samples[0];
        double size = 0;
        for (int i = 1; i < samples.Count; i++)
        {
            double value = samples[i].Value;
            size = double.IsFinite(value) ? Math.Max(size, Math.Abs(value)) : size;
            best = value.CompareTo(best.Value) > 0 ? samples[i] : best;
        }

        for (int i = 1; i < samples.Count - 1; i++)
        {
            var (left, middle, right) = (samples[i - 1], samples[i], samples[i + 1]);
            bool isPeak = middle.Value >= left.Value && middle.Value > right.Value;
            if (isPeak && middle.Value + MostGain(left, middle, right) > best.Value + Rounding * size)
            {
                var peak = Peak.Refine(function, left, middle, right, precision);
                best = peak.Value > best.Value ? peak : best;
            }
        }

        return best;
    }

    /// <summary>A generous estimate of how far the function rises above the middle sample.</summary>
    private static double MostGain(Peak left, Peak middle, Peak right)
    {
        double ofCorner = middle.Value - Math.Min(left.Value, right.Value);
        double ofParabola = Peak.Vertex(left, middle, right).Value - middle.Value;
        return Math.Max(ofCorner, 2 * ofParabola);
    }
}
