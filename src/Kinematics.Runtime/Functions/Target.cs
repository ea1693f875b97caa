using Kinematics.Numerics;
using MathNet.Numerics.Interpolation;

namespace Kinematics;

/// <summary>The function that a linkage should generate: y(x) from a first x to a last, or z(x, y) over a rectangle.</summary>
public sealed class Target
{
    private const int UsualResolution = 1025;
    private const int FinestResolution = 16385;

    private readonly Func<double, double, double> function;
    private readonly (double First, double Last)? across;
    private readonly double origin;
    private readonly double rise;

    private Target(
        Func<double, double, double> function,
        double first,
        double last,
        (double First, double Last)? across,
        int? resolution,
        string key
    )
    {
        (this.function, First, Last, this.across, Key) = (function, first, last, across, key);
        foreach (var (name, (from, to)) in new[] { ("x", (first, last)), ("y", across ?? (0, 1)) })
        {
            if (!double.IsFinite(to - from) || from == to)
            {
                throw new InvalidTaskException(
                    $"target.{name}",
                    $"The first and last {name} must be finite and must differ."
                );
            }
        }

        Resolution = resolution
            ?? (
                IsSurface
                    ? ResolveSurface(129, (share, line) => (share, line))
                    : Resolve(share => (share, 0), FinestResolution, UsualResolution, 1e-7)
            );
        Lines = IsSurface ? ResolveSurface(33, (share, line) => (line, share)) : 1;

        // A surface is looked at along lines in both directions.
        double[] shares = Grid.Cosine(Resolution),
            lines = IsSurface ? Grid.Cosine(9) : [0];
        double spread = lines.Max(line => RefuseJumps(shares, share => (share, line)));
        spread = IsSurface ? Math.Max(spread, lines.Max(line => RefuseJumps(shares, share => (line, share)))) : spread;

        double[] ends = IsSurface
            ?
            [
                .. new (double, double)[] { (0, 0), (0, 1), (1, 0), (1, 1) }
                    .Select(Value)
                    .Order(),
            ]
            : [Value((0, 0)), Value((1, 0))];
        (origin, rise) = (Value((0, 0)), ends[^1] - ends[0]);
        if (!(spread < 1e300))
        {
            throw new InvalidTaskException(
                key,
                "The function's values are too large to work with. Divide it by a constant, which changes no design."
            );
        }

        if (!(Math.Abs(rise) > 1e-9 * spread))
        {
            throw new InvalidTaskException(
                key,
                (IsSurface ? "z is the same at all four corners" : "y is the same at the first and the last x")
                    + ", so the output's range gives it no scale. Choose a range over which it changes."
            );
        }
    }

    /// <summary>The x at which the motion starts.</summary>
    public double First { get; }

    /// <summary>The x at which it ends.</summary>
    public double Last { get; }

    /// <summary>Enough samples to see every feature.</summary>
    internal int Resolution { get; }

    /// <summary>The same along y.</summary>
    internal int Lines { get; }

    internal bool IsSurface => across is not null;

    private string Key { get; }

    /// <summary>A target given by a function. It may be called from several threads at once.</summary>
    /// <exception cref="InvalidTaskException">The function is undefined somewhere, jumps, or has one value at both ends.</exception>
    public static Target FromFunction(Func<double, double> y, double first, double last)
    {
        ArgumentNullException.ThrowIfNull(y);
        return new Target((x, _) => y(x), first, last, null, null, "target.y");
    }

    /// <summary>A target for two inputs. The output's start stands for z at the first x and y, and its range for the spread of z over the four corners.</summary>
    /// <exception cref="InvalidTaskException">The function is undefined somewhere, jumps, or has one value at all corners.</exception>
    public static Target FromSurface(
        Func<double, double, double> z,
        (double First, double Last) x,
        (double First, double Last) y
    )
    {
        ArgumentNullException.ThrowIfNull(z);
        return new Target(z, x.First, x.Last, y, null, "target.z");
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
            if (
                !double.IsFinite(x[row])
                || !double.IsFinite(y[row])
                || (row > 0 && (rising ? x[row] <= x[row - 1] : x[row] >= x[row - 1]))
            )
            {
                throw new InvalidTaskException(
                    "target.table",
                    FormattableString.Invariant(
                        $"The row with x = {x[row]} and y = {y[row]} breaks the table: values must be finite, and x must keep rising or keep falling."
                    )
                )
                {
                    Row = row,
                };
            }
        }

        // Slopes from the rows at each end, since a natural spline's straight ends would err by more than a good linkage does.
        double[] xs = [.. rising ? x : x.Reverse()],
            ys = [.. rising ? y : y.Reverse()];
        int few = Math.Min(5, xs.Length);
        double left = NevillePolynomialInterpolation.InterpolateSorted(xs[..few], ys[..few]).Differentiate(xs[0]);
        double right = NevillePolynomialInterpolation.InterpolateSorted(xs[^few..], ys[^few..]).Differentiate(xs[^1]);
        var spline = CubicSpline.InterpolateBoundariesSorted(
            xs,
            ys,
            SplineBoundaryCondition.FirstDerivative,
            left,
            SplineBoundaryCondition.FirstDerivative,
            right
        );
        return new Target(
            (at, _) => spline.Interpolate(at),
            x[0],
            x[^1],
            null,
            Math.Max(UsualResolution, 4 * xs.Length),
            "target.table"
        );
    }

    /// <summary>The function at shares of the ranges of x and of any y, and the share of the output's range by which the ideal output has moved there.</summary>
    public (double X, double Y, double Value, double Progress) Sample(double share, double second = 0) =>
        (X(share), Y(second), Value((share, second)), Progress(share, second));

    internal double X(double share) => double.Lerp(First, Last, share);

    internal double Y(double share) => across is var (first, last) ? double.Lerp(first, last, share) : 0;

    /// <summary>The share of its whole change that the function has made at shares of the ranges of x and y.</summary>
    internal double Progress(double share, double second = 0) =>
        (Value((Math.Clamp(share, 0, 1), second)) - origin) / rise;

    /// <summary>The progress with its derivatives by the share.</summary>
    internal Jet Series(double share) => Chebyshev.Derivatives(at => Progress(at), share);

    private int ResolveSurface(int usual, Func<double, double, (double, double)> place) =>
        Enumerable.Range(0, 33).Max(line => Resolve(share => place(share, line / 32.0), 1025, usual, 1e-5));

    private double Value((double X, double Y) share)
    {
        double value = function(X(share.X), Y(share.Y));
        return double.IsFinite(value) ? value : throw Fault("is undefined at", share, ".");
    }

    // The fewest samples from which cubics give all the others of a much finer grid, so that no narrow feature goes unseen.
    private int Resolve(Func<double, (double, double)> line, int finest, int usual, double precision)
    {
        double[] y = [.. Grid.Cosine(finest).Select(line).Select(Value)];
        double tolerance = precision * (y.Max() - y.Min()) + 1e-14 * Math.Abs(y[0]);
        for (int stride = 1; (finest - 1) / stride >= usual; stride *= 2)
        {
            for (int i = 3 * stride; i + 3 * stride < y.Length; i += 2 * stride)
            {
                if (
                    Math.Abs(9 * (y[i - stride] + y[i + stride]) - y[i - 3 * stride] - y[i + 3 * stride] - 16 * y[i])
                    > 16 * tolerance
                )
                {
                    return (finest - 1) / stride + 1;
                }
            }
        }

        return usual;
    }

    private InvalidTaskException Fault(string what, (double X, double Y) share, string end) =>
        new(
            Key,
            IsSurface
                ? FormattableString.Invariant($"z {what} x = {X(share.X):G6}, y = {Y(share.Y):G6}{end}")
                : FormattableString.Invariant($"y {what} x = {X(share.X):G6}{end}")
        );

    // A pole or a step can lie between two samples. Narrowing an interval shrinks its change unless it holds one.
    // Returns the spread of the values along the line.
    private double RefuseJumps(double[] shares, Func<double, (double, double)> line)
    {
        double[] values = [.. shares.Select(line).Select(Value)];
        double spread = values.Max() - values.Min();
        double Change(int i) => i < 0 || i >= values.Length - 1 ? 0 : Math.Abs(values[i + 1] - values[i]);
        var steepest = Enumerable
            .Range(0, values.Length - 1)
            .Where(i => Change(i) >= Change(i - 1) && Change(i) >= Change(i + 1))
            .OrderByDescending(Change)
            .Take(8);
        foreach (int i in steepest.Where(i => Change(i) > 0))
        {
            // Each round keeps the steepest of eight parts and its neighbours, since a pole can also sit just beside that part.
            var (low, high, change) = (shares[Math.Max(0, i - 1)], shares[Math.Min(shares.Length - 1, i + 2)], 0.0);
            while (high - low > 1e-13)
            {
                double[] at = [.. Enumerable.Range(0, 9).Select(k => double.Lerp(low, high, k / 8.0))],
                    y = [.. at.Select(line).Select(Value)];
                int part = Enumerable.Range(0, 8).MaxBy(k => Math.Abs(y[k + 1] - y[k]));
                (low, high, change) = (
                    at[Math.Max(0, part - 1)],
                    at[Math.Min(8, part + 2)],
                    Math.Abs(y[part + 1] - y[part])
                );
            }

            if (change > Math.Max(0.5 * Change(i), 1e-6 * spread))
            {
                throw Fault(
                    "is undefined or jumps near",
                    line(Math.Round(low, 11)),
                    ", and no linkage can follow that."
                );
            }
        }

        return spread;
    }
}
