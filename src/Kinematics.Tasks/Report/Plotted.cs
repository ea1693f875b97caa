namespace Kinematics.Tasks.Report;

/// <summary>A motion's lists, and the plane's points, as figures take them.</summary>
internal static class Plotted
{
    /// <summary>The share of a range by which rounding may put a value beyond its end.</summary>
    public const double Slack = 1e-9;

    public static double[] Inputs(this Motion motion) => motion.Values(motion.Mechanism.Input);

    /// <summary>In the units of files.</summary>
    public static double[] Values(this Motion motion, Quantity quantity) =>
        [.. motion.Trace[quantity.Name].Select(jet => quantity.Kind.ToFile(jet.Value))];

    public static Series Curve(this Motion motion, Quantity quantity, string? name = null) =>
        new(name ?? quantity.Name, "generated", motion.Inputs(), motion.Values(quantity));

    /// <summary>Curves in one style, with one entry in the legend for all.</summary>
    public static IEnumerable<Series> NamedOnce(this IEnumerable<Series> curves, string name, string style) =>
        curves.Select((curve, k) => curve with { Name = k == 0 ? name : null, Style = style });

    public static double[] Item(this Complex point) => [point.Real, point.Imaginary];

    public static double[] Item(this Trajectories traced, Place place) =>
        traced.IsSpatial ? place.Coordinates : place.Plane.Item();

    public static double[] Item(this Frame pose) => [pose.X, pose.Y, pose.Rotation];

    public static double[]?[] Items(this IEnumerable<Complex> points) => [.. points.Select(Item)];

    public static double[]?[] Items(this IEnumerable<Complex?> points) => [.. points.Select(point => point?.Item())];

    /// <summary>At most so many, evenly spread, with the first and the last.</summary>
    public static T[] Thinned<T>(this T[] items, int most)
    {
        long last = items.Length - 1;
        return last < most ? items : [.. Enumerable.Range(0, most).Select(k => items[k * last / (most - 1)])];
    }

    /// <summary>Whether an x of a series lies between two others, in either order, but for rounding.</summary>
    public static bool IsBetween(this Series series, double x, double end, double otherEnd)
    {
        double slack = Slack * Math.Abs(series.X[^1] - series.X[0]);
        return Bounds.Between(end, otherEnd).Contains(x, slack);
    }

    /// <summary>The value at an x between two samples, or NaN beyond them.</summary>
    public static double At(this Series series, double x)
    {
        double[] xs = series.X;
        for (int k = 1; k < xs.Length; k++)
        {
            if (series.IsBetween(x, xs[k - 1], xs[k]))
            {
                double share = (x - xs[k - 1]) / (xs[k] - xs[k - 1]);
                return double.Lerp(series.Y[k - 1], series.Y[k], share);
            }
        }

        return double.NaN;
    }
}
