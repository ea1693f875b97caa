using Kinematics.Numerics;

namespace Kinematics.LinearForms;

/// <summary>
/// The linear form along a task's target: at each share of the range, the residual is row · z - right.
/// The directions of z are orthonormal over the range, because the form's own functions are nearly dependent on a short one.
/// </summary>
internal sealed class LinearProblem<T>
    where T : struct, IMechanism<T>
{
    private readonly FunctionTask task;
    private readonly T example;
    private readonly double[] origin;
    private readonly List<double[]> directions = [];

    public LinearProblem(FunctionTask task, CoefficientMap<T> map, double inputStart, double outputStart)
    {
        (this.task, InputStart, OutputStart, example, origin) = (
            task,
            inputStart,
            outputStart,
            T.FromDimensions(map.Example),
            map.Origin
        );
        double[][] terms = [.. Grid.Cosine(129).Select(share => Terms(share, new double[origin.Length + 1]).ToArray())];
        double[] Sampled(double[] direction) => [.. terms.Select(row => Dense.Dot(direction, row))];
        foreach (double[] given in map.Directions)
        {
            double[] direction = [.. given];
            double before = Math.Sqrt(terms.Sum(row => direction.Select((d, k) => d * d * row[k] * row[k]).Sum()));
            foreach (double[] earlier in directions.Concat(directions))
            {
                Dense.AddScaled(earlier, -Dense.Dot(Sampled(earlier), Sampled(direction)) / terms.Length, direction);
            }

            // A direction that the target cannot tell from the others is left where it is.
            double after = Math.Sqrt(Dense.Dot(Sampled(direction), Sampled(direction)));
            if (after > 1e-11 * before)
            {
                Dense.Scale(direction, Math.Sqrt(terms.Length) / after, direction);
                directions.Add(direction);
            }
        }

        Noise = 1e-14 * terms.Max(row => Math.Abs(row[^1]) + origin.Select((p, k) => Math.Abs(p * row[k])).Sum());
    }

    public double InputStart { get; }

    public double OutputStart { get; }

    /// <summary>The number of unknowns.</summary>
    public int Size => directions.Count;

    /// <summary>A residual this small is rounding.</summary>
    public double Noise { get; }

    public int Resolution => task.Target.Resolution;

    /// <summary>Writes the row, and returns the right side.</summary>
    public double Row(double share, Span<double> row)
    {
        var terms = Terms(share, stackalloc double[origin.Length + 1]);
        for (int k = 0; k < directions.Count; k++)
        {
            row[k] = Dense.Dot(directions[k], terms);
        }

        return terms[^1] - Dense.Dot(origin, terms);
    }

    public double[] Coefficients(ReadOnlySpan<double> z)
    {
        double[] coefficients = [.. origin];
        for (int k = 0; k < directions.Count; k++)
        {
            Dense.AddScaled(directions[k], z[k], coefficients);
        }

        return coefficients;
    }

    private Span<double> Terms(double share, Span<double> terms)
    {
        example.Terms(
            [InputStart + share * task.InputTravel, OutputStart + task.OutputTravel * task.Target.Progress(share)],
            terms
        );
        return terms;
    }
}
