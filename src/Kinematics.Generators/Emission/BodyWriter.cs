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
        .. "linkage from into count assembly roots done i j block carry carried turns start first step rise source target _ Fold Unfold Turn Turns Unsafe Math Rows Fma SinCos MemoryMarshal Vector128 Vector256 Vector512".Split(' '),
        .. Enum.GetNames(typeof(Operation)),
    ];

    private readonly CodeWriter code;
    private readonly StraightLineProgram program;
    private readonly string? vectorType;
    private readonly CSharpNames locals = new(Reserved);
    private readonly Dictionary<Instruction, Printed> values = [];
    private readonly Dictionary<Instruction, Printed> broadcasts = [];
    private readonly ILookup<Instruction, Instruction> users;
    private readonly ILookup<Instruction, int> rows;
    private readonly Stages stages;
    private int temporaries;

    public BodyWriter(CodeWriter code, StraightLineProgram program, string? vectorType, Stages? stages = null)
    {
        this.stages = stages ?? new Stages(program, cut: false);
        (this.code, this.program, this.vectorType) = (code, program, vectorType);
        users = program.Instructions.SelectMany(user => user.Operands, (user, operand) => (user, operand)).ToLookup(u => u.operand, u => u.user);
        rows = program.Outputs.Select((output, row) => (output.Value, row)).ToLookup(o => o.Value, o => o.row);
    }

    /// <summary>An expression that gives the sine and the cosine of the input, if there is a quicker one than SinCos.</summary>
    public string? InputSinCos { get; init; }

    /// <summary>What depends only on the dimensions, in scalars.</summary>
    public void WriteFixedPart(Func<Symbol, string> parameter)
    {
        var steps = program.Instructions.Where(step => !step.Varies).OrderBy(step => step.Symbol?.Index ?? int.MaxValue).ToList();
        steps.ForEach(step => Write(step, parameter));
        foreach (var step in steps.Where(s => vectorType is not null && LeavesFixedPart(s)))
        {
            string create = $"{vectorType}.Create({values[step].Text})";
            broadcasts[step] = step.Operation == Operation.Number ? create : Declare(values[step].Text.TrimStart('@') + "V", create);
        }

        code.Gap();
    }

    /// <param name="load">Reads an input's row.</param>
    /// <param name="store">Writes a value to an output's row.</param>
    /// <param name="stage">The stage to write.</param>
    /// <param name="carry">The place of a carried value.</param>
    public void WriteVaryingPart(Func<int, string> load, Func<int, string, string> store, int stage = 0, Func<int, string>? carry = null)
    {
        stages.Needs[stage].ForEach(step => code.Line($"var {values[step].Text} = {carry!(stages.Carried.IndexOf(step))};"));

        // Inputs are read first and outputs written last, so that both may share one span.
        foreach (var step in stages.Steps[stage].OrderBy(step => step.Symbol?.Index ?? int.MaxValue))
        {
            Write(step, symbol => load(program.Inputs.TakeWhile(input => input != symbol).Count()));
        }

        if (stage < stages.Count - 1)
        {
            stages.Steps[stage].FindAll(stages.Carried.Contains).ForEach(step => code.Line($"{carry!(stages.Carried.IndexOf(step))} = {values[step].Text};"));
            return;
        }

        code.Gap();
        for (int row = 0; row < program.Outputs.Count; row++)
        {
            code.Line($"{store(row, Use(program.Outputs[row].Value, varying: true).Text)} // {program.Outputs[row].Label}");
        }
    }

    private static string Within(Printed value, Precedence least) => value.Precedence < least ? $"({value.Text})" : value.Text;

    private bool LeavesFixedPart(Instruction step) => !step.Varies && (rows.Contains(step) || users[step].Any(user => user.Varies));

    private Printed Use(Instruction step, bool varying) => varying && broadcasts.TryGetValue(step, out var vector) ? vector : values[step];

    private string Declare(string wanted, string value)
    {
        string name = locals.Claim(wanted);
        code.Line($"var {name} = {value};");
        return name;
    }

    private void Write(Instruction step, Func<Symbol, string> read)
    {
        if (step.Operation == Operation.Number)
        {
            values[step] = Constant(step.Constant);
        }
        else if (step.Symbol is { } symbol)
        {
            values[step] = Declare(symbol.Name, read(symbol));
        }
        else if (step.Operation is Operation.Sin or Operation.Cos)
        {
            WriteSineAndCosine(step);
        }
        else
        {
            var value = Compose(step, [.. step.Operands.Select(operand => Use(operand, step.Varies))]);
            bool once = users[step].Count() + rows[step].Count() == 1 && value.Text.Length <= LongestInline;
            bool inline = (once || step.Operation == Operation.Negate) && !LeavesFixedPart(step) && !stages.Carried.Contains(step);
            values[step] = inline ? value : Declare($"{(step.Varies ? "t" : "k")}{++temporaries}", value.Text);
        }
    }

    private void WriteSineAndCosine(Instruction step)
    {
        if (values.ContainsKey(step))
        {
            return;
        }

        var angle = step.Operands[0];
        string suffix = angle.Symbol is { } symbol ? CSharpNames.Pascal(symbol.Name) : $"{++temporaries}";
        var pair = users[angle].Where(user => user.Operation is Operation.Sin or Operation.Cos).OrderByDescending(user => user.Operation).ToList();
        pair.ForEach(user => values[user] = locals.Claim((user.Operation == Operation.Sin ? "sin" : "cos") + suffix));
        string Named(Operation part) => pair.Find(user => user.Operation == part) is { } user ? values[user].Text : "_";
        code.Line(angle is { Symbol: not null, Varies: true } && InputSinCos is not null ? $"var ({Named(Operation.Sin)}, {Named(Operation.Cos)}) = {InputSinCos};"
            : pair.Count == 2
            ? $"var ({values[pair[0]].Text}, {values[pair[1]].Text}) = SinCos({values[angle].Text});"
            : $"var {values[step].Text} = {step.Operation}({values[angle].Text});");
    }

    public static Printed Constant(double value) => new(CSharpNames.Literal(value), double.IsNaN(value) || value > 0 ? Precedence.Atom : Precedence.Sign);

    /// <summary>A step's operation on the given operands.</summary>
    public static Printed Compose(Instruction step, Printed[] x)
    {
        // Parentheses on the right keep the program's order of rounding.
        Printed Infix(string sign, Precedence level) => new($"{Within(x[0], level)} {sign} {Within(x[1], level + 1)}", level);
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
