using static Kinematics.Generators.Emission.KernelVariables;

namespace Kinematics.Generators.Emission;

/// <summary>
/// A spec's programs as functions of the neutral tree. One that runs on many poses is built once for each vector width,
/// so that the JIT sees plain vector operators and has nothing to inline but the elementary functions.
/// </summary>
internal sealed class KernelBuilder(ILanguage language, Budget budget)
{
    /// <summary>A long program has this width alone, since each copy of it takes seconds to compile.</summary>
    private const int WidthOfParts = 256;

    private static readonly int[] Widths = [512, 256, 128];
    private static readonly Variable Width = new("width", new(Primitive.Width));
    private static readonly Variable Assembly = new("assembly", Integer);
    private static readonly Variable Roots = new("roots", Integer);

    private readonly KernelContext context = new(language);
    private readonly List<Function> functions = [];

    /// <summary>The first parameter of every function.</summary>
    private Variable owner = Linkage;

    private enum Loops
    {
        Scalar,
        Vector,
        Pipelined,
    }

    /// <summary>The name of a goal's stage. It ends in a word, since a width may follow.</summary>
    public static string StageName(int stage) => $"Stage{stage}Rows";

    public List<Function> Build(MotionKernels kernels)
    {
        context.Encode(kernels.AssemblySigns, Assembly);
        context.Encode(kernels.InversionSigns, Roots);

        AddBatch("Sweep", "The output in closed form.", kernels.Sweep, Loops.Pipelined, Assembly);
        AddEvenSweep(kernels.Sweep);
        AddBatch(
            "SweepGradient",
            "The output, and its exact derivatives.",
            kernels.SweepGradient,
            Loops.Pipelined,
            Assembly
        );
        AddBatch("Assemble", "Every unknown in closed form.", kernels.Assemble, Loops.Pipelined, Assembly);
        AddBatch(
            "Linearize",
            "Exact derivatives by the input and the dimensions, while the loops stay closed.",
            kernels.Linearize,
            Loops.Vector
        );
        AddBatch("Place", "The points, and their partial derivatives.", kernels.Place, Loops.Vector);

        // Where there is a closed form, Newton's method is never run on many poses.
        var corrections = kernels.Sweep is null ? Loops.Pipelined : Loops.Scalar;
        AddBatch("Correct", "Newton's step, and the distance from a singular pose.", kernels.Correct, corrections);

        AddSeries("Correct", "The same on power series, which gives velocity, acceleration and jerk.", kernels.Correct);
        AddSeries("Linearize", "The derivatives by the dimensions on power series.", kernels.Linearize);
        AddSeries("Observe", "The measures and the points.", kernels.Observe);
        AddRootFinding(kernels.Polynomials, kernels.SizeAndCentres);
        AddSingle("Terms", "The functions of the linear form.", kernels.Terms, From, Into);
        AddSeries("Terms", "The same on power series.", kernels.Terms);
        AddSingle("Coefficients", "The coefficients of the linear form.", kernels.Coefficients, Into);
        AddSingle("Invert", "The way back from the coefficients to the dimensions.", kernels.Invert, From, Into, Roots);
        return functions;
    }

    public List<Function> Build(ModuleKernels kernels)
    {
        AddRootFinding(kernels.Polynomials, kernels.SizeAndCentres);
        AddSingle("Report", "What a solution reports.", kernels.Report, From, Into);
        return functions;
    }

    public List<Function> Build(GoalKernels kernels)
    {
        owner = Given;
        context.Tabulate(kernels.Given, Given);
        foreach (var (k, stage) in kernels.Stages.Index())
        {
            if (stage.Moves)
            {
                const string purpose = "Quantities at closed poses, with their exact derivatives.";
                AddBatch(StageName(k), purpose, stage.Program, Loops.Vector);
            }
            else
            {
                AddSingle(StageName(k), "Quantities that stay put, with their exact derivatives.", stage.Program, Into);
            }
        }

        AddSingle("Observe", "The value of every quantity at one pose.", kernels.Observe, From, Into);
        return functions;
    }

    private static DataType Vector(int bits) => new(Primitive.Real, bits / BitsInLane);

    /// <summary>Calls the widest of the loops that the chosen width allows.</summary>
    private static WidthSwitch Dispatch(string name, Variable[] arguments, Expression chosen, int[] built)
    {
        Expression Widest(int bits) => new Call(name + built.First(width => width <= bits), arguments);
        var served = Widths.Where(bits => bits >= built.Min());
        return new(chosen, [.. served.Select(bits => (bits, Widest(bits)))]);
    }

    private Function Entry(string name, string purpose, StraightLineProgram program, Variable[] parameters)
    {
        // This is where the building can be cancelled.
        budget.Spend(0);
        return new(FunctionKind.Entry, name, parameters)
        {
            Comments =
            [
                purpose,
                $"  Once:          {program.Count(varying: false)}",
                $"  For each pose: {program.Count(varying: true)}",
            ],
        };
    }

    private void AddRootFinding(StraightLineProgram? polynomials, StraightLineProgram? sizeAndCentres)
    {
        AddSingle("Polynomials", "The coefficients of each group's polynomials.", polynomials, From, Into);
        AddSingle("Extent", "The size, and the centre of each variable.", sizeAndCentres, Into);
    }

    private void AddSingle(string name, string purpose, StraightLineProgram? program, params Variable[] parameters)
    {
        if (program is not null)
        {
            Add(Entry(name, purpose, program, [owner, .. parameters]), program, PoseLayout.OnePose, name);
        }
    }

    private void AddSeries(string name, string purpose, StraightLineProgram? program)
    {
        if (program is not null)
        {
            var layout = PoseLayout.Series;
            Add(Entry(name, purpose, program, [owner, layout.From, layout.Into]), program, layout, name + "Jet");
        }
    }

    /// <summary>An entry that runs a vector loop as far as it goes, and a scalar loop over the rest.</summary>
    private void AddBatch(
        string name,
        string purpose,
        StraightLineProgram? program,
        Loops loops,
        params Variable[] choices
    )
    {
        if (program is null)
        {
            return;
        }

        Variable[] parameters = [owner, From, Into, Count, .. choices];
        var scalar = new Function(FunctionKind.Loop, name + "Scalar", [.. parameters, Done]);
        var chosen = Prepare.Of(
            Length.Of(From),
            program.Inputs.Count,
            Length.Of(Into),
            program.Outputs.Count,
            Count,
            Width
        );
        bool isLong = PartsBuilder.IsLong(program);
        Statement[] body =
            loops == Loops.Scalar
                ? [chosen, new Call(scalar.Name, [.. parameters, 0])]
                :
                [
                    AlignStack.Of(),
                    Done.Declare(Dispatch(name, parameters, chosen, isLong ? [WidthOfParts] : Widths)),
                    new If(Less.Of(Done, Count), new Block(new Call(scalar.Name, scalar.Parameters))),
                ];
        functions.Add(Entry(name, purpose, program, [.. parameters, Width]) with { Body = body });
        Add(scalar, program, new(Real, IsBatch: true), scalar.Name);
        if (loops == Loops.Scalar)
        {
            return;
        }

        if (isLong)
        {
            var layout = new PoseLayout(Vector(WidthOfParts), IsBatch: true);
            Add(VectorLoop(name, parameters, WidthOfParts), program, layout, $"{name}Vector{WidthOfParts}");
        }
        else
        {
            AddVectorLoops(name, parameters, program, loops == Loops.Pipelined, evenly: false);
        }
    }

    // The runtime sweeps whatever this leaves, and all of it for a spec that has no such kernel.
    private void AddEvenSweep(StraightLineProgram? sweep)
    {
        if (sweep is null || !VectorLoopBuilder.CanSweepEvenly(sweep))
        {
            return;
        }

        const string name = "SweepEvenly";
        const string purpose = "The same for evenly spaced inputs, whose sines and cosines follow by angle sums.";
        Variable[] parameters = [owner, First, Step, Into, Assembly];
        var count = Length.Of(Into);
        var chosen = Prepare.Of(0, 0, count, 1, count, Width);
        Statement[] body = [AlignStack.Of(), new Return(Dispatch(name, parameters, chosen, Widths))];
        functions.Add(Entry(name, purpose, sweep, [.. parameters, Width]) with { Result = Integer, Body = body });
        AddVectorLoops(name, parameters, sweep, pipelined: true, evenly: true);
    }

    private static Function VectorLoop(string name, Variable[] parameters, int bits) =>
        new(FunctionKind.Loop, name + bits, parameters, Integer);

    private void AddVectorLoops(
        string name,
        Variable[] parameters,
        StraightLineProgram program,
        bool pipelined,
        bool evenly
    )
    {
        var stages = Stages.ForVectors(program, pipelined, evenly);
        foreach (int bits in Widths)
        {
            var body = new VectorLoopBuilder(stages, Vector(bits), evenly).Build(context);
            functions.Add(VectorLoop(name, parameters, bits) with { Body = body });
        }
    }

    /// <summary>
    /// Adds a function that runs a program without a pipeline: whole, or in parts whose names have this stem.
    /// </summary>
    private void Add(Function function, StraightLineProgram program, PoseLayout layout, string stem)
    {
        if (PartsBuilder.IsLong(program))
        {
            functions.AddRange(new PartsBuilder(context, program, layout).Build(function, stem));
            return;
        }

        var body = new BodyBuilder(context, new Stages(program), layout.Type);
        Statement[] once = [.. body.FixedPart()];
        Statement[] pose =
        [
            .. body.Stage(0, row => layout.Cell(layout.From, row), row => layout.Cell(layout.Into, row)),
        ];
        functions.Add(function with { Body = [.. once, .. layout.ForEachPose(pose)] });
    }
}
