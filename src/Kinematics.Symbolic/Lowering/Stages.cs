namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// A program's varying steps as a pipeline. One pose is a long chain of dependent steps, on which a processor mostly
/// waits. Cut into short stages that each work on another vector of poses, they keep its multipliers and its divider
/// busy at once.
/// </summary>
internal sealed class Stages
{
    /// <summary>The longest chain within a stage, in cycles.</summary>
    private const int Depth = 48;

    /// <summary>The cycles of a sum or a product.</summary>
    private const int Quick = 4;

    /// <summary>Beyond this, moving values between stages costs more than their overlap gains.</summary>
    private const int MostCarried = 100;

    private readonly Dictionary<Instruction, int> stageOf = [];

    /// <summary>The cycle of its stage in which each step can begin.</summary>
    private readonly Dictionary<Instruction, int> startOf = [];
    private readonly ILookup<Instruction, Instruction> users;

    /// <param name="program">The program.</param>
    /// <param name="cut">False keeps it in one stage.</param>
    /// <param name="interleave">
    /// Whether steps go in the order in which they can start, so that independent chains lie side by side.
    /// </param>
    public Stages(StraightLineProgram program, bool cut = false, bool interleave = false)
    {
        Program = program;
        var varying = program.Instructions.Where(step => step.Varies && !step.IsSign).ToList();
        users = Instruction.Users(varying, Sources);
        varying.ForEach(step => Schedule(step, cut));
        Count = stageOf.Values.DefaultIfEmpty().Max() + 1;
        if (cut)
        {
            Enumerable.Reverse(varying).ToList().ForEach(Postpone);
        }

        var byStage = varying.OrderBy(step => interleave ? startOf[step] : 0).ToLookup(Of);
        Steps = [.. Enumerable.Range(0, Count).Select(stage => byStage[stage].ToList())];
    }

    public StraightLineProgram Program { get; }

    public int Count { get; }

    /// <summary>Each stage's steps. Signs are in none, since they go with whatever uses them.</summary>
    public List<List<Instruction>> Steps { get; }

    /// <summary>The stages of a vector loop.</summary>
    /// <param name="program">The program.</param>
    /// <param name="pipelined">Whether to cut it, if that pays.</param>
    /// <param name="evenly">Whether the input's own sine and cosine come by angle sums.</param>
    public static Stages ForVectors(StraightLineProgram program, bool pipelined, bool evenly)
    {
        var halves = InHalves(program, evenly);
        var pipeline = pipelined ? new Stages(halves, cut: true) : null;
        return pipeline?.stageOf.Keys.Sum(pipeline.Lifetime) <= MostCarried ? pipeline : new(halves, interleave: true);
    }

    public int Of(Instruction step) => stageOf[step];

    /// <summary>
    /// The stage that writes an output. The first output comes last, since it may take the place of its input.
    /// </summary>
    public int Writing(int row) => row > 0 && Output(row) is { Varies: true } value ? Of(value) : Count - 1;

    public int LastUse(Instruction step) => step == Output(0) ? Count - 1 : users[step].Append(step).Max(Of);

    /// <summary>How many times a value is carried from one stage to the next.</summary>
    public int Lifetime(Instruction step) => LastUse(step) - Of(step);

    /// <summary>The program with its sines and arctangents in halves, which can go into different stages.</summary>
    private static StraightLineProgram InHalves(StraightLineProgram program, bool evenly) =>
        ProgramBuilder.Rewrite(program, (halves, step, x) => step.Operation switch
            {
                _ when !step.Varies => null,
                Sin or Cos when evenly && x[0].Symbol is not null => null,
                Sin or Cos => halves.Apply(step.Operation, halves.Apply(Reduce, x)),
                Atan2 => halves.Apply(Unfold, halves.Apply(Fold, x)),

                // The slack's product is fused into the root.
                Root when x[1] is { Operation: Multiply, Varies: true } slack => halves.Apply(
                    Root,
                    x[0],
                    slack[0],
                    slack[1]
                ),
                _ => null,
            });

    private static Instruction Unsigned(Instruction step)
    {
        while (step.IsSign)
        {
            step = step[0];
        }

        return step;
    }

    private static IEnumerable<Instruction> Sources(Instruction step) =>
        step.Operands.Where(operand => operand.Varies).Select(Unsigned).Distinct();

    /// <summary>About the cycles from a step's operands to its value.</summary>
    private static int Latency(Instruction step) =>
        step.Operation switch
        {
            Operation.Symbol => 0,
            Abs or Sign or Min or Max or IfNegative => 2,
            Add or Subtract or Multiply or Provided => Quick,
            Sin or Cos when step[0].Symbol is not null => 8,
            Divide or Reduce => 20,
            Root or Sqrt or Unfold => 30,
            _ => 46,
        };

    private Instruction Output(int row) => Unsigned(Program.Outputs[row].Value);

    // A step follows the last of its sources, and opens the next stage if it would end too late in that one.
    private void Schedule(Instruction step, bool cut)
    {
        var ends = Sources(step).Select(source => (Of(source), startOf[source] + Latency(source)));
        var (stage, ready) = ends.DefaultIfEmpty().Max();
        bool isLate = cut && ready > 0 && ready + Latency(step) > Depth;
        stageOf[step] = isLate ? stage + 1 : stage;
        startOf[step] = isLate ? 0 : ready;
    }

    // A quick step waits for its first user if fewer values are then carried.
    private void Postpone(Instruction step)
    {
        if (Latency(step) is 0 or > Quick || !users.Contains(step))
        {
            return;
        }

        int later = users[step].Min(Of);
        if (Sources(step).Sum(source => Math.Max(0, later - LastUse(source))) < later - Of(step))
        {
            stageOf[step] = later;
        }
    }
}
