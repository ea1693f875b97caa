using System.Numerics;

namespace Kinematics.Verification;

/// <summary>A linkage within the tolerances, with one of its figures.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Shares">The share of its tolerance, from -1 to 1, by which each dimension is off.</param>
internal sealed record Variant(double Value, double[] Shares);

/// <summary>One error of a design, with its derivative by each dimension.</summary>
internal sealed record LinearizedError(Complex Miss, Complex[] Rates)
{
    /// <summary>The directions in which an error in the plane is tried. One of them finds 99.9% of its size.</summary>
    private const int Directions = 72;

    private static readonly Complex[] Fan =
    [
        .. Enumerable.Range(0, Directions).Select(k => Plane.Turn(k * Math.Tau / Directions)),
    ];
    private static readonly Complex[] BothWays = [1, -1];

    public static LinearizedError Of(ToleranceSimulation simulation, Sample sample, Complex miss)
    {
        var byDimension = sample.ByParameter.Take(simulation.Info.Shape.Dimensions);
        return new(miss, [.. byDimension.Select(rate => simulation.Measure.Change(sample.Value, rate))]);
    }

    /// <summary>
    /// Every error of which a design's is the worst. In a window those are the differences between any two outputs.
    /// </summary>
    public static IEnumerable<LinearizedError> All(ToleranceSimulation simulation)
    {
        var stretches =
            from sweep in simulation.Nominal
            from stretch in simulation.Stretches
            select Array.ConvertAll(stretch, i => Of(simulation, sweep.Samples[i], simulation.Miss(sweep, i, sweep)));
        return stretches.SelectMany(errors => simulation.Measure.Windows.Length == 0 ? errors : Differences(errors));
    }

    /// <summary>To first order, the corner of the tolerances that has the greatest error.</summary>
    public Variant InBox(double[] widths)
    {
        var (error, direction) = Furthest(widths, squares: false);
        return new(error, [.. Rates.Select(rate => Plane.Dot(direction, rate) < 0 ? -1.0 : 1)]);
    }

    /// <summary>The same within the ellipsoid that has the tolerances as its half-axes.</summary>
    public Variant InEllipsoid(double[] widths)
    {
        var (error, direction) = Furthest(widths, squares: true);
        double[] parts = [.. Rates.Select((rate, d) => Plane.Dot(direction, rate) * widths[d])];
        double size = Math.Sqrt(Dense.Dot(parts, parts));
        return new(error, [.. parts.Select(part => size > 0 ? part / size : 0)]);
    }

    private static IEnumerable<LinearizedError> Differences(LinearizedError[] errors) =>
        errors.SelectMany(
            (_, i) => errors.Take(i),
            (a, b) => new LinearizedError(a.Miss - b.Miss, [.. a.Rates.Zip(b.Rates, Complex.Subtract)])
        );

    /// <summary>How far the error reaches if the dimensions' parts add up, or their squares do, and where to.</summary>
    private (double Error, Complex Direction) Furthest(double[] widths, bool squares)
    {
        bool isNumber = Miss.Imaginary == 0 && Rates.All(rate => rate.Imaginary == 0);
        var best = (Error: double.NegativeInfinity, Direction: Complex.One);
        foreach (var direction in isNumber ? BothWays : Fan)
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
