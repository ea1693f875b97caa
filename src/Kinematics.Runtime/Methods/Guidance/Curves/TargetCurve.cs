using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>A curve as one stage of a search sees it, measured from the targets' centre.</summary>
/// <param name="Line">The curve, without its finest detail, and with a point at the end of every step.</param>
/// <param name="Steps">The indices of those points, which cut the whole curve into equal lengths.</param>
/// <param name="Corners">The indices of its most salient points.</param>
/// <param name="Shares">For each point, its share of the whole curve's length.</param>
internal sealed record Outline(Polyline Line, int[] Steps, int[] Corners, double[] Shares);

/// <summary>The polyline that a path must follow. Threads share it.</summary>
internal sealed class TargetCurve
{
    /// <summary>The most points of its own that an outline keeps, for each of its steps.</summary>
    private const int DetailPerStep = 4;

    /// <summary>A step that ends within this share of the length from a point of the curve ends at that point.</summary>
    private const double SamePlace = 1e-12;

    private readonly Complex centre;
    private readonly Dictionary<int, Outline> outlines = [];

    /// <param name="points">Its points. One that repeats the one before it changes nothing.</param>
    /// <param name="closed">Whether it goes on from the last to the first.</param>
    /// <param name="centre">The targets' centre.</param>
    public TargetCurve(Complex[] points, bool closed, Complex centre)
    {
        this.centre = centre;
        Complex[] all = closed ? [.. points, points[0]] : points;
        Line = new Polyline([.. all.Where((point, k) => k == 0 || point != all[k - 1])]);
    }

    /// <summary>The whole curve, in the task's plane.</summary>
    public Polyline Line { get; }

    /// <summary>The outline with so many steps, which is made only once.</summary>
    public Outline Outline(int steps)
    {
        lock (outlines)
        {
            return outlines.TryGetValue(steps, out var known) ? known : outlines[steps] = Draw(steps);
        }
    }

    private Outline Draw(int steps)
    {
        double[] salient = [.. Line.Salient(DetailPerStep * steps).Select(k => Line.Arcs[k] / Line.Length)];
        double[] even = [.. Enumerable.Range(0, steps + 1).Select(k => (double)k / steps)];
        double[] sorted = [.. salient, .. even];
        Array.Sort(sorted);
        double[] shares = [.. sorted.Where((share, k) => k == 0 || share - sorted[k - 1] > SamePlace)];

        int IndexOf(double share) => Array.BinarySearch(shares, share) is var k && k < 0 ? ~k - 1 : k;
        int[] ends = Array.ConvertAll(even, IndexOf);
        int[] corners = [.. salient.Take(steps / 2).Select(IndexOf).Except(ends)];
        var line = new Polyline([.. shares.Select(share => Line.At(share * Line.Length) - centre)]);
        return new Outline(line, ends, corners, shares);
    }
}
