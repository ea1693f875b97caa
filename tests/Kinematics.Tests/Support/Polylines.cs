using System.Numerics;

namespace Kinematics.Tests.Support;

/// <summary>Distances from polylines, by brute force.</summary>
internal static class Polylines
{
    public static double Distance(Complex point, Complex[] corners)
    {
        double least = double.PositiveInfinity;
        for (int k = 1; k < corners.Length; k++)
        {
            var (from, side) = (corners[k - 1], corners[k] - corners[k - 1]);
            double share = side == 0 ? 0 : Math.Clamp(((point - from) / side).Real, 0, 1);
            least = Math.Min(least, (point - from - share * side).Magnitude);
        }

        return least;
    }

    /// <summary>The greatest of a function's samples, taken again more closely about the best.</summary>
    public static double Greatest(Func<double, double> function, double first, double last, int samples = 1000)
    {
        var range = Bounds.Between(first, last);
        var (at, reach) = (range.Middle, range.Width / 2);
        for (int round = 0; round < 6; round++, samples = 41)
        {
            at = Spaced(at - reach, at + reach, samples).Select(range.Clamp).MaxBy(function);
            reach *= 2.0 / (samples - 1);
        }

        return function(at);
    }
}
