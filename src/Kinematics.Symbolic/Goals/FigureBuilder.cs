namespace Kinematics.Symbolic.Goals;

/// <summary>
/// Reduces a goal's functions to four kinds of figure. An optimum usually lies on a kink, where two peaks are level. So
/// every abs, min and max that can be is taken apart into smooth branches, of which a figure is the greatest.
/// </summary>
internal sealed class FigureBuilder(GoalModel goal, GoalUnits units)
{
    /// <summary>A sum of several kinks multiplies their branches, and past so many it keeps its kinks.</summary>
    private const int MostBranches = 8;

    private readonly ExprPool pool = goal.Mechanism.Model.Pool;

    public Expr Greatest(Expr quantity, Window? window = null) =>
        Add(Reduction.Greatest, Branches(quantity), window, like: quantity);

    public Expr Least(Expr quantity, Window? window) => -Greatest(-quantity, window);

    public Expr At(Expr quantity, Window place) => Add(Reduction.At, [Whole(quantity)], place, like: quantity);

    public Expr Rms(Expr quantity, Window? window) => Add(Reduction.Rms, [Whole(quantity)], window, like: quantity);

    public Expr TimeRatio(Expr quantity)
    {
        // The share of a turn from the greatest value to the least. The extremes are located as zeros of the rate.
        var fall = Add(Reduction.Fall, [Whole(quantity), Whole(goal.Rate(quantity))], window: null, like: pool.One);
        var rise = pool.One - fall;
        return (fall / rise).Call(Max, rise / fall);
    }

    /// <summary>Quantities whose greatest is the given one.</summary>
    public Branch[] Branches(Expr quantity)
    {
        Dictionary<Expr, (Expr[] Upper, Expr[] Lower)> parts = [];
        foreach (var node in Expr.Walk([quantity]))
        {
            parts[node] = (Split(node, parts, upper: true), Split(node, parts, upper: false));
        }

        return [.. parts[quantity].Upper.Select(Whole)];
    }

    /// <summary>A quantity in which each kink that stays put during the motion is a figure.</summary>
    public Branch Whole(Expr quantity)
    {
        Dictionary<Expr, Expr> rebuilt = [];
        foreach (var node in Expr.Walk([quantity]))
        {
            var same = pool.Rebuild(node, node.OperandsIn(rebuilt));
            bool isKink = same.Operation is Abs or Min or Max && !goal.Moves(same) && !goal.IsNumerical(same);
            rebuilt[node] = isKink ? OfKink(same) : same;
        }

        var whole = rebuilt[quantity];
        return whole.IsNegation ? new(whole[0], -1) : new(whole, 1);
    }

    private Expr OfKink(Expr kink)
    {
        static Branch Signed(Expr side, int sign) => side.IsNegation ? new(side[0], -sign) : new(side, sign);
        int sign = kink.Operation == Min ? -1 : 1;
        var other = kink.Operation == Abs ? -kink[0] : kink[1];
        return sign * Add(Reduction.Greatest, [Signed(kink[0], sign), Signed(other, sign)], window: null, like: kink);
    }

    /// <summary>The expressions of which a node is the greatest, or else the least.</summary>
    private Expr[] Split(Expr node, Dictionary<Expr, (Expr[] Upper, Expr[] Lower)> parts, bool upper)
    {
        Expr[] Same(int operand) => upper ? parts[node[operand]].Upper : parts[node[operand]].Lower;
        Expr[] Opposite(int operand) => upper ? parts[node[operand]].Lower : parts[node[operand]].Upper;
        IEnumerable<Expr> branches = node.Operation switch
        {
            _ when node.Operands.Length == 0 || goal.IsNumerical(node) => [node],
            Max when upper => [.. Same(0), .. Same(1)],
            Min when !upper => [.. Same(0), .. Same(1)],
            Abs when upper => [.. Same(0), .. Opposite(0).Select(a => -a)],
            Negate => Opposite(0).Select(a => -a),
            Operation.Add => Same(0).SelectMany(_ => Same(1), (a, b) => a + b),
            Subtract => Same(0).SelectMany(_ => Opposite(1), (a, b) => a - b),
            Multiply when node[0].IsNonNegative && Same(1).Length > 1 => Same(1).Select(b => node[0] * b),
            Multiply when node[1].IsNonNegative => Same(0).Select(a => a * node[1]),
            Divide when node[1].IsNonNegative => Same(0).Select(a => a / node[1]),
            _ => [node],
        };
        Expr[] distinct = [.. branches.Distinct()];
        return distinct.Length is > 1 and <= MostBranches ? distinct : [node];
    }

    private Expr Add(Reduction reduction, Branch[] branches, Window? window, Expr like)
    {
        bool IsSame(Figure known) =>
            known.Reduction == reduction && known.Window == window && known.Branches.SequenceEqual(branches);
        if (goal.Figures.Find(IsSame) is { } same)
        {
            return same.Symbol;
        }

        if (goal.Figures.Count == Limits.Figures)
        {
            throw pool.Budget.Refusal($"The goal has more than {Limits.Figures} figures of the motion.");
        }

        // The algebra knows that a length is not negative.
        bool isSize = reduction == Reduction.Rms || (reduction == Reduction.Greatest && like.Operation == Abs);
        var symbol = pool.Declare($"F{goal.Figures.Count + 1}", Role.Label, isSize ? Kind.Length : Kind.Offset);
        units.DeclareLike(symbol, like);
        goal.Figures.Add(new(symbol, reduction, branches, window));
        return symbol;
    }
}
