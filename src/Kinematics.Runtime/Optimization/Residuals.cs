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

internal enum Norm { Worst, RootMeanSquare }

/// <summary>Errors to be made small, then constraints to be kept at or below zero, with their exact derivatives.</summary>
internal sealed class Residuals(int parameters, double[] weights, int constraints)
{
    public int Parameters => parameters;

    public int Errors => weights.Length;

    public int Count => weights.Length + constraints;

    /// <summary>The share of each error in the mean square.</summary>
    public double[] Weights => weights;

    public double[] Values { get; } = new double[weights.Length + constraints];

    /// <summary>One row of <see cref="Count"/> derivatives for each parameter.</summary>
    public double[] Jacobian { get; } = new double[parameters * (weights.Length + constraints)];

    public Span<double> Derivatives(int parameter) => Jacobian.AsSpan(parameter * Count, Count);

    [MethodImpl(Hot.Loop)]
    public double Error(Norm norm, ReadOnlySpan<double> values)
    {
        if (norm == Norm.Worst)
        {
            return Dense.MaxAbs(values[..Errors]);
        }

        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * values[i] * values[i];
        }

        return Math.Sqrt(sum);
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
        foreach (double value in Values.AsSpan(Errors))
        {
            sum += value > 0 ? value * value : 0;
        }

        return sum;
    }
}
