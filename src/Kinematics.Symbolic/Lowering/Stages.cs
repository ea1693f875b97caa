using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// A program's varying steps, cut after each slow operation. One pose is a long chain of dependent steps, on which a
/// processor mostly waits. Run stage by stage over a block of poses, the chains are short enough for it to overlap.
/// </summary>
internal sealed class Stages
{
    private readonly Dictionary<Instruction, int> stageOf = [];

    /// <param name="program">The program.</param>
    /// <param name="cut">False keeps it in one stage.</param>
    /// <param name="evenly">Whether the input's sine and cosine come quickly, from those of the block's first input.</param>
    public Stages(StraightLineProgram program, bool cut, bool evenly = false)
    {
        bool IsSlow(Instruction step) => step.Operation == Operation.Root || (step.Operation is Operation.Sin or Operation.Cos && !(evenly && step.Operands[0].Symbol is not null));
        int Ready(Instruction step) => !step.Varies ? 0 : stageOf[step] + (cut && IsSlow(step) ? 1 : 0);
        var varying = program.Instructions.Where(step => step.Varies).ToList();
        varying.ForEach(step => stageOf[step] = step.Operands.Select(Ready).DefaultIfEmpty(0).Max());

        // A sign or a product that only later stages use goes with them, if what it needs is carried there anyway.
        var users = varying.SelectMany(user => user.Operands, (user, operand) => (user, operand)).ToLookup(use => use.operand, use => use.user);
        foreach (var step in Enumerable.Reverse(varying).Where(step => step.Operation is Operation.Negate or Operation.Multiply && users.Contains(step)))
        {
            int later = users[step].Min(user => stageOf[user]);
            int newlyCarried = step.Operands.Distinct().Count(operand => operand.Varies && users[operand].All(user => stageOf[user] < later));
            stageOf[step] = newlyCarried == 0 ? later : stageOf[step];
        }

        Count = stageOf.Values.DefaultIfEmpty(0).Max() + 1;
        Steps = [.. Enumerable.Range(0, Count).Select(stage => varying.FindAll(step => stageOf[step] == stage))];
        Needs =
        [
            .. Steps.Select((steps, stage) => steps.SelectMany(step => step.Operands).Concat(stage == Count - 1 ? program.Outputs.Select(o => o.Value) : [])
                .Where(operand => operand.Varies && stageOf[operand] < stage).Distinct().ToList()),
        ];
        Carried = [.. Needs.SelectMany(needs => needs).Distinct()];
    }

    public int Count { get; }

    public IReadOnlyList<List<Instruction>> Steps { get; }

    /// <summary>What each stage takes from earlier ones. The last also writes the outputs.</summary>
    public IReadOnlyList<List<Instruction>> Needs { get; }

    /// <summary>Every value that outlives its stage.</summary>
    public List<Instruction> Carried { get; }
}
