using Kinematics.Numerics;

namespace Kinematics.Search;

internal sealed record Summit(Spot At, double Value);

/// <summary>Finds where densely sampled values peak, so that the polish can look exactly there.</summary>
internal static class Extrema
{
    /// <summary>The most that one quantity adds in a round. A noisy table has thousands of peaks, of which only the highest matter.</summary>
    private const int MostPeaks = 24;

    /// <summary>The highest local maxima of a grid, edges included. A curve is a grid with one row.</summary>
    public static List<Summit> Of(double[] xs, double[] ys, double[][] values)
    {
        var summits = new List<Summit>();
        int rows = values.Length,
            columns = values[0].Length;
        for (int r = 0; r < rows; r++)
        {
            for (int c = 0; c < columns; c++)
            {
                if (IsHighest(values, r, c))
                {
                    summits.Add(Interpolate(xs, ys, values, r, c));
                }
            }
        }

        return [.. summits.OrderByDescending(summit => summit.Value).Take(MostPeaks)];
    }

    // Of equal neighbours, the last counts.
    private static bool IsHighest(double[][] values, int row, int column)
    {
        for (int r = Math.Max(0, row - 1); r <= Math.Min(values.Length - 1, row + 1); r++)
        {
            for (int c = Math.Max(0, column - 1); c <= Math.Min(values[0].Length - 1, column + 1); c++)
            {
                if (
                    r > row || (r == row && c > column)
                        ? values[r][c] >= values[row][column]
                        : values[r][c] > values[row][column]
                )
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static Summit Interpolate(double[] xs, double[] ys, double[][] values, int r, int c)
    {
        bool innerX = c > 0 && c < values[0].Length - 1,
            innerY = r > 0 && r < values.Length - 1;
        Peak AlongX(int row) =>
            innerX
                ? Peak.Vertex(
                    new(xs[c - 1], values[row][c - 1]),
                    new(xs[c], values[row][c]),
                    new(xs[c + 1], values[row][c + 1])
                )
                : new Peak(xs[c], values[row][c]);

        // Across the rows' own peaks, which follows a ridge that runs aslant.
        var here = AlongX(r);
        if (!innerY)
        {
            return new Summit(new Spot(here.At, ys[r]), here.Value);
        }

        var (below, above) = (AlongX(r - 1), AlongX(r + 1));
        var top = Peak.Vertex(new(ys[r - 1], below.Value), new(ys[r], here.Value), new(ys[r + 1], above.Value));
        double x = here.At + (top.At - ys[r]) * (above.At - below.At) / (ys[r + 1] - ys[r - 1]);
        return top.At > ys[r - 1] && top.At < ys[r + 1] && x is >= 0 and <= 1
            ? new Summit(new Spot(x, top.At), top.Value)
            : new Summit(new Spot(here.At, ys[r]), here.Value);
    }
}
