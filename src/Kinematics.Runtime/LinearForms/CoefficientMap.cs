using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.LinearForms;

/// <summary>
/// Which coefficients of the linear form a task's free dimensions can give, and the way back. The task may hold or free any
/// dimension; it is linear if the coefficients then fill a flat: an origin plus any mix of some directions.
/// </summary>
internal sealed class CoefficientMap<T>
    where T : struct, IMechanism<T>
{
    private const int NewtonStarts = 64;

    private readonly DesignSpace space;
    private readonly DesignSpace? bounded;
    private readonly bool formulaFits;
    private readonly int count = T.Info.Kernels.Coefficients;

    /// <param name="space">The free dimensions without their bounds.</param>
    /// <param name="bounded">The same with them, for a choice that the coefficients leave open, such as the scale.</param>
    public CoefficientMap(DesignSpace space, DesignSpace? bounded = null)
    {
        (this.space, this.bounded) = (space, bounded);
        var random = new RandomSequence(0);
        double[][] draws = [.. Enumerable.Range(0, 4 * count + 8).Select(_ => space.Draw(ref random))];
        double[][] samples = [.. draws.Select(x => Coefficients(space.Values(x)))];
        int tamest = Enumerable
            .Range(0, draws.Length)
            .MinBy(k => double.MinNumber(Dense.MaxAbs(samples[k]), double.MaxValue));
        (Example, Origin) = (space.Values(draws[tamest]), samples[tamest]);
        Scales =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k =>
                    samples.Select(s => Math.Abs(s[k])).Order().ElementAt(samples.Length / 2) is > 0 and var size
                        ? size
                        : 1
                ),
        ];
        Directions = Span(samples.Select(sample => sample.Zip(Origin, (a, b) => a - b).ToArray()), 1e-10);

        // The flat is filled only if the dimensions can move the coefficients in all of its directions at once.
        var fit = FitTo(Origin, space);
        IsFlat = draws
            .Take(4)
            .Any(x =>
                fit.Evaluate(x)
                && Span(
                    Enumerable
                        .Range(0, space.Count)
                        .Select(p =>
                            fit.Residuals.Derivatives(p).ToArray().Zip(Scales, (d, scale) => d * scale).ToArray()
                        ),
                    1e-7
                ).Length == Directions.Length
            );
        formulaFits = samples.Take(8).All(sample => ByFormula(sample).Count > 0);
    }

    /// <summary>The values of some linkage that has the task's held dimensions.</summary>
    public double[] Example { get; }

    public double[] Origin { get; }

    public double[][] Directions { get; }

    public bool IsFlat { get; }

    /// <summary>The usual size of each coefficient.</summary>
    private double[] Scales { get; }

    /// <summary>Each real linkage with these coefficients: by the derived formula where that fits the task, else by Newton's method.</summary>
    public List<double[]> Invert(double[] coefficients)
    {
        var found = ByFormula(coefficients);
        if (found.Count == 0 && formulaFits)
        {
            return found;
        }

        if (bounded is not null && space.Count > Directions.Length)
        {
            found.AddRange(Search(bounded, bounded.Box, coefficients));
        }

        return found.Count > 0 ? found : Search(space, [.. space.Box.Select(_ => new Bounds(-20, 20))], coefficients);
    }

    private List<double[]> ByFormula(double[] coefficients)
    {
        var found = new List<double[]>();
        for (int roots = 0; roots < T.Info.Kernels.Inversions; roots++)
        {
            double[] values = [.. Example];
            T.FromDimensions(Example).Invert(coefficients, values, roots);
            found.Add([.. values.Select((value, slot) => space.IndexOf(slot) < 0 ? Example[slot] : value)]);
        }

        return found.FindAll(values => Gives(values, coefficients));
    }

    private List<double[]> Search(DesignSpace within, Bounds[] box, double[] coefficients)
    {
        var (random, fit) = (new RandomSequence(0), FitTo(coefficients, within));
        for (int start = 0; start < NewtonStarts; start++)
        {
            double[] x = within.Draw(ref random);
            if (
                fit.Evaluate(x)
                && LevenbergMarquardt.Descend(ref fit, x, box, budget: 200, tolerance: 1e-6)
                && Gives(within.Values(x), coefficients)
            )
            {
                return [within.Values(x)];
            }
        }

        return [];
    }

    private DifferenceFit FitTo(double[] wanted, DesignSpace within) =>
        new(within.Count, wanted.Length, x =>
            [.. Coefficients(within.Values(x)).Select((c, k) => (c - wanted[k]) / Scales[k])]
        );

    private bool Gives(double[] values, double[] coefficients) =>
        T.Info.Dimensions.Zip(values)
            .All(d => double.IsFinite(d.Second) && (d.First.Kind != QuantityKind.Length || d.Second > 0))
        && Coefficients(values)
            .Select((c, k) => Math.Abs(c - coefficients[k]) / (Scales[k] + Math.Abs(c)))
            .All(miss => miss < 1e-10);

    private double[] Coefficients(double[] values)
    {
        double[] coefficients = new double[count];
        T.FromDimensions(values).Coefficients(coefficients);
        return coefficients;
    }

    private double[][] Span(IEnumerable<double[]> vectors, double tolerance)
    {
        var rows = vectors
            .Select(v => v.Zip(Scales, (value, scale) => value / scale).ToArray())
            .Where(row => double.IsFinite(Dense.MaxAbs(row)))
            .ToList();
        if (rows.Count == 0)
        {
            return [];
        }

        var svd = Matrix<double>.Build.DenseOfRowArrays(rows).Svd();
        int rank = svd.S.Count(value => value > tolerance * Math.Max(1, svd.S[0]));
        return
        [
            .. Enumerable
                .Range(0, rank)
                .Select(r => svd.VT.Row(r).Zip(Scales, (value, scale) => value * scale).ToArray()),
        ];
    }
}
