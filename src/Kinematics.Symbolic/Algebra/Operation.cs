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

    /// <summary>The square root of the first operand, or 0 if that is negative by no more than the second.</summary>
    Root,

    /// <summary>The second operand if the first is negative, else the third.</summary>
    IfNegative,

    /// <summary>The first operand if the second is finite, else NaN.</summary>
    Provided,

    /// <summary>The first half of a sine and a cosine. Like the next two, it stands only in the stages of a vector loop.</summary>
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

    public static double Apply(this Operation operation, double a, double b = 0, double c = 0) =>
        operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Negate => -a,
            Operation.Power => Math.Pow(a, b),
            Operation.Cos => Math.Cos(a),
            Operation.Sin => Math.Sin(a),
            Operation.Tan => Math.Tan(a),
            Operation.Asin => Math.Asin(WithinOne(a)),
            Operation.Acos => Math.Acos(WithinOne(a)),
            Operation.Atan => Math.Atan(a),
            Operation.Atan2 => Math.Atan2(a, b),
            Operation.Sqrt => Math.Sqrt(a),
            Operation.Exp => Math.Exp(a),
            Operation.Ln => Math.Log(a),
            Operation.Log10 => Math.Log10(a),
            Operation.Sinh => Math.Sinh(a),
            Operation.Cosh => Math.Cosh(a),
            Operation.Tanh => Math.Tanh(a),
            Operation.Abs => Math.Abs(a),
            Operation.Sign => a < 0 ? -1 : 1,
            Operation.Root => Math.Sqrt(a < 0 && a >= -b ? 0 : a),
            Operation.IfNegative => a < 0 ? b : c,
            Operation.Provided => a + 0 * b,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };

    private static double WithinOne(double x) => Math.Abs(x) > 1 && Math.Abs(x) <= 1 + Overshoot ? Math.Sign(x) : x;
}
