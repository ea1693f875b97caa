namespace Kinematics.Symbolic.Algebra;

/// <summary>The exact partial derivatives of one expression with respect to every symbol, by reverse accumulation.</summary>
internal sealed class Gradient
{
    private readonly Dictionary<Expr, Expr> adjoints = [];

    public Gradient(Expr root)
    {
        adjoints[root] = root.Pool.One;
        var nodes = Expr.Walk([root]);
        nodes.Reverse();
        foreach (var node in nodes)
        {
            for (int i = 0; i < node.Operands.Length; i++)
            {
                if (!node[i].IsConstant)
                {
                    adjoints[node[i]] = this[node[i]] + Chained(this[node], node, i);
                }
            }
        }
    }

    public Expr this[Expr symbol] => adjoints.TryGetValue(symbol, out var adjoint) ? adjoint : symbol.Pool.Zero;

    // Numbers meet first, so that half a square has a derivative without factors.
    private static Expr Chained(Expr adjoint, Expr node, int operand) =>
        adjoint.IsConstant && node.WholeExponent is { } exponent
            ? adjoint * node[1] * node[0].Pow(exponent - 1)
            : adjoint * Partial(node, operand);

    private static Expr Partial(Expr node, int operand)
    {
        var (pool, a, first) = (node.Pool, node[0], operand == 0);
        var one = pool.One;
        return node.Operation switch
        {
            Operation.Add => one,
            Operation.Subtract => first ? one : -one,
            Operation.Negate => -one,
            Operation.Multiply => node[1 - operand],
            Operation.Divide => first ? one / node[1] : -node * (one / node[1]),
            Operation.Power => first ? node[1] * pool.Power(a, node[1] - one) : node * a.Call(Operation.Ln),
            Operation.Sin => a.Call(Operation.Cos),
            Operation.Cos => -a.Call(Operation.Sin),
            Operation.Tan => one + node * node,
            Operation.Asin => one / (one - a * a).Call(Operation.Sqrt),
            Operation.Acos => -one / (one - a * a).Call(Operation.Sqrt),
            Operation.Atan => one / (one + a * a),
            Operation.Atan2 => (first ? node[1] : -a) * (one / (a * a + node[1] * node[1])),
            Operation.Sqrt => pool.Number((Rational)1 / 2) / node,
            Operation.Exp => node,
            Operation.Ln => one / a,
            Operation.Log10 => one / (a * pool.Number(10).Call(Operation.Ln)),
            Operation.Sinh => a.Call(Operation.Cosh),
            Operation.Cosh => a.Call(Operation.Sinh),
            Operation.Tanh => one - node * node,
            Operation.Abs => a.Call(Operation.Sign),
            Operation.Sign => pool.Zero,
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
    }
}
