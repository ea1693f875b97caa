using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Search;

/// <summary>A fit of a mechanism's motion at a set of samples.</summary>
internal interface ISearchFit<T> : IFit
    where T : struct, IMechanism<T>
{
    SampledLinkage<T> Linkage { get; }

    /// <summary>Sets the parameters that follow from the others, such as the output's start, at a start that has just been evaluated.</summary>
    void Complete(Span<double> x);

    /// <summary>The linkage as it was last evaluated, at x.</summary>
    Candidate Capture(double[] x, double merit);

    /// <summary>The located peaks of the error's size, and those of the constraints.</summary>
    (List<Summit> Errors, List<Summit> Constraints) Summits();
}

/// <summary>What the global search needs to know of a task.</summary>
internal interface ISearchProblem<T, out TFit, TDesign>
    where T : struct, IMechanism<T>
    where TFit : struct, ISearchFit<T>
    where TDesign : Design
{
    DesignSpace Space { get; }

    Limits Limits { get; }

    Norm Norm { get; }

    /// <summary>The discrete choices that the task adds to the choice of assembly.</summary>
    int Choices { get; }

    /// <summary>How nearly the located peaks must agree with the sampled ones, as a share of the error.</summary>
    double Tolerance { get; }

    /// <summary>Whether a final fit has so many samples that most of its way should be gone on a draft.</summary>
    bool NeedsDraft => false;

    TFit Fit(Density density, IReadOnlyList<Spot> extra, double clearance);

    /// <summary>The last touch to a polished candidate, for a task that must be met exactly.</summary>
    Candidate Settle(Candidate candidate) => candidate;

    /// <summary>Simulates a design afresh.</summary>
    TDesign? Simulate(Candidate candidate, IEnumerable<string> warnings);

    double Merit(TDesign design);

    /// <summary>In sentences, how far a design is from the task's target, which is no defect.</summary>
    string Shortfall(TDesign design);

    Spot? SpotOf(TDesign design, Defect defect);
}

internal enum Density
{
    /// <summary>Just enough samples to see every wave of the error.</summary>
    Coarse,
    Fine,

    /// <summary>As fine, and with enough of very many targets to come close to the final design.</summary>
    Draft,

    /// <summary>As fine, and with every target where there are very many.</summary>
    Final,

    /// <summary>Enough to locate peaks by interpolation.</summary>
    Dense,
}

internal static class Densities
{
    /// <summary>The coarse count for an error curve with this many parameters, in whole vectors.</summary>
    public static int Few(int parameters, double turns = 0) =>
        8 * (int)Math.Ceiling(Math.Max(2 * Math.Max(1, parameters) + 4, 16 * turns) / 8);
}
