namespace Kinematics;

/// <summary>
/// The linkages that meet a set of precision conditions. Those without defects come first, by their worst error as a
/// share of the output's range.
/// </summary>
public sealed class PrecisionDesignCollection : ReadOnlyCollection<FunctionDesign>
{
    internal PrecisionDesignCollection(IList<FunctionDesign> designs)
        : base(designs) { }

    /// <summary>The number of conditions that each design meets.</summary>
    public int Conditions { get; internal init; }

    /// <summary>
    /// The number of independent free parameters. Any that the conditions leave over were searched for the least worst
    /// error.
    /// </summary>
    public int Parameters { get; internal init; }

    /// <summary>Whether these are all real solutions, by algebra. Otherwise they are a search's best.</summary>
    public bool IsComplete { get; internal init; }
}

/// <summary>A precision point of a design.</summary>
public sealed class PrecisionPosition
{
    internal PrecisionPosition() { }

    /// <summary>The target's x.</summary>
    public double X { get; internal init; }

    /// <summary>What agrees with the target there.</summary>
    public Matching Match { get; internal init; }

    /// <summary>The input there.</summary>
    public double Input { get; internal init; }

    /// <summary>The ideal output there.</summary>
    public double Output { get; internal init; }
}

/// <summary>One spacing on the way to equal extrema.</summary>
public sealed class RespacingStep
{
    internal RespacingStep() { }

    /// <summary>The x of each precision point.</summary>
    public IReadOnlyList<double> Points { get; internal init; } = [];

    /// <summary>
    /// The worst true output error, with its sign, before the first point, between each two, and after the last.
    /// </summary>
    public IReadOnlyList<double> Extrema { get; internal init; } = [];
}
