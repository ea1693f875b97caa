namespace Kinematics.Generators.Emission;

/// <summary>
/// A long program as many short functions. The JIT does not optimise a very long method, and gives each of its values a
/// place on the stack. Values that outlive their part lie in borrowed arrays instead.
/// </summary>
internal sealed class PartsBuilder(KernelContext context, StraightLineProgram program, PoseLayout layout)
{
    private const int LongestWhole = 2_000;
    private const int PartLength = 100;

    private static readonly Variable Row = new("row", Integer);
    private static readonly Variable FixedValues = new("k", Real.As(Shape.Array));

    /// <summary>The inputs, then the outputs, and then what passes between the parts.</summary>
    private readonly Variable varyingValues = new("v", layout.Type.As(Shape.Array));
    private readonly Dictionary<Instruction, Element> places = [];
    private readonly int firstOutput = program.Inputs.Count;
    private int varyingCount = program.Inputs.Count + program.Outputs.Count;
    private int fixedCount;

    public static bool IsLong(StraightLineProgram program) =>
        program.Instructions.Count + program.Outputs.Count > LongestWhole;

    /// <summary>The function with its body, and after it its parts, whose names begin with the stem.</summary>
    public Function[] Build(Function function, string stem)
    {
        var parts = Cut();
        Place(parts);

        var functions = parts.Select((part, k) => Part($"{stem}Part{k}", part)).ToList();
        var calls = functions.ConvertAll(part => new Call(part.Name, part.Parameters));
        int once = parts.Count(part => !part[0].Step.Varies);
        var parameters = program.Instructions.Where(step => step is { Symbol: not null, Varies: false });
        var read = new Assignment(varyingValues[Row], layout.Cell(layout.From, Row));
        var write = new Assignment(layout.Cell(layout.Into, Row), varyingValues[firstOutput + Row]);
        Statement[] body =
        [
            new Borrow(FixedValues, fixedCount),
            new Borrow(varyingValues, varyingCount),
            .. parameters.Select(step => new Assignment(places[step], context.Read(step.Symbol!))),
            .. calls.Take(once),
            .. layout.ForEachPose([
                .. ForEachRow(program.Inputs.Count, read),
                .. calls.Skip(once),
                .. ForEachRow(program.Outputs.Count, write),
            ]),
            new Release(varyingValues),
            new Release(FixedValues),
        ];
        if (layout.Type.IsVector)
        {
            body = [.. body, new Return(PoseLayout.InWholeVectors(layout.Type.Lanes))];
        }

        return [function with { Body = body }, .. functions];
    }

    private static Statement[] ForEachRow(int rows, Statement copy) =>
        rows == 0 ? [] : [new For(Row, 0, Less.Of(Row, rows), 1, copy)];

    /// <summary>The parts that run once, and then those for each pose.</summary>
    private List<List<Item>> Cut()
    {
        var rows = program.OutputRows();
        List<List<Item>> parts = [];
        IEnumerable<Item> ItemsOf(Instruction step)
        {
            var copies = rows[step].Select(row => new Item(step, row));
            return step.Operands.Length > 0 ? copies.Prepend(new(step)) : copies;
        }

        foreach (var phase in program.Instructions.SelectMany(ItemsOf).GroupBy(item => item.Step.Varies))
        {
            var chunks = phase.Index().GroupBy(entry => entry.Index / PartLength, entry => entry.Item);
            parts.AddRange(chunks.Select(Enumerable.ToList));
        }

        return parts;
    }

    /// <summary>Finds a place in the arrays for each symbol, and for each value that another part needs.</summary>
    private void Place(List<List<Item>> parts)
    {
        foreach (var step in program.Instructions.Where(step => step.Symbol is not null))
        {
            places[step] = step.Varies ? varyingValues[program.RowOf(step.Symbol!)] : FixedValues[fixedCount++];
        }

        foreach (var part in parts)
        {
            var own = part.Where(item => item.Row is null).Select(item => item.Step);
            var needed = part.SelectMany(item => item.Row is null ? item.Step.Operands : [item.Step]);
            foreach (var step in needed.Except(own).Where(step => step.Operation != Operation.Number))
            {
                places.GetOrAdd(step, () => step.Varies ? varyingValues[varyingCount++] : FixedValues[fixedCount++]);
            }
        }
    }

    private Function Part(string name, List<Item> items) =>
        new(FunctionKind.Part, name, [FixedValues, varyingValues]) { Body = [.. Body(items)] };

    private IEnumerable<Statement> Body(List<Item> part)
    {
        Dictionary<Instruction, Expression> locals = [];
        Expression Use(Instruction step, bool varying)
        {
            var value =
                step.Operation == Operation.Number
                    ? new RealLiteral(step.Constant)
                    : locals.GetValueOrDefault(step) ?? places[step];
            return varying && !step.Varies && layout.Type.IsVector ? new Broadcast(layout.Type, value) : value;
        }

        foreach (var (step, row) in part)
        {
            if (row is { } output)
            {
                var copy = new Assignment(varyingValues[firstOutput + output], Use(step, varying: true));
                yield return new Labelled(copy, program.Outputs[output].Label);
                continue;
            }

            var value = BodyBuilder.Compose(step, [.. step.Operands.Select(operand => Use(operand, step.Varies))]);
            var local = new Variable($"t{locals.Count}", step.Varies ? layout.Type : Real);
            locals[step] = local;
            yield return local.Declare(places.TryGetValue(step, out var place) ? new Assignment(place, value) : value);
        }
    }

    /// <summary>Computes a step, or, if it has a row, copies the step's value to that output.</summary>
    private sealed record Item(Instruction Step, int? Row = null);
}
