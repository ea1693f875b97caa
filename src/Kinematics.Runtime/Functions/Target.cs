using Kinematics.Numerics;
using MathNet.Numerics.Interpolation;

namespace Kinematics;

/// <summary>The function y(x) that a linkage should generate, from a first x to a last.</summary>
public sealed class Target
{
    private const int UsualResolution = 1025;

    private readonly Func<double, double> function;
    private readonly double firstY;
    private readonly double rise;

    private Target(Func<double, double> function, double first, double last, int resolution, string key)
    {
        (this.function, First, Last, Resolution, Key) = (function, first, last, resolution, key);
        if (!double.IsFinite(last - first) || first == last)
        {
            throw new InvalidTaskException("target.x", "The first and last x must be finite and must differ.");
        }

        double[] shares = Grid.Cosine(resolution), values = [.. shares.Select(Y)];
        double spread = values.Max() - values.Min();
        (firstY, rise) = (values[0], values[^1] - values[0]);
        RefuseJumps(shares, values, spread);
        if (!(Math.Abs(rise) > 1e-9 * spread) || !double.IsFinite(spread))
        {
            throw new InvalidTaskException(key, "y is the same at the first and the last x, so the output's range gives it no scale. Choose a range of x over which y changes.");
        }
    }

    /// <summary>The x at which the motion starts.</summary>
    public double First { get; }

    /// <summary>The x at which it ends.</summary>
    public double Last { get; }

    /// <summary>Enough samples to see every feature.</summary>
    internal int Resolution { get; }

    private string Key { get; }

    /// <summary>A target given by a function. It may be called from several threads at once.</summary>
    /// <exception cref="InvalidTaskException">The function is undefined somewhere, jumps, or has one value at both ends.</exception>
    public static Target FromFunction(Func<double, double> y, double first, double last)
    {
        ArgumentNullException.ThrowIfNull(y);
        return new Target(y, first, last, UsualResolution, "target.y");
    }

    /// <summary>A target that is the cubic spline through a table. x must rise, or fall, from row to row.</summary>
    /// <exception cref="InvalidTaskException">The table is too short, out of order, or not finite.</exception>
    public static Target FromTable(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        if (x.Count != y.Count || x.Count < 2)
        {
            throw new InvalidTaskException("target.table", "A table needs at least two rows, each with an x and a y.");
        }

        bool rising = x[1] > x[0];
        for (int row = 0; row < x.Count; row++)
        {
            if (!double.IsFinite(x[row]) || !double.IsFinite(y[row]) || (row > 0 && (rising ? x[row] <= x[row - 1] : x[row] >= x[row - 1])))
            {
                throw new InvalidTaskException("target.table", FormattableString.Invariant(
                    $"The row with x = {x[row]} and y = {y[row]} breaks the table: values must be finite, and x must keep rising or keep falling."))
                {
                    Row = row,
                };
            }
        }

        // Slopes from the rows at each end, since a natural spline's straight ends would err by more than a good linkage does.
        double[] xs = [.. rising ? x : x.Reverse()], ys = [.. rising ? y : y.Reverse()];
        int few = Math.Min(5, xs.Length);
        double left = NevillePolynomialInterpolation.InterpolateSorted(xs[..few], ys[..few]).Differentiate(xs[0]);
        double right = NevillePolynomialInterpolation.InterpolateSorted(xs[^few..], ys[^few..]).Differentiate(xs[^1]);
        var spline = CubicSpline.InterpolateBoundariesSorted(xs, ys, SplineBoundaryCondition.FirstDerivative, left, SplineBoundaryCondition.FirstDerivative, right);
        return new Target(spline.Interpolate, x[0], x[^1], Math.Max(UsualResolution, 4 * xs.Length), "target.table");
    }

    internal double X(double share) => double.Lerp(First, Last, share);

    /// <summary>The share of its whole change that y has made at a share of the range of x.</summary>
    internal double Progress(double share) => (Y(Math.Clamp(share, 0, 1)) - firstY) / rise;

    private double Y(double share)
    {
        double y = function(X(share));
        return double.IsFinite(y) ? y : throw new InvalidTaskException(Key, FormattableString.Invariant($"y is undefined at x = {X(share):G6}."));
    }

    // A pole or a step can lie between two samples. Narrowing an interval shrinks its change unless it holds one.
    private void RefuseJumps(double[] shares, double[] values, double spread)
    {
        double Change(int i) => i < 0 || i >= values.Length - 1 ? 0 : Math.Abs(values[i + 1] - values[i]);
        var steepest = Enumerable.Range(0, values.Length - 1).Where(i => Change(i) >= Change(i - 1) && Change(i) >= Change(i + 1)).OrderByDescending(Change).Take(8);
        foreach (int i in steepest.Where(i => Change(i) > 0))
        {
            // Each round keeps the steepest of eight parts and its neighbours, since a pole can also sit just beside that part.
            var (low, high, change) = (shares[Math.Max(0, i - 1)], shares[Math.Min(shares.Length - 1, i + 2)], 0.0);
            while (high - low > 1e-13)
            {
                double[] at = [.. Enumerable.Range(0, 9).Select(k => double.Lerp(low, high, k / 8.0))], y = [.. at.Select(Y)];
                int part = Enumerable.Range(0, 8).MaxBy(k => Math.Abs(y[k + 1] - y[k]));
                (low, high, change) = (at[Math.Max(0, part - 1)], at[Math.Min(8, part + 2)], Math.Abs(y[part + 1] - y[part]));
            }

            if (change > Math.Max(0.5 * Change(i), 1e-6 * spread))
            {
                throw new InvalidTaskException(Key, FormattableString.Invariant(
                    $"y is undefined or jumps near x = {X(Math.Round(low, 11)):G6}, and no linkage can follow that."));
            }
        }
    }
}
