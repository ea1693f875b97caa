namespace Kinematics.Numerics;

/// <summary>
/// Small dense linear algebra in place, for loops that must not allocate. Matrices are square and stored by rows.
/// </summary>
internal static partial class Dense
{
    /// <summary>
    /// Replaces the lower triangle by its Cholesky factor, with the diagonal inverted. False if the matrix is not
    /// positive definite.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static bool Factor(Span<double> matrix, int n)
    {
        // By columns, whose entries do not wait for each other.
        for (int j = 0; j < n; j++)
        {
            var pivot = matrix.Slice(j * n, j);
            double square = Rest(matrix[j * n + j], pivot, pivot);
            if (!(square > 0 && double.IsFinite(square)))
            {
                return false;
            }

            double inverse = matrix[j * n + j] = 1 / Math.Sqrt(square);
            for (int i = j + 1; i < n; i++)
            {
                matrix[i * n + j] = inverse * Rest(matrix[i * n + j], matrix.Slice(i * n, j), pivot);
            }
        }

        return true;
    }

    /// <summary>Solves with a Cholesky factor, in place.</summary>
    [MethodImpl(Hot.Loop)]
    public static void SolveFactored(ReadOnlySpan<double> factor, Span<double> x)
    {
        int n = x.Length;
        for (int i = 0; i < n; i++)
        {
            double rest = Rest(x[i], x[..i], factor.Slice(i * n, i));
            x[i] = rest * factor[i * n + i];
        }

        for (int i = n - 1; i >= 0; i--)
        {
            double solved = x[i] *= factor[i * n + i];
            var row = factor.Slice(i * n, i);
            for (int k = 0; k < row.Length; k++)
            {
                x[k] -= row[k] * solved;
            }
        }
    }

    /// <summary>Solves the matrix or its transpose by elimination with row pivoting. False if it is singular.</summary>
    public static bool Solve(ReadOnlySpan<double> matrix, Span<double> x, bool transposed = false)
    {
        int n = x.Length;
        Span<double> a = stackalloc double[n * n];
        for (int k = 0; k < a.Length; k++)
        {
            a[k] = matrix[transposed ? k % n * n + k / n : k];
        }

        for (int i = 0; i < n; i++)
        {
            int pivot = i;
            for (int r = i + 1; r < n; r++)
            {
                pivot = Math.Abs(a[r * n + i]) > Math.Abs(a[pivot * n + i]) ? r : pivot;
            }

            (x[i], x[pivot]) = (x[pivot], x[i]);
            var row = a[(i * n + i)..];
            var pivotRow = a.Slice(pivot * n + i, n - i);
            for (int c = 0; c < pivotRow.Length; c++)
            {
                (row[c], pivotRow[c]) = (pivotRow[c], row[c]);
            }

            for (int r = i + 1; r < n; r++)
            {
                var below = a.Slice(r * n + i, n - i);
                double factor = -below[0] / row[0];
                AddScaled(row, factor, below);
                x[r] += factor * x[i];
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            var row = a[(i * n + i)..];
            x[i] = (x[i] - Dot(x[(i + 1)..], row[1..])) / row[0];
        }

        return double.IsFinite(MaxAbs(x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rest(double whole, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int k = 0; k < a.Length; k++)
        {
            whole -= a[k] * b[k];
        }

        return whole;
    }
}
