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

    private static Function Scalar(Operation operation) => new("s", a => new(a[0][0].Call(operation)));

    private static Expr Dot(Value u, Value v) => u[0].Pool.Sum(u.Components.Zip(v.Components, (x, y) => x * y));

    // The length of polar(r, t) is r, and only the algebra sees that. As a root it would hide t from every closed form.
    private static Expr Norm(Value u)
    {
        var square = Dot(u, u);
        var expanded = Expr.Walk([square]).Count <= 24 ? Expander.Attempt(square.Pool, algebra => algebra.Expand(square), steps: 10_000) : null;
        return (expanded is { Count: 1 } && expanded.ToExpr() is { Moves: false, IsNonNegative: true } simple ? simple : square).Call(Operation.Sqrt);
    }

    private static Value Cross(Value u, Value v) => u.Size == 2
        ? new(u[0] * v[1] - u[1] * v[0])
        : new(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]);

    private static Value Along(Value from, Value towards, Expr forward, Expr left)
    {
        var line = towards - from;
        var unit = line.Map(c => c / Norm(line));
        return from + new Value(forward * unit[0] - left * unit[1], forward * unit[1] + left * unit[0]);
    }
}
