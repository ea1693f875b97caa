namespace Kinematics.Problems;

internal enum Norm
{
    Worst,
    RootMeanSquare,
}

/// <summary>What a solver works on: errors to be made small, then constraints to be kept at or below zero.</summary>
/// <param name="parameters">The number of coordinates.</param>
/// <param name="weights">The share of each error in the mean square.</param>
/// <param name="constraints">The number of constraints.</param>
/// <param name="ceilings">The number of <see cref="Ceilings"/>.</param>
internal abstract class Residuals(int parameters, double[] weights, int constraints, int ceilings = 0)
{
    private readonly double[] weighted = new double[weights.Length];

    public int Parameters => parameters;

    public int Errors => weights.Length;

    public int Count { get; } = weights.Length + constraints;

    /// <summary>
    /// Further unknowns of a step, each for the greatest of some values. The last constraints keep those values under
    /// their ceilings. They hold by themselves at every point, and only shape the step.
    /// </summary>
    public int Ceilings => ceilings;

    /// <summary>The number of those constraints.</summary>
    public int UnderCeilings { get; protected init; }

    public double[] Weights => weights;

    public double[] Values { get; } = new double[weights.Length + constraints];

    /// <summary>One row of <see cref="Count"/> derivatives for each coordinate, and then for each ceiling.</summary>
    public double[] Jacobian { get; } = new double[(parameters + ceilings) * (weights.Length + constraints)];

    /// <summary>Writes the values, but not the Jacobian. False where the coordinates give no usable linkage.</summary>
    public abstract bool Evaluate(ReadOnlySpan<double> x);

    /// <summary>Writes the Jacobian at the point that was just evaluated. False if it is not finite.</summary>
    /// <param name="x">That point.</param>
    /// <param name="isDescent">
    /// Allows it to skip the constraints that hold, and the check, since a descent checks its smaller normal equations.
    /// </param>
    public abstract bool Differentiate(ReadOnlySpan<double> x, bool isDescent = false);

    public Span<double> Derivatives(int parameter) => Jacobian.AsSpan(parameter * Count, Count);

    public double Error(Norm norm) => Error(norm, Values);

    [MethodImpl(Hot.Loop)]
    public double Error(Norm norm, ReadOnlySpan<double> values)
    {
        if (norm == Norm.Worst)
        {
            return Dense.MaxAbs(values[..Errors]);
        }

        Dense.Multiply(weights, values, weighted);
        return Math.Sqrt(Dense.Dot(weighted, values));
    }

    /// <summary>Writes the lower triangle of Jᵀ W J, with rows a stride apart, and Jᵀ W r, for the errors.</summary>
    [MethodImpl(Hot.Loop)]
    public void NormalEquations(
        ReadOnlySpan<double> jacobian,
        ReadOnlySpan<double> values,
        Span<double> matrix,
        int stride,
        Span<double> gradient
    )
    {
        for (int p = 0; p < parameters; p++)
        {
            // Two products share each pass over the weighted row.
            var row = matrix[(p * stride)..];
            Dense.Multiply(weights, jacobian[(p * Count)..], weighted);
            (gradient[p], row[0]) = Dense.Dots(weighted, values, jacobian);
            for (int q = 1; q <= p; q += 2)
            {
                int next = Math.Min(q + 1, p);
                (row[q], row[next]) = Dense.Dots(weighted, jacobian[(q * Count)..], jacobian[(next * Count)..]);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public double WorstViolation(ReadOnlySpan<double> values)
    {
        double most = 0;
        foreach (double value in values[Errors..Count])
        {
            most = value > most ? value : most;
        }

        return most;
    }

    /// <summary>The first violated constraint from an index on, or <see cref="Count"/>.</summary>
    public int NextViolated(int from) => Dense.NextAbove(Values, from, 0);
}
