using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>Expressions to a straight-line program: shares work, folds constants, fuses multiply-adds and hoists what does not vary.</summary>
internal sealed class Lowerer
{
    private readonly Dictionary<(Operation, Instruction, Instruction?, Instruction?), Instruction> shared = [];
    private readonly Dictionary<double, Instruction> constants = [];
    private readonly List<Instruction> steps = [];

    public static StraightLineProgram Lower(IReadOnlyList<Expr> inputs, IReadOnlyList<(string Label, Expr Value)> outputs)
    {
        var lowerer = new Lowerer();
        var lowered = new Dictionary<Expr, Instruction>();
        var nodes = Expr.Walk(outputs.Select(o => o.Value));
        nodes.FirstOrDefault()?.Pool.Budget.AddToSolver(nodes.Sum(node => node.WholeExponent is { } n ? 2 * (int)Math.Log(n, 2) - 1 : 1) + outputs.Count);
        foreach (var node in nodes)
        {
            lowered[node] = node.IsConstant ? lowerer.Constant(node.Value)
                : node.Symbol is { } symbol ? lowerer.Append(new Instruction(Operation.Symbol) { Symbol = symbol, Varies = inputs.Contains(node) })
                : node.WholeExponent is { } exponent ? lowerer.Power(lowered[node[0]], exponent)
                : lowerer.Apply(node.Operation, [.. node.Operands.Select(o => lowered[o])]);
        }

        var program = new StraightLineProgram([.. inputs.Select(i => i.Symbol!)], lowerer.steps, [.. outputs.Select(o => (o.Label, lowered[o.Value]))]);
        return Prune(Fuse(Prune(program)));
    }

    private Instruction Append(Instruction step)
    {
        steps.Add(step);
        return step;
    }

    private Instruction Constant(double value) =>
        constants.TryGetValue(value, out var known) ? known : constants[value] = Append(new Instruction(Operation.Number) { Constant = value });

    private Instruction Power(Instruction x, int exponent)
    {
        if (exponent == 1)
        {
            return x;
        }

        var half = Power(x, exponent / 2);
        var square = Apply(Operation.Multiply, half, half);
        return exponent % 2 == 0 ? square : Apply(Operation.Multiply, square, x);
    }

    private Instruction Apply(Operation operation, params Instruction[] operands)
    {
        var (a, b, c) = (operands[0], operands.ElementAtOrDefault(1), operands.ElementAtOrDefault(2));
        if (operation == Operation.Divide && a.Varies && !b!.Varies)
        {
            return Apply(Operation.Multiply, a, b.Operation == Operation.Number ? Constant(1 / b.Constant) : Apply(Operation.Divide, Constant(1), b));
        }

        if (shared.TryGetValue((operation, a, b, c), out var known)
            || (operation is Operation.Add or Operation.Multiply && shared.TryGetValue((operation, b!, a, c), out known)))
        {
            return known;
        }

        return shared[(operation, a, b, c)] = Append(new Instruction(operation, operands));
    }

    // A product is fused only into its one use, and never pulled from the hoisted part back into the loop.
    private static StraightLineProgram Fuse(StraightLineProgram program)
    {
        var uses = program.Instructions.SelectMany(i => i.Operands).Concat(program.Outputs.Select(o => o.Value)).ToLookup(i => i);
        var fused = new Lowerer();
        var map = new Dictionary<Instruction, Instruction>();
        foreach (var step in program.Instructions)
        {
            bool CanFuse(int k) => step.Operation is Operation.Add or Operation.Subtract
                && step.Operands[k] is { Operation: Operation.Multiply, Varies: true } product && uses[product].Count() == 1;
            Instruction Signed(Instruction x) => step.Operation == Operation.Subtract ? fused.Apply(Operation.Negate, x) : x;

            Instruction[] x = [.. step.Operands.Select(o => map[o])];
            map[step] = x.Length == 0 ? fused.Append(step)
                : CanFuse(1) ? fused.Apply(Operation.Add, Signed(x[1].Operands[0]), x[1].Operands[1], x[0])
                : CanFuse(0) ? fused.Apply(Operation.Add, x[0].Operands[0], x[0].Operands[1], Signed(x[1]))
                : fused.Apply(step.Operation, x);
        }

        return program with { Instructions = fused.steps, Outputs = [.. program.Outputs.Select(o => (o.Label, map[o.Value]))] };
    }

    private static StraightLineProgram Prune(StraightLineProgram program)
    {
        var live = new HashSet<Instruction>(program.Outputs.Select(o => o.Value));
        foreach (var step in program.Instructions.Reverse().Where(live.Contains))
        {
            live.UnionWith(step.Operands);
        }

        return program with { Instructions = [.. program.Instructions.Where(live.Contains).OrderBy(i => i.Varies)] };
    }
}
