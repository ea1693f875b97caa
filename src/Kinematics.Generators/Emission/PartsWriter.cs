using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Printing;

namespace Kinematics.Generators.Emission;

/// <summary>
/// Writes a long program as many short methods. The JIT does not optimise a very long method, and gives each of its values
/// a place on the stack. Values that outlive their part lie in pooled arrays instead: k for fixed ones, and v for varying
/// ones, which begins with the inputs and then the outputs.
/// </summary>
internal sealed class PartsWriter
{
    private const int LongestWhole = 2_000;
    private const int PartLength = 100;

    private readonly CodeWriter code;
    private readonly StraightLineProgram program;
    private readonly List<List<Statement>> once;
    private readonly List<List<Statement>> eachPose;
    private readonly Dictionary<Instruction, string> places = [];
    private readonly int fixedSlots;
    private readonly int varyingSlots;

    public PartsWriter(CodeWriter code, StraightLineProgram program)
    {
        (this.code, this.program) = (code, program);
        var rows = program
            .Outputs.Select((output, row) => new Statement(output.Value, row))
            .ToLookup(copy => copy.Step);
        var statements = program
            .Instructions.SelectMany(step =>
                step.Operands.Length > 0 ? rows[step].Prepend(new Statement(step, null)) : rows[step]
            )
            .ToList();
        (once, eachPose) = (Cut(statements.Where(s => !s.Step.Varies)), Cut(statements.Where(s => s.Step.Varies)));

        varyingSlots = program.Inputs.Count + program.Outputs.Count;
        foreach (var step in program.Instructions.Where(step => step.Symbol is not null))
        {
            places[step] = step.Varies
                ? $"v[{program.Inputs.TakeWhile(input => input != step.Symbol).Count()}]"
                : $"k[{fixedSlots++}]";
        }

        foreach (var part in once.Concat(eachPose))
        {
            var own = new HashSet<Instruction>(part.Where(s => s.Row is null).Select(s => s.Step));
            var needs = part.SelectMany(s => s.Row is null ? s.Step.Operands : [s.Step]);
            foreach (
                var step in needs.Where(step =>
                    step.Operation != Operation.Number && !own.Contains(step) && !places.ContainsKey(step)
                )
            )
            {
                places[step] = step.Varies ? $"v[{varyingSlots++}]" : $"k[{fixedSlots++}]";
            }
        }
    }

    public static bool IsLong(StraightLineProgram program) =>
        program.Instructions.Count + program.Outputs.Count > LongestWhole;

    /// <summary>Writes a method, and after it its parts. As local functions they would be one huge method to the C# compiler.</summary>
    /// <param name="header">The method's signature.</param>
    /// <param name="name">What the parts' names begin with.</param>
    /// <param name="form">How it reads and writes.</param>
    /// <param name="parameter">Reads a symbol that does not vary.</param>
    public void Write(string header, string name, Form form, Func<Symbol, string> parameter)
    {
        code.Block(header, () => WriteCalls(name, form, parameter));
        foreach (var (part, number) in once.Concat(eachPose).Select((part, number) => (part, number)))
        {
            code.Gap();
            code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            code.Block($"private static void {name}Part{number}(double[] k, {form.Type}[] v)", () =>
                WritePart(part, form.VectorType)
            );
        }
    }

    private void WriteCalls(string name, Form form, Func<Symbol, string> parameter)
    {
        const string pool = "global::System.Buffers.ArrayPool";
        code.Line($"var k = {pool}<double>.Shared.Rent({fixedSlots});");
        code.Line($"var v = {pool}<{form.Type}>.Shared.Rent({varyingSlots});");
        foreach (var step in program.Instructions.Where(step => step.Symbol is not null && !step.Varies))
        {
            code.Line($"{places[step]} = {parameter(step.Symbol!)};");
        }

        void Call(int first, int count) =>
            Enumerable.Range(first, count).ToList().ForEach(part => code.Line($"{name}Part{part}(k, v);"));
        void WritePose()
        {
            if (program.Inputs.Count > 0)
            {
                code.Line($"for (int row = 0; row < {program.Inputs.Count}; row++) v[row] = {form.Load};");
            }

            Call(once.Count, eachPose.Count);
            code.Line(
                $"for (int row = 0; row < {program.Outputs.Count}; row++) {form.Store($"v[{program.Inputs.Count} + row]")}"
            );
        }

        Call(0, once.Count);
        if (form.Loop is null)
        {
            WritePose();
        }
        else
        {
            code.Block(form.Loop, WritePose);
        }

        code.Line($"{pool}<{form.Type}>.Shared.Return(v);");
        code.Line($"{pool}<double>.Shared.Return(k);");
        if (form.Result is not null)
        {
            code.Line($"return {form.Result};");
        }
    }

    private static List<List<Statement>> Cut(IEnumerable<Statement> statements) =>
        [
            .. statements
                .Select((statement, k) => (statement, k))
                .GroupBy(s => s.k / PartLength, s => s.statement)
                .Select(part => part.ToList()),
        ];

    private void WritePart(List<Statement> part, string? vectorType)
    {
        var locals = new Dictionary<Instruction, string>();
        Printed Use(Instruction step, bool varying)
        {
            var value =
                step.Operation == Operation.Number ? BodyWriter.Constant(step.Constant)
                : locals.TryGetValue(step, out string? local) ? local
                : places[step];
            return varying && !step.Varies && vectorType is not null ? $"{vectorType}.Create({value.Text})" : value;
        }

        foreach (var (step, row) in part)
        {
            if (row is { } output)
            {
                code.Line(
                    $"v[{program.Inputs.Count + output}] = {Use(step, varying: true).Text}; // {program.Outputs[output].Label}"
                );
                continue;
            }

            string value = BodyWriter
                .Compose(step, [.. step.Operands.Select(operand => Use(operand, step.Varies))])
                .Text;
            locals[step] = $"t{locals.Count}";
            code.Line(
                places.TryGetValue(step, out string? place)
                    ? $"var {locals[step]} = {place} = {value};"
                    : $"var {locals[step]} = {value};"
            );
        }
    }

    /// <param name="Type">The type of a varying value.</param>
    /// <param name="Load">Reads the input in <c>row</c>.</param>
    /// <param name="Store">Writes a value to the output in <c>row</c>.</param>
    /// <param name="Loop">The head of the loop over the poses, or null for one pose.</param>
    /// <param name="VectorType">The class that broadcasts a number, if the values are vectors.</param>
    /// <param name="Result">What the method returns, if anything.</param>
    public sealed record Form(
        string Type,
        string Load,
        Func<string, string> Store,
        string? Loop = null,
        string? VectorType = null,
        string? Result = null
    );

    /// <summary>Computes a step, or, if it has a row, copies the step's value to that output.</summary>
    private sealed record Statement(Instruction Step, int? Row);
}
