using CsCheck;

namespace Kinematics.Tests.Support;

/// <summary>Spec text with its meaning as a function of (a, b, c, k, u, v), built side by side so that neither comes from the compiler.</summary>
internal sealed record Term(string Text, Func<double[], double> Value)
{
    private static readonly (string Form, Func<double, double> Apply)[] Unary =
    [
        ("sin({0})", Math.Sin),
        ("cos({0})", Math.Cos),
        ("cos(2*{0} + pi/2)", x => Math.Cos(2 * x + Math.PI / 2)),
        ("sin({0} - 20 deg)", x => Math.Sin(x - 20 * Deg)),
        ("tan(sin({0}))", x => Math.Tan(Math.Sin(x))),
        ("asin(sin({0})/2)", x => Math.Asin(Math.Sin(x) / 2)),
        ("acos(0.7*cos({0}))", x => Math.Acos(0.7 * Math.Cos(x))),
        ("atan({0})", Math.Atan),
        ("sqrt(1 + {0}^2)", x => Math.Sqrt(1 + x * x)),
        ("exp(-{0}^2)", x => Math.Exp(-x * x)),
        ("ln(2 + sin({0}))", x => Math.Log(2 + Math.Sin(x))),
        ("log10(1 + {0}^2)", x => Math.Log10(1 + x * x)),
        ("sinh(cos({0}))", x => Math.Sinh(Math.Cos(x))),
        ("cosh(sin({0}))", x => Math.Cosh(Math.Sin(x))),
        ("tanh({0})", Math.Tanh),
        ("abs(sin({0}) - 2)", x => 2 - Math.Sin(x)),
        ("(2 + cos({0}))^-0.7", x => Math.Pow(2 + Math.Cos(x), -0.7)),
        ("(-{0})", x => -x),
    ];

    private static readonly (string Form, Func<double, double, double> Apply)[] Binary =
    [
        ("({0} + {1})", (x, y) => x + y),
        ("({0} - {1})", (x, y) => x - y),
        ("({0}*{1}/2)", (x, y) => x * y / 2),
        ("({0}/(2 + cos({1})))", (x, y) => x / (2 + Math.Cos(y))),
        ("atan2({0}, 2 + sin({1}))", (x, y) => Math.Atan2(x, 2 + Math.Sin(y))),
        ("(2 + sin({0}))^cos({1})", (x, y) => Math.Pow(2 + Math.Sin(x), Math.Cos(y))),
        ("cross(polar(1, {0}), polar(1, {1}))", (x, y) => Math.Sin(y - x)),
        ("along((0, 0), polar(2, {0}), 1, {1}).y", (x, y) => Math.Sin(x) + y * Math.Cos(x)),
        ("angle_between((1, 0, 0), ({0}, 1, {1}))", (x, y) => Math.Acos(x / Math.Sqrt(x * x + 1 + y * y))),
    ];

    public static Term Name(char name) =>
        new(name.ToString(), values => values["abckuv".IndexOf(name, StringComparison.Ordinal)]);

    public static Gen<Term> Over(string names, int depth) =>
        depth == 0
            ? Gen.OneOf<Term>([.. names.Select(Name), new Term("0.75", _ => 0.75)])
            : Gen.OneOf(
                Gen.Select(Gen.OneOf(Unary), Over(names, depth - 1), (f, x) =>
                    new Term(Fill(f.Form, x.Text, ""), values => f.Apply(x.Value(values)))
                ),
                Gen.Select(Gen.OneOf(Binary), Over(names, depth - 1), Over(names, depth - 1), (f, x, y) =>
                    new Term(Fill(f.Form, x.Text, y.Text), values => f.Apply(x.Value(values), y.Value(values)))
                )
            );

    public override string ToString() => Text;

    private static string Fill(string form, string x, string y) => string.Format(null, form, $"({x})", $"({y})");
}

/// <summary>A spec with a closure of each kind in turn: harmonic, quadratic, linear, and one for Newton's method.</summary>
internal sealed record RandomSpec(int Kind, Term X, Term Y, Term Measure)
{
    public static readonly Gen<RandomSpec> Any = Gen.Select(
        Gen.Int[0, 3],
        Term.Over("akuu", 2),
        Term.Over("bkuu", 2),
        Term.Over("acuvv", 2),
        (kind, x, y, measure) => new RandomSpec(kind, x, y, measure)
    );

    /// <summary>a, b, c, k and u, and room for v.</summary>
    public static readonly Gen<double[]> Values = Gen.Select(
        Uniform(0.5, 1.5),
        Uniform(0.5, 2),
        Uniform(1, 3),
        Uniform(-1, 1),
        Uniform(-3, 3),
        (a, b, c, k, u) => new[] { a, b, c, k, u, 0 }
    );

    public string Text(string name = "Random") =>
        $"""
        mechanism {name}
        dimension a, b, c: length
        dimension k: offset
        input u: angle
        output v: {(Kind == 0 ? "angle" : "offset")}
        let x = a*cos(u) + {X}/2
        let y = k + {Y}/2
        close {Kind switch
    {
        0 => "distance((x, y), polar(b, v)) = c",
        1 => "distance((x, y), (v, b*v/2)) = c",
        2 => "v*(c + b) + sin(x)*v = y",
        _ => "c*v + sin(v + x)/2 = y*b",
    }}
        measure m: number = {Measure}
        """;

    public double Residual(double[] values)
    {
        var (b, c, v) = (values[1], values[2], values[5]);
        var (x, y) = Driver(values);
        return Kind switch
        {
            0 => double.Hypot(x - b * Math.Cos(v), y - b * Math.Sin(v)) - c,
            1 => double.Hypot(x - v, y - b * v / 2) - c,
            2 => v * (c + b) + Math.Sin(x) * v - y,
            _ => c * v + Math.Sin(v + x) / 2 - y * b,
        };
    }

    /// <summary>Positive where some v closes the loop.</summary>
    public double Slack(double[] values)
    {
        var (b, c) = (values[1], values[2]);
        var (x, y) = Driver(values);
        return Kind switch
        {
            0 => Math.Min(b + c - double.Hypot(x, y), double.Hypot(x, y) - Math.Abs(b - c)),
            1 => c - Math.Abs(x * b / 2 - y) / double.Hypot(1, b / 2),
            _ => 1,
        };
    }

    public override string ToString() => Text();

    private (double X, double Y) Driver(double[] values) =>
        (values[0] * Math.Cos(values[4]) + X.Value(values) / 2, values[3] + Y.Value(values) / 2);
}
