using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// Gives each of a row of points a segment of a polyline, such that none has an earlier segment than the point before
/// it. Dynamic programming finds the least sum of the squared distances.
/// </summary>
/// <param name="points">The number of points.</param>
/// <param name="segments">The number of segments.</param>
internal sealed class OrderedMatch(int points, int segments)
{
    /// <summary>The most by which the shares of their whole lengths may differ at two places that are paired.</summary>
    private const double Band = 0.125;

    /// <summary>The least sum so far, if the latest point takes no later segment than this one.</summary>
    private readonly double[] sums = new double[segments];

    /// <summary>For each point and such a bound, the segment that it then takes.</summary>
    private readonly short[] choices = new short[points * segments];

    private readonly int[] lastInBand = new int[points];

    /// <summary>For each segment, the vector whose product with another gives that one's share of it.</summary>
    private readonly Complex[] duals = new Complex[segments];

    /// <summary>The segment of each point.</summary>
    public int[] Segments { get; } = new int[points];

    /// <param name="places">The points.</param>
    /// <param name="shares">Their shares of their own curve's length.</param>
    /// <param name="line">The polyline's points.</param>
    /// <param name="lineShares">Their shares of its length.</param>
    [MethodImpl(Hot.Loop)]
    public void Find(Complex[] places, double[] shares, Complex[] line, double[] lineShares)
    {
        for (int j = 0; j < segments; j++)
        {
            var span = line[j + 1] - line[j];
            duals[j] = span / Math.Max(Plane.Dot(span, span), double.Epsilon);
        }

        sums[0] = 0;
        for (int i = 0, first = 0, last = 0; i < points; i++)
        {
            for (; last + 1 < segments && lineShares[last + 1] < shares[i] + Band; last++)
            {
                sums[last + 1] = sums[last];
            }

            while (first < last && lineShares[first + 1] < shares[i] - Band)
            {
                first++;
            }

            lastInBand[i] = last;
            Extend(places[i], line, first, last, choices.AsSpan(i * segments, segments));
        }

        for (int i = points - 1, bound = segments - 1; i >= 0; i--)
        {
            Segments[i] = bound = choices[i * segments + Math.Min(bound, lastInBand[i])];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Extend(Complex place, Complex[] line, int first, int last, Span<short> chosen)
    {
        double least = double.PositiveInfinity;
        int best = first;
        for (int j = first; j <= last; j++)
        {
            var arm = place - line[j];
            double share = double.MinNative(1, double.MaxNative(0, Plane.Dot(arm, duals[j])));
            var away = arm - share * (line[j + 1] - line[j]);
            double sum = sums[j] + Plane.Dot(away, away);
            best = sum < least ? j : best;
            sums[j] = least = double.MinNative(least, sum);
            chosen[j] = (short)best;
        }
    }
}
