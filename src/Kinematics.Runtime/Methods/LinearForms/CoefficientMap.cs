using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.LinearForms;

/// <summary>
/// Which coefficients of the linear form a task's free dimensions can give, and the way back. The task may hold or free
/// any dimension. It is linear if the coefficients then fill a flat: an origin plus any mix of some directions.
/// </summary>
internal sealed class CoefficientMap
{
    /// <summary>The rank tolerances, for exact coefficients and for their central differences.</summary>
    private const double OfValues = 1e-10,
        OfDifferences = 1e-7;

    /// <summary>The random linkages at which the flat must be filled, and at which the formula must work.</summary>
    private const int FlatProbes = 4,
        FormulaProbes = 8;

    private const int SearchStarts = 64;
    private const int SearchBudget = 200;
    private const double SearchTolerance = 1e-6;

    /// <summary>Without bounds the search goes this far in each coordinate, which is a factor of 5e8.</summary>
    private const double SearchReach = 20;

    private readonly MechanismType type;
    private readonly FunctionTask task;

    /// <summary>The free dimensions without their bounds, which play no part in a linear fit.</summary>
    private readonly FunctionSpace space;

    /// <summary>The same with them, for a choice that the coefficients leave open, such as the scale.</summary>
    private readonly FunctionSpace bounded;

    /// <summary>The usual size of each coefficient.</summary>
    private readonly double[] scales;

    private readonly bool formulaFits;

    public CoefficientMap(MechanismType type, FunctionTask task)
    {
        this.type = type;
        this.task = task;
        static Bounds Held(Bounds start) => start.IsFixed ? start : 0;
        var held = task with
        {
            InputStart = Held(task.InputStart),
            OutputStart = Held(task.OutputStart),
            Limits = new(),
        };
        space = FunctionSpace.Of(type, held.Unbounded());
        bounded = FunctionSpace.Of(type, held);

        // Far more samples than coefficients, so that they span whatever can be reached.
        int count = type.Info.Kernels.Coefficients;
        var random = new RandomSequence(0);
        double[][] draws = [.. Enumerable.Range(0, 4 * count + 8).Select(_ => space.Draw(ref random))];
        double[][] samples = [.. draws.Select(x => Coefficients(space.Values(x)))];
        Origin = samples.MinBy(sample => double.MinNumber(Dense.MaxAbs(sample), double.MaxValue))!;
        Example = new Linkage(type, space.Values(draws[Array.IndexOf(samples, Origin)]));
        Kernels = Example.Boxed();

        double Median(int k) => samples.Select(sample => Math.Abs(sample[k])).Order().ElementAt(samples.Length / 2);
        scales = [.. Enumerable.Range(0, count).Select(Median).Select(size => size > 0 ? size : 1)];
        Directions = [.. Basis(samples.Select(sample => Misses(sample, Origin)), OfValues).Select(Unscaled)];

        // The flat is filled only if the dimensions can move the coefficients in all of its directions at once.
        var misses = MissesOf(Origin, space);
        var columns = Enumerable.Range(0, misses.Parameters).Select(p => misses.Derivatives(p).ToArray());
        bool Fills(double[] x) =>
            misses.Evaluate(x) && misses.Differentiate(x) && Basis(columns, OfDifferences).Count == Directions.Length;
        IsFlat = draws.Take(FlatProbes).Any(Fills);
        formulaFits = samples.Take(FormulaProbes).All(sample => ByFormula(sample).Count > 0);
    }

    /// <summary>Some linkage that has the task's held dimensions.</summary>
    public Linkage Example { get; }

    /// <summary>Those of the example.</summary>
    public IKernels Kernels { get; }

    public double[] Origin { get; }

    public double[][] Directions { get; }

    public bool IsFlat { get; }

    /// <summary>The first dimension that must be given for the form to be linear, and is not.</summary>
    public static string? Unheld(MechanismInfo info, FunctionTask task)
    {
        var bounds = ParameterSpace.DimensionBounds(info, task.Dimensions);
        return info.Kernels.Held.Where(d => !bounds[d].IsFixed).Select(d => info.Dimensions[d].Name).FirstOrDefault();
    }

    /// <summary>A task's map, or null unless its free dimensions set some coefficients independently.</summary>
    public static CoefficientMap? FlatOrNone(MechanismType type, FunctionTask task)
    {
        bool isLinear = type.Info.Kernels.Coefficients > 0 && Unheld(type.Info, task) is null;
        return isLinear && new CoefficientMap(type, task) is { IsFlat: true, Directions.Length: > 0 } map ? map : null;
    }

    public bool IsFree(int dimension) => space.Dimensions[dimension].IsFree;

    /// <summary>
    /// Linkages with the same coefficients move alike. The best breaks the fewest bounds, and then has the fewest
    /// negative dimensions. Null if no real linkage has them.
    /// </summary>
    public Linkage? BestLinkage(double[] coefficients)
    {
        Findings Checked(double[] values)
        {
            double Wrapped(Quantity dimension, int d) =>
                dimension.IsPeriodic && IsFree(d) ? Angle.Wrap(values[d]) : values[d];
            var findings = new Findings(new Linkage(type, [.. type.Info.Dimensions.Select(Wrapped)]));
            Verifier.CheckDimensions(task.Limits, task.Dimensions, findings);
            return findings;
        }

        var best = Invert(coefficients)
            .Select(Checked)
            .MinBy(findings => (findings.Defects.Count, findings.Dimensions.Count(value => value < 0)));
        return best?.Linkage;
    }

    private static List<double[]> Basis(IEnumerable<double[]> vectors, double tolerance)
    {
        var rows = vectors.Where(row => Dense.AreFinite(row)).ToList();
        if (rows.Count == 0)
        {
            return [];
        }

        var svd = CreateMatrix.DenseOfRowArrays(rows).Svd();
        int rank = svd.S.Count(value => value > tolerance * Math.Max(1, svd.S[0]));
        return [.. svd.VT.ToRowArrays().Take(rank)];
    }

    /// <summary>
    /// Each real linkage with these coefficients: by the derived formula if that fits, else by search.
    /// </summary>
    private List<double[]> Invert(double[] coefficients)
    {
        var found = ByFormula(coefficients);
        if (found.Count == 0 && formulaFits)
        {
            return found;
        }

        if (space.Free.Length > Directions.Length)
        {
            found.AddRange(BySearch(bounded, bounded.Box, coefficients));
        }

        var wide = Array.ConvertAll(space.Box, _ => new Bounds(-SearchReach, SearchReach));
        return found.Count > 0 ? found : BySearch(space, wide, coefficients);
    }

    private List<double[]> ByFormula(double[] coefficients)
    {
        double[] example = [.. Example.Dimensions];
        double[] Inverse(int roots)
        {
            double[] values = [.. example];
            Kernels.Invert(coefficients, values, roots);
            return [.. values.Select((value, d) => IsFree(d) ? value : example[d])];
        }

        var inverses = Enumerable.Range(0, type.Info.Kernels.Inversions).Select(Inverse);
        return [.. inverses.Where(values => Gives(values, coefficients))];
    }

    private List<double[]> BySearch(FunctionSpace within, Bounds[] box, double[] coefficients)
    {
        var random = new RandomSequence(0);
        var misses = MissesOf(coefficients, within);
        for (int start = 0; start < SearchStarts; start++)
        {
            double[] x = within.Draw(ref random);
            bool descends =
                misses.Evaluate(x) && LevenbergMarquardt.Descend(misses, x, box, SearchBudget, SearchTolerance);
            if (descends && Gives(within.Values(x), coefficients))
            {
                return [within.Values(x)];
            }
        }

        return [];
    }

    private DifferenceResiduals MissesOf(double[] wanted, FunctionSpace within) =>
        new(within.Free.Length, wanted.Length, x => Misses(Coefficients(within.Values(x)), wanted));

    private double[] Misses(double[] found, double[] wanted) =>
        [.. found.Select((c, k) => (c - wanted[k]) / scales[k])];

    private double[] Unscaled(double[] vector) => [.. vector.Select((value, k) => value * scales[k])];

    private bool Gives(double[] values, double[] coefficients)
    {
        static bool IsReal(Quantity dimension, double value) =>
            double.IsFinite(value) && (dimension.Kind != QuantityKind.Length || value > 0);
        bool Agrees(double found, int k) =>
            Math.Abs(found - coefficients[k]) < OfValues * (scales[k] + Math.Abs(found));
        return !type.Info.Dimensions.Zip(values, IsReal).Contains(false)
            && !Coefficients(values).Select(Agrees).Contains(false);
    }

    private double[] Coefficients(double[] values)
    {
        double[] coefficients = new double[type.Info.Kernels.Coefficients];
        new Linkage(type, values).Boxed().Coefficients(coefficients);
        return coefficients;
    }
}
