using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Model;

/// <summary>Resolves the names of an expression and checks its shapes.</summary>
/// <param name="pool">Where the expressions go.</param>
/// <param name="isDeclared">Names that are no slips of the pen even while they are not defined.</param>
internal sealed class ExpressionBinder(ExprPool pool, Func<string, bool>? isDeclared = null)
{
    private readonly Dictionary<string, Value> scope = new() { ["pi"] = new Value(pool.Pi) };

    public HashSet<string> Used { get; } = [];

    public bool SawDegrees { get; set; }

    public void Define(string name, Value value) => scope[name] = value;

    public bool IsDefined(string name) => scope.ContainsKey(name);

    public Expr Scalar(ExpressionSyntax syntax)
    {
        var value = Bind(syntax);
        return value.Size == 1 ? value[0] : throw new SpecException(Rule.Shape, syntax.Span, $"Expected a scalar, but this is {value.Shape}.");
    }

    public Value Bind(ExpressionSyntax syntax) => Checked(syntax.Span, syntax switch
    {
        NumberSyntax number => Number(number),
        NameSyntax name => Lookup(name.Name),
        NegationSyntax negation => Bind(negation.Operand).Map(c => -c),
        ChainSyntax chain => Chain(chain),
        CallSyntax call => Call(call),
        ComponentSyntax component => Component(component),
        VectorSyntax { Components.Count: <= 3 } vector => new Value([.. vector.Components.Select(Scalar)]),
        _ => throw new SpecException(Rule.Shape, syntax.Span, "A vector has two or three components."),
    });

    private Value Checked(SourceSpan span, Value value)
    {
        if (pool.Count > Limits.Operations)
        {
            throw new SpecException(Rule.TooLarge, span, $"There are more than {Limits.Operations} operations.");
        }

        bool undefined = value.Components.Any(c => c.IsUndefined);
        return undefined ? throw new SpecException(Rule.Undefined, span, "This has no finite value.") : value;
    }

    private Value Number(NumberSyntax syntax)
    {
        var number = Rational.Parse(syntax.Number.Text) ?? throw new SpecException(Rule.Undefined, syntax.Span, "The number is out of range.");
        pool.Budget.Spend(number.Cost);
        SawDegrees |= syntax.Degrees;
        return new Value(syntax.Degrees ? number / 180 * pool.Pi : pool.Number(number));
    }

    private Value Lookup(Token name)
    {
        Used.Add(name.Text);
        if (scope.TryGetValue(name.Text, out var value))
        {
            return value;
        }

        string advice = name.Text == "e" ? " Write exp(1) for Euler's number."
            : Functions.ByName.ContainsKey(name.Text) ? $" The function is called as {name.Text}(...)."
            : isDeclared?.Invoke(name.Text) == true ? ""
            : Spelling.Suggest(name.Text, scope.Keys);
        throw new SpecException(Rule.UnknownName, name.Span, $"Unknown name '{name.Text}'.{advice}") { Name = name.Text };
    }

    private Value Chain(ChainSyntax chain)
    {
        var left = Bind(chain.First);
        foreach (var (symbol, operand) in chain.Rest)
        {
            var (a, b) = (left, Bind(operand));
            left = Checked(chain.Span, symbol.Text switch
            {
                "+" when a.Size == b.Size => a + b,
                "-" when a.Size == b.Size => a - b,
                "*" when a.Size == 1 => b.Map(c => a[0] * c),
                "*" when b.Size == 1 => a.Map(c => c * b[0]),
                "/" when b.Size == 1 => a.Map(c => c / b[0]),
                "^" when a.Size == 1 && b.Size == 1 => new Value(pool.Power(a[0], b[0])),
                _ => throw new SpecException(Rule.Shape, symbol.Span,
                    $"'{symbol.Text}' cannot join {a.Shape} and {b.Shape}.{(symbol.Text == "*" ? " Use dot or cross." : "")}"),
            });
        }

        return left;
    }

    private Value Component(ComponentSyntax syntax)
    {
        var vector = Bind(syntax.Vector);
        int axis = Array.IndexOf(["x", "y", "z"], syntax.Axis.Text);
        return vector.Size > 1 && axis >= 0 && axis < vector.Size
            ? new Value(vector[axis])
            : throw new SpecException(Rule.Shape, syntax.Axis.Span, $"There is no component '{syntax.Axis.Text}' in {vector.Shape}.");
    }

    private Value Call(CallSyntax call)
    {
        string name = call.Function.Text;
        if (!Functions.ByName.TryGetValue(name, out var function))
        {
            throw new SpecException(Rule.UnknownFunction, call.Function.Span, name == "log"
                ? "'log' is ambiguous. Write ln for the natural logarithm or log10 for the decimal one."
                : $"Unknown function '{name}'.{(IsDefined(name) ? " Write '*' to multiply." : Spelling.Suggest(name, Functions.ByName.Keys))}");
        }

        int count = function.Signature.Length;
        if (call.Arguments.Count != count)
        {
            throw new SpecException(Rule.Arguments, call.Span, $"{name} takes {count} argument{(count == 1 ? "" : "s")}, not {call.Arguments.Count}.");
        }

        var arguments = call.Arguments.Select(Bind).ToArray();
        for (int i = 0; i < count; i++)
        {
            string? wanted = (function.Signature[i], arguments[i].Size) switch
            {
                ('s', not 1) => "a scalar",
                ('p', not 2) => "a 2D vector",
                ('v', 1) => "a vector",
                ('v', var size) when size != arguments[0].Size => arguments[0].Shape,
                _ => null,
            };
            if (wanted is not null)
            {
                throw new SpecException(Rule.Shape, call.Arguments[i].Span, $"{name} needs {wanted} here, but this is {arguments[i].Shape}.");
            }
        }

        return function.Apply(arguments);
    }
}
