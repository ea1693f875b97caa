namespace Kinematics.Symbolic.Algebra;

/// <summary>
/// The exact partial derivatives of one expression with respect to every symbol, by reverse accumulation.
/// </summary>
internal sealed class Gradient
{
    private readonly Dictionary<Expr, Expr> adjoints = [];

    public Gradient(Expr root)
    {
        adjoints[root] = root.Pool.One;
        foreach (var node in Enumerable.Reverse(Expr.Walk([root])))
        {
            foreach (int i in node.Operands.Indices().Where(i => !node[i].IsConstant))
            {
                adjoints[node[i]] = this[node[i]] + Chained(this[node], node, i);
            }
        }
    }

    public Expr this[Expr symbol] => adjoints.GetValueOrDefault(symbol) ?? symbol.Pool.Zero;

    // Numbers meet first, so that half a square has a derivative without factors.
    private static Expr Chained(Expr adjoint, Expr node, int operand) =>
        adjoint.IsConstant && node.WholeExponent is { } exponent
            ? adjoint * node[1] * node[0].Pow(exponent - 1)
            : adjoint * Partial(node, operand);

    private static Expr Partial(Expr node, int operand)
    {
        var pool = node.Pool;
        var a = node[0];
        bool first = operand == 0;
        var one = pool.One;
        return node.Operation switch
        {
            Add => one,
            Subtract => first ? one : -one,
            Negate => -one,
            Multiply => node[1 - operand],
            Divide => first ? one / node[1] : -node * (one / node[1]),
            Power => first ? node[1] * pool.Raised(a, node[1] - one) : node * a.Call(Ln),
            Sin => a.Cos(),
            Cos => -a.Sin(),
            Tan => one + node * node,
            Asin => one / (one - a * a).Sqrt(),
            Acos => -one / (one - a * a).Sqrt(),
            Atan => one / (one + a * a),
            Atan2 => (first ? node[1] : -a) * (one / (a * a + node[1] * node[1])),
            Sqrt => pool.Number((Rational)1 / 2) / node,
            Exp => node,
            Ln => one / a,
            Log10 => one / (a * pool.Number(10).Call(Ln)),
            Sinh => a.Call(Cosh),
            Cosh => a.Call(Sinh),
            Tanh => one - node * node,
            Abs => a.Call(Sign),
            Sign => pool.Zero,
            Min or Max => (one + ((node.Operation == Max) == first ? one : -one) * (a - node[1]).Call(Sign))
                / (2 * one),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
    }
}
