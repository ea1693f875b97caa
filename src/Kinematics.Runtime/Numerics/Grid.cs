namespace Kinematics.Numerics;

internal static class Grid
{
    /// <summary>Later harmonics change a weight by too little to be worth their quadratic cost.</summary>
    private const int MostHarmonics = 32;

    /// <summary>
    /// Points from 0 to 1, both included, that crowd towards the ends as the extrema of a good fit do.
    /// </summary>
    public static double[] Cosine(int count)
    {
        double[] points = new double[count];
        for (int i = 0; i < count; i++)
        {
            points[i] = 0.5 - 0.5 * double.CosPi((double)i / (count - 1));
        }

        return points;
    }

    /// <summary>
    /// Weights that turn a sum over the points of <see cref="Cosine"/> into a mean over the range, by Clenshaw and
    /// Curtis's rule.
    /// </summary>
    public static double[] Weights(int count)
    {
        int intervals = count - 1;
        double[] weights = new double[count];
        for (int i = 0; i <= intervals / 2; i++)
        {
            double sum = 1,
                first = double.CosPi(2.0 * i / intervals),
                earlier = 1,
                cosine = first;
            for (int k = 1; k <= Math.Min(intervals / 2, MostHarmonics); k++)
            {
                sum -= (2 * k == intervals ? 1 : 2) * cosine / (4 * k * k - 1);
                (earlier, cosine) = (cosine, 2 * first * cosine - earlier);
            }

            weights[i] = weights[intervals - i] = sum * (i == 0 ? 0.5 : 1) / intervals;
        }

        return weights;
    }
}
