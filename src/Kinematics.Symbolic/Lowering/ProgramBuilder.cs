using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>Appends the steps of a program, and shares those that it has already.</summary>
internal sealed class ProgramBuilder
{
    private readonly Dictionary<(Operation, Instruction, Instruction?, Instruction?), Instruction> shared = [];
    private readonly Dictionary<double, Instruction> constants = [];
    private readonly List<Instruction> steps = [];

    public Instruction Append(Instruction step)
    {
        steps.Add(step);
        return step;
    }

    public Instruction Constant(double value) =>
        constants.TryGetValue(value, out var known)
            ? known
            : constants[value] = Append(new Instruction(Operation.Number) { Constant = value });

    /// <summary>A step of another program, on operands of this one.</summary>
    public Instruction Copy(Instruction step, Instruction[] operands) =>
        step.Operation == Operation.Number ? Constant(step.Constant)
        : operands.Length == 0 ? Append(step)
        : Apply(step.Operation, operands);

    public Instruction Apply(Operation operation, params Instruction[] operands)
    {
        var (a, b, c) = (
            operands[0],
            operands.Length > 1 ? operands[1] : null,
            operands.Length > 2 ? operands[2] : null
        );
        if (
            shared.TryGetValue((operation, a, b, c), out var known)
            || (
                operation is Operation.Add or Operation.Multiply && shared.TryGetValue((operation, b!, a, c), out known)
            )
        )
        {
            return known;
        }

        return shared[(operation, a, b, c)] = Append(new Instruction(operation, operands));
    }

    /// <summary>The steps that the outputs need, with those that do not vary first.</summary>
    public StraightLineProgram Finish(
        IReadOnlyList<Symbol> inputs,
        IEnumerable<(string Label, Instruction Value)> outputs
    )
    {
        var results = outputs.ToList();
        var live = new HashSet<Instruction>(results.Select(output => output.Value));
        foreach (var step in Enumerable.Reverse(steps).Where(live.Contains))
        {
            live.UnionWith(step.Operands);
        }

        return new(inputs, [.. steps.Where(live.Contains).OrderBy(step => step.Varies)], results);
    }
}
