using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace Kinematics;

/// <summary>
/// The function that a linkage should generate: y(x) from a first x to a last, or z(x, y) over a rectangle.
/// </summary>
public sealed class Target
{
    /// <summary>The samples of a curve, at least and at most.</summary>
    private const int UsualResolution = 1025;
    private const int FinestResolution = 16385;

    /// <summary>The share of its spread to which a curve's samples must resolve it.</summary>
    private const double CurvePrecision = 1e-7;

    /// <summary>That for a surface is coarser, since its samples multiply.</summary>
    private const double SurfacePrecision = 1e-5;

    /// <summary>The fewest samples of a surface along x, and along y.</summary>
    private const int SurfaceResolution = 129;
    private const int SurfaceLines = 33;

    /// <summary>The lines of a surface, in each direction, that are searched for jumps.</summary>
    private const int JumpLines = 9;

    /// <summary>A rise below this share of the spread is only rounding.</summary>
    private const double LeastRise = 1e-9;

    /// <summary>Leaves room for sums of the values.</summary>
    private const double GreatestSpread = 1e300;

    /// <summary>The rows at each end of a table that give the slope there.</summary>
    private const int EndRows = 5;

    private readonly string key;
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
        this.function = function;
        this.across = across;
        this.key = key;
        (First, Last) = (first, last);
        RequireRange("x", (first, last));
        RequireRange("y", across ?? (0, 1));

        // A surface is looked at along lines in both directions.
        Line[] lines = [AlongX(0)];
        if (IsSurface)
        {
            Resolution = ResolveSurface(AlongX, SurfaceResolution);
            Lines = ResolveSurface(AlongY, SurfaceLines);
            double[] shares = Grid.Cosine(JumpLines);
            lines = [.. shares.Select(AlongX), .. shares.Select(AlongY)];
        }
        else
        {
            Resolution = resolution
                ?? FunctionScan.Resolution(ValuesOn(AlongX(0)), FinestResolution, UsualResolution, CurvePrecision);
        }

        double spread = lines.Max(SpreadWithoutJumps);
        Require.That(
            spread < GreatestSpread,
            key,
            "The function's values are too large to work with. Divide it by a constant, which changes no design."
        );

        origin = Value((0, 0));
        rise = Value((1, 0)) - origin;
        if (IsSurface)
        {
            double[] corners = [origin, Value((0, 1)), Value((1, 0)), Value((1, 1))];
            rise = corners.Max() - corners.Min();
        }

        string flat = IsSurface ? "z is the same at all four corners" : "y is the same at the first and the last x";
        Require.That(
            Math.Abs(rise) > LeastRise * spread,
            key,
            $"{flat}, so the output's range gives it no scale. Choose a range over which it changes."
        );
    }

    /// <summary>From a share of a line to the shares of the ranges of x and y there.</summary>
    private delegate (double X, double Y) Line(double share);

    /// <summary>The x at which the motion starts.</summary>
    public double First { get; }

    /// <summary>The x at which it ends.</summary>
    public double Last { get; }

    /// <summary>Enough samples to see every feature.</summary>
    internal int Resolution { get; }

    /// <summary>The same along y.</summary>
    internal int Lines { get; } = 1;

    internal bool IsSurface => across is not null;

    /// <summary>A target given by a function. It may be called from several threads at once.</summary>
    /// <exception cref="InvalidTaskException">
    /// The function is undefined somewhere, jumps, or has one value at both ends.
    /// </exception>
    public static Target FromFunction(Func<double, double> y, double first, double last)
    {
        ArgumentNullException.ThrowIfNull(y);
        return new Target((x, _) => y(x), first, last, null, null, "target.y");
    }

    /// <summary>
    /// A target for two inputs. The output's start stands for z at the first x and y, and its range for the spread of z
    /// over the four corners.
    /// </summary>
    /// <exception cref="InvalidTaskException">
    /// The function is undefined somewhere, jumps, or has one value at all corners.
    /// </exception>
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
        const string key = "target.table";
        Require.That(
            x.Count == y.Count && x.Count >= 2,
            key,
            "A table needs at least two rows, each with an x and a y."
        );
        bool rising = x[1] > x[0];
        for (int row = 0; row < x.Count; row++)
        {
            bool isInOrder = row == 0 || (rising ? x[row] > x[row - 1] : x[row] < x[row - 1]);
            if (!(isInOrder && double.IsFinite(x[row]) && double.IsFinite(y[row])))
            {
                string message =
                    Invariant($"The row with x = {x[row]} and y = {y[row]} breaks the table: ")
                    + "values must be finite, and x must keep rising or keep falling.";
                throw new InvalidTaskException(key, message) { Row = row };
            }
        }

        // A natural spline's straight ends would err by more than a good linkage does, so the ends get their slopes.
        double[] xs = [.. rising ? x : x.Reverse()];
        double[] ys = [.. rising ? y : y.Reverse()];
        double Slope(Range rows, double at) =>
            NevillePolynomialInterpolation.InterpolateSorted(xs[rows], ys[rows]).Differentiate(at);

        int few = Math.Min(EndRows, xs.Length);
        const SplineBoundaryCondition slope = SplineBoundaryCondition.FirstDerivative;
        var spline = CubicSpline.InterpolateBoundariesSorted(
            xs,
            ys,
            slope,
            Slope(..few, xs[0]),
            slope,
            Slope(^few.., xs[^1])
        );
        int resolution = Math.Max(UsualResolution, 4 * xs.Length);
        return new Target((at, _) => spline.Interpolate(at), x[0], x[^1], null, resolution, key);
    }

    /// <summary>
    /// The function at shares of the ranges of x and of any y, and the share of the output's range by which the ideal
    /// output has moved there.
    /// </summary>
    public (double X, double Y, double Value, double Progress) Sample(double share, double second = 0) =>
        (X(share), Y(second), Value((share, second)), Progress(share, second));

    internal double X(double share) => double.Lerp(First, Last, share);

    internal double ShareOf(double x) => (x - First) / (Last - First);

    internal double Y(double share) => across is var (first, last) ? double.Lerp(first, last, share) : 0;

    /// <summary>The share of its whole change that the function has made at shares of the ranges of x and y.</summary>
    internal double Progress(double share, double second = 0) =>
        (Value((Math.Clamp(share, 0, 1), second)) - origin) / rise;

    /// <summary>The progress with its derivatives by the share.</summary>
    internal Jet Series(double share) => Chebyshev.Derivatives(at => Progress(at), share);

    private static Line AlongX(double y) => x => (x, y);

    private static Line AlongY(double x) => y => (x, y);

    private static void RequireRange(string name, (double First, double Last) range) =>
        Require.That(
            double.IsFinite(range.Last - range.First) && range.First != range.Last,
            $"target.{name}",
            $"The first and last {name} must be finite and must differ."
        );

    private double Value((double X, double Y) share)
    {
        double value = function(X(share.X), Y(share.Y));
        return double.IsFinite(value) ? value : throw Fault("is undefined at", share, ".");
    }

    private Func<double, double> ValuesOn(Line line) => share => Value(line(share));

    /// <summary>The samples that the most detailed of some parallel lines needs.</summary>
    private int ResolveSurface(Func<double, Line> lineAt, int fewest) =>
        Enumerable
            .Range(0, SurfaceLines)
            .Select(k => ValuesOn(lineAt(k / (SurfaceLines - 1.0))))
            .Max(values => FunctionScan.Resolution(values, UsualResolution, fewest, SurfacePrecision));

    /// <summary>The spread of the values along a line. The place of a jump is rounded, so that 0 shows as 0.</summary>
    /// <exception cref="InvalidTaskException">They jump.</exception>
    private double SpreadWithoutJumps(Line line) =>
        FunctionScan.Jump(ValuesOn(line), Grid.Cosine(Resolution), out double spread) is { } jump
            ? throw Fault("is undefined or jumps near", line(Math.Round(jump, 11)), ", and no linkage can follow that.")
            : spread;

    private InvalidTaskException Fault(string what, (double X, double Y) share, string end)
    {
        string subject = IsSurface ? "z" : "y";
        string y = IsSurface ? Invariant($", y = {Y(share.Y):G6}") : "";
        return new(key, Invariant($"{subject} {what} x = {X(share.X):G6}{y}{end}"));
    }
}
