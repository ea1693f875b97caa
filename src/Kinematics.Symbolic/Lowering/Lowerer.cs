using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>Expressions to a straight-line program: shares work, folds constants, fuses multiply-adds and hoists what does not vary.</summary>
internal static class Lowerer
{
    public static StraightLineProgram Lower(
        IReadOnlyList<Expr> inputs,
        IReadOnlyList<(string Label, Expr Value)> outputs
    )
    {
        var (builder, lowered) = (new ProgramBuilder(), new Dictionary<Expr, Instruction>());
        var nodes = Expr.Walk(outputs.Select(o => o.Value));
        nodes
            .FirstOrDefault()
            ?.Pool.Budget.AddToSolver(
                nodes.Sum(node => node.WholeExponent is { } n ? 2 * (int)Math.Log(n, 2) - 1 : 1) + outputs.Count
            );

        // A quotient becomes a product if its divisor is fixed, or if the reciprocal is needed anyway.
        var inverted = new HashSet<Expr>(
            nodes.Where(node => node.Operation == Operation.Divide && node[0].IsOne).Select(node => node[1])
        );
        bool IsProduct(Expr node) =>
            node.Operation == Operation.Divide
            && !node[0].IsOne
            && (lowered[node[1]].Varies ? inverted.Contains(node[1]) : lowered[node[0]].Varies);
        foreach (var node in nodes)
        {
            lowered[node] =
                node.IsConstant ? builder.Constant(node.Value)
                : node.Symbol is { } symbol
                    ? builder.Append(
                        new Instruction(Operation.Symbol) { Symbol = symbol, Varies = inputs.Contains(node) }
                    )
                : IsProduct(node)
                    ? builder.Apply(Operation.Multiply, lowered[node[0]], Reciprocal(builder, lowered[node[1]]))
                : node.WholeExponent is { } exponent ? Power(builder, lowered[node[0]], exponent)
                : builder.Apply(node.Operation, [.. node.Operands.Select(o => lowered[o])]);
        }

        return Fuse(
            Sums.Gather(
                builder.Finish([.. inputs.Select(i => i.Symbol!)], outputs.Select(o => (o.Label, lowered[o.Value])))
            )
        );
    }

    private static Instruction Reciprocal(ProgramBuilder builder, Instruction x) =>
        x.Operation == Operation.Number
            ? builder.Constant(1 / x.Constant)
            : builder.Apply(Operation.Divide, builder.Constant(1), x);

    private static Instruction Power(ProgramBuilder builder, Instruction x, int exponent)
    {
        if (exponent == 1)
        {
            return x;
        }

        var half = Power(builder, x, exponent / 2);
        var square = builder.Apply(Operation.Multiply, half, half);
        return exponent % 2 == 0 ? square : builder.Apply(Operation.Multiply, square, x);
    }

    // A product is fused if only sums use it, and never pulled from the hoisted part back into the loop.
    private static StraightLineProgram Fuse(StraightLineProgram program)
    {
        static bool IsSum(Instruction step) => step.Operation is Operation.Add or Operation.Subtract;
        var kept = new HashSet<Instruction>(
            program
                .Instructions.Where(step => !IsSum(step))
                .SelectMany(step => step.Operands)
                .Concat(program.Outputs.Select(o => o.Value))
        );
        var (fused, map) = (new ProgramBuilder(), new Dictionary<Instruction, Instruction>());
        foreach (var step in program.Instructions)
        {
            bool CanFuse(int k) =>
                IsSum(step)
                && step.Operands[k] is { Operation: Operation.Multiply, Varies: true } product
                && !kept.Contains(product);
            Instruction Signed(Instruction x) =>
                step.Operation == Operation.Subtract ? fused.Apply(Operation.Negate, x) : x;

            var x = Array.ConvertAll(step.Operands, operand => map[operand]);
            map[step] =
                CanFuse(1) ? fused.Apply(Operation.Add, Signed(x[1].Operands[0]), x[1].Operands[1], x[0])
                : CanFuse(0) ? fused.Apply(Operation.Add, x[0].Operands[0], x[0].Operands[1], Signed(x[1]))
                : fused.Copy(step, x);
        }

        return fused.Finish(program.Inputs, program.Outputs.Select(o => (o.Label, map[o.Value])));
    }
}
