using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kinematics.Numerics;

/// <summary>Small dense linear algebra in place, for loops that must not allocate. Matrices are square and stored by rows.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (i, lanes) = (0, Vector<double>.Zero);
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            lanes += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Whether the values are so small that their squares are finite too. No step waits for the one before, as it would in a sum.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        const double most = 1e150;
        var (i, lanes) = (0, Vector<long>.AllBitsSet);
        foreach (var vector in System.Runtime.InteropServices.MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            (i, lanes) = (i + Vector<double>.Count, lanes & Vector.LessThan(Vector.Abs(vector), new Vector<double>(most)));
        }

        return lanes == Vector<long>.AllBitsSet && MaxAbs(values[i..]) < most;
    }

    /// <summary>target = factor × source, over the length of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(source[i..]) * factor).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = factor * source[i];
        }
    }

    /// <summary>target += factor × source, over the length of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + new Vector<double>(source[i..]) * factor).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>target = a × b, element by element, over the length of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> target)
    {
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(a[i..]) * new Vector<double>(b[i..])).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = a[i] * b[i];
        }
    }

    [MethodImpl(Hot.Loop)]
    public static double MaxAbs(ReadOnlySpan<double> values)
    {
        double most = 0;
        foreach (double value in values)
        {
            most = Math.Max(most, Math.Abs(value));
        }

        return most;
    }

    /// <summary>Replaces the lower triangle by its Cholesky factor. False if the matrix is not positive definite.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool Factor(Span<double> matrix, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i * n + j];
                for (int k = 0; k < j; k++)
                {
                    rest -= matrix[i * n + k] * matrix[j * n + k];
                }

                if (i == j && !(rest > 0 && double.IsFinite(rest)))
                {
                    return false;
                }

                matrix[i * n + j] = i == j ? Math.Sqrt(rest) : rest / matrix[j * n + j];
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
            double rest = x[i];
            for (int k = 0; k < i; k++)
            {
                rest -= factor[i * n + k] * x[k];
            }

            x[i] = rest / factor[i * n + i];
        }

        for (int i = n - 1; i >= 0; i--)
        {
            double rest = x[i];
            for (int k = i + 1; k < n; k++)
            {
                rest -= factor[k * n + i] * x[k];
            }

            x[i] = rest / factor[i * n + i];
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
            for (int c = i; c < n; c++)
            {
                (a[i * n + c], a[pivot * n + c]) = (a[pivot * n + c], a[i * n + c]);
            }

            for (int r = i + 1; r < n; r++)
            {
                double factor = -a[r * n + i] / a[i * n + i];
                AddScaled(a[(i * n + i)..], factor, a.Slice(r * n + i, n - i));
                x[r] += factor * x[i];
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            x[i] = (x[i] - Dot(x[(i + 1)..], a[(i * n + i + 1)..])) / a[i * n + i];
        }

        return double.IsFinite(MaxAbs(x));
    }
}
