using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Printing;

namespace Kinematics.Generators.Emission;

/// <summary>Writes a program's instructions as statements. A value that is used once stays inside the expression that uses it.</summary>
internal sealed class BodyWriter
{
    private const int LongestInline = 48;

    private static readonly string[] Reserved =
    [
        .. "linkage from into count assembly roots done i whole turns start angle first step source target _ Turn Turns IsHuge Unsafe Math Rows Fma Fnma Fms SinCos MemoryMarshal Vector128 Vector256 Vector512".Split(
            ' '
        ),
        .. Enum.GetNames(typeof(Operation)),
    ];

    private readonly CodeWriter code;
    private readonly StraightLineProgram program;
    private readonly string? vectorType;
    private readonly CSharpNames locals = new(Reserved);
    private readonly Dictionary<Instruction, Printed> values = [];
    private readonly Dictionary<Instruction, Printed> broadcasts = [];
    private readonly Dictionary<Instruction, string> angles = [];
    private readonly ILookup<Instruction, Instruction> users;
    private readonly ILookup<Instruction, int> rows;
    private readonly Stages stages;

    /// <summary>For a value that outlives its stage, the variable in which each later stage finds it.</summary>
    private readonly Dictionary<Instruction, string[]> carried = [];
    private int temporaries;
    private int stage;

    public BodyWriter(CodeWriter code, StraightLineProgram program)
        : this(code, new Stages(program, cut: false), vectorType: null) { }

    public BodyWriter(CodeWriter code, Stages stages, string? vectorType)
    {
        (this.code, this.stages, program, this.vectorType) = (code, stages, stages.Program, vectorType);
        users = program
            .Instructions.SelectMany(user => user.Operands, (user, operand) => (user, operand))
            .ToLookup(u => u.operand, u => u.user);
        rows = program.Outputs.Select((output, row) => (output.Value, row)).ToLookup(o => o.Value, o => o.row);
    }

    /// <summary>An expression that gives the sine and the cosine of the input, if there is a quicker one than SinCos.</summary>
    public string? InputSinCos { get; init; }

    /// <summary>What depends only on the dimensions, in scalars.</summary>
    public void WriteFixedPart(Func<Symbol, string> parameter)
    {
        var steps = program
            .Instructions.Where(step => !step.Varies)
            .OrderBy(step => step.Symbol?.Index ?? int.MaxValue)
            .ToList();
        steps.ForEach(step => Write(step, parameter));
        foreach (var step in steps.Where(s => vectorType is not null && LeavesFixedPart(s)))
        {
            string create = $"{vectorType}.Create({values[step].Text})";
            broadcasts[step] =
                step.Operation == Operation.Number ? create : Declare(values[step].Text.TrimStart('@') + "V", create);
        }

        code.Gap();
    }

    public void DeclareCarried()
    {
        foreach (var steps in stages.Steps)
        {
            var leaving = steps.FindAll(step => stages.LastUse(step) > stages.Of(step));
            foreach (var step in leaving)
            {
                string name = NameFor(step);
                carried[step] =
                [
                    .. Enumerable
                        .Range(0, stages.LastUse(step) - stages.Of(step))
                        .Select(age => locals.Claim(age == 0 ? name : $"{name}_{age}")),
                ];
            }

            string vector = $"{vectorType}<double>";
            foreach (
                var alike in leaving.GroupBy(step =>
                    step.Operation is Operation.Reduce or Operation.Fold ? $"({vector}, {vector})" : vector
                )
            )
            {
                code.Line(
                    $"{alike.Key} {string.Join(", ", alike.SelectMany(step => carried[step]).Select(copy => copy + " = default"))};"
                );
            }
        }
    }

    /// <param name="load">Reads an input's row.</param>
    /// <param name="store">Writes a value to an output's row.</param>
    /// <param name="stage">The stage to write.</param>
    /// <param name="handOver">What a vector loop does at an angle that is too large to reduce.</param>
    public void WriteVaryingPart(
        Func<int, string> load,
        Func<int, string, string> store,
        int stage = 0,
        string handOver = ""
    )
    {
        this.stage = stage;

        // Inputs are read first and outputs written last, so that both may share one span.
        foreach (var step in stages.Steps[stage].OrderBy(step => step.Symbol?.Index ?? int.MaxValue))
        {
            if (step.Operation == Operation.Reduce)
            {
                code.Line($"if (IsHuge({Use(step.Operands[0], varying: true).Text})) {handOver}");
            }

            Write(step, symbol => load(program.Inputs.TakeWhile(input => input != symbol).Count()));
        }

        foreach (
            var step in stages.Steps.Take(stage).SelectMany(steps => steps).Where(step => stages.LastUse(step) > stage)
        )
        {
            code.Line($"{carried[step][stage - stages.Of(step)]} = {Use(step, varying: true).Text};");
        }

        if (stages.Count == 1)
        {
            code.Gap();
        }

        foreach (int row in Enumerable.Range(0, program.Outputs.Count).Where(row => stages.Writing(row) == stage))
        {
            code.Line(
                $"{store(row, Use(program.Outputs[row].Value, varying: true).Text)} // {program.Outputs[row].Label}"
            );
        }
    }

    private static string Within(Printed value, Precedence least) =>
        value.Precedence < least ? $"({value.Text})" : value.Text;

    private static bool IsNegated(Instruction step) => step is { Operation: Operation.Negate, Varies: true };

    private bool LeavesFixedPart(Instruction step) =>
        !step.Varies && (rows.Contains(step) || users[step].Any(user => user.Varies));

    private int Uses(Instruction step) =>
        rows[step].Count() + users[step].Sum(user => IsNegated(user) ? Uses(user) : 1);

    private Printed Use(Instruction step, bool varying) =>
        IsNegated(step) ? Compose(step, [Use(step.Operands[0], varying)])
        : step.Varies && stages.Of(step) < stage ? carried[step][stage - stages.Of(step) - 1]
        : varying && broadcasts.TryGetValue(step, out var vector) ? vector
        : values[step];

    private string NameFor(Instruction step)
    {
        string Of(Instruction angle) =>
            angle.Operation == Operation.Reduce ? Of(angle.Operands[0])
            : angle.Symbol is { } symbol ? CSharpNames.Pascal(symbol.Name)
            : angles.TryGetValue(angle, out string? number) ? number
            : angles[angle] = $"{++temporaries}";
        return step.Symbol?.Name
            ?? step.Operation switch
            {
                Operation.Sin => "sin" + Of(step.Operands[0]),
                Operation.Cos => "cos" + Of(step.Operands[0]),
                Operation.Reduce => "reduced" + Of(step),
                _ => $"{(step.Varies ? "t" : "k")}{++temporaries}",
            };
    }

    private string Declare(string wanted, string value)
    {
        string name = locals.Claim(wanted);
        code.Line($"var {name} = {value};");
        return name;
    }

    // Names a step's value, and returns what stands on the left of its assignment.
    private string Target(Instruction step)
    {
        values[step] = carried.TryGetValue(step, out string[]? copies) ? copies[0] : locals.Claim(NameFor(step));
        return copies is null ? $"var {values[step].Text}" : values[step].Text;
    }

    private void Write(Instruction step, Func<Symbol, string> read)
    {
        if (step.Operation == Operation.Number)
        {
            values[step] = Constant(step.Constant);
        }
        else if (step.Symbol is { } symbol)
        {
            code.Line($"{Target(step)} = {read(symbol)};");
        }
        else if (step.Operation is Operation.Sin or Operation.Cos)
        {
            WriteSineAndCosine(step);
        }
        else
        {
            var value =
                vectorType is not null && step.IsFused
                    ? Fused(step)
                    : Compose(step, [.. step.Operands.Select(operand => Use(operand, step.Varies))]);

            // A slow step keeps its place, instead of waiting for its user.
            bool slow =
                step.Varies
                && vectorType is not null
                && step.Operation is Operation.Fold or Operation.Unfold or Operation.Sqrt;
            bool once =
                Uses(step) == 1
                && !slow
                && value.Text.Length <= LongestInline
                && users[step].All(user => user.Operation != Operation.Reduce);
            if ((once || step.Operation == Operation.Negate) && !LeavesFixedPart(step) && !carried.ContainsKey(step))
            {
                values[step] = value;
                return;
            }

            code.Line($"{Target(step)} = {value.Text};");
        }
    }

    // The JIT would spend an instruction on the sign of a vector.
    private Printed Fused(Instruction step)
    {
        int negated = Array.FindIndex(step.Operands, IsNegated);
        var operands = step.Operands.Select(
            (operand, k) => Use(k == negated ? operand.Operands[0] : operand, varying: true).Text
        );
        return $"{(negated < 0 ? "Fma" : negated < 2 ? "Fnma" : "Fms")}({string.Join(", ", operands)})";
    }

    private void WriteSineAndCosine(Instruction step)
    {
        if (values.ContainsKey(step))
        {
            return;
        }

        var angle = step.Operands[0];
        var pair = users[angle].Where(user => user.Operation is Operation.Sin or Operation.Cos).ToList();
        string Named(Operation part) => pair.Find(user => user.Operation == part) is { } user ? Target(user) : "_";
        string? quick = angle is { Symbol: not null, Varies: true } ? InputSinCos : null;
        code.Line(
            quick is not null || pair.Count == 2 || angle.Operation == Operation.Reduce
                ? $"({Named(Operation.Sin)}, {Named(Operation.Cos)}) = {quick ?? $"SinCos({Use(angle, step.Varies).Text})"};"
                : $"{Target(step)} = {step.Operation}({Use(angle, step.Varies).Text});"
        );
    }

    public static Printed Constant(double value) =>
        new(CSharpNames.Literal(value), double.IsNaN(value) || value > 0 ? Precedence.Atom : Precedence.Sign);

    /// <summary>A step's operation on the given operands.</summary>
    public static Printed Compose(Instruction step, Printed[] x)
    {
        // Parentheses on the right keep the program's order of rounding.
        Printed Infix(string sign, Precedence level) =>
            new($"{Within(x[0], level)} {sign} {Within(x[1], level + 1)}", level);
        Printed Call(string name) => $"{name}({string.Join(", ", x.Select(operand => operand.Text))})";

        return step.Operation switch
        {
            Operation.Add => step.IsFused ? Call("Fma") : Infix("+", Precedence.Sum),
            Operation.Subtract => Infix("-", Precedence.Sum),
            Operation.Multiply => Infix("*", Precedence.Product),
            Operation.Divide => Infix("/", Precedence.Product),
            Operation.Negate => new Printed("-" + Within(x[0], Precedence.Atom), Precedence.Sign),
            _ => Call(step.Operation.ToString()),
        };
    }
}
