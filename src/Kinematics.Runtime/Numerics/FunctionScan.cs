namespace Kinematics.Numerics;

/// <summary>Looks a function over from 0 to 1, for what its samples could miss.</summary>
internal static class FunctionScan
{
    /// <summary>What rounding adds to a value, as a share of it.</summary>
    private const double Rounding = 1e-14;

    /// <summary>The steepest intervals that are searched for a jump.</summary>
    private const int MostSuspects = 8;

    /// <summary>Each is cut into so many parts, again and again.</summary>
    private const int Parts = 8;

    /// <summary>An interval this short has only some hundred distinct places.</summary>
    private const double Narrowest = 1e-13;

    /// <summary>A jump by less than this share of the function's spread is taken for noise.</summary>
    private const double LeastJump = 1e-6;

    /// <summary>
    /// The fewest samples from which cubics give all the others of a much finer grid, so that no narrow feature goes
    /// unseen.
    /// </summary>
    /// <param name="function">The function.</param>
    /// <param name="finest">The samples of the finer grid: a power of 2, and one more.</param>
    /// <param name="fewest">The least answer.</param>
    /// <param name="precision">The share of the function's spread by which the cubics may err.</param>
    public static int Resolution(Func<double, double> function, int finest, int fewest, double precision)
    {
        double[] y = [.. Grid.Cosine(finest).Select(function)];
        double tolerance = precision * (y.Max() - y.Min()) + Rounding * Math.Abs(y[0]);
        for (int stride = 1; (finest - 1) / stride >= fewest; stride *= 2)
        {
            int far = 3 * stride;
            for (int i = far; i + far < finest; i += 2 * stride)
            {
                double cubic = (9 * (y[i - stride] + y[i + stride]) - y[i - far] - y[i + far]) / 16;
                if (Math.Abs(cubic - y[i]) > tolerance)
                {
                    return (finest - 1) / stride + 1;
                }
            }
        }

        return fewest;
    }

    /// <summary>
    /// The place of a pole or a step between two samples, if there is one. Narrowing an interval shrinks its change
    /// unless it holds one.
    /// </summary>
    public static double? Jump(Func<double, double> function, double[] places, out double spread)
    {
        double[] values = [.. places.Select(function)];
        double[] changes = Changes(values);
        spread = values.Max() - values.Min();
        bool IsSteepest(int i) =>
            changes[i] > 0
            && changes[i] >= Math.Max(changes.ElementAtOrDefault(i - 1), changes.ElementAtOrDefault(i + 1));

        foreach (
            int i in Indices.Where(changes.Length, IsSteepest).OrderByDescending(i => changes[i]).Take(MostSuspects)
        )
        {
            var interval = Around(places, i);
            double change = 0;
            while (interval.High - interval.Low > Narrowest)
            {
                double[] cuts = [.. Enumerable.Range(0, Parts + 1).Select(k => interval.At((double)k / Parts))];
                (int part, change) = Changes([.. cuts.Select(function)]).Index().MaxBy(step => step.Item);
                interval = Around(cuts, part);
            }

            if (change > Math.Max(changes[i] / 2, LeastJump * spread))
            {
                return interval.Low;
            }
        }

        return null;
    }

    private static double[] Changes(double[] values) => [.. values.Zip(values.Skip(1), (a, b) => Math.Abs(b - a))];

    /// <summary>An interval with its neighbours, since a pole can also sit just beside the steepest.</summary>
    private static Bounds Around(double[] places, int interval) =>
        new(places[Math.Max(0, interval - 1)], places[Math.Min(places.Length - 1, interval + 2)]);
}
