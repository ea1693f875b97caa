using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Tasks.Export;

/// <summary>Some values as a weighted sum of terms, by least squares.</summary>
/// <param name="Weights">One for each term.</param>
/// <param name="Miss">The worst residual, as a share of the values' size.</param>
internal sealed record LinearFit(double[] Weights, double Miss)
{
    /// <summary>Rates are exact to rounding, so a greater miss means that the values are no such sum.</summary>
    private const double GreatestMiss = 1e-6;

    /// <summary>Terms that differ by less than this share are one.</summary>
    private const double Dependent = 1e-10;

    /// <summary>One sample in so many is left out as the worst, since rates are poor near a singular pose.</summary>
    private const int SamplesPerOutlier = 10;

    public bool IsExact => Miss <= GreatestMiss;

    /// <summary>Samples that are not finite do not count. Null if no others remain.</summary>
    /// <param name="samples">The terms and the value of each.</param>
    /// <param name="weights">The weights, if they are known and only their miss is sought.</param>
    public static LinearFit? Of(IEnumerable<(double[] Terms, double Value)> samples, double[]? weights = null)
    {
        var finite = samples.Where(sample => sample.Terms.Append(sample.Value).All(double.IsFinite)).ToList();
        if (finite.Count == 0)
        {
            return null;
        }

        // Each sample is taken relative to its size, so that a peak does not outweigh the rest.
        double[] sizes = [.. finite.Select(sample => Math.Abs(sample.Value)).Order()];
        double typical = sizes[^(1 + sizes.Length / SamplesPerOutlier)] is > 0 and var size ? size : 1;
        var scaled = finite.ConvertAll(sample =>
        {
            double divisor = Math.Max(typical, Math.Abs(sample.Value));
            return (Terms: Array.ConvertAll(sample.Terms, term => term / divisor), Value: sample.Value / divisor);
        });

        var rough = new LinearFit(weights ?? Solve(scaled), 0);
        var kept = scaled.OrderBy(rough.Residual).SkipLast(scaled.Count / SamplesPerOutlier).ToList();
        var fit = new LinearFit(weights ?? Solve(kept), 0);
        return fit with { Miss = kept.Max(fit.Residual) };
    }

    public double Sum(double[] terms) => terms.Zip(Weights, (term, weight) => term * weight).Sum();

    private static double[] Solve(List<(double[] Terms, double Value)> samples)
    {
        // The terms have units of their own, so each is scaled to a length of 1.
        var terms = Matrix<double>.Build.DenseOfRowArrays(samples.Select(sample => sample.Terms));
        var lengths = terms.ColumnNorms(2).Map(length => length > 0 ? length : 1, Zeros.Include);
        var svd = terms.MapIndexed((_, column, term) => term / lengths[column]).Svd();
        var values = CreateVector.DenseOfEnumerable(samples.Select(sample => sample.Value));
        var weights = CreateVector.Dense<double>(terms.ColumnCount);
        for (int k = 0; k < svd.S.Count && svd.S[k] > Dependent; k++)
        {
            weights += svd.VT.Row(k) * (svd.U.Column(k) * values / svd.S[k]);
        }

        return [.. weights.PointwiseDivide(lengths)];
    }

    private double Residual((double[] Terms, double Value) sample) => Math.Abs(Sum(sample.Terms) - sample.Value);
}
