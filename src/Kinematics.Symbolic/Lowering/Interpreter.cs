namespace Kinematics.Symbolic.Lowering;

/// <summary>Runs a program without compiling it.</summary>
internal static class Interpreter
{
    public static double[] Run(
        StraightLineProgram program,
        IReadOnlyList<double> inputs,
        Func<Symbol, double> parameter
    )
    {
        var values = new Dictionary<Instruction, double>(program.Instructions.Count);
        foreach (var step in program.Instructions)
        {
            double Operand(int k) => k < step.Operands.Length ? values[step[k]] : 0;
            values[step] = step.Operation switch
            {
                Operation.Number => step.Constant,
                Operation.Symbol => step.Varies ? inputs[program.RowOf(step.Symbol!)] : parameter(step.Symbol!),
                _ when step.IsFused => Operand(0) * Operand(1) + Operand(2),
                _ => step.Operation.Apply(Operand(0), Operand(1), Operand(2)),
            };
        }

        return [.. program.Results.Select(result => values[result])];
    }
}
