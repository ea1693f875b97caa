namespace Kinematics.Numerics;

/// <summary>A place in a task's motion, as shares of the range of the input and of those of the held inputs.</summary>
internal sealed record Spot(double X, double Y = 0);

/// <summary>A local maximum over both.</summary>
internal sealed record Summit(Spot At, double Value);

/// <summary>Finds where densely sampled values peak, so that the polish can look exactly there.</summary>
internal static class Extrema
{
    /// <summary>A noisy table has thousands of peaks, of which only the highest matter.</summary>
    private const int MostPeaks = 24;

    /// <summary>The highest local maxima of a grid, edges included. A curve is a grid with one row.</summary>
    public static List<Summit> Of(double[] xs, double[] ys, double[][] values)
    {
        var summits = new List<Summit>();
        for (int row = 0; row < values.Length; row++)
        {
            for (int column = 0; column < values[row].Length; column++)
            {
                if (IsHighest(values, row, column))
                {
                    summits.Add(Interpolate(xs, ys, values, row, column));
                }
            }
        }

        return [.. summits.OrderByDescending(summit => summit.Value).Take(MostPeaks)];
    }

    private static bool IsHighest(double[][] values, int row, int column)
    {
        double value = values[row][column];
        int lastRow = Math.Min(values.Length - 1, row + 1);
        int lastColumn = Math.Min(values[row].Length - 1, column + 1);
        for (int r = Math.Max(0, row - 1); r <= lastRow; r++)
        {
            for (int c = Math.Max(0, column - 1); c <= lastColumn; c++)
            {
                // Of equal neighbours, the last counts.
                bool isLater = r > row || (r == row && c > column);
                if (isLater ? values[r][c] >= value : values[r][c] > value)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static Summit Interpolate(double[] xs, double[] ys, double[][] values, int row, int column)
    {
        Peak AlongRow(int r)
        {
            Peak Sample(int c) => new(xs[c], values[r][c]);
            bool isInner = column > 0 && column < values[r].Length - 1;
            return isInner ? Peak.Vertex(Sample(column - 1), Sample(column), Sample(column + 1)) : Sample(column);
        }

        var here = AlongRow(row);
        if (row > 0 && row < values.Length - 1)
        {
            // Across the rows' own peaks, which follows a ridge that runs aslant.
            var (below, above) = (AlongRow(row - 1), AlongRow(row + 1));
            var (low, y, high) = (ys[row - 1], ys[row], ys[row + 1]);
            var top = Peak.Vertex(new(low, below.Value), new(y, here.Value), new(high, above.Value));
            double x = here.At + (top.At - y) * (above.At - below.At) / (high - low);
            if (top.At > low && top.At < high && x is >= 0 and <= 1)
            {
                return new(new Spot(x, top.At), top.Value);
            }
        }

        return new(new Spot(here.At, ys[row]), here.Value);
    }
}
