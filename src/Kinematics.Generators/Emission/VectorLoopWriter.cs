using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;

namespace Kinematics.Generators.Emission;

/// <summary>Writes the body of a method that runs a program over whole vectors of poses, and returns how many poses that was.</summary>
internal sealed class VectorLoopWriter
{
    /// <summary>The vectors that go through one stage before the next begins.</summary>
    private const int Block = 16;

    /// <summary>Each value that outlives its stage takes up to a kilobyte of the stack.</summary>
    private const int MostCarried = 100;

    private readonly CodeWriter code;
    private readonly Stages stages;
    private readonly BodyWriter body;
    private readonly string type;
    private readonly int lanes;
    private readonly bool evenly;
    private readonly string? lastAngle;

    /// <param name="code">Where to write.</param>
    /// <param name="program">The program.</param>
    /// <param name="bits">The width of a vector.</param>
    /// <param name="staged">Whether to cut the program into stages.</param>
    /// <param name="evenly">Whether the one input is first + i * step, instead of a table.</param>
    public VectorLoopWriter(CodeWriter code, StraightLineProgram program, int bits, bool staged, bool evenly = false)
    {
        (this.code, this.evenly, type, lanes) = (code, evenly, $"Vector{bits}", bits / 64);

        // An arctangent that only gives the first output is the longest chain of all, so it is cut in two as well.
        if (staged && program.Outputs[0] is { Value.Operation: Operation.Atan2 } angle
            && program.Instructions.SelectMany(step => step.Operands).Concat(program.Outputs.Skip(1).Select(output => output.Value)).All(used => used != angle.Value))
        {
            (lastAngle, program) = (angle.Label, new(program.Inputs, [.. program.Instructions.Where(step => step != angle.Value)],
                [("y", angle.Value.Operands[0]), ("x", angle.Value.Operands[1]), .. program.Outputs.Skip(1)]));
        }

        stages = new Stages(program, staged, evenly) is { Carried.Count: <= MostCarried } cut ? cut : new Stages(program, cut: false);
        body = new BodyWriter(code, program, type, stages) { InputSinCos = evenly ? "Turn(start, Unsafe.Add(ref turns, 2 * j), Unsafe.Add(ref turns, 2 * j + 1))" : null };
    }

    private int Slots => Math.Max(stages.Carried.Count, lastAngle is null ? 0 : 2);

    public static bool CanSweepEvenly(StraightLineProgram? sweep) => sweep is { Inputs.Count: 1 } && !PartsWriter.IsLong(sweep)
        && sweep.Instructions.Any(step => step is { Operation: Operation.Sin or Operation.Cos, Varies: true } && step.Operands[0].Symbol is not null);

    public static string Column(int row) => row == 0 ? "i" : row == 1 ? "count + i" : $"{row} * count + i";

    public static string Loop(int lanes) => $"for (int i = 0; i <= count - {lanes}; i += {lanes})";

    public static string Done(int lanes) => $"count - count % {lanes}";

    public void Write(Func<Symbol, string> parameter)
    {
        body.WriteFixedPart(parameter);
        code.Line(evenly ? "int count = into.Length;" : "ref double source = ref MemoryMarshal.GetReference(from);");
        code.Line("ref double target = ref MemoryMarshal.GetReference(into);");
        if (stages.Count == 1 && !evenly && lastAngle is null)
        {
            code.Block(Loop(lanes), () => WriteStage(0));
        }
        else
        {
            WriteBlocks();
        }

        code.Gap();
        code.Line($"return {Done(lanes)};");
    }

    private static string Bracketed(int row) => row == 0 ? "i" : $"({Column(row)})";

    private void WriteBlocks()
    {
        string vectors = $"Math.Min({Block}, count / {lanes})";
        string Scratch(string name, int each) => $"ref var {name} = ref Rows.Aligned(stackalloc {type}<double>[{each} * {vectors} + 1]);";
        code.Gap();
        code.Line("// In stages over a block of vectors, so that the processor can overlap their slow steps.");
        code.Line(Scratch("carried", Slots));
        if (evenly)
        {
            code.Line(Scratch("turns", 2));
            code.Line($"Turns(step, ref turns, {vectors});");
        }

        code.Block($"for (int done = 0, block; (block = Math.Min({Block}, (count - done) / {lanes})) > 0; done += {lanes} * block)", () =>
        {
            if (evenly)
            {
                code.Line($"var start = SinCos({type}.Create(first + done * step));");
            }

            for (int stage = 0, last = stages.Count - (lastAngle is null ? 1 : 0); stage <= last; stage++)
            {
                bool touchesTables = stage == 0 || stage >= stages.Count - 1;
                code.Gap();
                code.Block(touchesTables ? $"for (int j = 0, i = done; j < block; j++, i += {lanes})" : "for (int j = 0; j < block; j++)", () =>
                {
                    code.Line($"ref var carry = ref Unsafe.Add(ref carried, {Slots} * j);");
                    if (stage < stages.Count)
                    {
                        WriteStage(stage);
                        return;
                    }

                    code.Line($"{Store(0, "Unfold(carry, Unsafe.Add(ref carry, 1))")} // {lastAngle}");
                });
            }
        });
    }

    private string Store(int row, string value) => $"{type}.StoreUnsafe({value}, ref target, (uint){Bracketed(row)});";

    private void WriteStage(int stage) => body.WriteVaryingPart(
        row => evenly ? $"{type}.Create(first + i * step) + {type}<double>.Indices * step" : $"{type}.LoadUnsafe(ref source, (uint){Bracketed(row)})",
        (row, value) => lastAngle is null ? Store(row, value) : row > 1 ? Store(row - 1, value) : row == 0 ? $"var rise = {value};" : $"(carry, Unsafe.Add(ref carry, 1)) = Fold(rise, {value});",
        stage,
        slot => $"Unsafe.Add(ref carry, {slot})");
}
