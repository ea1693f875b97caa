namespace Kinematics;

/// <summary>Where the precision points lie. Without a count, there are as many as the linkage has free coefficients.</summary>
public sealed class Spacing
{
    private readonly Func<Target, int, int, double> share;

    private Spacing(int? count, Func<Target, int, int, double> share) => (Count, this.share) = (count, share);

    internal int? Count { get; }

    /// <summary>The zeros of the Chebyshev polynomial, which usually give the least error between the points.</summary>
    public static Spacing Chebyshev(int? count = null) => new(count, (_, k, n) => 0.5 - 0.5 * double.CosPi((k + 0.5) / n));

    /// <summary>Equal steps, with a point at each end.</summary>
    public static Spacing Equal(int? count = null) => new(count, (_, k, n) => n == 1 ? 0.5 : k / (n - 1.0));

    /// <summary>These values of x.</summary>
    public static Spacing At(params IEnumerable<double> x)
    {
        double[] points = [.. x];
        return new Spacing(points.Length, (target, k, _) => (points[k] - target.First) / (target.Last - target.First));
    }

    /// <summary>The points as rising shares of the range.</summary>
    internal double[] Shares(Target target, int count)
    {
        double[] shares = [.. Enumerable.Range(0, count).Select(k => share(target, k, count)).Order()];
        for (int k = 0; k < count; k++)
        {
            string? fault = shares[k] is not (>= -1e-12 and <= 1 + 1e-12) ? "lies outside the target's range" : k > 0 && shares[k] - shares[k - 1] < 1e-9 ? "is given twice" : null;
            if (fault is not null)
            {
                throw new InvalidTaskException("precision.points", FormattableString.Invariant($"The precision point x = {target.X(shares[k]):G6} {fault}."));
            }
        }

        return shares;
    }
}

/// <summary>How a Chebyshev approximation chooses its next points.</summary>
public enum Exchange
{
    /// <summary>Any point may be exchanged, which reaches the optimum over the whole range.</summary>
    Full,

    /// <summary>
    /// From equally spaced inner points, keep the first and move the others to the residual's interior extrema.
    /// The level then holds only between the first and the last point.
    /// </summary>
    Interior,
}
