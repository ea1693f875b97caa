namespace Kinematics.Symbolic.Algebra;

/// <summary>The order of the functions is also their order in a printed product.</summary>
internal enum Operation
{
    Number,
    Pi,
    Symbol,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Cos,
    Sin,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    Sign,
    Min,
    Max,

    /// <summary>The square root of the first operand, or 0 if that is negative by no more than the second.</summary>
    Root,

    /// <summary>The second operand if the first is negative, else the third.</summary>
    IfNegative,

    /// <summary>The first operand if the second is finite, else NaN.</summary>
    Provided,

    /// <summary>
    /// The first half of a sine and a cosine. Like the next two, it stands only in the stages of a vector loop.
    /// </summary>
    Reduce,

    /// <summary>The first half of an arctangent.</summary>
    Fold,

    /// <summary>The second half.</summary>
    Unfold,
}

internal static class Operations
{
    /// <summary>How far rounding alone may carry a sine or a cosine past 1.</summary>
    private const double Overshoot = 1e-14;

    /// <summary>The name of a function or a kind in a spec.</summary>
    public static string Word(this Enum value) => value.ToString().ToLowerInvariant();

    public static double Apply(this Operation operation, double[] operands)
    {
        double a = operands[0];
        double b = operands.ElementAtOrDefault(1);
        return operation switch
        {
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            Negate => -a,
            Power => Math.Pow(a, b),
            Cos => Math.Cos(a),
            Sin => Math.Sin(a),
            Tan => Math.Tan(a),
            Asin => Math.Asin(WithinOne(a)),
            Acos => Math.Acos(WithinOne(a)),
            Atan => Math.Atan(a),
            Atan2 => Math.Atan2(a, b),
            Sqrt => Math.Sqrt(a),
            Exp => Math.Exp(a),
            Ln => Math.Log(a),
            Log10 => Math.Log10(a),
            Sinh => Math.Sinh(a),
            Cosh => Math.Cosh(a),
            Tanh => Math.Tanh(a),
            Abs => Math.Abs(a),
            Sign => a < 0 ? -1 : 1,
            Min => Math.Min(a, b),
            Max => Math.Max(a, b),
            Root => Math.Sqrt(a < 0 && a >= -b ? 0 : a),
            IfNegative => a < 0 ? b : operands[2],
            Provided => a + 0 * b,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };
    }

    private static double WithinOne(double x) => Math.Abs(x) is > 1 and <= 1 + Overshoot ? Math.Sign(x) : x;
}
