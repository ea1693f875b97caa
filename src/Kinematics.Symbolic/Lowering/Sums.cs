namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// Regroups varying sums so that their fixed parts meet: fixed terms add up or cancel, and fixed factors multiply,
/// outside the loop. Only a value with a single use is opened, so nothing that was shared is computed twice.
/// </summary>
internal sealed class Sums
{
    private readonly ProgramBuilder builder = new();
    private readonly Dictionary<Instruction, Instruction> copies = [];

    /// <summary>The terms of sums that their one user may still regroup.</summary>
    private readonly Dictionary<Instruction, List<Term>> open = [];

    public static StraightLineProgram Gather(StraightLineProgram program)
    {
        var sums = new Sums();
        var uses = program
            .Instructions.SelectMany(step => step.Operands)
            .Concat(program.Results)
            .ToLookup(step => step);
        foreach (var step in program.Instructions)
        {
            if ((step.Varies ? sums.Expand(step) : null) is not { } terms)
            {
                sums.copies[step] = sums.builder.Copy(step, Array.ConvertAll(step.Operands, sums.Value));
            }
            else if (uses[step].Count() == 1)
            {
                sums.open[step] = terms;
            }
            else
            {
                sums.copies[step] = sums.Close(terms);
            }
        }

        var outputs = program.Outputs.Select(output => (output.Label, sums.Value(output.Value)));
        return sums.builder.Finish(program.Inputs, outputs);
    }

    private Instruction Value(Instruction step) => copies.GetValueOrDefault(step) ?? Close(open[step]);

    private List<Term> Terms(Instruction step) => open.GetValueOrDefault(step) ?? [Term.Of(copies[step])];

    private List<Term> NegatedTerms(Instruction step) => Terms(step).ConvertAll(term => term.Negated);

    /// <summary>A step as a sum of terms, or null if it is not linear in what varies.</summary>
    private List<Term>? Expand(Instruction step) =>
        step.Operation switch
        {
            Add => [.. Terms(step[0]), .. Terms(step[1])],
            Subtract => [.. Terms(step[0]), .. NegatedTerms(step[1])],
            Negate => NegatedTerms(step[0]),
            Multiply when !step[0].Varies => Scaled(step[1], step[0]),
            Multiply when !step[1].Varies => Scaled(step[0], step[1]),
            _ => null,
        };

    // A factor goes into a sum only if every term has one already.
    private List<Term> Scaled(Instruction varying, Instruction factor)
    {
        var (negative, size, _) = Term.Of(copies[factor]);
        var terms = Terms(varying).TrueForAll(term => term.Fixed is not null)
            ? Terms(varying)
            : [Term.Of(Value(varying))];
        return terms.ConvertAll(term => new Term(term.Negative ^ negative, Times(size, term.Fixed), term.Varying));
    }

    private Instruction Times(Instruction? a, Instruction? b) =>
        a is null || b is null ? a ?? b! : builder.Apply(Multiply, a, b);

    private Instruction Close(List<Term> terms)
    {
        List<Term> constants = [];
        foreach (var term in terms.Where(term => term.Varying is null))
        {
            if (!constants.Remove(term.Negated))
            {
                constants.Add(term);
            }
        }

        // Products come last, so that each can be fused into the sum so far.
        var varying = terms
            .Where(term => term.Varying is not null)
            .OrderBy(term => term.Fixed is not null || term.Varying!.Operation == Multiply);
        return Total(constants.Count == 0 ? [.. varying] : [Term.Of(Total(constants)), .. varying]);
    }

    private Instruction Total(List<Term> terms)
    {
        // The sum stays negated for as long as all of its terms are negative.
        bool negative = terms[0].Negative;
        var sum = Times(terms[0].Fixed, terms[0].Varying);
        foreach (var term in terms.Skip(1))
        {
            var value = Times(term.Fixed, term.Varying);
            sum = (negative, term.Negative) switch
            {
                (true, false) => builder.Apply(Subtract, value, sum),
                (false, true) => builder.Apply(Subtract, sum, value),
                _ => builder.Apply(Add, sum, value),
            };
            negative &= term.Negative;
        }

        return negative ? builder.Apply(Negate, sum) : sum;
    }

    /// <summary>A signed product of a fixed and a varying value, of which one may be absent.</summary>
    private readonly record struct Term(bool Negative, Instruction? Fixed, Instruction? Varying)
    {
        public Term Negated => this with { Negative = !Negative };

        public static Term Of(Instruction value) =>
            value.Operation == Negate ? Of(value[0]).Negated
            : value.Varies ? new(false, null, value)
            : new(false, value, null);
    }
}
