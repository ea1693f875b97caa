using CsCheck;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tests.Symbolic;

public class AlgebraTests
{
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("8/4/2", 1)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("2*-3 + +1", -5)]
    [InlineData("1.5e2 + .5 + 2.", 152.5)]
    [InlineData("cos(60 deg)", 0.5)]
    [InlineData("(0.1 + 0.2 - 0.3)*1e20", 0)]
    [InlineData("(2*(1, 2) - (4, 2)/2).y", 3)]
    [InlineData("cross((1, 0, 0), (0, 2, 0)).z", 2)]
    [InlineData("along((1, 1), (1, 5), 2, 3).x", -2)]
    [InlineData("angle_between((1, 0), (-1, -1))", 0.75 * Math.PI)]
    [InlineData("norm((3, 4, 12))", 13)]
    public void Expressions_mean_what_they_do_on_paper(string text, double value) =>
        Near(value, Formula.Parse(text).Evaluate(), 1e-15);

    [Theory]
    [InlineData("sin(u)^2 + cos(u)^2", "1")]
    [InlineData("cos(u - v)", "cos(u)*cos(v) + sin(u)*sin(v)")]
    [InlineData("sin(3*u)", "3*sin(u) - 4*sin(u)^3")]
    [InlineData("cos(u + 90 deg) + sin(u - pi)", "-2*sin(u)")]
    [InlineData("tan(u)*cos(u)", "sin(u)")]
    [InlineData("sin(k*u + v)", "sin(u*k)*cos(v) + cos(k*u)*sin(v)")]
    [InlineData("norm(polar(a, u) - polar(b, v))^2", "a^2 + b^2 - 2*a*b*cos(v - u)")]
    [InlineData("(a + b)^3/a", "a^2 + 3*a*b + 3*b^2 + b^3/a")]
    public void Equal_expressions_have_one_canonical_form(string left, string right)
    {
        var (expression, _) = Bind($"({left}) - ({right})");

        Assert.True(new Expander(expression.Pool).Expand(expression).IsZero);
    }

    [Fact]
    public void Each_pass_keeps_the_value_of_random_expressions() =>
        Gen.Select(Term.Over("abckuv", 3), RandomSpec.Values)
            .ForAll(300, sample =>
            {
                var (term, values) = sample;
                values[5] = 0.4;
                var (expression, symbols) = Bind(term.Text);
                var canonical = Expander.Attempt(expression.Pool, algebra => algebra.Expand(expression))?.ToExpr()
                    ?? expression;

                // With two of the symbols varying, hoisting and fusing both come into play.
                var program = Lowerer.Lower(symbols[4..], [("source", expression), ("canonical", canonical)]);
                Assert.All(Interpreter.Run(program, values[4..], symbol => values[symbol.Index]), value =>
                    Near(term.Value(values), value, 1e-9)
                );
            });

    [Fact]
    public void Derivatives_agree_with_differences() =>
        Gen.Select(Term.Over("abckuv", 3), RandomSpec.Values)
            .ForAll(300, sample =>
            {
                var (term, values) = sample;
                var (expression, symbols) = Bind(term.Text);
                var gradient = new Gradient(expression);
                double[] derived = Interpreter.Run(
                    Lowerer.Lower(symbols, [.. symbols.Select(s => ("", gradient[s]))]),
                    values,
                    _ => double.NaN
                );

                for (int k = 0; k < values.Length; k++)
                {
                    Near(
                        ByHand
                            .Differences(x => term.Value([.. values[..k], x, .. values[(k + 1)..]]), values[k], 1e-3)
                            .First,
                        derived[k],
                        1e-8
                    );
                }
            });

    private static (Expr Expression, Expr[] Symbols) Bind(string text)
    {
        var pool = new ExprPool();
        var binder = new ExpressionBinder(pool);
        Expr[] symbols =
        [
            .. "abckuv".Select(
                (name, k) =>
                    pool.Declare($"{name}", k < 4 ? Role.Dimension : Role.Input, k < 3 ? Kind.Length : Kind.Offset)
            ),
        ];
        Array.ForEach(symbols, symbol => binder.Define(symbol.Symbol!.Name, new Value(symbol)));
        return (binder.Scalar(new ExpressionParser(new TokenStream(text, 1)).Parse()), symbols);
    }
}
