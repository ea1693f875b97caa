using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>One step of a program. Its operands are earlier steps.</summary>
internal sealed class Instruction(Operation operation, params Instruction[] operands)
{
    public Operation Operation => operation;

    /// <summary>An addition with three operands is a fused multiply-add: the product of the first two, plus the third.</summary>
    public Instruction[] Operands => operands;

    public bool IsFused => operation == Operation.Add && operands.Length == 3;

    public double Constant { get; init; }

    public Symbol? Symbol { get; init; }

    /// <summary>False if the value is the same for every pose, so that it can leave the loop.</summary>
    public bool Varies { get; init; } = operands.Any(o => o.Varies);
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
    /// <summary>The operations done for each pose, or once for all of them, such as "4 multiply, 1 sqrt". Signs are free.</summary>
    public string Count(bool varying)
    {
        var counts = Instructions
            .Where(i => i.Varies == varying && i.Operands.Length > 0 && i.Operation != Operation.Negate)
            .GroupBy(i =>
                i.IsFused
                    ? "multiply-add"
                    : i.Operation switch
                    {
                        Operation.Subtract => "add",
                        Operation.Root => "sqrt",
                        Operation.IfNegative => "select",
                        _ => i.Operation.ToString().ToLowerInvariant(),
                    }
            )
            .OrderBy(group => group.Min(i => i.Operation))
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => $"{group.Count()} {group.Key}")
            .ToList();
        return counts.Count == 0 ? "nothing" : string.Join(", ", counts);
    }
}
