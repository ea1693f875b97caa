using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Lowering;

/// <summary>
/// Regroups varying sums so that their fixed parts meet: fixed terms add up or cancel, and fixed factors multiply, outside the loop.
/// Only a value with a single use is opened, so nothing that was shared is computed twice.
/// </summary>
internal sealed class Sums
{
    private readonly ProgramBuilder builder = new();
    private readonly Dictionary<Instruction, Instruction> copies = [];
    private readonly Dictionary<Instruction, List<Term>> open = [];

    public static StraightLineProgram Gather(StraightLineProgram program)
    {
        var (sums, uses) = (new Sums(), new Dictionary<Instruction, int>());
        foreach (
            var used in program
                .Instructions.SelectMany(step => step.Operands)
                .Concat(program.Outputs.Select(output => output.Value))
        )
        {
            uses[used] = uses.TryGetValue(used, out int known) ? known + 1 : 1;
        }

        foreach (var step in program.Instructions)
        {
            if ((step.Varies ? sums.Expand(step) : null) is not { } terms)
            {
                sums.copies[step] = sums.builder.Copy(step, Array.ConvertAll(step.Operands, sums.Value));
            }
            else if (uses[step] == 1)
            {
                sums.open[step] = terms;
            }
            else
            {
                sums.copies[step] = sums.Close(terms);
            }
        }

        return sums.builder.Finish(
            program.Inputs,
            program.Outputs.Select(output => (output.Label, sums.Value(output.Value)))
        );
    }

    private Instruction Value(Instruction step) => copies.TryGetValue(step, out var copy) ? copy : Close(open[step]);

    private List<Term> Terms(Instruction step) =>
        open.TryGetValue(step, out var terms) ? terms : [Term.Of(copies[step])];

    private List<Term>? Expand(Instruction step)
    {
        var x = step.Operands;
        if (step.Operation is Operation.Add or Operation.Subtract)
        {
            var terms = Terms(x[0]);
            terms.AddRange(
                Terms(x[1])
                    .Select(term => term with { Negative = term.Negative ^ (step.Operation == Operation.Subtract) })
            );
            return terms;
        }

        if (step.Operation == Operation.Negate)
        {
            return Terms(x[0]).ConvertAll(term => term with { Negative = !term.Negative });
        }

        if (step.Operation != Operation.Multiply || (x[0].Varies && x[1].Varies))
        {
            return null;
        }

        // A factor goes into a sum only if every term has one already.
        var (factor, varying) = x[0].Varies ? (Term.Of(copies[x[1]]), x[0]) : (Term.Of(copies[x[0]]), x[1]);
        var inner =
            Terms(varying) is var all && all.TrueForAll(term => term.Fixed is not null)
                ? all
                : [Term.Of(Value(varying))];
        return inner.ConvertAll(term => new Term(
            term.Negative ^ factor.Negative,
            Times(factor.Fixed, term.Fixed),
            term.Varying
        ));
    }

    private Instruction Times(Instruction? a, Instruction? b) =>
        a is null || b is null ? a ?? b! : builder.Apply(Operation.Multiply, a, b);

    private Instruction Close(List<Term> terms)
    {
        var constants = new List<Term>();
        foreach (var term in terms.Where(term => term.Varying is null))
        {
            if (!constants.Remove(term with { Negative = !term.Negative }))
            {
                constants.Add(term);
            }
        }

        // Products come last, so that each can be fused into the sum so far.
        var varying = terms
            .Where(term => term.Varying is not null)
            .OrderBy(term => term.Fixed is not null || term.Varying!.Operation == Operation.Multiply);
        return Add(constants.Count == 0 ? [.. varying] : [Term.Of(Add(constants)), .. varying]);
    }

    private Instruction Add(List<Term> terms)
    {
        var (negative, sum) = (terms[0].Negative, Times(terms[0].Fixed, terms[0].Varying));
        foreach (var term in terms.Skip(1))
        {
            var value = Times(term.Fixed, term.Varying);
            (negative, sum) =
                negative == term.Negative
                    ? (negative, builder.Apply(Operation.Add, sum, value))
                    : (
                        false,
                        negative
                            ? builder.Apply(Operation.Subtract, value, sum)
                            : builder.Apply(Operation.Subtract, sum, value)
                    );
        }

        return negative ? builder.Apply(Operation.Negate, sum) : sum;
    }

    /// <summary>A signed product of a fixed and a varying value, of which one may be absent.</summary>
    private readonly record struct Term(bool Negative, Instruction? Fixed, Instruction? Varying)
    {
        public static Term Of(Instruction value) =>
            value.Operation == Operation.Negate && Of(value.Operands[0]) is var inner
                ? inner with
                {
                    Negative = !inner.Negative,
                }
            : value.Varies ? new(false, null, value)
            : new(false, value, null);
    }
}
