namespace Kinematics.Symbolic.Algebra;

/// <summary>A node of a shared expression graph. Equal expressions of one pool are the same object.</summary>
internal sealed class Expr
{
    public Expr(
        ExprPool pool,
        int id,
        Operation operation,
        Expr[] operands,
        Rational number = default,
        Symbol? symbol = null
    )
    {
        Pool = pool;
        Id = id;
        Operation = operation;
        Operands = operands;
        Number = number;
        Symbol = symbol;
        Symbols = symbol is null ? BigInteger.Zero : BigInteger.One << symbol.Index;
        Moves = symbol is { IsVariable: true };
        HasUnknown = symbol is { IsUnknown: true };
        foreach (var operand in operands)
        {
            Symbols |= operand.Symbols;
            Moves |= operand.Moves;
            HasUnknown |= operand.HasUnknown;
        }

        Value = IsConstant ? Evaluate() : double.NaN;
        IsUndefined =
            (IsConstant && (double.IsNaN(Value) || double.IsInfinity(Value)))
            || (operation == Divide && operands[1].IsZero)
            || operands.Any(operand => operand.IsUndefined);
        IsNonNegative = IsConstant ? Value >= 0 : ProveNonNegative();
    }

    public ExprPool Pool { get; }

    /// <summary>Greater than the id of every operand, so sorting by id orders the work.</summary>
    public int Id { get; }

    public Operation Operation { get; }

    public Expr[] Operands { get; }

    public Rational Number { get; }

    public Symbol? Symbol { get; }

    /// <summary>The value of a constant.</summary>
    public double Value { get; }

    /// <summary>Whether it holds an input, an output or a joint.</summary>
    public bool Moves { get; }

    public bool HasUnknown { get; }

    /// <summary>Whether it holds a constant with no finite value, or divides by zero.</summary>
    public bool IsUndefined { get; }

    /// <summary>True only where the form of the expression proves it.</summary>
    public bool IsNonNegative { get; }

    public bool IsConstant => Symbols.IsZero;

    public bool IsNumber => Operation == Operation.Number;

    public bool IsNegation => Operation == Negate;

    public bool IsSum => Operation is Add or Subtract;

    public bool IsSineOrCosine => Operation is Operation.Sin or Operation.Cos;

    /// <summary>Whether it is a symbol for a length or an offset.</summary>
    public bool IsDistance => Symbol?.Kind is Kind.Length or Kind.Offset;

    /// <summary>The name of a symbol.</summary>
    public string Name => Symbol!.Name;

    public bool IsZero => IsNumber && Number.Sign == 0;

    public bool IsOne => IsNumber && Number == 1;

    /// <summary>The exponent of a power, if it is a small whole number.</summary>
    public int? WholeExponent =>
        Operation == Power && this[1].IsNumber ? this[1].Number.AsInteger(Limits.ExpandedPower) : null;

    /// <summary>A bit for each symbol that it holds.</summary>
    private BigInteger Symbols { get; }

    public Expr this[int operand] => Operands[operand];

    public static Expr operator +(Expr a, Expr b) => a.Pool.Sum(a, b);

    public static Expr operator -(Expr a, Expr b) => a.Pool.Sum(a, -b);

    public static Expr operator -(Expr a) => a.Pool.Negation(a);

    public static Expr operator *(Expr a, Expr b) => a.Pool.Product(a, b);

    public static Expr operator *(Rational a, Expr b) => b.Pool.Number(a) * b;

    public static Expr operator /(Expr a, Expr b) => a.Pool.Quotient(a, b);

    public Expr Pow(int exponent) => Pool.Raised(this, Pool.Number(exponent));

    public Expr Call(Operation function, params Expr[] more) => Pool.Call(function, [this, .. more]);

    public Expr Sin() => Call(Operation.Sin);

    public Expr Cos() => Call(Operation.Cos);

    public Expr Sqrt() => Call(Operation.Sqrt);

    /// <summary>What a pass has made of each operand.</summary>
    public T[] OperandsIn<T>(Dictionary<Expr, T> done) => Array.ConvertAll(Operands, operand => done[operand]);

    public bool DependsOn(Expr symbol)
    {
        Pool.Budget.Spend(Budget.LookUp);
        return !(Symbols & symbol.Symbols).IsZero;
    }

    public override int GetHashCode() => Id;

    /// <summary>
    /// All nodes under the roots, operands first. It loops, because a graph can be deeper than the stack.
    /// </summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="skip">Nodes to leave out, with all that lies only under them.</param>
    public static List<Expr> Walk(IEnumerable<Expr> roots, Func<Expr, bool>? skip = null)
    {
        HashSet<Expr> seen = [];
        List<Expr> order = [];
        var path = new Stack<(Expr Node, int Next)>();
        bool Enter(Expr node) => skip?.Invoke(node) != true && seen.Add(node);
        foreach (var root in roots.Where(Enter))
        {
            path.Push((root, 0));
            while (path.Count > 0)
            {
                var (node, next) = path.Pop();
                if (next == node.Operands.Length)
                {
                    node.Pool.Budget.Spend(Budget.Visit);
                    order.Add(node);
                    continue;
                }

                path.Push((node, next + 1));
                if (Enter(node[next]))
                {
                    path.Push((node[next], 0));
                }
            }
        }

        return order;
    }

    private double Evaluate() =>
        Operation switch
        {
            Operation.Number => Number.ToDouble(),
            Pi => Math.PI,
            _ => Operation.Apply([.. Operands.Select(operand => operand.Value)]),
        };

    private bool ProveNonNegative() =>
        Operation switch
        {
            Operation.Symbol => Symbol is { Role: Role.Dimension or Role.Label, Kind: Kind.Length },
            Add or Divide or Min => this[0].IsNonNegative && this[1].IsNonNegative,
            Multiply => this[0] == this[1] || (this[0].IsNonNegative && this[1].IsNonNegative),
            Max => this[0].IsNonNegative || this[1].IsNonNegative,
            Power => this[0].IsNonNegative || WholeExponent % 2 == 0,
            Asin or Atan or Atan2 => this[0].IsNonNegative,
            Operation.Sqrt or Root or Abs or Exp or Cosh or Acos => true,
            _ => false,
        };
}
