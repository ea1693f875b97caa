using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The greatest distance between any two of some points, in n log n steps.</summary>
internal static class Diameter
{
    /// <summary>By rotating calipers, on the two halves of the convex hull (Andrew's monotone chain).</summary>
    public static double Of(IEnumerable<Complex> points)
    {
        Complex[] sorted = [.. points];
        Array.Sort(sorted, (a, b) => a.Real == b.Real ? a.Imaginary.CompareTo(b.Imaginary) : a.Real.CompareTo(b.Real));
        var upper = HalfHull(sorted, side: -1);
        var lower = HalfHull(sorted, side: 1);

        // Two parallel lines roll round the hull, one along each half. The one that meets its next edge first goes on.
        int top = 0;
        int bottom = lower.Count - 1;
        double greatest = 0;
        while (top < upper.Count - 1 || bottom > 0)
        {
            greatest = Math.Max(greatest, Plane.Length(upper[top] - lower[bottom]));
            bool topGoesOn =
                bottom == 0
                || (
                    top < upper.Count - 1
                    && Plane.Cross(lower[bottom] - lower[bottom - 1], upper[top + 1] - upper[top]) > 0
                );
            (top, bottom) = topGoesOn ? (top + 1, bottom) : (top, bottom - 1);
        }

        return greatest;
    }

    /// <summary>The chain from the first point to the last that turns only left, or with -1 only right.</summary>
    private static List<Complex> HalfHull(Complex[] sorted, int side)
    {
        List<Complex> chain = [];
        foreach (var point in sorted)
        {
            while (chain.Count > 1 && side * Plane.Cross(chain[^1] - chain[^2], point - chain[^2]) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain;
    }
}
