namespace Kinematics.Solving;

/// <summary>
/// The quadratic model of some residuals about one point. Its unknowns are the step, the relative change of the worst
/// error, and a slack that keeps it solvable when the constraints cannot be met at once. Any ceilings come after those.
/// </summary>
internal sealed class StepModel(Residuals residuals, Norm norm)
{
    /// <summary>So high that the slack stays zero wherever the constraints can be met.</summary>
    private const double SlackCost = 1e4;

    /// <summary>A slack below this is zero.</summary>
    private const double NoSlack = 1e-9;

    /// <summary>Errors count relative to the point's own, or to this where that is only rounding.</summary>
    private const double LeastError = 1e-13;

    /// <summary>A move teaches nothing unless this share of its square lies along the active constraints.</summary>
    private const double LeastAlong = 0.25;

    /// <summary>A ceiling should move freely, but the program needs some curvature in each unknown.</summary>
    private const double CeilingCurvature = 1e-4;

    /// <summary>
    /// What elimination leaves of a derivative by a ceiling, which is about 1, is rounding below this.
    /// </summary>
    private const double Eliminated = 1e-9;

    private readonly int n = residuals.Parameters;
    private readonly int ceilings = residuals.Ceilings;
    private readonly int errors = residuals.Errors;
    private readonly int count = residuals.Count;
    private readonly double[] jacobian = new double[residuals.Jacobian.Length];

    // Its rows are each residual, each error's negative, the two sides of the box, and the slack's sign.
    private readonly QuadraticProgram program = new(
        residuals.Parameters + 2 + residuals.Ceilings,
        residuals.Count + residuals.Errors + 2 * residuals.Parameters + 1
    );

    public double[] Values { get; } = new double[residuals.Count];

    /// <summary>The values after the step that was last solved, to first order.</summary>
    public double[] Predicted { get; } = new double[residuals.Count];

    /// <summary>The weight of each residual in the Lagrangian, after a step has been solved.</summary>
    public double[] Multipliers { get; } = new double[residuals.Count];

    /// <summary>
    /// The error at the point. Errors count relative to it, so that a fit of any quality looks alike.
    /// </summary>
    public double Error { get; private set; }

    private bool IsMinimax => norm == Norm.Worst;

    /// <summary>The unknown that is the change of the worst error.</summary>
    private int Level => n;

    private int Slack => n + 1;

    /// <summary>The constraints from here on define the ceilings, so no slack may loosen them.</summary>
    public int FirstUnderCeiling { get; } = residuals.Count - residuals.UnderCeilings;

    public void Reset() => program.Reset();

    /// <summary>Takes the residuals' present values and derivatives as the point.</summary>
    [MethodImpl(Hot.Loop)]
    public void Centre()
    {
        residuals.Values.CopyTo(Values, 0);
        residuals.Jacobian.CopyTo(jacobian, 0);
        Error = Math.Max(residuals.Error(norm), LeastError);

        // In least squares the errors enter the objective, and their rows stay idle.
        double scale = IsMinimax ? 1 / Error : 0;
        for (int p = 0; p < n + ceilings; p++)
        {
            var column = program.Coefficients(UnknownOf(p));
            Dense.Scale(Derivatives(p), scale, column[..errors]);
            Derivatives(p)[errors..].CopyTo(column[errors..]);
            Dense.Scale(Derivatives(p), -scale, column.Slice(count, errors));
            if (p < n)
            {
                column[BoxRow(p)] = 1;
                column[BoxRow(p) + 1] = -1;
            }
        }

        program.Coefficients(Level)[..errors].Fill(-1);
        program.Coefficients(Level).Slice(count, errors).Fill(-1);
        program.Coefficients(Slack)[errors..FirstUnderCeiling].Fill(-1);
        program.Coefficients(Slack)[^1] = -1;
    }

    /// <summary>The best step within a radius.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Solve(HessianEstimate hessian, ReadOnlySpan<double> x, Bounds[] box, double radius, Span<double> step)
    {
        WriteObjective(hessian);
        double[] limits = program.Limits;
        for (int p = 0; p < n; p++)
        {
            limits[BoxRow(p)] = Math.Min(radius, box[p].High - x[p]);
            limits[BoxRow(p) + 1] = Math.Min(radius, x[p] - box[p].Low);
        }

        for (int i = 0; i < errors; i++)
        {
            limits[i] = IsMinimax ? 1 - Values[i] / Error : 2;
            limits[count + i] = IsMinimax ? 1 + Values[i] / Error : 2;
        }

        Dense.Scale(Values.AsSpan(errors), -1, limits.AsSpan(errors, count - errors));
        if (!program.Solve())
        {
            return false;
        }

        program.Solution.AsSpan(0, n).CopyTo(step);
        program.Multipliers.AsSpan(0, count).CopyTo(Multipliers);
        Values.CopyTo(Predicted, 0);
        for (int p = 0; p < n + ceilings; p++)
        {
            Dense.AddScaled(Derivatives(p), program.Solution[UnknownOf(p)], Predicted);
        }

        for (int i = 0; i < errors; i++)
        {
            double weight = IsMinimax
                ? Multipliers[i] - program.Multipliers[count + i]
                : residuals.Weights[i] * Predicted[i] / Error;
            Multipliers[i] = weight / Error;
        }

        return true;
    }

    /// <summary>
    /// Updates the Hessian for a move from the point to where the residuals now stand. It learns only along the active
    /// constraints: across them the Lagrangian bends steeply either way, and the constraints decide the step.
    /// </summary>
    public bool UpdateHessian(HessianEstimate hessian, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Span<double> move = stackalloc double[n];
        Span<double> change = stackalloc double[n];
        for (int p = 0; p < n; p++)
        {
            move[p] = to[p] - from[p];
            change[p] = Dense.Dot(Multipliers, residuals.Derivatives(p)) - Dense.Dot(Multipliers, Derivatives(p));
        }

        // Active errors stay equal to the first of them, and active constraints stay zero.
        double whole = Dense.Dot(move, move);
        int width = n + ceilings;
        Span<double> normals = stackalloc double[width * (width + 2)];
        Span<double> pivots = stackalloc double[width * ceilings];
        int? lead = null;
        for (int row = IsMinimax ? 0 : errors, found = 0; row < count; row++)
        {
            if (Multipliers[row] == 0 || (row < errors && (lead ??= row) == row))
            {
                continue;
            }

            var normal = normals.Slice(found * width, width);
            double sign = row < errors ? Math.CopySign(1, Multipliers[row] * Multipliers[lead!.Value]) : 0;
            for (int p = 0; p < width; p++)
            {
                normal[p] = Derivatives(p)[row] - sign * Derivatives(p)[lead ?? row];
            }

            if (SetsCeiling(normal, pivots))
            {
                continue;
            }

            normal = normal[..n];
            for (int k = 0; k < found; k++)
            {
                RemoveComponent(normals.Slice(k * width, n), normal);
            }

            RemoveComponent(normal, move);
            RemoveComponent(normal, change);
            found++;
        }

        bool isFeasible = program.Solution[Slack] <= NoSlack;
        return isFeasible && Dense.Dot(move, move) > LeastAlong * whole && hessian.Update(move, change);
    }

    /// <summary>
    /// The first active row that holds a ceiling only says where that is. Later ones are taken relative to it.
    /// </summary>
    private bool SetsCeiling(Span<double> normal, Span<double> pivots)
    {
        for (int c = n; c < normal.Length; c++)
        {
            var pivot = pivots.Slice((c - n) * normal.Length, normal.Length);
            if (pivot[c] != 0)
            {
                Dense.AddScaled(pivot, -normal[c] / pivot[c], normal);
            }
            else if (Math.Abs(normal[c]) > Eliminated)
            {
                normal.CopyTo(pivot);
                return true;
            }
        }

        return false;
    }

    private static void RemoveComponent(ReadOnlySpan<double> direction, Span<double> vector)
    {
        double square = Math.Max(Dense.Dot(direction, direction), double.Epsilon);
        Dense.AddScaled(direction, -Dense.Dot(direction, vector) / square, vector);
    }

    [MethodImpl(Hot.Loop)]
    private void WriteObjective(HessianEstimate hessian)
    {
        double[] matrix = program.Hessian;
        double[] gradient = program.Gradient;
        int size = gradient.Length;
        Array.Clear(matrix);
        if (!IsMinimax)
        {
            residuals.NormalEquations(jacobian, Values, matrix, size, gradient);
            Dense.Scale(matrix, 1 / (Error * Error), matrix);
            Dense.Scale(gradient, 1 / (Error * Error), gradient.AsSpan(0, n));
        }

        for (int p = 0; p < n; p++)
        {
            Dense.AddScaled(hessian.Row(p), 1, matrix.AsSpan(p * size, n));
        }

        for (int unknown = UnknownOf(n); unknown < size; unknown++)
        {
            matrix[unknown * size + unknown] = CeilingCurvature;
        }

        matrix[Level * size + Level] = gradient[Level] = 1;
        matrix[Slack * size + Slack] = gradient[Slack] = SlackCost;
    }

    /// <summary>
    /// The program's unknown for a coordinate, or for a ceiling, which count on from the coordinates.
    /// </summary>
    private int UnknownOf(int p) => p < n ? p : p + 2;

    /// <summary>The row that bounds a coordinate's step from above. The next one bounds it from below.</summary>
    private int BoxRow(int coordinate) => count + errors + 2 * coordinate;

    private ReadOnlySpan<double> Derivatives(int coordinate) => jacobian.AsSpan(coordinate * count, count);
}
