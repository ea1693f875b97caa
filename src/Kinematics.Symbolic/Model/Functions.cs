namespace Kinematics.Symbolic.Model;

/// <summary>
/// A function of the spec language. Its signature has a letter for each argument: s scalar, v vector, p 2D vector.
/// </summary>
internal sealed record SpecFunction(string Signature, Func<Value[], Value> Apply);

internal static class Functions
{
    private static readonly Operation[] OfOneScalar =
    [
        Sin,
        Cos,
        Tan,
        Asin,
        Acos,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Sqrt,
        Exp,
        Ln,
        Log10,
        Abs,
    ];

    public static readonly Dictionary<string, SpecFunction> ByName = new(
        OfOneScalar.ToDictionary(function => function.Word(), Scalar)
    )
    {
        ["atan2"] = new("ss", a => a[0][0].Call(Atan2, a[1][0])),
        ["min"] = new("ss", a => a[0][0].Call(Min, a[1][0])),
        ["max"] = new("ss", a => a[0][0].Call(Max, a[1][0])),
        ["polar"] = new("ss", a => Polar(a[0][0], a[1][0])),
        ["norm"] = new("v", a => Norm(a[0])),
        ["distance"] = new("vv", a => Norm(a[0] - a[1])),
        ["dot"] = new("vv", a => Dot(a[0], a[1])),
        ["cross"] = new("vv", a => Cross(a[0], a[1])),
        ["along"] = new("ppss", a => Along(a[0], a[1], a[2], a[3])),
        ["angle_between"] = new("vv", a => AngleBetween(a[0], a[1])),
    };

    /// <summary>
    /// How to write the functions of other programs and books. Most are one letter from one of ours that means
    /// something else, so a guess from the spelling would give a wrong value.
    /// </summary>
    public static readonly Dictionary<string, string> Equivalents = new(StringComparer.OrdinalIgnoreCase)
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
    };

    /// <summary>Names whose meaning differs from one program or book to the next, with the choice.</summary>
    public static readonly Dictionary<string, string> Ambiguous = new(StringComparer.OrdinalIgnoreCase)
    {
        ["log"] = "Write ln for the natural logarithm or log10 for the decimal one.",
        ["sqr"] = "Write sqrt for the root or ^2 for the square.",
        ["sinc"] = "Write sin(u)/u, with pi*u for u in the normalised one.",
    };

    private static SpecFunction Scalar(Operation operation) => new("s", a => a[0][0].Call(operation));

    private static Value Polar(Expr radius, Expr angle) => new(radius * angle.Cos(), radius * angle.Sin());

    // Unlike an arc cosine, this keeps its accuracy near 0 and 180 degrees.
    private static Expr AngleBetween(Value u, Value v) => Norm(Cross(u, v)).Call(Atan2, Dot(u, v));

    private static Expr Dot(Value u, Value v) =>
        u[0].Pool.Sum(u.Components.Indices().Select(axis => u[axis] * v[axis]));

    // The length of polar(r, t) is r, and only the algebra sees that. As a root it would hide t from every closed form.
    private static Expr Norm(Value u)
    {
        // Only a small square is worth a short try.
        const int mostNodes = 24;
        const int mostSteps = 10_000;
        var square = Dot(u, u);
        var expanded = Expr.Walk([square]).Count <= mostNodes ? Expander.TryExpand(square, steps: mostSteps) : null;
        var simple = expanded?.Count == 1 ? expanded.ToExpr() : null;
        return (simple is { Moves: false, IsNonNegative: true } ? simple : square).Sqrt();
    }

    private static Value Cross(Value u, Value v)
    {
        Expr Area(int i, int j) => u[i] * v[j] - u[j] * v[i];
        return u.Size == 2 ? Area(0, 1) : new Value(Area(1, 2), Area(2, 0), Area(0, 1));
    }

    private static Value Along(Value from, Value towards, Value forward, Value left)
    {
        var line = towards - from;
        var unit = line.Map(c => c / Norm(line));
        var x = forward[0] * unit[0] - left[0] * unit[1];
        var y = forward[0] * unit[1] + left[0] * unit[0];
        return from + new Value(x, y);
    }
}
