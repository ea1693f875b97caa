namespace Kinematics.Problems;

/// <summary>Requires another block's errors to be zero, by two constraints for each.</summary>
internal sealed class EqualityBlock : Block
{
    /// <summary>The room between the two, which would otherwise contradict each other by rounding.</summary>
    private const double Play = 1e-8;

    /// <summary>An error counts this many times, since a search takes a small violation of a limit for none.</summary>
    private const double Strictness = 1e3;

    private readonly Block errors;

    public EqualityBlock(Block errors)
        : base(2 * errors.Count)
    {
        this.errors = errors;
        Source = errors.Source;
    }

    public override void Evaluate(Span<double> values)
    {
        errors.Evaluate(values[..errors.Count]);
        Mirror(values);
        Dense.Shift(values, -Play, values);
    }

    public override void Differentiate(Parameter by, Span<double> derivatives)
    {
        errors.Differentiate(by, derivatives[..errors.Count]);
        Mirror(derivatives);
    }

    private void Mirror(Span<double> rows)
    {
        Dense.Scale(rows, -Strictness, rows[errors.Count..]);
        Dense.Scale(rows, Strictness, rows[..errors.Count]);
    }
}
