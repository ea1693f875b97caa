namespace Kinematics.Symbolic.Goals;

/// <summary>
/// Tells the angles among a goal's expressions, which results give in degrees. It follows the powers of angle and of
/// length through each operation, and takes a plain number in a sum for one of the other term's kind.
/// </summary>
internal sealed class GoalUnits
{
    private static readonly Unit Angle = new(1, 0);
    private static readonly Unit Distance = new(0, 1);

    private readonly Dictionary<Expr, Unit> units = [];
    private readonly MechanismModel model;

    /// <summary>What has a plain factor, which may carry any unit: 300*rate(G.y) is a force.</summary>
    private readonly HashSet<Expr> scaled = [];

    public GoalUnits(MechanismModel model)
    {
        this.model = model;
        foreach (var quantity in model.Coordinates(".").Concat(model.Measures).Where(IsCompound))
        {
            Declare(quantity.Value, quantity.Kind);
        }
    }

    public void Declare(Expr quantity, Kind kind)
    {
        units[Unsigned(quantity)] = Of(kind);
        scaled.Remove(Unsigned(quantity));
    }

    /// <summary>A rate is never an angle, and that of a distance by an angle is a distance.</summary>
    public void DeclareRate(Expr rate, Expr of)
    {
        if (Unsigned(rate).Operands.Length > 0)
        {
            units[Unsigned(rate)] = new Unit(0, Of(of).Length - Of(model.Inputs[0].Kind).Length);
            ScaleLike(Unsigned(rate), of);
        }
    }

    public void DeclareLike(Expr symbol, Expr other)
    {
        units[symbol] = Of(other);
        ScaleLike(symbol, other);
    }

    public Kind KindOf(Expr quantity) =>
        Of(quantity) == Angle ? Kind.Angle
        : Of(quantity) == Distance && !scaled.Contains(quantity) ? Kind.Offset
        : Kind.Number;

    /// <summary>The plain symbols that an expression adds to an angle, or takes a sine of.</summary>
    public IEnumerable<Expr> Radians(Expr root) =>
        PlainOperands(root, node => node.IsSineOrCosine || node.Operation == Tan || IsSumOf(Angle, node));

    /// <summary>Those that it adds to a distance.</summary>
    public IEnumerable<Expr> Distances(Expr root) => PlainOperands(root, node => IsSumOf(Distance, node));

    public bool IsPlain(Expr quantity) => Of(quantity) == default;

    /// <summary>An angle in which plain numbers count as degrees, as they do among a task's dimensions.</summary>
    public Expr InDegrees(Expr angle)
    {
        var degree = (Rational)1 / 180 * model.Pool.Pi;
        Expr AsAngle(Expr term) => IsPlain(term) ? term * degree : term;

        Dictionary<Expr, Expr> rebuilt = [];
        foreach (var node in Expr.Walk([angle]))
        {
            var operands = node.OperandsIn(rebuilt);
            rebuilt[node] = model.Pool.Rebuild(node, IsSumOf(Angle, node) ? [.. operands.Select(AsAngle)] : operands);
        }

        return AsAngle(rebuilt[angle]);
    }

    private static bool IsCompound(Measure quantity) =>
        !quantity.Value.IsConstant && Unsigned(quantity.Value).Symbol is null;

    private static Expr Unsigned(Expr quantity) => quantity.IsNegation ? quantity[0] : quantity;

    private static Unit Of(Kind kind) =>
        kind switch
        {
            Kind.Angle => Angle,
            Kind.Number => default,
            _ => Distance,
        };

    private bool IsSumOf(Unit unit, Expr node) => (node.IsSum || node.Operation is Min or Max) && Of(node) == unit;

    private IEnumerable<Expr> PlainOperands(Expr root, Func<Expr, bool> of) =>
        Expr.Walk([root])
            .Where(of)
            .SelectMany(node => node.Operands.Select(Unsigned))
            .Where(operand => operand.Symbol is not null && IsPlain(operand));

    private void ScaleLike(Expr quantity, Expr other)
    {
        if (scaled.Contains(other))
        {
            scaled.Add(quantity);
        }
    }

    // One true distance in a sum shows that the other terms are distances too.
    private bool HasPlainFactor(Expr node) =>
        node.Operation is Multiply or Divide
            ? node.Operands.Any(factor => scaled.Contains(factor) || (factor.Symbol is not null && IsPlain(factor)))
            : node.Operands.Any(scaled.Contains) && node.Operands.All(term => scaled.Contains(term) || IsPlain(term));

    private Unit Of(Expr root)
    {
        foreach (var node in Expr.Walk([root], units.ContainsKey))
        {
            units[node] = Compose(node, node.OperandsIn(units));
            if (HasPlainFactor(node))
            {
                scaled.Add(node);
            }
        }

        return units[root];
    }

    // Counting π as an angle makes one of 90 deg, and a plain number of psi * 180 / pi.
    private static Unit Compose(Expr node, Unit[] x) =>
        node.Operation switch
        {
            Operation.Symbol => Of(node.Symbol!.Kind),
            Pi or Asin or Acos or Atan or Atan2 => Angle,
            Negate or Abs => x[0],
            Add or Subtract or Min or Max => x[0] == default ? x[1] : x[0],
            Multiply => x[0].Times(x[1]),
            Divide => x[0].Times(x[1].Raised(-1)),
            Sqrt => x[0].Raised(0.5),
            Power when node[1].IsConstant => x[0].Raised(node[1].Value),
            _ => default,
        };

    /// <summary>The powers of an angle and of a length.</summary>
    private readonly record struct Unit(double Angle, double Length)
    {
        public Unit Times(Unit other) => new(Angle + other.Angle, Length + other.Length);

        public Unit Raised(double exponent) => new(Angle * exponent, Length * exponent);
    }
}
