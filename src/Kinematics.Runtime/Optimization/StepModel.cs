using System.Runtime.CompilerServices;
using Kinematics.Numerics;

namespace Kinematics.Optimization;

/// <summary>
/// The quadratic model of a fit about one point. Its unknowns are the step, the relative change of the worst error,
/// and a slack that keeps it solvable when the constraints cannot be met at once.
/// </summary>
internal sealed class StepModel(Residuals residuals, Norm norm)
{
    private const double SlackCost = 1e4;

    private readonly int n = residuals.Parameters;
    private readonly int errors = residuals.Errors;
    private readonly int count = residuals.Count;
    private readonly double[] jacobian = new double[residuals.Jacobian.Length];
    private readonly double[] scratch = new double[residuals.Count];

    // Rows: each residual, each error's negative, the two sides of the box, and the slack's sign.
    private readonly QuadraticProgram program = new(
        residuals.Parameters + 2,
        residuals.Count + residuals.Errors + 2 * residuals.Parameters + 1
    );

    public double[] Values { get; } = new double[residuals.Count];

    /// <summary>The weight of each residual in the Lagrangian, after a step has been solved.</summary>
    public double[] Multipliers { get; } = new double[residuals.Count];

    /// <summary>The error at the point. Errors count relative to it, so that a fit of any quality looks alike.</summary>
    public double Error { get; private set; }

    public void Reset() => program.Reset();

    /// <summary>Takes the residuals' present values and derivatives as the point.</summary>
    [MethodImpl(Hot.Loop)]
    public void Centre()
    {
        residuals.Values.CopyTo(Values, 0);
        residuals.Jacobian.CopyTo(jacobian, 0);
        Error = Math.Max(residuals.Error(norm, Values), 1e-13);
        for (int p = 0; p < n; p++)
        {
            var column = program.Coefficients(p);
            double scale = norm == Norm.Worst ? 1 / Error : 0;
            Dense.Scale(Derivatives(p), scale, column[..errors]);
            Derivatives(p)[errors..].CopyTo(column[errors..]);
            Dense.Scale(Derivatives(p), -scale, column.Slice(count, errors));
            (column[count + errors + 2 * p], column[count + errors + 2 * p + 1]) = (1, -1);
        }

        program.Coefficients(n)[..errors].Fill(-1);
        program.Coefficients(n).Slice(count, errors).Fill(-1);
        program.Coefficients(n + 1)[errors..count].Fill(-1);
        program.Coefficients(n + 1)[^1] = -1;
    }

    /// <summary>The best step within a radius.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Solve(
        Curvature curvature,
        ReadOnlySpan<double> x,
        ReadOnlySpan<Bounds> box,
        double radius,
        Span<double> step
    )
    {
        var (hessian, limits, size) = (program.Hessian, program.Limits, n + 2);
        ReadOnlySpan<double> values = Values;
        Array.Clear(hessian);
        if (norm == Norm.RootMeanSquare)
        {
            residuals.Normal(jacobian, values, hessian, size, program.Gradient);
            Dense.Scale(hessian, 1 / (Error * Error), hessian);
            Dense.Scale(program.Gradient, 1 / (Error * Error), program.Gradient.AsSpan(0, n));
        }

        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(curvature.Row(p), 1, hessian.AsSpan(p * size, n));
            limits[count + errors + 2 * p] = Math.Min(radius, box[p].High - x[p]);
            limits[count + errors + 2 * p + 1] = Math.Min(radius, x[p] - box[p].Low);
        }

        (hessian[n * size + n], program.Gradient[n]) = (1, 1);
        (hessian[^1], program.Gradient[n + 1]) = (SlackCost, SlackCost);
        for (int i = 0; i < errors; i++)
        {
            double relative = norm == Norm.Worst ? values[i] / Error : -1;
            (limits[i], limits[count + i]) = (1 - relative, norm == Norm.Worst ? 1 + relative : 2);
        }

        Dense.Scale(values[errors..], -1, limits.AsSpan(errors, count - errors));
        if (!program.Solve())
        {
            return false;
        }

        program.Solution.AsSpan(0, n).CopyTo(step);
        program.Multipliers.AsSpan(0, count).CopyTo(Multipliers);
        var predicted = Predict(step);
        for (int i = 0; i < errors; i++)
        {
            Multipliers[i] =
                (
                    norm == Norm.Worst
                        ? Multipliers[i] - program.Multipliers[count + i]
                        : residuals.Weights[i] * predicted[i] / Error
                ) / Error;
        }

        return true;
    }

    /// <summary>The values after a step, to first order. The result lasts until the next call.</summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<double> Predict(ReadOnlySpan<double> step)
    {
        Values.CopyTo(scratch, 0);
        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(Derivatives(p), step[p], scratch);
        }

        return scratch;
    }

    /// <summary>
    /// Updates the curvature for a move from the point to where the residuals now stand. It learns only along the active
    /// constraints: across them the Lagrangian bends steeply either way, and the constraints decide the step.
    /// </summary>
    public bool Teach(Curvature curvature, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Span<double> move = stackalloc double[n];
        Span<double> change = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            (move[p], change[p]) = (
                to[p] - from[p],
                Dense.Dot(Multipliers, residuals.Derivatives(p)) - Dense.Dot(Multipliers, Derivatives(p))
            );
        }

        double whole = Dense.Dot(move, move);
        Span<double> normals = stackalloc double[n * (n + 2)];
        int lead = norm == Norm.Worst ? Multipliers.AsSpan(0, errors).IndexOfAnyExcept(0.0) : -1;
        for (int row = lead < 0 ? errors : lead + 1, found = 0; row < count; row++)
        {
            if (Multipliers[row] == 0)
            {
                continue;
            }

            // Active errors stay equal to the first of them, and active constraints stay zero.
            var normal = normals.Slice(found * n, n);
            for (int p = 0; p < n; p++)
            {
                normal[p] =
                    Derivatives(p)[row]
                    - (
                        row < errors ? Math.CopySign(1, Multipliers[row] * Multipliers[lead]) * Derivatives(p)[lead] : 0
                    );
            }

            for (int k = 0; k < found; k++)
            {
                RemoveComponent(normals.Slice(k * n, n), normal);
            }

            RemoveComponent(normal, move);
            RemoveComponent(normal, change);
            found++;
        }

        return program.Solution[n + 1] <= 1e-9 && Dense.Dot(move, move) > 0.25 * whole && curvature.Learn(move, change);
    }

    private static void RemoveComponent(ReadOnlySpan<double> direction, Span<double> vector) =>
        Dense.AddScaled(
            direction,
            -Dense.Dot(direction, vector) / Math.Max(Dense.Dot(direction, direction), double.Epsilon),
            vector
        );

    private ReadOnlySpan<double> Derivatives(int parameter) => jacobian.AsSpan(parameter * count, count);
}
