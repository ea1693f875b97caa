using System.Numerics;

namespace Kinematics.Tolerancing;

/// <summary>One error of a design, with its derivative by each dimension.</summary>
internal sealed record Slope(Complex Miss, Complex[] Rates)
{
    private static readonly Complex[] Fan = [.. Enumerable.Range(0, 72).Select(k => Plane.Turn(k * Math.Tau / 72))];
    private static readonly Complex[] BothWays = [1, -1];

    public static Slope Of(Yardstick yardstick, Sample sample, Complex miss, int dimensions) =>
        new(miss, [.. sample.Rates.Skip(1).Take(dimensions).Select(rate => yardstick.Change(sample.Value, rate))]);

    /// <summary>Every error of which a design's is the worst. In a window those are the differences between any two outputs.</summary>
    public static IEnumerable<Slope> All<T>(Course<T> course, Line<T>[] own)
        where T : struct, IMechanism<T> =>
        own.SelectMany(
                _ => course.Stretches,
                (line, stretch) =>
                    stretch
                        .Select(i =>
                            Of(course.Yardstick, line.Samples[i], course.Miss(line, i, line), T.Info.Shape.Dimensions)
                        )
                        .ToList()
            )
            .SelectMany(slopes =>
                course.Yardstick.Windows.Length == 0
                    ? slopes
                    : slopes.SelectMany(
                        (_, i) => slopes.Take(i),
                        (a, b) => new Slope(a.Miss - b.Miss, [.. a.Rates.Zip(b.Rates, Complex.Subtract)])
                    )
            );

    /// <summary>To first order, the greatest error within the tolerances, and the corner that has it, in shares of them.</summary>
    public (double Error, double[] Shares) InBox(double[] widths)
    {
        var (error, direction) = Furthest(widths, squares: false);
        return (error, [.. Rates.Select(rate => Plane.Dot(direction, rate) < 0 ? -1.0 : 1)]);
    }

    /// <summary>The same within the ellipsoid that has the tolerances as its half-axes.</summary>
    public (double Error, double[] Shares) InEllipsoid(double[] widths)
    {
        var (error, direction) = Furthest(widths, squares: true);
        double[] parts = [.. Rates.Select((rate, d) => Plane.Dot(direction, rate) * widths[d])];
        double size = Math.Sqrt(Numerics.Dense.Dot(parts, parts));
        return (error, [.. parts.Select(part => size > 0 ? part / size : 0)]);
    }

    private (double Error, Complex Direction) Furthest(double[] widths, bool squares)
    {
        var best = (Error: double.NegativeInfinity, Direction: Complex.One);
        foreach (
            var direction in Miss.Imaginary == 0 && Array.TrueForAll(Rates, rate => rate.Imaginary == 0)
                ? BothWays
                : Fan
        )
        {
            double sum = 0;
            for (int d = 0; d < widths.Length; d++)
            {
                double part = Plane.Dot(direction, Rates[d]) * widths[d];
                sum += squares ? part * part : Math.Abs(part);
            }

            double error = Plane.Dot(direction, Miss) + (squares ? Math.Sqrt(sum) : sum);
            best = error > best.Error ? (error, direction) : best;
        }

        return best;
    }
}
