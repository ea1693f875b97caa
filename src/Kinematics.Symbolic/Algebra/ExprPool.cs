namespace Kinematics.Symbolic.Algebra;

/// <summary>
/// Builds hash-consed expressions. It folds numbers and lifts minus signs outwards, and otherwise keeps the author's
/// factoring, which is usually cheaper and more accurate than an expansion.
/// </summary>
internal sealed class ExprPool
{
    private readonly Dictionary<(Operation, int?, int?, int?), Expr> nodes = [];
    private readonly Dictionary<Rational, Expr> numbers = [];
    private readonly HashSet<string> names = [];
    private int symbols;

    public ExprPool(CancellationToken cancellation = default)
    {
        Budget = new Budget(cancellation);
        Zero = Number(0);
        One = Number(1);
        Pi = Node(Operation.Pi);
    }

    public Budget Budget { get; }

    public Expr Zero { get; }

    public Expr One { get; }

    public Expr Pi { get; }

    public int Count { get; private set; }

    public Expr Declare(string name, Role role, Kind kind)
    {
        if (role is Role.Sign or Role.Label)
        {
            while (names.Contains(name))
            {
                name += "_";
            }
        }
        else
        {
            names.Add(name);
        }

        return new(this, Count++, Operation.Symbol, [], symbol: new Symbol(name, role, kind, symbols++));
    }

    /// <summary>A symbol for a derived quantity, renamed if the spec uses the name.</summary>
    public Expr Label(string name) => Declare(name, Role.Label, Kind.Number);

    /// <summary>The same for the choice between two roots.</summary>
    public Expr RootSign(string name) => Declare(name, Role.Sign, Kind.Number);

    public Expr Number(Rational value)
    {
        if (value.Sign < 0)
        {
            return Node(Negate, Number(-value));
        }

        Budget.Spend(2 + value.Cost);
        return numbers.GetOrAdd(value, () => new(this, Count++, Operation.Number, [], value));
    }

    public Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, Sum);

    public Expr Negation(Expr a) =>
        a.IsZero ? a
        : a.IsNegation ? a[0]
        : Node(Negate, a);

    public Expr Sum(Expr a, Expr b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (Fold(a, b, (x, y) => x + y) is { } sum)
        {
            return sum;
        }

        return b.IsNegation ? Difference(a, b[0])
            : a.IsNegation ? Difference(b, a[0])
            : Node(Add, a, b);
    }

    public Expr Product(Expr a, Expr b)
    {
        if (a.IsNegation || b.IsNegation)
        {
            return a.IsNegation ? -(a[0] * b) : -(a * b[0]);
        }

        if (b.IsNumber && !a.IsNumber)
        {
            (a, b) = (b, a);
        }

        return a.IsZero || b.IsZero ? Zero
            : a.IsOne ? b
            : a == b && !a.IsNumber ? a.Pow(2)
            : Fold(a, b, (x, y) => x * y) ?? Node(Multiply, a, b);
    }

    public Expr Quotient(Expr a, Expr b)
    {
        if (a.IsNegation || b.IsNegation)
        {
            return a.IsNegation ? -(a[0] / b) : -(a / b[0]);
        }

        return b.IsZero ? Node(Divide, a, b)
            : a.IsZero || b.IsOne ? a
            : Fold(a, b, (x, y) => x / y) ?? Node(Divide, a, b);
    }

    public Expr Raised(Expr a, Expr exponent)
    {
        var exact = Exact(exponent);
        if (exact?.AsInteger(Limits.ExpandedPower) is not { } whole)
        {
            return exact == (Rational)1 / 2 ? a.Sqrt() : Node(Power, a, exponent);
        }

        return whole switch
        {
            0 => One,
            1 => a,
            < 0 => One / a.Pow(-whole),
            _ when a.IsNegation => whole % 2 == 0 ? a[0].Pow(whole) : -a[0].Pow(whole),
            _ when ExactPower(a, whole) is { IsHuge: false } power => Number(power),
            2 when a.Operation == Sqrt && a[0].IsNonNegative => a[0],
            _ => Node(Power, a, exponent),
        };
    }

    public Expr Call(Operation function, Expr[] arguments)
    {
        var a = arguments[0];
        return function switch
        {
            Sin or Tan or Sqrt when a.IsZero => Zero,
            Cos when a.IsZero => One,
            Sqrt when a.IsOne => One,
            Sqrt when a.WholeExponent == 2 => a[0].Call(Abs),
            Sin or Tan when a.IsNegation => -a[0].Call(function),
            Cos or Abs when a.IsNegation => a[0].Call(function),
            Abs when a.IsNonNegative => a,
            _ => Node(function, arguments),
        };
    }

    /// <summary>The same operation on other operands.</summary>
    public Expr Rebuild(Expr node, Expr[] operands) =>
        node.Operation switch
        {
            _ when operands.Length == 0 => node,
            Add => operands[0] + operands[1],
            Subtract => operands[0] - operands[1],
            Multiply => operands[0] * operands[1],
            Divide => operands[0] / operands[1],
            Negate => -operands[0],
            Power => Raised(operands[0], operands[1]),
            _ => Call(node.Operation, operands),
        };

    /// <summary>Replaces whole subexpressions. The replacements are not searched again.</summary>
    public Expr Substitute(Expr root, IReadOnlyDictionary<Expr, Expr> replacements)
    {
        Dictionary<Expr, Expr> rebuilt = [];
        foreach (var node in Expr.Walk([root]))
        {
            rebuilt[node] = replacements.GetValueOrDefault(node) ?? Rebuild(node, node.OperandsIn(rebuilt));
        }

        return rebuilt[root];
    }

    private static Rational? Exact(Expr a) =>
        a.IsNumber ? a.Number
        : a.IsNegation && a[0].IsNumber ? -a[0].Number
        : (Rational?)null;

    private static Rational? ExactPower(Expr a, int exponent) =>
        a.IsNumber && a.Number.Bits * exponent <= Limits.ExactBits ? a.Number.Pow(exponent) : (Rational?)null;

    private Expr Difference(Expr a, Expr b) =>
        a == b ? Zero
        : a.Operation == Add && a[0] == b ? a[1]
        : b.Operation == Add && b[0] == a ? -b[1]
        : a.IsNegation ? -Node(Add, a[0], b)
        : Node(Subtract, a, b);

    private Expr? Fold(Expr a, Expr b, Func<Rational, Rational, Rational> combine)
    {
        if (Exact(a) is not { } x || Exact(b) is not { } y)
        {
            return null;
        }

        Budget.Spend(2 * (x.Cost + y.Cost));
        return combine(x, y) is { IsHuge: false } result ? Number(result) : null;
    }

    private Expr Node(Operation operation, params Expr[] operands)
    {
        int? IdOf(int i) => i < operands.Length ? operands[i].Id : null;
        var key = (operation, IdOf(0), IdOf(1), IdOf(2));
        Budget.Spend(Budget.Visit);
        if (!nodes.TryGetValue(key, out var node))
        {
            Budget.Spend(Budget.NewNode);
            nodes[key] = node = new Expr(this, Count++, operation, operands);
        }

        return node;
    }
}
