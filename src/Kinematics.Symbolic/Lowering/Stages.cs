using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// A program's varying steps as a pipeline. One pose is a long chain of dependent steps, on which a processor mostly waits.
/// Cut into short stages that each work on another vector of poses, they keep its multipliers and its divider busy at once.
/// </summary>
internal sealed class Stages
{
    /// <summary>The longest chain within a stage, in cycles.</summary>
    private const int Depth = 48;

    private readonly Dictionary<Instruction, int> stageOf = [];
    private readonly ILookup<Instruction, Instruction> users;

    /// <param name="program">The program.</param>
    /// <param name="cut">False keeps it in one stage.</param>
    /// <param name="interleave">Whether steps go in the order in which they can start, so that independent chains lie side by side.</param>
    public Stages(StraightLineProgram program, bool cut, bool interleave = false)
    {
        Program = program;
        var varying = program.Instructions.Where(step => step.Varies && step.Operation != Operation.Negate).ToList();
        users = varying
            .SelectMany(Sources, (user, source) => (user, source))
            .ToLookup(use => use.source, use => use.user);
        var finish = new Dictionary<Instruction, int>();
        foreach (var step in varying)
        {
            var (stage, ready) = Sources(step)
                .Select(source => (stageOf[source], finish[source]))
                .DefaultIfEmpty()
                .Max();
            (stageOf[step], finish[step]) =
                cut && ready > 0 && ready + Latency(step) > Depth
                    ? (stage + 1, Latency(step))
                    : (stage, ready + Latency(step));
        }

        Count = stageOf.Values.DefaultIfEmpty().Max() + 1;
        if (cut)
        {
            Enumerable
                .Reverse(varying)
                .Where(step => Latency(step) is > 0 and <= 4 && users.Contains(step))
                .ToList()
                .ForEach(Postpone);
        }

        Steps =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(stage =>
                    varying
                        .Where(step => stageOf[step] == stage)
                        .OrderBy(step => interleave ? finish[step] - Latency(step) : 0)
                        .ToList()
                ),
        ];
    }

    public StraightLineProgram Program { get; }

    public int Count { get; }

    /// <summary>Each stage's steps. Signs are in none, since they go with whatever uses them.</summary>
    public IReadOnlyList<List<Instruction>> Steps { get; }

    /// <summary>How many values are on their way from one stage to the next.</summary>
    public int Carried => stageOf.Keys.Sum(step => LastUse(step) - stageOf[step]);

    /// <summary>The program with its sines and arctangents in halves, which can go into different stages.</summary>
    /// <param name="program">The program.</param>
    /// <param name="evenly">Whether the input's own sine and cosine come by angle sums, and so stay whole.</param>
    public static StraightLineProgram InHalves(StraightLineProgram program, bool evenly)
    {
        var (builder, map) = (new ProgramBuilder(), new Dictionary<Instruction, Instruction>());
        foreach (var step in program.Instructions)
        {
            var x = Array.ConvertAll(step.Operands, operand => map[operand]);
            map[step] = (step.Varies ? step.Operation : Operation.Symbol) switch
            {
                Operation.Sin or Operation.Cos when !evenly || x[0].Symbol is null => builder.Apply(
                    step.Operation,
                    builder.Apply(Operation.Reduce, x)
                ),
                Operation.Atan2 => builder.Apply(Operation.Unfold, builder.Apply(Operation.Fold, x)),

                // The slack's product is fused into the root.
                Operation.Root when x[1] is { Operation: Operation.Multiply, Varies: true } => builder.Apply(
                    Operation.Root,
                    [x[0], .. x[1].Operands]
                ),
                _ => builder.Copy(step, x),
            };
        }

        return builder.Finish(program.Inputs, program.Outputs.Select(output => (output.Label, map[output.Value])));
    }

    public int Of(Instruction step) => stageOf[step];

    /// <summary>The stage that writes an output. The first output comes last, since it may take the place of its input.</summary>
    public int Writing(int row) =>
        row > 0 && Unsigned(Program.Outputs[row].Value) is { Varies: true } value ? stageOf[value] : Count - 1;

    public int LastUse(Instruction step) =>
        step == Unsigned(Program.Outputs[0].Value) ? Count - 1 : users[step].Append(step).Max(user => stageOf[user]);

    private static Instruction Unsigned(Instruction step)
    {
        while (step is { Operation: Operation.Negate, Varies: true })
        {
            step = step.Operands[0];
        }

        return step;
    }

    private static IEnumerable<Instruction> Sources(Instruction step) =>
        step.Operands.Where(operand => operand.Varies).Select(Unsigned).Distinct();

    private static int Latency(Instruction step) =>
        step.Operation switch
        {
            Operation.Symbol => 0,
            Operation.Abs or Operation.Sign or Operation.IfNegative => 2,
            Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Provided => 4,
            Operation.Sin or Operation.Cos when step.Operands[0].Symbol is not null => 8,
            Operation.Divide or Operation.Reduce => 20,
            Operation.Root or Operation.Sqrt or Operation.Unfold => 30,
            _ => 46,
        };

    // A quick step waits for its first user if fewer values are then carried.
    private void Postpone(Instruction step)
    {
        int later = users[step].Min(user => stageOf[user]);
        if (Sources(step).Sum(source => Math.Max(0, later - LastUse(source))) < later - stageOf[step])
        {
            stageOf[step] = later;
        }
    }
}
