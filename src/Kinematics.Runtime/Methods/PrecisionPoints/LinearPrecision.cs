using Kinematics.LinearForms;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// All real solutions, through the linear form. Each condition is a row that is linear in the coefficients, and each
/// free start allows one more row than there are coefficients. The starts are those at which the rows agree.
/// </summary>
internal sealed class LinearPrecision(FunctionTask task, CoefficientMap map, Conditions conditions)
{
    /// <summary>A length this many times another is infinite, to within rounding.</summary>
    private const double Boundless = 1e7;

    /// <summary>The same for an arc that is 0, which comes from its cosine and so has only half the digits.</summary>
    private const double NoArc = 1e-4;

    /// <summary>Columns of length 1 are dependent if their least singular value is below this.</summary>
    private const double Dependent = 1e-12;

    private const int MostIterations = 12;

    private readonly MechanismInfo info = map.Example.Info;
    private readonly FunctionTask.Side[] sides = task.Sides(map.Example.Info);
    private readonly Extent extent = Extent.OfVariables(map.Example);

    /// <summary>The number of independent coefficients.</summary>
    private readonly int n = map.Directions.Length;

    /// <summary>Null if the conditions do not fix the linkage, or the starts do not enter as polynomials.</summary>
    public List<Solution>? Solutions()
    {
        bool[] harmonic = [.. sides.Where(side => !side.Start.IsFixed).Select(side => side.Variable.IsPeriodic)];
        var solutions = new List<Solution>();
        foreach (var given in HalfTurns.Of(task, info).TakeWhile(_ => harmonic.Length > 0 || solutions.Count == 0))
        {
            var roots =
                harmonic.Length == 0
                    ?
                    [
                        [],
                    ]
                    : StartPolynomials.Roots(at => Rows(given, at), harmonic, n + 2);
            if (roots is null)
            {
                return null;
            }

            foreach (double[] root in roots)
            {
                var rows = Rows(given, root);
                var left = rows.RemoveColumn(n);
                bool isRegular = left.NormalizeColumns(2).Svd(computeVectors: false).S[n - 1] > Dependent;
                if (!isRegular && harmonic.Length == 0)
                {
                    return null;
                }

                if (isRegular && Refine(given, root, left.QR().Solve(rows.Column(n))) is { } solution)
                {
                    solutions.Add(solution);
                }
            }
        }

        return solutions;
    }

    /// <summary>The given starts, and the free ones at values of about the size of 1.</summary>
    private FunctionError Starts(FunctionError given, double[] at)
    {
        double Start(int variable, double held, Index own)
        {
            var side = sides[variable];
            double unit = side.Variable.IsPeriodic ? 1 : 2 * Math.Abs(side.Range.Low);
            return side.Start.IsFixed ? held : extent.Centre(variable) + at[own] * unit;
        }

        return new FunctionError(task, Start(0, given.InputStart, 0), Start(1, given.OutputStart, ^1));
    }

    // For each condition, what each free direction of the coefficients adds to the form, and then the right side.
    private Matrix<double> Rows(FunctionError given, double[] at)
    {
        var error = Starts(given, at);
        var terms = new Jet[map.Origin.Length + 1];
        double[] Row(Condition condition)
        {
            var (input, output) = error.IdealAt(condition.Share, condition.Progress);
            map.Kernels.Terms([input, output], terms);
            double[] values = Array.ConvertAll(terms, term => condition.Of(term));
            double right = values[^1] - Dense.Dot(map.Origin, values);
            return [.. map.Directions.Select(direction => Dense.Dot(direction, values)), right];
        }

        return CreateMatrix.DenseOfRowArrays(conditions.All.Select(Row));
    }

    // Newton's method on all rows removes the polynomials' rounding, and fails at a root of the chosen minors alone.
    private Solution? Refine(FunctionError given, double[] root, Vector<double> mix)
    {
        double size = Math.Max(1, mix.InfinityNorm());
        double scale = Rows(given, root).Enumerate().Max(Math.Abs);
        double[] Misses(double[] at) =>
            (Rows(given, at[n..]) * CreateVector.Dense([.. at[..n], -1 / size]) / scale).ToArray();
        double[] x = [.. mix / size, .. root];
        if (!Newton.Solve(new DifferenceResiduals(x.Length, x.Length, Misses, linear: n), x, MostIterations))
        {
            return null;
        }

        double[] coefficients = [.. map.Origin];
        foreach (var (k, direction) in map.Directions.Index())
        {
            Dense.AddScaled(direction, size * x[k], coefficients);
        }

        if (map.BestLinkage(coefficients) is not { } linkage)
        {
            return null;
        }

        var found = Starts(given, x[n..]);
        var error = new FunctionError(
            task,
            WithinBounds(found.InputStart, sides[0]),
            WithinBounds(found.OutputStart, sides[1])
        );
        double[] dimensions = [.. linkage.Dimensions];
        double ratio = LengthRatioLimit.Of(info, dimensions);
        bool HasCollapsed(Quantity arc, int d) =>
            arc.Range != Bounds.Free && map.IsFree(d) && Math.Abs(Math.Sin(dimensions[d])) < NoArc;
        if (ratio > Boundless || info.Dimensions.Where(HasCollapsed).Any())
        {
            return null;
        }

        List<string> warnings = [.. HalfTurns.Warnings(error)];
        if (ratio > Parameter.Reach)
        {
            const string verdict = "which is out of all proportion";
            warnings.Add(
                FormattableString.Invariant($"The longest length is {ratio:G4} times the shortest, {verdict}.")
            );
        }

        return new Solution(linkage, error, conditions, [.. warnings]);
    }

    // An angle is taken in the turn of its bounds. An open side closes one turn from the other, or at 0 and 2π.
    private static double WithinBounds(double start, FunctionTask.Side side)
    {
        var (low, high) = side.Start;
        low = double.IsFinite(low) ? low : (double.IsFinite(high) ? high - Math.Tau : 0);
        high = double.IsFinite(high) ? high : low + Math.Tau;
        return side.Variable.IsPeriodic && low != high ? new Bounds(low, high).InNearestTurn(start) : start;
    }
}
