namespace Kinematics.LinearForms;

/// <summary>
/// The linear form along a task's target: at each share of the range, the residual is row · z - right. The directions
/// of z are orthonormal over the range, because the form's own functions are nearly dependent on a short one.
/// </summary>
internal sealed class LinearProblem
{
    private const int Samples = 129;

    /// <summary>A direction of which the others leave less than this share is left where it is.</summary>
    private const double Dependent = 1e-11;

    private const double Rounding = 1e-14;

    private readonly CoefficientMap map;
    private readonly FunctionError error;
    private readonly List<double[]> directions = [];

    public LinearProblem(CoefficientMap map, FunctionError error)
    {
        this.map = map;
        this.error = error;
        double[][] terms = [.. Grid.Cosine(Samples).Select(share => Terms(share, new double[Width]).ToArray())];
        double[] Sampled(double[] direction) => [.. terms.Select(row => Dense.Dot(direction, row))];
        double Product(double[] a, double[] b) => Dense.Dot(Sampled(a), Sampled(b)) / Samples;
        static IEnumerable<double> Parts(double[] direction, double[] row) => direction.Zip(row, (d, term) => d * term);

        foreach (double[] given in map.Directions)
        {
            // Gram and Schmidt's method, twice over, since once leaves too much rounding.
            double[] direction = [.. given];
            foreach (double[] earlier in directions.Concat(directions))
            {
                Dense.AddScaled(earlier, -Product(earlier, direction), direction);
            }

            double before = Math.Sqrt(terms.Average(row => Parts(given, row).Sum(part => part * part)));
            double after = Math.Sqrt(Product(direction, direction));
            if (after > Dependent * before)
            {
                Dense.Scale(direction, 1 / after, direction);
                directions.Add(direction);
            }
        }

        Noise = Rounding * terms.Max(row => Math.Abs(row[^1]) + Parts(map.Origin, row).Sum(Math.Abs));
    }

    /// <summary>The number of unknowns.</summary>
    public int Size => directions.Count;

    /// <summary>A residual this small is rounding.</summary>
    public double Noise { get; }

    public int Resolution => error.Task.Target.Resolution;

    /// <summary>The form's functions, and its right side.</summary>
    private int Width => map.Origin.Length + 1;

    /// <summary>Writes the row, and returns the right side.</summary>
    public double Row(double share, Span<double> row)
    {
        var terms = Terms(share, stackalloc double[Width]);
        for (int k = 0; k < directions.Count; k++)
        {
            row[k] = Dense.Dot(directions[k], terms);
        }

        return terms[^1] - Dense.Dot(map.Origin, terms);
    }

    public double[] Coefficients(ReadOnlySpan<double> z)
    {
        double[] coefficients = [.. map.Origin];
        for (int k = 0; k < directions.Count; k++)
        {
            Dense.AddScaled(directions[k], z[k], coefficients);
        }

        return coefficients;
    }

    private Span<double> Terms(double share, Span<double> terms)
    {
        map.Kernels.Terms([error.InputAt(share), error.IdealAt(share)], terms);
        return terms;
    }
}
