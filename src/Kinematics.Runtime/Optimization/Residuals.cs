using System.Runtime.CompilerServices;
using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>A problem for the optimisers. A struct, so that they are compiled for it and call it directly.</summary>
internal interface IFit
{
    /// <summary>What the latest successful <see cref="Evaluate"/> found.</summary>
    Residuals Residuals { get; }

    /// <summary>False where the parameters give no usable linkage.</summary>
    bool Evaluate(ReadOnlySpan<double> x);
}

internal enum Norm
{
    Worst,
    RootMeanSquare,
}

/// <summary>Errors to be made small, then constraints to be kept at or below zero, with their exact derivatives.</summary>
internal sealed class Residuals(int parameters, double[] weights, int constraints)
{
    private readonly double[] weighted = new double[weights.Length];

    public int Parameters => parameters;

    public int Errors => weights.Length;

    public int Count => weights.Length + constraints;

    /// <summary>The share of each error in the mean square.</summary>
    public double[] Weights => weights;

    public double[] Values { get; } = new double[weights.Length + constraints];

    /// <summary>One row of <see cref="Count"/> derivatives for each parameter.</summary>
    public double[] Jacobian { get; } = new double[parameters * (weights.Length + constraints)];

    /// <summary>Whether a fit may skip the derivatives of constraints that hold, which a descent does not read.</summary>
    public bool OnlyBroken { get; set; }

    public Span<double> Derivatives(int parameter) => Jacobian.AsSpan(parameter * Count, Count);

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

    /// <summary>Writes the lower triangle of Jᵀ W J, with rows a stride apart, and Jᵀ W r, for the errors alone.</summary>
    [MethodImpl(Hot.Loop)]
    public void Normal(
        ReadOnlySpan<double> jacobian,
        ReadOnlySpan<double> values,
        Span<double> matrix,
        int stride,
        Span<double> gradient
    )
    {
        int count = Count;
        for (int p = 0; p < parameters; p++)
        {
            Dense.Multiply(weights, jacobian[(p * count)..], weighted);
            (gradient[p], matrix[p * stride]) = Dense.Dots(weighted, values, jacobian);
            for (int q = 1; q <= p; q += 2)
            {
                int next = Math.Min(q + 1, p);
                (matrix[p * stride + q], matrix[p * stride + next]) = Dense.Dots(
                    weighted,
                    jacobian[(q * count)..],
                    jacobian[(next * count)..]
                );
            }
        }
    }

    public double WorstViolation(ReadOnlySpan<double> values)
    {
        double most = 0;
        foreach (double value in values[Errors..Count])
        {
            most = value > most ? value : most;
        }

        return most;
    }

    [MethodImpl(Hot.Loop)]
    public double SquaredViolation()
    {
        double sum = 0;
        for (int i = Errors; (i = Dense.NextAbove(Values, i, 0)) < Values.Length; i++)
        {
            sum += Values[i] * Values[i];
        }

        return sum;
    }
}
