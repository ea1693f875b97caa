using System.Collections.ObjectModel;

namespace Kinematics;

/// <summary>The linkages that meet a set of precision conditions. Those without defects come first, by their worst error as a share of the output's range.</summary>
public sealed class PrecisionDesignCollection : ReadOnlyCollection<FunctionDesign>
{
    internal PrecisionDesignCollection(IList<FunctionDesign> designs, int conditions, int parameters, bool isComplete)
        : base(designs) => (Conditions, Parameters, IsComplete) = (conditions, parameters, isComplete);

    /// <summary>The number of conditions that each design meets.</summary>
    public int Conditions { get; }

    /// <summary>The number of independent free parameters. Any that the conditions leave over were searched for the least worst error.</summary>
    public int Parameters { get; }

    /// <summary>Whether these are all real solutions, found by algebra. Otherwise they are the best that a search found.</summary>
    public bool IsComplete { get; }
}

/// <summary>A precision point of a design.</summary>
public sealed class PrecisionPosition
{
    internal PrecisionPosition(double x, Matching match, double input, double output) =>
        (X, Match, Input, Output) = (x, match, input, output);

    /// <summary>The target's x.</summary>
    public double X { get; }

    /// <summary>What agrees with the target there.</summary>
    public Matching Match { get; }

    /// <summary>The input there.</summary>
    public double Input { get; }

    /// <summary>The ideal output there.</summary>
    public double Output { get; }
}

/// <summary>One spacing on the way to equal extrema.</summary>
public sealed class RespacingStep
{
    internal RespacingStep(double[] points, double[] extrema) => (Points, Extrema) = (points, extrema);

    /// <summary>The x of each precision point.</summary>
    public IReadOnlyList<double> Points { get; }

    /// <summary>The worst true output error, with its sign, before the first point, between each two, and after the last.</summary>
    public IReadOnlyList<double> Extrema { get; }
}
