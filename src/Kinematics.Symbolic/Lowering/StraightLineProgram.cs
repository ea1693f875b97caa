namespace Kinematics.Symbolic.Lowering;

/// <summary>One step of a program. Its operands are earlier steps.</summary>
internal sealed class Instruction(Operation operation, params Instruction[] operands)
{
    public Operation Operation => operation;

    /// <summary>
    /// An addition with three operands is a fused multiply-add: the product of the first two, plus the third.
    /// </summary>
    public Instruction[] Operands => operands;

    public bool IsFused => operation == Add && operands.Length == 3;

    public bool IsSum => operation is Add or Subtract;

    /// <summary>A varying negation, which is no step of its own but goes with whatever uses it.</summary>
    public bool IsSign => operation == Negate && Varies;

    public double Constant { get; init; }

    public Symbol? Symbol { get; init; }

    /// <summary>False if the value is the same for every pose, so that it can leave the loop.</summary>
    public bool Varies { get; init; } = operands.Any(operand => operand.Varies);

    public Instruction this[int operand] => operands[operand];

    /// <summary>For each step, those of the given ones that have it among their sources.</summary>
    public static ILookup<Instruction, Instruction> Users(
        IEnumerable<Instruction> steps,
        Func<Instruction, IEnumerable<Instruction>> sources
    ) => steps.SelectMany(sources, (user, source) => (user, source)).ToLookup(use => use.source, use => use.user);
}

/// <summary>A computation without branches, in the order of execution.</summary>
/// <param name="Inputs">The symbols that differ from pose to pose. Every other symbol is a parameter.</param>
/// <param name="Instructions">The steps. Those that do not vary come first.</param>
/// <param name="Outputs">The results, each with a description.</param>
internal sealed record StraightLineProgram(
    IReadOnlyList<Symbol> Inputs,
    IReadOnlyList<Instruction> Instructions,
    IReadOnlyList<(string Label, Instruction Value)> Outputs
)
{
    public IEnumerable<Instruction> Results => Outputs.Select(output => output.Value);

    public int RowOf(Symbol input) => Inputs.TakeWhile(other => other != input).Count();

    public ILookup<Instruction, int> OutputRows() => Outputs.Indices().ToLookup(row => Outputs[row].Value);

    public ILookup<Instruction, Instruction> Users() => Instruction.Users(Instructions, step => step.Operands);

    /// <summary>
    /// The operations done for each pose, or once for all of them, such as "4 multiply, 1 sqrt". Signs are free.
    /// </summary>
    public string Count(bool varying)
    {
        string counts = Instructions
            .Where(step => step.Varies == varying && step.Operands.Length > 0 && step.Operation != Negate)
            .GroupBy(CountedAs)
            .OrderBy(group => group.Min(step => step.Operation))
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .Listed(group => $"{group.Count()} {group.Key}");
        return counts.Length == 0 ? "nothing" : counts;
    }

    private static string CountedAs(Instruction step) =>
        step.Operation switch
        {
            _ when step.IsFused => "multiply-add",
            Subtract => "add",
            Root => "sqrt",
            IfNegative => "select",
            _ => step.Operation.Word(),
        };
}
