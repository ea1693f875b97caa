namespace Kinematics.Symbolic.Derivation.Extents;

/// <summary>
/// An expression as a constant plus multiples of what varies, with its brackets multiplied out. Two positions that
/// are subtracted meet in its constant, so that does not depend on the origin.
/// </summary>
internal sealed class LinearSum
{
    private readonly Func<Expr, bool> varies;
    private readonly Dictionary<Expr, Expr> weights = [];

    public LinearSum(Expr root, Func<Expr, bool> varies)
    {
        this.varies = varies;
        Root = root;
        Constant = root.Pool.Zero;
        Accumulate(root, root.Pool.One);

        // From the root down, so that a shared bracket has its whole weight before it is opened.
        foreach (var node in Enumerable.Reverse(Expr.Walk([root], skip: node => !IsLinear(node))))
        {
            Open(node, weights[node]);
        }

        var terms = weights.Where(term => !IsLinear(term.Key) && !term.Value.IsZero);
        Terms = [.. terms.OrderBy(term => term.Key.Id).Select(term => (term.Key, term.Value))];
    }

    public Expr Root { get; }

    public Expr Constant { get; private set; }

    /// <summary>Each is a symbol, a function, a power, or a product or quotient of things that vary.</summary>
    public IReadOnlyList<(Expr Node, Expr Coefficient)> Terms { get; }

    /// <summary>The sum at a root, and those in the operands of its terms and so on, innermost first.</summary>
    public static List<LinearSum> Within(Expr root, Func<Expr, bool> varies)
    {
        Dictionary<Expr, LinearSum> sums = [];
        var pending = new Stack<Expr>([root]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (!sums.ContainsKey(next))
            {
                sums[next] = new(next, varies);
                sums[next].Terms.SelectMany(term => term.Node.Operands).ToList().ForEach(pending.Push);
            }
        }

        return [.. sums.Values.OrderBy(sum => sum.Root.Id)];
    }

    private bool IsLinear(Expr node) =>
        varies(node)
        && node.Operation switch
        {
            Add or Subtract or Negate => true,
            Multiply => !varies(node[0]) || !varies(node[1]),
            Divide => !varies(node[1]),
            _ => false,
        };

    private void Open(Expr node, Expr weight)
    {
        switch (node.Operation)
        {
            case Negate:
                Accumulate(node[0], -weight);
                break;
            case Multiply when varies(node[0]):
                Accumulate(node[0], weight * node[1]);
                break;
            case Multiply:
                Accumulate(node[1], weight * node[0]);
                break;
            case Divide:
                Accumulate(node[0], weight / node[1]);
                break;
            default:
                Accumulate(node[0], weight);
                Accumulate(node[1], node.Operation == Add ? weight : -weight);
                break;
        }
    }

    private void Accumulate(Expr node, Expr weight)
    {
        if (varies(node))
        {
            weights[node] = weights.TryGetValue(node, out var earlier) ? earlier + weight : weight;
        }
        else
        {
            Constant += weight * node;
        }
    }
}
