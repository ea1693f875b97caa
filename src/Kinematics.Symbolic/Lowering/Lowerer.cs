namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// Expressions to a straight-line program: shares work, folds constants, fuses multiply-adds and hoists what does not
/// vary.
/// </summary>
internal sealed class Lowerer(IReadOnlyList<Expr> inputs, List<Expr> nodes)
{
    private readonly ProgramBuilder builder = new();
    private readonly Dictionary<Expr, Instruction> lowered = [];

    /// <summary>The expressions whose reciprocal is needed anyway.</summary>
    private readonly HashSet<Expr> inverted = [.. nodes.Where(IsReciprocal).Select(node => node[1])];

    public static StraightLineProgram Lower(IReadOnlyList<Expr> inputs, IEnumerable<(string Label, Expr Value)> rows)
    {
        var outputs = rows.ToList();
        var nodes = Expr.Walk(outputs.Select(output => output.Value));
        nodes.FirstOrDefault()?.Pool.Budget.AddToSolver(nodes.Sum(Size) + outputs.Count);

        var lowerer = new Lowerer(inputs, nodes);
        nodes.ForEach(node => lowerer.lowered[node] = lowerer.Lower(node));
        var results = outputs.Select(output => (output.Label, lowerer.lowered[output.Value]));
        return Fuse(Sums.Gather(lowerer.builder.Finish([.. inputs.Select(input => input.Symbol!)], results)));
    }

    // A whole power takes up to two products for each bit of its exponent.
    private static int Size(Expr node) => node.WholeExponent is { } exponent ? 2 * (int)Math.Log(exponent, 2) - 1 : 1;

    private static bool IsReciprocal(Expr node) => node.Operation == Divide && node[0].IsOne;

    private Instruction Lower(Expr node)
    {
        if (node.IsConstant)
        {
            return builder.Constant(node.Value);
        }

        if (node.Symbol is not null)
        {
            return builder.Append(new(node.Operation) { Symbol = node.Symbol, Varies = inputs.Contains(node) });
        }

        var x = node.OperandsIn(lowered);
        if (node.WholeExponent is { } exponent)
        {
            return WholePower(x[0], exponent);
        }

        // A quotient becomes a product if its divisor is fixed, or if the reciprocal is needed anyway.
        bool isQuotient = node.Operation == Divide && !node[0].IsOne;
        return isQuotient && (x[1].Varies ? inverted.Contains(node[1]) : x[0].Varies)
            ? builder.Apply(Multiply, x[0], Reciprocal(x[1]))
            : builder.Apply(node.Operation, x);
    }

    private Instruction Reciprocal(Instruction x) =>
        x.Operation == Number ? builder.Constant(1 / x.Constant) : builder.Apply(Divide, builder.Constant(1), x);

    private Instruction WholePower(Instruction x, int exponent)
    {
        if (exponent == 1)
        {
            return x;
        }

        var half = WholePower(x, exponent / 2);
        var square = builder.Apply(Multiply, half, half);
        return exponent % 2 == 0 ? square : builder.Apply(Multiply, square, x);
    }

    // A product is fused if only sums use it, and never pulled from the hoisted part back into the loop.
    private static StraightLineProgram Fuse(StraightLineProgram program)
    {
        var others = program.Instructions.Where(step => !step.IsSum);
        HashSet<Instruction> kept = [.. others.SelectMany(step => step.Operands), .. program.Results];
        bool IsFusable(Instruction term) => term is { Operation: Multiply, Varies: true } && !kept.Contains(term);
        return ProgramBuilder.Rewrite(program, (fused, step, x) =>
        {
            Instruction Signed(Instruction term) => step.Operation == Subtract ? fused.Apply(Negate, term) : term;
            if (!step.IsSum)
            {
                return null;
            }

            var (left, right) = (x[0], x[1]);
            return IsFusable(step[1]) ? fused.Apply(Add, Signed(right[0]), right[1], left)
                : IsFusable(step[0]) ? fused.Apply(Add, left[0], left[1], Signed(right))
                : null;
        });
    }
}
