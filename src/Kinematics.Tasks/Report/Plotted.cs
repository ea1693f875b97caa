using System.Numerics;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>A motion's lists, and the plane's points, as figures take them.</summary>
internal static class Plotted
{
    public static Resolution Resolution(this Subject subject) =>
        new(subject.Design.Extent.Size, subject.Design.Extent.Reach);

    /// <summary>A computed value of a design, which is 0 if it is only rounding.</summary>
    public static double Clean(this Subject subject, QuantityKind kind, double value) =>
        subject.Resolution().Clean(kind, value);

    public static Chart Clean(this Subject subject, QuantityKind kind, Chart chart) =>
        subject.Resolution().Clean(kind, chart);

    public static string Show(this Subject subject, QuantityKind kind, double value, int digits = 4) =>
        subject.Words.Show(kind, subject.Clean(kind, value), digits);

    public static void CleanFact(this Subject subject, string name, QuantityKind kind, double value) =>
        subject.Fact(name, kind, subject.Clean(kind, value));

    public static double[] Inputs(this Motion motion) => motion.Values(motion.Mechanism.Input);

    public static double[] Values(this Motion motion, Quantity quantity) =>
        [.. motion.Trace[quantity.Name].Select(jet => Units.ToFile(quantity.Kind, jet.Value))];

    public static Series Curve(
        this Motion motion,
        Quantity quantity,
        string style = "generated",
        string? name = null
    ) => new(name ?? quantity.Name, style, motion.Inputs(), motion.Values(quantity));

    public static double[] Item(this Complex point) => [point.Real, point.Imaginary];

    public static double[] Item(this Trajectories film, Place place) =>
        film.IsSpatial ? [place.Plane.Real, place.Plane.Imaginary, place.Height] : place.Plane.Item();

    public static double[] Item(this Frame pose) => [pose.X, pose.Y, pose.Rotation];

    public static double[]?[] Items(this IEnumerable<Complex> points) => [.. points.Select(Item)];

    public static double[]?[] Items(this IEnumerable<Complex?> points) => [.. points.Select(point => point?.Item())];

    /// <summary>At most so many, evenly spread, with the first and the last.</summary>
    public static List<T> Thinned<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(k => items[(int)((long)k * (items.Count - 1) / (most - 1))])];

    /// <summary>The value at an x between two samples, or NaN beyond them.</summary>
    public static double At(this Series series, double x)
    {
        var (xs, slack) = (series.X, 1e-9 * Math.Abs(series.X[^1] - series.X[0]));
        int k = Enumerable
            .Range(1, xs.Length - 1)
            .FirstOrDefault(k => x >= Math.Min(xs[k - 1], xs[k]) - slack && x <= Math.Max(xs[k - 1], xs[k]) + slack);
        return k == 0 ? double.NaN : double.Lerp(series.Y[k - 1], series.Y[k], (x - xs[k - 1]) / (xs[k] - xs[k - 1]));
    }
}
