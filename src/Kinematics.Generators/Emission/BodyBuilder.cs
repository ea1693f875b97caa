namespace Kinematics.Generators.Emission;

/// <summary>
/// A program's steps as statements. A value that is used once stays inside the expression that uses it.
/// </summary>
/// <param name="context">The spec's signs, and the language.</param>
/// <param name="stages">The program.</param>
/// <param name="type">The type of a value that varies.</param>
internal sealed class BodyBuilder(KernelContext context, Stages stages, DataType type)
{
    /// <summary>In columns. A longer expression reads better under a name.</summary>
    private const int LongestInline = 48;

    private readonly StraightLineProgram program = stages.Program;
    private readonly ILookup<Instruction, Instruction> users = stages.Program.Users();
    private readonly ILookup<Instruction, int> rows = stages.Program.OutputRows();
    private readonly NameScope locals = context.NewScope();
    private readonly Dictionary<Instruction, Expression> values = [];
    private readonly Dictionary<Instruction, Expression> broadcasts = [];
    private readonly Dictionary<Instruction, string> angleNumbers = [];

    /// <summary>For a value that outlives its stage, the variable in which each later stage finds it.</summary>
    private readonly Dictionary<Instruction, Variable[]> carried = [];
    private int temporaries;
    private int stage;

    /// <summary>The sine and the cosine of the input, if there is a quicker way to them than SinCos.</summary>
    public Expression? InputSinCos { get; init; }

    /// <summary>What a vector loop does in each stage at an angle that is too large to reduce.</summary>
    public Func<int, Statement>? HandOver { get; init; }

    /// <summary>A step's operation on the given operands.</summary>
    public static Expression Compose(Instruction step, Expression[] operands) =>
        step.IsFused ? Fma.Of(operands) : new Arithmetic(step.Operation, operands);

    /// <summary>What depends only on the dimensions, in scalars, and the vectors that the loop needs of it.</summary>
    public IEnumerable<Statement> FixedPart()
    {
        var steps = SymbolsFirst(program.Instructions.Where(step => !step.Varies));
        foreach (var statement in steps.SelectMany(step => Compute(step, context.Read)))
        {
            yield return statement;
        }

        foreach (var step in steps.Where(step => type.IsVector && LeavesFixedPart(step)))
        {
            broadcasts[step] = new Broadcast(type, values[step]);
            if (values[step] is Variable scalar)
            {
                var vector = new Variable(locals.Claim(scalar.Name + "V"), type);
                yield return vector.Declare(broadcasts[step]);
                broadcasts[step] = vector;
            }
        }

        yield return new Gap();
    }

    /// <summary>Declares the variables that take values from one stage to the next.</summary>
    public IEnumerable<Statement> CarriedVariables()
    {
        foreach (var steps in stages.Steps)
        {
            var leaving = steps.FindAll(step => stages.Lifetime(step) > 0);
            foreach (var step in leaving)
            {
                string name = NameFor(step);
                Variable Copy(int age) => Local(step, age == 0 ? name : $"{name}_{age}");
                carried[step] = [.. Enumerable.Range(0, stages.Lifetime(step)).Select(Copy)];
            }

            foreach (var alike in leaving.SelectMany(step => carried[step]).GroupBy(copy => copy.Type))
            {
                yield return new Zeroed([.. alike]);
            }
        }
    }

    /// <summary>
    /// One stage's work on a pose. Inputs are read first and outputs written last, so both may share a table.
    /// </summary>
    /// <param name="number">The stage.</param>
    /// <param name="input">The value in a row of the inputs.</param>
    /// <param name="output">The place of a row of the outputs.</param>
    public IEnumerable<Statement> Stage(int number, Func<int, Expression> input, Func<int, Expression> output)
    {
        stage = number;
        Expression Read(Symbol symbol) => input(program.RowOf(symbol));
        foreach (var statement in SymbolsFirst(stages.Steps[stage]).SelectMany(step => Compute(step, Read)))
        {
            yield return statement;
        }

        var earlier = stages.Steps.Take(stage).SelectMany(steps => steps);
        foreach (var step in earlier.Where(step => stages.LastUse(step) > stage))
        {
            yield return new Assignment(carried[step][stage - stages.Of(step)], Use(step));
        }

        if (stages.Count == 1)
        {
            yield return new Gap();
        }

        foreach (int row in program.Outputs.Indices().Where(row => stages.Writing(row) == stage))
        {
            var (label, value) = program.Outputs[row];
            yield return new Labelled(new Assignment(output(row), Use(value)), label);
        }
    }

    private static List<Instruction> SymbolsFirst(IEnumerable<Instruction> steps) =>
        [.. steps.OrderBy(step => step.Symbol?.Index ?? int.MaxValue)];

    private bool LeavesFixedPart(Instruction step) =>
        !step.Varies && (rows.Contains(step) || users[step].Any(user => user.Varies));

    // A sign is written again at each of its uses.
    private int Uses(Instruction step) => rows[step].Count() + users[step].Sum(user => user.IsSign ? Uses(user) : 1);

    /// <summary>A step's value as the current stage sees it.</summary>
    private Expression Use(Instruction step)
    {
        if (step.IsSign)
        {
            return Compose(step, [Use(step[0])]);
        }

        // The fixed part is complete before anything is broadcast, so it sees only scalars.
        return step.Varies && stages.Of(step) < stage
            ? carried[step][stage - stages.Of(step) - 1]
            : broadcasts.GetValueOrDefault(step) ?? values[step];
    }

    private IEnumerable<Statement> Compute(Instruction step, Func<Symbol, Expression> read)
    {
        if (step.Operation == Reduce)
        {
            yield return new If(IsHuge.Of(Use(step[0])), HandOver!(stage));
        }

        if (step.Operation == Operation.Number)
        {
            values[step] = new RealLiteral(step.Constant);
        }
        else if (step.Symbol is { } symbol)
        {
            yield return new Assignment(Target(step), read(symbol));
        }
        else if (step.Operation is not (Sin or Cos))
        {
            var value = type.IsVector && step.IsFused ? Fused(step) : Compose(step, [.. step.Operands.Select(Use)]);
            values[step] = value;
            if (NeedsName(step, value))
            {
                yield return new Assignment(Target(step), value);
            }
        }
        else if (!values.ContainsKey(step))
        {
            yield return SineAndCosine(step);
        }
    }

    private bool NeedsName(Instruction step, Expression value)
    {
        // A slow step keeps its place, instead of waiting for its user.
        bool isSlow = step.Varies && type.IsVector && step.Operation is Fold or Unfold or Sqrt;
        bool isChecked = users[step].Any(user => user.Operation == Reduce);
        bool standsAlone = Uses(step) != 1 || isSlow || isChecked || context.Language.Columns(value) > LongestInline;
        return (standsAlone && step.Operation != Negate) || LeavesFixedPart(step) || carried.ContainsKey(step);
    }

    // The JIT would spend an instruction on the sign of a vector, so the first sign goes into the operation.
    private Expression Fused(Instruction step)
    {
        Expression[] operands = [.. step.Operands.Select(Use)];
        foreach (int k in operands.Indices().Where(k => step[k].IsSign))
        {
            operands[k] = Use(step[k][0]);
            bool isFactor = k < 2;
            return (isFactor ? Fnma : Fms).Of(operands);
        }

        return Fma.Of(operands);
    }

    // Both cost little more than one, so the first of them to be needed brings the other.
    private Statement SineAndCosine(Instruction step)
    {
        var angle = step[0];
        var sine = users[angle].FirstOrDefault(user => user.Operation == Sin);
        var cosine = users[angle].FirstOrDefault(user => user.Operation == Cos);
        var pair = angle is { Symbol: not null, Varies: true } ? InputSinCos : null;
        if (pair is null && angle.Operation != Reduce && (sine is null || cosine is null))
        {
            return new Assignment(Target(step), Compose(step, [Use(angle)]));
        }

        Expression? Wanted(Instruction? half) => half is null ? null : Target(half);
        return new Unpack([Wanted(sine), Wanted(cosine)], pair ?? SinCos.Of(Use(angle)));
    }

    /// <summary>Names a step's value, and returns what stands on the left of its assignment.</summary>
    private Expression Target(Instruction step)
    {
        var variable = carried.TryGetValue(step, out var copies) ? copies[0] : Local(step, NameFor(step));
        values[step] = variable;
        return copies is null ? new NewVariable(variable) : variable;
    }

    private Variable Local(Instruction step, string name)
    {
        var own = step.Operation is Reduce or Fold ? type.As(Shape.Pair) : type;
        return new(locals.Claim(name), step.Varies ? own : Real);
    }

    private string NameFor(Instruction step) =>
        step.Operation switch
        {
            Operation.Symbol => step.Symbol!.Name,
            Sin => "sin" + AngleName(step[0]),
            Cos => "cos" + AngleName(step[0]),
            Reduce => "reduced" + AngleName(step),
            _ => (step.Varies ? "t" : "k") + ++temporaries,
        };

    private string AngleName(Instruction angle) =>
        angle.Operation switch
        {
            Reduce => AngleName(angle[0]),
            Operation.Symbol => NameScope.Pascal(angle.Symbol!.Name),
            _ => angleNumbers.GetOrAdd(angle, () => $"{++temporaries}"),
        };
}
