using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;

namespace Kinematics.Generators.Emission;

/// <summary>Writes the body of a method that runs a program over whole vectors of poses, and returns how many poses that was.</summary>
internal sealed class VectorLoopWriter
{
    /// <summary>The vectors of evenly spaced inputs whose sines follow from one that is computed afresh.</summary>
    private const int Run = 16;

    /// <summary>Beyond this, moving values between stages costs more than their overlap gains.</summary>
    private const int MostCarried = 100;

    private readonly CodeWriter code;
    private readonly Stages stages;
    private readonly BodyWriter body;
    private readonly string type;
    private readonly int lanes;
    private readonly bool evenly;

    /// <param name="code">Where to write.</param>
    /// <param name="stages">The program, from <see cref="Plan"/>.</param>
    /// <param name="bits">The width of a vector.</param>
    /// <param name="evenly">Whether the one input is first + i * step, instead of a table.</param>
    public VectorLoopWriter(CodeWriter code, Stages stages, int bits, bool evenly = false)
    {
        (this.code, this.stages, this.evenly, type, lanes) = (code, stages, evenly, $"Vector{bits}", bits / 64);
        body = new BodyWriter(code, stages, type)
        {
            InputSinCos = evenly ? $"Turn(start, ref turns, i / {lanes} % {Run})" : null,
        };
    }

    public static Stages Plan(StraightLineProgram program, bool staged, bool evenly = false)
    {
        var halves = Stages.InHalves(program, evenly);
        return staged && new Stages(halves, cut: true) is { Carried: <= MostCarried } cut
            ? cut
            : new Stages(halves, cut: false, interleave: true);
    }

    public static bool CanSweepEvenly(StraightLineProgram? sweep) =>
        sweep is { Inputs.Count: 1 }
        && !PartsWriter.IsLong(sweep)
        && sweep.Instructions.Any(step =>
            step is { Operation: Operation.Sin or Operation.Cos, Varies: true } && step.Operands[0].Symbol is not null
        );

    public static string Column(int row, string pose = "i") =>
        row == 0 ? pose
        : row == 1 ? $"count + {pose}"
        : $"{row} * count + {pose}";

    public static string Loop(int lanes) => $"for (int i = 0; i <= count - {lanes}; i += {lanes})";

    public static string Done(int lanes) => $"count - count % {lanes}";

    public void Write(Func<Symbol, string> parameter)
    {
        if (evenly)
        {
            code.Line("int count = into.Length;");
            code.Line(
                $"ref var turns = ref Turns(step, stackalloc {type}<double>[2 * Math.Min({Run}, count / {lanes}) + 1]);"
            );
            code.Line($"({type}<double>, {type}<double>) start = default;");
        }

        body.WriteFixedPart(parameter);
        if (!evenly)
        {
            code.Line("ref double source = ref MemoryMarshal.GetReference(from);");
        }

        code.Line("ref double target = ref MemoryMarshal.GetReference(into);");
        code.Line($"uint whole = (uint)({Done(lanes)});");
        if (stages.Count == 1)
        {
            code.Block($"for (uint i = 0; i < whole; i += {lanes})", () => WriteStage(0));
        }
        else
        {
            WritePipeline();
        }

        code.Gap();
        code.Line("return (int)whole;");
    }

    private string Pose(int stage) => stage == 0 ? "i" : $"i - {stage * lanes}";

    private void WritePipeline()
    {
        code.Gap();
        code.Line(
            "// A pipeline, last stage first. Each works on the vector that the one below had in the round before."
        );
        body.DeclareCarried();
        code.Block($"for (uint i = 0; i < whole + {(stages.Count - 1) * lanes}; i += {lanes})", () =>
        {
            for (int stage = stages.Count - 1; stage >= 0; stage--)
            {
                code.Gap();
                code.Block($"if ({(stage == 0 ? "i" : $"unchecked({Pose(stage)})")} < whole)", () => WriteStage(stage));
            }
        });
    }

    private void WriteStage(int stage)
    {
        // A call in the loop would cost every round its registers, so scalar code takes over at a huge angle.
        int lag = (stages.Count - (stage == stages.Count - 1 ? 1 : 2)) * lanes;
        string handOver = lag == 0 ? "return (int)i;" : $"return Math.Max(0, (int)i - {lag});";
        if (evenly && stage == 0)
        {
            code.Block($"if (i % {Run * lanes} == 0)", () =>
            {
                code.Line($"var angle = {type}.Create(first + i * step);");
                code.Line($"if (IsHuge(angle)) {handOver}");
                code.Line("start = SinCos(Reduce(angle));");
            });
        }

        string Place(int row) => Column(row, Pose(stage)).Replace("count", "(uint)count");
        body.WriteVaryingPart(
            row =>
                evenly
                    ? $"{type}.Create(first + i * step) + {type}<double>.Indices * step"
                    : $"{type}.LoadUnsafe(ref source, {Place(row)})",
            (row, value) => $"{type}.StoreUnsafe({value}, ref target, {Place(row)});",
            stage,
            handOver
        );
    }
}
