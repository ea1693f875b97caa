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
            var x = Array.ConvertAll(step.Operands, operand => values[operand]);
            values[step] = step.Operation switch
            {
                Operation.Number => step.Constant,
                Operation.Symbol => step.Varies ? inputs[program.RowOf(step.Symbol!)] : parameter(step.Symbol!),
                _ when step.IsFused => x[0] * x[1] + x[2],
                _ => step.Operation.Apply(x),
            };
        }

        return [.. program.Results.Select(result => values[result])];
    }
}
