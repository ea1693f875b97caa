namespace Kinematics.Symbolic.Model;

/// <summary>Resolves the names of an expression and checks its shapes.</summary>
internal sealed class ExpressionBinder(ExprPool pool)
{
    private readonly Dictionary<string, Value> scope = new() { ["pi"] = pool.Pi };

    /// <summary>Names that are no slips of the pen even while they are not defined.</summary>
    public HashSet<string> Declared { get; } = [];

    public HashSet<string> Used { get; } = [];

    public bool SawDegrees { get; set; }

    public IReadOnlyDictionary<string, Value> Scope => scope;

    /// <summary>The numbers that stand for symbols, as those of a goal do.</summary>
    public Dictionary<SourceSpan, Expr> Lifted { get; } = [];

    /// <summary>Functions beside those of specs. Each is made for the call in hand.</summary>
    public Dictionary<string, Func<CallSyntax, SpecFunction>> OwnFunctions { get; } = [];

    /// <summary>The most nodes that the pool may hold.</summary>
    public int MostOperations { get; init; } = Limits.Operations;

    private IEnumerable<string> FunctionNames => Functions.ByName.Keys.Concat(OwnFunctions.Keys);

    /// <summary>Whether an angle that was just bound is more than a turn, and had no degree mark.</summary>
    public bool LooksLikeDegrees(double angle) => !SawDegrees && Math.Abs(angle) > 2 * Math.PI;

    public void Define(string name, Value value) => scope[name] = value;

    public bool IsDefined(string name) => scope.ContainsKey(name);

    public Expr Scalar(ExpressionSyntax syntax) => RequireScalar(syntax, Bind(syntax))[0];

    /// <summary>Operands first, from the left. It loops, because the stack of the host's thread may be small.</summary>
    public Value Bind(ExpressionSyntax root)
    {
        var path = new Stack<(ExpressionSyntax Node, List<Value> Operands)>([(root, [])]);
        while (true)
        {
            var (node, operands) = path.Peek();
            if (Operand(node, operands.Count) is { } next)
            {
                path.Push((next, []));
                continue;
            }

            var value = Checked(node.Span, Combine(node, operands));
            path.Pop();
            if (path.Count == 0)
            {
                return value;
            }

            // A chain keeps its running result, so that its faults come in the order of the text.
            var (parent, earlier) = path.Peek();
            if (parent is ChainSyntax chain && earlier.Count > 0)
            {
                value = Checked(chain.Span, Join(earlier.Last(), chain.Rest[earlier.Count - 1].Operator, value));
            }

            earlier.Add(parent is VectorSyntax ? RequireScalar(node, value) : value);
        }
    }

    private static Value RequireScalar(ExpressionSyntax syntax, Value value) =>
        value.Size == 1 ? value : throw Rule.Shape.At(syntax.Span, $"Expected a scalar, but this is {value.Shape}.");

    /// <summary>Null past the last one.</summary>
    private ExpressionSyntax? Operand(ExpressionSyntax syntax, int index) =>
        syntax switch
        {
            NegationSyntax negation when index == 0 => negation.Operand,
            ComponentSyntax component when index == 0 => component.Vector,
            ChainSyntax chain when index == 0 => chain.First,
            ChainSyntax chain when index <= chain.Rest.Count => chain.Rest[index - 1].Operand,
            CallSyntax call when index < Callee(call).Signature.Length => call.Arguments[index],
            VectorSyntax { Components.Count: > 3 } => throw Rule.Shape.At(
                syntax.Span,
                "A vector has two or three components."
            ),
            VectorSyntax vector when index < vector.Components.Count => vector.Components[index],
            _ => null,
        };

    private Value Combine(ExpressionSyntax syntax, List<Value> operands) =>
        syntax switch
        {
            NumberSyntax number => Lifted.GetValueOrDefault(number.Span) ?? Number(number),
            NameSyntax name => Lookup(name.Name),
            NegationSyntax => operands[0].Map(c => -c),
            ChainSyntax => operands.Last(),
            CallSyntax call => Call(call, [.. operands]),
            ComponentSyntax component => Component(component, operands[0]),
            _ => new Value([.. operands.Select(component => component[0])]),
        };

    private Value Checked(SourceSpan span, Value value)
    {
        if (pool.Count > MostOperations)
        {
            throw Rule.TooLarge.At(span, $"There are more than {MostOperations} operations.");
        }

        bool undefined = value.Components.Any(c => c.IsUndefined);
        return undefined ? throw Rule.Undefined.At(span, "This has no finite value.") : value;
    }

    private Expr Number(NumberSyntax syntax)
    {
        var number = Rational.Parse(syntax.Number.Text)
            ?? throw Rule.Undefined.At(syntax.Span, "The number is out of range.");
        pool.Budget.Spend(number.Cost);
        SawDegrees |= syntax.Degrees;
        return syntax.Degrees ? number / 180 * pool.Pi : pool.Number(number);
    }

    private Value Lookup(Token name)
    {
        Used.Add(name.Text);
        if (scope.TryGetValue(name.Text, out var value))
        {
            return value;
        }

        string advice = name.Text switch
        {
            "e" => " Write exp(1) for Euler's number.",
            "deg" => " It follows a number without a '*', as in 30 deg.",
            _ when FunctionNames.Contains(name.Text) => $" The function is called as {name.Text}(...).",
            _ when Declared.Contains(name.Text) => "",

            // The angles phi and psi are one letter from pi, and never a slip for it.
            _ => Spelling.Suggest(name.Text, scope.Keys.Where(known => known != "pi" || name.Text.Length == 2)),
        };
        throw SpecException.Unresolved(name, $"Unknown name '{name.Text}'.{advice}");
    }

    private Value Join(Value a, Token symbol, Value b) =>
        symbol.Text switch
        {
            "+" when a.Size == b.Size => a + b,
            "-" when a.Size == b.Size => a - b,
            "*" when a.Size == 1 => b.Map(c => a[0] * c),
            "*" when b.Size == 1 => a.Map(c => c * b[0]),
            "/" when b.Size == 1 => a.Map(c => c / b[0]),
            "^" when a.Size == 1 && b.Size == 1 => pool.Raised(a[0], b[0]),
            _ => throw Rule.Shape.At(
                symbol.Span,
                $"'{symbol.Text}' cannot join {a.Shape} and {b.Shape}."
                    + (symbol.Text == "*" ? " Use dot or cross." : "")
            ),
        };

    private static Value Component(ComponentSyntax syntax, Value vector)
    {
        int axis = Array.IndexOf(Value.Axes, syntax.Axis.Text);
        return vector.Size > 1 && axis >= 0 && axis < vector.Size
            ? vector[axis]
            : throw Rule.Shape.At(syntax.Axis.Span, $"There is no component '{syntax.Axis.Text}' in {vector.Shape}.");
    }

    private SpecFunction Callee(CallSyntax call)
    {
        string name = call.Function.Text;
        if (OwnFunctions.TryGetValue(name, out var own))
        {
            return own(call);
        }

        if (!Functions.ByName.TryGetValue(name, out var function))
        {
            throw Rule.UnknownFunction.At(call.Function.Span, UnknownFunction(name));
        }

        // These take any number of values. Of one, a goal most likely wants the extreme over the motion.
        bool isExtreme = name is "min" or "max";
        if (isExtreme && call.Arguments.Count > 2)
        {
            Value Fold(Value[] values) => values.Aggregate((a, b) => function.Apply([a, b]));
            return new(new string('s', call.Arguments.Count), Fold);
        }

        string figure = name == "min" ? "least" : "greatest";
        string advice = isExtreme && OwnFunctions.ContainsKey(figure) ? $" Over the motion, write {figure}(...)." : "";
        int count = function.Signature.Length;
        return call.Arguments.Count == count
            ? function
            : throw Rule.Arguments.At(
                call.Span,
                $"{name} takes {Plural.Of(count, "argument")}, not {call.Arguments.Count}.{advice}"
            );
    }

    private string UnknownFunction(string name)
    {
        if (IsDefined(name))
        {
            return $"Unknown function '{name}'. Write '*' to multiply.";
        }

        if (Functions.Ambiguous.TryGetValue(name, out string? choice))
        {
            return $"'{name}' is ambiguous. {choice}";
        }

        string? call = Array.Find([$"{name}(u)", $"{name}(u, v)"], Functions.Equivalents.ContainsKey);
        string guess = Spelling.Suggest(name, FunctionNames);
        string own = guess.Length == 0 && OwnFunctions.Count > 0 ? $" A goal adds {OwnFunctions.Keys.Listed()}." : "";
        return call is null
            ? $"Unknown function '{name}'.{guess}{own}"
            : $"Unknown function '{name}'. For {call}, write {Functions.Equivalents[call]}.";
    }

    private Value Call(CallSyntax call, Value[] arguments)
    {
        var function = Callee(call);
        for (int i = 0; i < arguments.Length; i++)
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
                throw Rule.Shape.At(
                    call.Arguments[i].Span,
                    $"{call.Function.Text} needs {wanted} here, but this is {arguments[i].Shape}."
                );
            }
        }

        return function.Apply(arguments);
    }
}
