using Kinematics.LinearForms;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// All real solutions, through the linear form. Each condition is a row that is linear in the coefficients, and each free start allows one
/// more row than there are coefficients. The starts are those at which the rows agree.
/// </summary>
internal sealed class LinearPrecision<T>(FunctionTask task, CoefficientMap<T> map, Conditions conditions)
    where T : struct, IMechanism<T>
{
    /// <summary>A length this many times another is infinite, to within rounding.</summary>
    private const double Boundless = 1e7;

    /// <summary>The same for an arc that is 0, which comes from its cosine and so has only half the digits.</summary>
    private const double NoArc = 1e-4;

    private readonly T example = T.FromDimensions(map.Example);
    private readonly double[] centres =
    [
        .. Enumerable.Range(0, 2).Select(Extent.OfVariables(Linkage.Of(T.FromDimensions(map.Example))).Centre),
    ];
    private readonly Bounds[] bounds = [task.InputStart, task.OutputStart];
    private readonly int[] free =
    [
        .. Enumerable.Range(0, 2).Where(side => !(side == 0 ? task.InputStart : task.OutputStart).IsFixed),
    ];
    private readonly int n = map.Directions.Length;

    /// <summary>Null if the conditions do not fix the linkage, or the starts do not enter as polynomials.</summary>
    public List<Solution>? Solutions()
    {
        // A negative length is a link that points the other way, which is the same linkage with a start turned by half a turn.
        double[] Tries(int side) =>
            !bounds[side].IsFixed ? [0]
            : T.Info.Variables[side].IsPeriodic ? [bounds[side].Low, bounds[side].Low + Math.PI]
            : [bounds[side].Low];
        var solutions = new List<Solution>();
        foreach (
            double[] given in Tries(1)
                .SelectMany(_ => Tries(0), (output, input) => new[] { input, output })
                .TakeWhile(_ => free.Length > 0 || solutions.Count == 0)
        )
        {
            var roots =
                free.Length == 0
                    ?
                    [
                        [],
                    ]
                    : StartPolynomials.Roots(
                        at => Rows(Starts(given, at)),
                        [.. free.Select(side => T.Info.Variables[side].IsPeriodic)],
                        n + 2
                    );
            if (roots is null)
            {
                return null;
            }

            foreach (double[] root in roots)
            {
                var rows = Rows(Starts(given, root));
                var sizes = rows.RemoveColumn(n).NormalizeColumns(2).Svd(computeVectors: false).S;
                if (sizes[n - 1] > 1e-12)
                {
                    if (Refine(given, root, rows.RemoveColumn(n).QR().Solve(rows.Column(n))) is { } solution)
                    {
                        solutions.Add(solution);
                    }
                }
                else if (free.Length == 0)
                {
                    return null;
                }
            }
        }

        return solutions;
    }

    private double Unit(int side) =>
        T.Info.Variables[side].IsPeriodic ? 1 : 2 * Math.Abs(side == 0 ? task.InputTravel : task.OutputTravel);

    private double[] Starts(double[] given, double[] at) =>
        [
            .. given.Select(
                (start, side) =>
                    Array.IndexOf(free, side) is >= 0 and var k ? centres[side] + at[k] * Unit(side) : start
            ),
        ];

    // For each condition, what each free direction of the coefficients adds to the form, and then the right side.
    private Matrix<double> Rows(double[] starts)
    {
        var (rows, terms) = (Matrix<double>.Build.Dense(conditions.All.Length, n + 1), new Jet[map.Origin.Length + 1]);
        foreach (var (row, condition) in conditions.All.Index())
        {
            example.Terms(
                [
                    starts[0] + task.InputTravel * new Jet(condition.Share, 1, 0, 0),
                    starts[1] + task.OutputTravel * condition.Progress,
                ],
                terms
            );
            double[] values = Array.ConvertAll(terms, condition.Of);
            rows.SetRow(
                row,
                [
                    .. map.Directions.Select(direction => Dense.Dot(direction, values)),
                    values[^1] - Dense.Dot(map.Origin, values),
                ]
            );
        }

        return rows;
    }

    // Newton's method on all rows removes the polynomials' rounding, and fails at a root that belongs only to the chosen minors.
    private Solution? Refine(double[] given, double[] root, Vector<double> mix)
    {
        double size = Math.Max(1, mix.InfinityNorm()),
            scale = size * Rows(Starts(given, root)).Enumerate().Max(Math.Abs);
        double[] x = [.. mix / size, .. root],
            coefficients = [.. map.Origin];
        if (
            !Newton.Solve(
                new RowFit(at => Rows(Starts(given, at)) / scale, size, x.Length, n),
                x,
                [.. x.Select(_ => Bounds.Free)],
                12
            )
        )
        {
            return null;
        }

        foreach (var (k, direction) in map.Directions.Index())
        {
            Dense.AddScaled(direction, size * x[k], coefficients);
        }

        double[] starts = [.. Starts(given, x[n..]).Select(WithinBounds)];
        if (LinearMethods.Best(task, map, coefficients) is not { } values)
        {
            return null;
        }

        double[] lengths =
        [
            .. T
                .Info.Dimensions.Zip(values)
                .Where(d => d.First.Kind == QuantityKind.Length)
                .Select(d => d.Second)
                .DefaultIfEmpty(1),
        ];
        double ratio = lengths.Max() / lengths.Min();
        bool collapses = T
            .Info.Dimensions.Zip(values, map.Example)
            .Any(d => d.First.Range != Bounds.Free && d.Second != d.Third && Math.Abs(Math.Sin(d.Second)) < NoArc);
        string[] warnings =
            ratio > DesignSpace.Reach
                ?
                [
                    FormattableString.Invariant(
                        $"The longest length is {ratio:G4} times the shortest, which is out of all proportion."
                    ),
                ]
                : [];
        return ratio > Boundless || collapses
            ? null
            : new Solution(
                task,
                conditions,
                [.. values[..^2], .. starts],
                null,
                [.. LinearMethods.Turned(task, starts[0], starts[1]), .. warnings]
            );
    }

    private double WithinBounds(double start, int side)
    {
        var (low, high) = bounds[side];
        double middle =
            double.IsFinite(low + high) ? (low + high) / 2
            : double.IsFinite(low) ? low + Math.PI
            : double.IsFinite(high) ? high - Math.PI
            : Math.PI;
        return T.Info.Variables[side].IsPeriodic && low != high ? start - Angle.WholeTurns(start - middle) : start;
    }

    /// <summary>The residual of each row, by the mix of directions and the free starts. It is a cold path, so central differences do for the starts.</summary>
    private readonly struct RowFit(Func<double[], Matrix<double>> rowsAt, double size, int count, int n) : IFit
    {
        public Residuals Residuals { get; } = new(count, new double[count], 0);

        public bool Evaluate(ReadOnlySpan<double> x)
        {
            const double step = 1e-5;
            var (mix, starts) = (Vector<double>.Build.Dense([.. x[..n], -1 / size]) * size, x[n..].ToArray());
            var rows = rowsAt(starts);
            (rows * mix).ToArray().CopyTo(Residuals.Values, 0);
            for (int p = 0; p < x.Length; p++)
            {
                int moved = p - n;
                double[] Moved(double by) => [.. starts.Select((start, k) => k == moved ? start + by : start)];
                (p < n ? rows.Column(p) * size : (rowsAt(Moved(step)) - rowsAt(Moved(-step))) * mix / (2 * step))
                    .ToArray()
                    .CopyTo(Residuals.Derivatives(p));
            }

            return double.IsFinite(Dense.MaxAbs(Residuals.Values) + Dense.MaxAbs(Residuals.Jacobian));
        }
    }
}
