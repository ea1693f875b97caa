using static Kinematics.Generators.Emission.KernelVariables;

namespace Kinematics.Generators.Emission;

/// <summary>
/// The body of a function that runs a program over whole vectors of poses, and returns how many that was.
/// </summary>
/// <param name="stages">The program, from <see cref="Stages.ForVectors"/>.</param>
/// <param name="vector">The type of a value that varies.</param>
/// <param name="evenly">Whether the one input is first + i * step, instead of a table.</param>
internal sealed class VectorLoopBuilder(Stages stages, DataType vector, bool evenly)
{
    /// <summary>The vectors of evenly spaced inputs whose sines follow from one that is computed afresh.</summary>
    private const int Run = 16;

    private static readonly Variable Pose = new("i", Unsigned);
    private static readonly Variable Whole = new("whole", Unsigned);
    private static readonly Variable Source = new("source", Real.As(Shape.Pointer));
    private static readonly Variable Target = Source with { Name = "target" };

    private readonly int lanes = vector.Lanes;
    private readonly Variable turns = new("turns", vector.As(Shape.Pointer));

    /// <summary>The sine and the cosine at the start of a run.</summary>
    private readonly Variable start = new("start", vector.As(Shape.Pair));

    /// <summary>The evenly spaced input of a vector's first lane, in every lane.</summary>
    private readonly Broadcast leadingInput = new(vector, First + Pose * Step);

    /// <summary>Angle sums pay only where a sweep of one row takes the sine or the cosine of its input.</summary>
    public static bool CanSweepEvenly(StraightLineProgram sweep) =>
        sweep is { Inputs.Count: 1, Outputs.Count: 1 }
        && !PartsBuilder.IsLong(sweep)
        && sweep.Instructions.Any(step =>
            step is { Operation: Sin or Cos, Varies: true } && step[0].Symbol is not null
        );

    public Statement[] Build(KernelContext context)
    {
        var body = new BodyBuilder(context, stages, vector)
        {
            InputSinCos = evenly ? Turn.Of(start, turns, Pose / lanes % Run) : null,
            HandOver = HandOver,
        };
        Statement[] setUp = evenly
            ? [.. TabulateTurns(), .. body.FixedPart()]
            : [.. body.FixedPart(), Source.Declare(Address.Of(From))];
        return
        [
            .. setUp,
            Target.Declare(Address.Of(Into)),
            Whole.Declare(new Conversion(Unsigned, PoseLayout.InWholeVectors(lanes))),
            .. stages.Count == 1 ? [Loop(Whole, Stage(body, 0))] : Pipeline(body),
            new Gap(),
            new Return(new Conversion(Integer, Whole)),
        ];
    }

    private For Loop(Expression end, Block round) => new(Pose, 0, Less.Of(Pose, end), lanes, round);

    private Statement[] TabulateTurns()
    {
        // A sine and a cosine for each vector of a run.
        var table = new StackArray(vector, 2 * Lesser.Of(Run, Count / lanes) + 1);
        return [Count.Declare(Length.Of(Into)), turns.Declare(Turns.Of(Step, table)), new Zeroed(start)];
    }

    private Statement[] Pipeline(BodyBuilder body)
    {
        Statement[] carried = [.. body.CarriedVariables()];
        List<Statement> round = [];
        foreach (int stage in stages.Steps.Indices().Reverse())
        {
            // While the pipeline fills, a later stage's pose wraps around to one far past the end.
            var pose = stage == 0 ? Pose : Wrapping.Of(Lagged(Pose, stage));
            round.AddRange([new Gap(), new If(Less.Of(pose, Whole), Stage(body, stage))]);
        }

        return
        [
            new Gap(),
            new Comment(
                "A pipeline, last stage first. Each works on the vector that the one below had in the round before."
            ),
            .. carried,
            Loop(Whole + (stages.Count - 1) * lanes, new Block([.. round])),
        ];
    }

    private Block Stage(BodyBuilder body, int stage)
    {
        Element Cell(Variable table, int row)
        {
            var index = PoseLayout.IndexOf(row, new Conversion(Unsigned, Count), Pose);
            return new(table, Lagged(index, stage), lanes);
        }

        Expression Input(int row) => evenly ? leadingInput + new LaneIndices(vector) * Step : Cell(Source, row);
        var work = body.Stage(stage, Input, row => Cell(Target, row));
        return new([.. evenly && stage == 0 ? work.Prepend(StartRun()) : work]);
    }

    private If StartRun()
    {
        var angle = new Variable("angle", vector);
        var afresh = new Block(
            angle.Declare(leadingInput),
            new If(IsHuge.Of(angle), HandOver(0)),
            new Assignment(start, SinCos.Of(new Arithmetic(Reduce, angle)))
        );
        return new(Equal.Of(Pose % (Run * lanes), 0), afresh);
    }

    // A call in the loop would cost every round its registers, so scalar code takes over at a huge angle.
    private Return HandOver(int stage)
    {
        // The last stage runs first, so any other finds one more vector finished.
        int last = stages.Count - 1;
        int unfinished = stage == last ? last : last - 1;
        var finished = Lagged(new Conversion(Integer, Pose), unfinished);
        return new(unfinished == 0 ? finished : Greater.Of(0, finished));
    }

    private Expression Lagged(Expression pose, int vectors) => vectors == 0 ? pose : pose - vectors * lanes;
}
