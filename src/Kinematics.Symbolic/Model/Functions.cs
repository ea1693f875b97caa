using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Model;

/// <summary>A function of the spec language. Its signature has a letter for each argument: s scalar, v vector, p 2D vector.</summary>
internal sealed record Function(string Signature, Func<Value[], Value> Apply);

internal static class Functions
{
    public static readonly IReadOnlyDictionary<string, Function> ByName = new Dictionary<string, Function>
    {
        ["sin"] = Scalar(Operation.Sin),
        ["cos"] = Scalar(Operation.Cos),
        ["tan"] = Scalar(Operation.Tan),
        ["asin"] = Scalar(Operation.Asin),
        ["acos"] = Scalar(Operation.Acos),
        ["atan"] = Scalar(Operation.Atan),
        ["sinh"] = Scalar(Operation.Sinh),
        ["cosh"] = Scalar(Operation.Cosh),
        ["tanh"] = Scalar(Operation.Tanh),
        ["sqrt"] = Scalar(Operation.Sqrt),
        ["exp"] = Scalar(Operation.Exp),
        ["ln"] = Scalar(Operation.Ln),
        ["log10"] = Scalar(Operation.Log10),
        ["abs"] = Scalar(Operation.Abs),
        ["atan2"] = new("ss", a => new(a[0][0].Call(Operation.Atan2, a[1][0]))),
        ["polar"] = new("ss", a => new(a[0][0] * a[1][0].Call(Operation.Cos), a[0][0] * a[1][0].Call(Operation.Sin))),
        ["norm"] = new("v", a => new(Norm(a[0]))),
        ["distance"] = new("vv", a => new(Norm(a[0] - a[1]))),
        ["dot"] = new("vv", a => new(Dot(a[0], a[1]))),
        ["cross"] = new("vv", a => Cross(a[0], a[1])),
        ["along"] = new("ppss", a => Along(a[0], a[1], a[2][0], a[3][0])),

        // Unlike an arc cosine, this keeps its accuracy near 0 and 180 degrees.
        ["angle_between"] = new("vv", a => new(Norm(Cross(a[0], a[1])).Call(Operation.Atan2, Dot(a[0], a[1])))),
    };

    /// <summary>
    /// How to write the functions of other programs and books. Most are one letter from one of ours that means
    /// something else, so a guess from the spelling would give a wrong value.
    /// </summary>
    public static readonly IReadOnlyDictionary<string, string> Equivalents = new Dictionary<string, string>(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["cot(u)"] = "(1/tan(u))",
        ["sec(u)"] = "(1/cos(u))",
        ["csc(u)"] = "(1/sin(u))",
        ["tg(u)"] = "tan(u)",
        ["ctg(u)"] = "(1/tan(u))",
        ["cotan(u)"] = "(1/tan(u))",
        ["cosec(u)"] = "(1/sin(u))",
        ["acot(u)"] = "atan2(1, u)",
        ["arccot(u)"] = "atan2(1, u)",
        ["asec(u)"] = "acos(1/(u))",
        ["acsc(u)"] = "asin(1/(u))",
        ["coth(u)"] = "(1/tanh(u))",
        ["sech(u)"] = "(1/cosh(u))",
        ["csch(u)"] = "(1/sinh(u))",
        ["asinh(u)"] = "ln(u + sqrt((u)^2 + 1))",
        ["acosh(u)"] = "ln(u + sqrt((u)^2 - 1))",
        ["atanh(u)"] = "(ln((1 + u)/(1 - (u)))/2)",
        ["arsinh(u)"] = "ln(u + sqrt((u)^2 + 1))",
        ["arcosh(u)"] = "ln(u + sqrt((u)^2 - 1))",
        ["artanh(u)"] = "(ln((1 + u)/(1 - (u)))/2)",
        ["sind(u)"] = "sin((u)*pi/180)",
        ["cosd(u)"] = "cos((u)*pi/180)",
        ["tand(u)"] = "tan((u)*pi/180)",
        ["asind(u)"] = "(asin(u)*180/pi)",
        ["acosd(u)"] = "(acos(u)*180/pi)",
        ["atand(u)"] = "(atan(u)*180/pi)",
        ["atan2d(u, v)"] = "(atan2(u, v)*180/pi)",
        ["lg(u)"] = "log10(u)",
        ["log2(u)"] = "(ln(u)/ln(2))",
        ["log1p(u)"] = "ln(1 + u)",
        ["exp2(u)"] = "(2^(u))",
        ["pow(u, v)"] = "((u)^(v))",
        ["sign(u)"] = "((u)/abs(u))",
        ["min(u, v)"] = "((u + v - abs(u - (v)))/2)",
        ["max(u, v)"] = "((u + v + abs(u - (v)))/2)",
    };

    /// <summary>Names whose meaning differs from one program or book to the next, with the choice.</summary>
    public static readonly IReadOnlyDictionary<string, string> Ambiguous = new Dictionary<string, string>(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["log"] = "Write ln for the natural logarithm or log10 for the decimal one.",
        ["sqr"] = "Write sqrt for the root or ^2 for the square.",
        ["sinc"] = "Write sin(u)/u, with pi*u for u in the normalised one.",
    };

    private static Function Scalar(Operation operation) => new("s", a => new(a[0][0].Call(operation)));

    private static Expr Dot(Value u, Value v) => u[0].Pool.Sum(u.Components.Zip(v.Components, (x, y) => x * y));

    // The length of polar(r, t) is r, and only the algebra sees that. As a root it would hide t from every closed form.
    private static Expr Norm(Value u)
    {
        var square = Dot(u, u);
        var expanded =
            Expr.Walk([square]).Count <= 24
                ? Expander.Attempt(square.Pool, algebra => algebra.Expand(square), steps: 10_000)
                : null;
        return (
            expanded is { Count: 1 } && expanded.ToExpr() is { Moves: false, IsNonNegative: true } simple
                ? simple
                : square
        ).Call(Operation.Sqrt);
    }

    private static Value Cross(Value u, Value v) =>
        u.Size == 2
            ? new(u[0] * v[1] - u[1] * v[0])
            : new(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]);

    private static Value Along(Value from, Value towards, Expr forward, Expr left)
    {
        var line = towards - from;
        var unit = line.Map(c => c / Norm(line));
        return from + new Value(forward * unit[0] - left * unit[1], forward * unit[1] + left * unit[0]);
    }
}
