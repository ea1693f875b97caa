namespace Kinematics.Symbolic.Lowering;

/// <summary>Appends the steps of a program, and shares those that it has already.</summary>
internal sealed class ProgramBuilder
{
    private readonly Dictionary<(Operation, Instruction, Instruction?, Instruction?), Instruction> shared = [];
    private readonly Dictionary<double, Instruction> constants = [];
    private readonly List<Instruction> steps = [];

    /// <summary>A program with some steps replaced.</summary>
    /// <param name="program">The program.</param>
    /// <param name="replace">From a step and its new operands to what takes its place, or to null if it stays.</param>
    public static StraightLineProgram Rewrite(
        StraightLineProgram program,
        Func<ProgramBuilder, Instruction, Instruction[], Instruction?> replace
    )
    {
        var builder = new ProgramBuilder();
        Dictionary<Instruction, Instruction> copies = [];
        foreach (var step in program.Instructions)
        {
            var operands = Array.ConvertAll(step.Operands, operand => copies[operand]);
            copies[step] = replace(builder, step, operands) ?? builder.Copy(step, operands);
        }

        return builder.Finish(program.Inputs, program.Outputs.Select(output => (output.Label, copies[output.Value])));
    }

    public Instruction Append(Instruction step)
    {
        steps.Add(step);
        return step;
    }

    public Instruction Constant(double value) =>
        constants.GetOrAdd(value, () => Append(new(Operation.Number) { Constant = value }));

    /// <summary>A step of another program, on operands of this one.</summary>
    public Instruction Copy(Instruction step, Instruction[] operands) =>
        step.Operation == Operation.Number ? Constant(step.Constant)
        : operands.Length == 0 ? Append(step)
        : Apply(step.Operation, operands);

    public Instruction Apply(Operation operation, params Instruction[] operands)
    {
        var (a, b, c) = (operands[0], operands.ElementAtOrDefault(1), operands.ElementAtOrDefault(2));
        bool commutes = operation is Add or Multiply;
        return commutes && shared.TryGetValue((operation, b!, a, c), out var swapped)
            ? swapped
            : shared.GetOrAdd((operation, a, b, c), () => Append(new(operation, operands)));
    }

    /// <summary>The steps that the outputs need, with those that do not vary first.</summary>
    public StraightLineProgram Finish(
        IReadOnlyList<Symbol> inputs,
        IEnumerable<(string Label, Instruction Value)> outputs
    )
    {
        var results = outputs.ToList();
        HashSet<Instruction> live = [.. results.Select(output => output.Value)];
        foreach (var step in Enumerable.Reverse(steps).Where(live.Contains))
        {
            live.UnionWith(step.Operands);
        }

        return new(inputs, [.. steps.Where(live.Contains).OrderBy(step => step.Varies)], results);
    }
}
